"""Proves the shortest plan, by branch, cut and price over trips and depot position together.

Read `tree` first, then `relaxation` and `proof`.
"""

from collections.abc import Callable

from uzone_desktop.routing.native_libraries import prepare_ortools
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.search import Search
from uzone_desktop.routing.small import prove_small_order

_MOST_PICKS = 300
_SEARCH_SHARE = 0.15


def solve(run: Run) -> None:
    if not prove_small_order(run):
        load_proof(run)(run, Search(run), _SEARCH_SHARE, _MOST_PICKS)


def load_proof(run: Run) -> Callable[[Run, Search, float, int], None]:
    """Return `proof.prove`. It loads OR-Tools, which a shift of small orders never needs."""
    with run.clock_stopped():
        prepare_ortools()
        from uzone_desktop.routing.exact.proof import prove
    return prove
