"""A morning's orders, from the pick list to the PDF, on every core."""

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.command import solve_generated
from build_scripts.benchmark.report import Row, share, table
from uzone_desktop.model import Zone

ORDERS = (200, 2000)
_LINES = 15


def measure(_: Bench) -> str:
    return table([_row(orders) for orders in ORDERS])


def _row(orders: int) -> Row:
    measured = solve_generated(Zone(9, 4), orders, _LINES, pdf=True)
    return {
        "orders": orders,
        "proven": share(plan["status"] == "optimal" for plan in measured.orders),
        "whole command (s)": f"{measured.seconds:.1f}",
        "peak memory (MB)": f"{measured.megabytes:.0f}",
    }
