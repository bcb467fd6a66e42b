"""Compares the ways of placing the depot, as the paper's section 5.3 does."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Floats, Ints
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job
from uzone_desktop.model import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    MarkedDepot,
    MovableDepot,
)
from uzone_desktop.routing.estimates import depot_grid

DEPOT_FACTORS = (1, 3, 5, 7, 9, 11, 13, 15)  # the paper's values of v
PAPER_POSITIONS = (0.0, 0.25, 0.5, 0.75)  # as shares of the length
_LINE_POSITIONS = 321  # one more than a multiple of four, so that the paper's are among them
_FLOOR_POSITIONS = (49, 15)
_MARK_CHOICES = 21  # every combination of these is tried, and the best then adjusted
_SAME_SPOT = 0.5  # metres: one of the paper's positions this close to another is no other option
_MARK_DECIMALS = 1  # a mark is laid out with a tape measure


class DepotOptionKind(Enum):
    TODAY = auto()
    ANYWHERE = auto()
    MOVABLE = auto()
    MARKS = auto()
    BEST_FIXED = auto()
    FIXED = auto()


class DepotOption(NamedTuple):
    kind: DepotOptionKind
    rule: DepotRule
    walking: float  # minutes for the average order, with moving the depot


class DepotFactorResult(NamedTuple):
    """The average order's metres for one depot factor: a point of the paper's Figures 7 and 8."""

    factor: float
    movable: float
    fixed: Sequence[float]  # at the paper's positions
    positions: tuple[float, float, float]  # of the movable depot: nearest, mean and furthest


@dataclass(frozen=True, eq=False)
class DepotStudy:
    workload: Workload
    options: Sequence[DepotOption]  # today's first
    by_factor: Sequence[DepotFactorResult]

    def saving(self, option: DepotOption) -> Saving:
        return Saving.between(self.options[0].walking, option.walking)

    def first(self, kind: DepotOptionKind) -> DepotOption:
        return next(option for option in self.options if option.kind is kind)

    @cached_property
    def choices(self) -> list[DepotOption]:
        """Return the options without those that only repeat an earlier one."""
        distinct: list[DepotOption] = []
        for option in self.options:
            if not any(_is_repeat(option, earlier) for earlier in distinct):
                distinct.append(option)
        return distinct

    @property
    def cost_benefits(self) -> list[CostBenefit]:
        return [CostBenefit(self.saving(option)) for option in self.choices]

    @property
    def best(self) -> DepotOption:
        """Return the option to recommend. It differs from today's only for a noticeable saving.

        A depot that may stand anywhere must also be noticeably better than all the others.
        """
        best, *others = self.choices
        for kinds in (
            set(DepotOptionKind) - {DepotOptionKind.ANYWHERE},
            {DepotOptionKind.ANYWHERE},
        ):
            rivals = (option for option in others if option.kind in kinds)
            rival = min(rivals, key=lambda option: option.walking, default=best)
            if Saving.between(best.walking, rival.walking).is_noticeable:
                best = rival
        return best

    @property
    def fixed_penalty(self) -> float:
        """Return the share by which the best fixed depot walks further than a movable one.

        It is the mean over the paper's depot factors, with the paper's four fixed positions.
        """
        return float(np.mean([min(each.fixed) / each.movable - 1 for each in self.by_factor]))


def study_depot(workload: Workload, job: Job) -> DepotStudy:
    """Measure the orders with a free, a movable and a fixed depot, and on floor marks."""
    zone, settings = workload.project.zone, workload.project.settings

    def walks(depots: Floats) -> Floats:
        return RouteEstimator(workload.orders, zone, settings, job, depots).by_depot(workload.today)

    def option(kind: DepotOptionKind, rule: DepotRule) -> DepotOption:
        counts = _FLOOR_POSITIONS if isinstance(rule, AnywhereDepot) else (_LINE_POSITIONS, 1)
        walking = RouteEstimator(
            workload.orders, zone, settings, job, depot_grid(rule, zone, counts)
        )
        return DepotOption(
            kind, rule, workload.minutes(float(walking.totals(workload.today).mean()))
        )

    line = depot_grid(MovableDepot(), zone, (_LINE_POSITIONS, 1))
    xs, table = line[:, 0], walks(line)
    totals = table + xs / settings.depot_factor

    def marks(count: int) -> tuple[float, ...]:
        # Marks closer than a depot is wide could not be told apart on the floor.
        spacing = zone.stillage_width / (xs[1] - xs[0])
        found = xs[_best_marks(totals, count, spacing)].round(_MARK_DECIMALS).clip(max=zone.length)
        return tuple(found.tolist())

    today = settings.depot_rule
    anywhere = AnywhereDepot(min(zone.stillage_width / 2, zone.width / 2, zone.length))
    rules: list[tuple[DepotOptionKind, DepotRule]] = [
        (DepotOptionKind.TODAY, today),
        (DepotOptionKind.ANYWHERE, today if isinstance(today, AnywhereDepot) else anywhere),
        (DepotOptionKind.MOVABLE, MovableDepot()),
        *((DepotOptionKind.MARKS, MarkedDepot(marks(count))) for count in (3, 2)),
        (DepotOptionKind.BEST_FIXED, FixedDepot(*marks(1))),
        *((DepotOptionKind.FIXED, FixedDepot(share * zone.length)) for share in PAPER_POSITIONS),
    ]
    options = []
    for done, (kind, rule) in enumerate(rules, 1):
        job.advance(done / (len(rules) + 1))
        options.append(option(kind, rule))
    return DepotStudy(
        workload, options, [_factor_effect(table, xs, each) for each in DEPOT_FACTORS]
    )


def _is_repeat(option: DepotOption, earlier: DepotOption) -> bool:
    spots, others = _fixed_positions(option.rule), _fixed_positions(earlier.rule)
    if not spots or len(spots) != len(others):
        return option.rule == earlier.rule
    near = _SAME_SPOT if option.kind is DepotOptionKind.FIXED else 10**-_MARK_DECIMALS / 2
    return np.allclose(spots, others, rtol=0, atol=near)


def _fixed_positions(rule: DepotRule) -> list[float]:
    match rule:
        case FixedDepot(x):
            return [x]
        case MarkedDepot(marks):
            return sorted(set(marks))
        case _:
            return []


def _best_marks(totals: Floats, count: int, spacing: float) -> Ints:
    """Choose `count` depot positions, `spacing` apart, that together serve the orders best.

    `totals` holds metres as [order, position], and each order uses its best mark.
    """
    choices = np.linspace(0, totals.shape[1] - 1, _MARK_CHOICES).astype(int)
    spacing = min(spacing, choices[-1] / (count + 1))  # in a zone that is too short for it
    sets = np.array(list(combinations(choices, count)))
    sets = sets[(np.diff(sets) >= spacing).all(axis=1)]
    marks: Ints = sets[totals[:, sets].min(axis=2).sum(axis=0).argmin()]
    for mark in np.tile(range(count), count):
        others = np.delete(marks, mark)
        sums = np.minimum(totals, totals[:, others].min(axis=1, initial=np.inf)[:, None]).sum(
            axis=0
        )
        crowded = (abs(np.arange(len(sums))[:, None] - others) < spacing).any(axis=1)
        marks[mark] = np.where(crowded, np.inf, sums).argmin()
    return marks


def _factor_effect(walks: Floats, xs: Floats, factor: float) -> DepotFactorResult:
    totals = walks + xs / factor
    chosen = xs[totals.argmin(axis=1)]
    fixed = totals[:, [round(share * (len(xs) - 1)) for share in PAPER_POSITIONS]]
    positions = float(chosen.min()), float(chosen.mean()), float(chosen.max())
    movable = float(totals.min(axis=1).mean())
    return DepotFactorResult(factor, movable, fixed.mean(axis=0).tolist(), positions)
