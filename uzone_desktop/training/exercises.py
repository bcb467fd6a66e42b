"""Orders to practise on: the project's own where they suit, and generated ones where not."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, cycle, islice
from random import Random

from uzone_desktop.model import (
    DepotRule,
    FixedDepot,
    Pick,
    Point,
    Problem,
    Project,
    Refusal,
    Zone,
)
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.training.faults import TrainingCause
from uzone_desktop.training.profile import Mode, Profile, Result

_TRIES = 60  # for each source of picks
_PASSING_STARS = 2
_LONGEST_WHOLE_ORDER = 20  # picks


@dataclass(frozen=True)
class Level:
    number: int
    picks: int
    trips: int  # the fewest that the weight allows
    free_depot: bool  # as free as the zone's own rule leaves it
    whole_order: bool = False  # a real order as it stands, if the project has one that suits


LEVELS = (
    Level(1, picks=4, trips=1, free_depot=False),
    Level(2, picks=5, trips=1, free_depot=True),
    Level(3, picks=6, trips=2, free_depot=False),
    Level(4, picks=8, trips=2, free_depot=True),
    Level(5, picks=12, trips=3, free_depot=True, whole_order=True),
)
PRACTICE_ORDER = LEVELS[3]  # what is watched or walked when no real order is


@dataclass(frozen=True)
class Exercise:
    problem: Problem
    order: str = ""  # the name of the real order, if it is one


def passes(result: Result) -> bool:
    return result.stars >= _PASSING_STARS


def levels_passed(profile: Profile) -> list[Level]:
    return [each for each in LEVELS if any(map(passes, profile.rounds(Mode.ROUTE, each.number)))]


def suggested_level(profile: Profile) -> Level:
    passed = levels_passed(profile)
    return next((level for level in LEVELS if level not in passed), LEVELS[-1])


def depot_is_free(rule: DepotRule, zone: Zone) -> bool:
    """Whether the rule leaves any choice."""
    return len({corner for area in rule.areas(zone) for corner in area}) > 1


def usable_stillages(project: Project) -> list[int]:
    """Raises `Refusal` if there is none, and so nothing to train on."""
    if usable := project.zone.usable_stillages:
        return usable
    raise Refusal(TrainingCause.NO_USABLE_STILLAGE)


def real_exercises(project: Project) -> list[Exercise]:
    """Every order that can be picked as it stands."""
    exercises = []
    for order in project.orders:
        try:
            problem = project.problem(order)
        except Refusal:
            continue
        if problem.picks:
            exercises.append(Exercise(problem, order.name))
    return exercises


def exercise_for(project: Project, level: Level, random: Random) -> Exercise:
    """Raises `Refusal` if every stillage is out of use."""
    settings = project.settings
    real = real_exercises(project)
    if level.whole_order and (whole := [each for each in real if _suits_whole(each.problem)]):
        return random.choice(whole)
    candidates = chain(_from_orders(real, level, random), _from_items(project, level, random))
    picks = next(
        (each for each in candidates if _fewest_trips(each, settings.capacity) == level.trips), None
    ) or _invented(project, level, random)
    rule = settings.depot_rule if level.free_depot else _fixed_spot(project, random)
    return Exercise(
        Problem(project.zone, tuple(picks), settings.capacity, settings.depot_factor, rule)
    )


def _fewest_trips(picks: Sequence[Pick], capacity: Decimal) -> int:
    return max(1, math.ceil(sum(pick.weight for pick in picks) / capacity))


def _suits_whole(problem: Problem) -> bool:
    several_trips = _fewest_trips(problem.picks, problem.capacity) > 1
    return several_trips and LEVELS[-2].picks <= len(problem.picks) <= _LONGEST_WHOLE_ORDER


def _fixed_spot(project: Project, random: Random) -> FixedDepot:
    zone = project.zone
    wished = Point(round(zone.length * random.uniform(0.15, 0.5), 1))
    return FixedDepot(nearest_allowed(project.settings.depot_rule, zone, wished).x)


def _from_orders(real: list[Exercise], level: Level, random: Random) -> Iterator[list[Pick]]:
    long_enough = [each.problem.picks for each in real if len(each.problem.picks) >= level.picks]
    for _ in range(_TRIES if long_enough else 0):
        picks = random.sample(random.choice(long_enough), level.picks)
        if len({pick.stillage for pick in picks}) == level.picks:
            yield picks


def _from_items(project: Project, level: Level, random: Random) -> Iterator[list[Pick]]:
    capacity = project.settings.capacity
    stock = [
        (item.stillage, item.code, item.unit_weight)
        for item in project.items
        if item.stillage and item.stillage not in project.zone.out_of_use
        if item.unit_weight and item.unit_weight <= capacity
    ]
    for _ in range(_TRIES if len(stock) >= level.picks else 0):
        chosen = zip(
            random.sample(stock, level.picks), _shares(capacity, level, random), strict=True
        )
        picks = []
        for (stillage, code, unit_weight), share in chosen:
            quantity = max(1, int(share / unit_weight))
            picks.append(Pick(stillage, code, quantity, quantity * unit_weight))
        yield picks


def _invented(project: Project, level: Level, random: Random) -> list[Pick]:
    """Nameless parts, with round weights that are easy to add up."""
    capacity, usable = project.settings.capacity, usable_stillages(project)
    step = Decimal(5).scaleb(capacity.adjusted() - 2)  # 0.5 kg for a cart of 10 to 99 kg
    stillages = islice(cycle(random.sample(usable, len(usable))), level.picks)
    return [
        Pick(stillage, "", 1, max(step, share // step * step))
        for stillage, share in zip(stillages, _shares(capacity, level, random), strict=True)
    ]


def _shares(capacity: Decimal, level: Level, random: Random) -> list[Decimal]:
    """Uneven weights that together leave the level's last trip a little room."""
    parts = [random.randint(2, 6) for _ in range(level.picks)]
    whole = capacity * (level.trips - Decimal("0.15"))
    return [whole * part / sum(parts) for part in parts]
