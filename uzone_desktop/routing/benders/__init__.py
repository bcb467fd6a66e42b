"""The paper's combinatorial Benders decomposition (section 4.1).

The master shares the picks out among tours by an estimate that is never too long. The slave
measures each such candidate truly, and cuts rule it out. When none is left, the best is optimal.
"""

from uzone_desktop.model import Ending
from uzone_desktop.routing.benders.master import BendersMaster
from uzone_desktop.routing.benders.search import MasterSearch
from uzone_desktop.routing.benders.slave import STATISTICS, Slave
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.run import Interrupted, Run

MAX_PICKS = 60  # the master grows with their square, and its bound is of little use long before
_BOUND_STEP = 1.001  # by which the bound must have grown to be worth a report


def solve(run: Run) -> None:
    run.statistics.update(dict.fromkeys([*STATISTICS, "master_seconds", "slave_seconds"], 0))
    DynamicProgramme(run).search()
    run.offer(run.groups)
    if run.ring.fits_one_trip:
        run.raise_bound(run.total)
    elif run.ring.size <= MAX_PICKS:
        started = run.seconds
        try:
            _decompose(run)
        finally:
            run.count("master_seconds", run.seconds - started - run.statistics["slave_seconds"])
    if not run.proven:
        raise Interrupted(Ending.GAVE_UP)


def _decompose(run: Run) -> None:
    master = BendersMaster(run)
    slave = Slave(run, master)
    master.add(slave.optimality_cut())
    search = MasterSearch(master)

    def report_bound(step: float) -> None:
        # The master's bound is for the plans that are left. The cuts took none below the target.
        bound = min(search.bound, slave.target)
        if bound > (run.lower_bound or 0) * step:
            run.raise_bound(bound)

    def meanwhile() -> None:
        run.check()
        report_bound(_BOUND_STEP)

    try:
        for candidate in search.candidates(meanwhile):
            started = run.seconds
            cuts = slave.cuts(candidate)
            run.count("slave_seconds", run.seconds - started)
            search.reject(cuts)
    finally:
        search.end()
        report_bound(1)
