"""Measures one order far beyond the paper's sizes, with the default solver and time limit."""

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.command import solve_generated
from build_scripts.benchmark.report import table
from uzone_desktop.model import Zone

LINES = 600
_ZONE = Zone(200, 4)


def measure(_: Bench) -> str:
    measured = solve_generated(_ZONE, 1, LINES)
    (plan,) = measured.orders
    row = {
        "lines": LINES,
        "zone": f"{_ZONE.arm_columns}x{_ZONE.end_columns}",
        "trips": len(plan["tours"]),
        "total (m)": f"{plan['total']:.0f}",
        "solving (s)": f"{plan['seconds']:.2f}",
        "whole command (s)": f"{measured.seconds:.2f}",
        "peak memory (MB)": f"{measured.megabytes:.0f}",
    }
    return table([row])
