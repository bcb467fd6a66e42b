"""Proves choice by choice that none beats the best plan, starting with the most similar ones."""

from collections.abc import Iterator
from itertools import combinations, product

from uzone_desktop.model import Ending, Point
from uzone_desktop.routing.choices.guess import nearest_choice
from uzone_desktop.routing.choices.run import Choice, ChoiceRun, FixedSolver
from uzone_desktop.routing.choices.search import ChoiceSearch
from uzone_desktop.routing.run import Interrupted

_FIRST_SECONDS_A_PICK = 0.003
_GROWTH = 2  # of the turns, once the choice stands and they are too short for its proof
_MANY_CHOICES = 64  # then the search has a round after every turn, as a proof is unlikely

_Layout = tuple[tuple[Point, int], ...]  # what weighs how much where: all that a total depends on


def prove_each(run: ChoiceRun, solver: FixedSolver, search: ChoiceSearch) -> None:
    """Solve every choice until the best plan is proven, or raise `Interrupted`.

    Between the solver's turns, the search improves the choice.
    """
    bounds: dict[_Layout, float] = {}  # of the choices that are settled
    seconds = _FIRST_SECONDS_A_PICK * run.ring.size
    run.solve_choice(solver, nearest_choice(run), seconds)
    search.improve()
    while choice := _nearest_open_choice(run, bounds):
        before = run.total
        plan = run.solve_choice(solver, choice, seconds, warm=True)
        if plan.ending is Ending.FINISHED and plan.lower_bound is not None:
            bounds[_layout(run, choice)] = plan.lower_bound
            if run.total < before or run.choice_count > _MANY_CHOICES:
                search.improve()
        elif not search.improve():
            if plan.ending is Ending.GAVE_UP:
                raise Interrupted(Ending.GAVE_UP)
            seconds *= _GROWTH
    run.raise_bound(min(bounds.values()))


def _nearest_open_choice(run: ChoiceRun, settled: dict[_Layout, float]) -> Choice | None:
    for choice in _choices_around(run.choice, run.stillages):
        if _layout(run, choice) not in settled:
            return choice
        run.check()
    return None


def _choices_around(centre: Choice, stillages: list[tuple[int, ...]]) -> Iterator[Choice]:
    """Yield every choice, starting with those that differ from `centre` in the fewest picks."""
    others = {
        pick: [stillage for stillage in permitted if stillage != centre[pick]]
        for pick, permitted in enumerate(stillages)
        if len(permitted) > 1
    }
    for count in range(len(others) + 1):
        for picks in combinations(others, count):
            for moved in product(*(others[pick] for pick in picks)):
                changes = dict(zip(picks, moved, strict=True))
                yield tuple(changes.get(pick, stillage) for pick, stillage in enumerate(centre))


def _layout(run: ChoiceRun, choice: Choice) -> _Layout:
    points = map(run.problem.zone.pick_point, choice)
    return tuple(sorted(zip(points, run.ring.weights.tolist(), strict=True)))
