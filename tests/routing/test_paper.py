"""The means of the paper's Table 2, and of the optima proven for its instances."""

import os
from statistics import mean

import pytest

from build_scripts.paper_instances import read_instances, table_2
from uzone_desktop.model import Solver
from uzone_desktop.routing import SolveOptions, solve

pytestmark = pytest.mark.skipif(
    not os.environ.get("UZONE_INSTANCES"), reason="UZONE_INSTANCES names no instance file"
)


@pytest.mark.parametrize(
    ("solver", "lines", "expected"),
    [
        (Solver.SWEEP, 10, 37.809),
        (Solver.SWEEP, 15, 49.601),
        (Solver.SWEEP, 30, 146.296),
        (Solver.SWEEP, 60, 255.700),
        (Solver.DP, 10, 37.457),
        (Solver.DP, 15, 49.491),
        (Solver.DP, 30, 145.611),
        (Solver.DP, 60, 254.034),
        (Solver.EXACT, 10, 37.457),
        (Solver.EXACT, 15, 49.230),
    ],
)
def test_the_mean_total_is_the_known_one(solver, lines, expected):
    instances = table_2(read_instances(os.environ["UZONE_INSTANCES"])).values()
    options = SolveOptions(solver, time_limit=120)
    totals = [solve(problem, options).total for problem in instances if len(problem.picks) == lines]
    assert mean(totals) == pytest.approx(expected, abs=0.005)
