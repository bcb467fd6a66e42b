"""Orders to practise on: the project's own where they suit, and generated ones where not."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, cycle
from random import Random

from uzone_desktop.model import (
    DepotRule,
    FixedDepot,
    Order,
    OrderLine,
    Plan,
    Point,
    Problem,
    Project,
    Refusal,
    Zone,
)
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.model.picks import picks_of
from uzone_desktop.training.faults import TrainingCause
from uzone_desktop.training.profile import RoundResult, TraineeProfile, TrainingMode

MADE_UP_PREFIX = "TEST"  # begins the name of an item or order that does not exist
_MOST_PIECES = 999
_TRIES = 60  # for each source of picks
_PASSING_STARS = 2
_LONGEST_WHOLE_ORDER = 20  # picks


@dataclass(frozen=True)
class Difficulty:
    """One level of the Route it exercise: how large its order is, and who places the depot."""

    number: int
    picks: int
    trips: int  # the fewest that the weight allows
    free_depot: bool  # as free as the zone's own rule leaves it
    whole_order: bool = False  # a real order as it stands, if the project has one that suits


DIFFICULTIES = (
    Difficulty(1, picks=4, trips=1, free_depot=False),
    Difficulty(2, picks=5, trips=1, free_depot=True),
    Difficulty(3, picks=6, trips=2, free_depot=False),
    Difficulty(4, picks=8, trips=2, free_depot=True),
    Difficulty(5, picks=12, trips=3, free_depot=True, whole_order=True),
)
PRACTICE_DIFFICULTY = DIFFICULTIES[3]  # what is watched or walked when no real order is


@dataclass(frozen=True)
class Exercise:
    """An order to practise on, real or made up, with its routing problem."""

    problem: Problem
    lines: tuple[OrderLine, ...]  # they know the units, lots and notes
    order: str = ""  # the name of the real order, if it is one
    plan: Plan | None = None  # as on its sheet, or else as planned
    closed: bool = False  # it comes from the history

    @property
    def line_of_each_pick(self) -> list[OrderLine]:
        """Return the line behind each of the problem's picks. Every line must have one stillage."""
        split = picks_of(self.lines, self.problem.capacity)
        return [line for _, line in sorted(split, key=lambda each: each[0])]


def is_passed(result: RoundResult) -> bool:
    return result.stars >= _PASSING_STARS


def levels_passed(profile: TraineeProfile) -> list[Difficulty]:
    return [
        each
        for each in DIFFICULTIES
        if any(map(is_passed, profile.rounds(TrainingMode.ROUTE, each.number)))
    ]


def suggested_level(profile: TraineeProfile) -> Difficulty:
    passed = levels_passed(profile)
    return next((level for level in DIFFICULTIES if level not in passed), DIFFICULTIES[-1])


def has_depot_choice(rule: DepotRule, zone: Zone) -> bool:
    """Return whether the rule allows more than one depot position."""
    return len({corner for area in rule.areas(zone) for corner in area}) > 1


def usable_stillages(project: Project) -> list[int]:
    """Return the stillages in use. Raises `Refusal` if there is none to train on."""
    if usable := project.zone.usable_stillages:
        return usable
    raise Refusal(TrainingCause.NO_USABLE_STILLAGE)


def real_exercises(project: Project, past: Sequence[Order] = ()) -> list[Exercise]:
    """Return an exercise for each order that can be picked: open ones, then closed ones.

    Of several orders with one name, such as a standing order, only the latest is used.
    """
    exercises: dict[str, Exercise] = {}
    for closed, orders in ((False, project.orders), (True, past)):
        for order in wanted_orders(orders):
            if order.name not in exercises and (exercise := _real_exercise(order, project)):
                exercises[order.name] = replace(exercise, closed=closed)
    return list(exercises.values())


def exercise_for(
    project: Project, level: Difficulty, random: Random, past: Sequence[Order] = ()
) -> Exercise:
    """Make an exercise of this difficulty, from real orders or items where they suit.

    Each of its lines has one stillage. Raises `Refusal` if every stillage is out of use.
    """
    settings, real = project.settings, real_exercises(project, past)
    if level.whole_order and (
        whole := [each for each in real if _is_good_whole_order(each.problem)]
    ):
        chosen = random.choice(whole)
        return _exercise_from_lines(
            _with_one_stillage(chosen.lines, project.zone), project, name=chosen.order
        )
    candidates = chain(
        _lines_from_orders(real, level, random), _lines_from_items(project, level, random)
    )
    fitting = (
        lines
        for lines in candidates
        if _fewest_trips((line.weight for line in lines), settings.capacity) == level.trips
    )
    lines = next(fitting, None) or _invented_lines(project, level, random)
    return _exercise_from_lines(
        lines, project, None if level.free_depot else _random_fixed_depot(project, random)
    )


def _real_exercise(order: Order, project: Project) -> Exercise | None:
    try:
        problem = Problem.from_order(order, project.zone, project.settings)
    except Refusal:
        return None
    plans = [*(sheet.plan for sheet in reversed(order.standing_sheets)), order.plan]
    plan = next((each for each in plans if each and each.basis == problem.fingerprint), None)
    return Exercise(problem, order.lines, order.name, plan)


def _exercise_from_lines(
    lines: Sequence[OrderLine], project: Project, rule: DepotRule | None = None, name: str = ""
) -> Exercise:
    order = Order(MADE_UP_PREFIX, tuple(lines))
    settings = replace(project.settings, depot_rule=rule or project.settings.depot_rule)
    return Exercise(Problem.from_order(order, project.zone, settings), order.lines, name)


def _with_one_stillage(lines: Iterable[OrderLine], zone: Zone) -> list[OrderLine]:
    """Return the lines, each tied to the first of its stillages that is in use."""
    return [
        replace(line, stillage=_in_use(line.stillages, zone)[0], alternatives=()) for line in lines
    ]


def _in_use(stillages: Iterable[int], zone: Zone) -> list[int]:
    return [at for at in stillages if at in zone.stillages and at not in zone.out_of_use]


def _fewest_trips(weights: Iterable[Decimal], capacity: Decimal) -> int:
    return max(1, math.ceil(sum(weights) / capacity))


def _is_good_whole_order(problem: Problem) -> bool:
    several_trips = _fewest_trips((pick.weight for pick in problem.picks), problem.capacity) > 1
    return several_trips and DIFFICULTIES[-2].picks <= len(problem.picks) <= _LONGEST_WHOLE_ORDER


def _random_fixed_depot(project: Project, random: Random) -> FixedDepot:
    zone = project.zone
    wished = Point(round(zone.length * random.uniform(0.15, 0.5), 1))
    return FixedDepot(nearest_allowed(project.settings.depot_rule, zone, wished).x)


def _lines_from_orders(
    real: list[Exercise], level: Difficulty, random: Random
) -> Iterator[list[OrderLine]]:
    long_enough = [each for each in real if len(each.problem.picks) >= level.picks]
    for _ in range(_TRIES if long_enough else 0):
        chosen = random.choice(long_enough)
        picks = random.sample(picks_of(chosen.lines, chosen.problem.capacity), level.picks)
        parts = (replace(line, quantity=pick.quantity) for pick, line in picks)
        lines = _with_one_stillage(parts, chosen.problem.zone)
        if len({line.stillage for line in lines}) == level.picks:
            yield lines


def _lines_from_items(
    project: Project, level: Difficulty, random: Random
) -> Iterator[list[OrderLine]]:
    capacity = project.settings.capacity
    stock = [
        OrderLine(item.code, 1, item.unit_weight, homes[0], item.description, item.unit)
        for item in project.items
        if (homes := _in_use(item.stillages, project.zone))
        if item.unit_weight and item.unit_weight <= capacity
    ]
    for _ in range(_TRIES if len(stock) >= level.picks else 0):
        pieces, shares = random.sample(stock, level.picks), _pick_weights(capacity, level, random)
        yield [
            replace(piece, quantity=min(max(1, int(share / piece.weight)), _MOST_PIECES))
            for piece, share in zip(pieces, shares, strict=True)
        ]


def _invented_lines(project: Project, level: Difficulty, random: Random) -> list[OrderLine]:
    """Make up lines with round weights that are easy to add up."""
    capacity, usable = project.settings.capacity, usable_stillages(project)
    step = Decimal(5).scaleb(capacity.adjusted() - 2)  # 0.5 kg for a cart of 10 to 99 kg
    places = zip(cycle(random.sample(usable, len(usable))), _pick_weights(capacity, level, random))
    return [
        OrderLine(f"{MADE_UP_PREFIX}-{number}", 1, max(step, share // step * step), stillage)
        for number, (stillage, share) in enumerate(places, 1)
    ]


def _pick_weights(capacity: Decimal, level: Difficulty, random: Random) -> list[Decimal]:
    """Draw uneven weights that together leave a little room on the last trip."""
    parts = [random.randint(2, 6) for _ in range(level.picks)]
    whole = capacity * (level.trips - Decimal("0.15"))
    return [whole * part / sum(parts) for part in parts]
