"""Describes how a solver's search for a route went."""

from uzone_desktop.language.numbers import number, seconds
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Ending, Plan

_ENDINGS = {
    Ending.RUNNING: mark("Still searching"),
    Ending.FINISHED: mark("Searched to the end"),
    Ending.TIME_LIMIT: mark("Stopped at the time limit"),
    Ending.CANCELLED: mark("Stopped by Cancel"),
    Ending.GAVE_UP: mark("Stopped without a proof"),
}
_STATISTICS = {
    "depot_positions": mark("Depot positions tried: {number}"),
    "search_steps": mark("Search steps: {number}"),
    "linear_programmes": mark("Linear programmes solved: {number}"),
    "routes": mark("Trips generated: {number}"),
    "listed_routes": mark("Trips listed in full: {number}"),
    "choices": mark("Choices of stillage tried: {number}"),
    "cuts": mark("Cuts: {number}"),
    "nodes": mark("Branches explored: {number}"),
    "optimality_cuts": mark("Optimality cuts: {number}"),
    "progression_cuts": mark("Progression cuts: {number}"),
    "widened_cuts": mark("Of those, widened to be safe: {number}"),
    "master_seconds": mark("Time in the master problem: {number} s"),
    "slave_seconds": mark("Time in the slave problem: {number} s"),
}


def ending_name(ending: Ending) -> str:
    return tr(_ENDINGS[ending])


def describe_search(plan: Plan) -> list[str]:
    """Return lines on the solver, how its search ended, the route's length and its counts."""
    facts = [
        tr("Planned by: {solver}", solver=plan.solver.label),
        f"{ending_name(plan.ending)} ({seconds(plan.seconds)})",
        tr("Total: {number} m", number=number(plan.total, 2)),
        tr("Of that, moving the depot: {number} m", number=number(plan.total - plan.walked, 2)),
    ]
    if plan.lower_bound is not None:
        facts.append(tr("Lower bound: {number} m", number=number(plan.lower_bound, 2)))
    facts += [
        tr(sentence, number=number(round(plan.statistics[key], 2)))
        for key, sentence in _STATISTICS.items()
        if key in plan.statistics
    ]
    return facts
