"""Longer and narrower, or shorter and wider: the layouts that hold the same stillages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.rule_study import evaluate_rules
from uzone_desktop.advice.storage_rules import DEMAND_RULES, StorageRule
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job
from uzone_desktop.model import AnywhereDepot, FixedDepot, MarkedDepot, Project, Refusal, Zone
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS

_NARROWEST = 2  # columns on the end wall: with one, the picker cannot pass the depot
_MOST_SHAPES = 6


class ShapeResult(NamedTuple):
    """The minutes that the average order walks in one shape of the zone.

    Exchanges are left out, since every stillage keeps its level.
    """

    zone: Zone
    walking: float  # with the stillages in today's clockwise order
    rule: StorageRule  # the one that walks least in this shape
    rule_walking: float


@dataclass(frozen=True, eq=False)
class ShapeStudy:
    workload: Workload
    shapes: Sequence[ShapeResult]  # today's first

    @property
    def cost_benefits(self) -> list[CostBenefit]:
        today, *others = self.shapes
        return [CostBenefit()] + [
            CostBenefit(
                Saving.between(today.walking, each.walking), _count_moves(today.zone, each.zone)
            )
            for each in others
        ]


def study_shapes(workload: Workload, job: Job) -> ShapeStudy:
    """Measure the orders in each shape of the same stillages. Raises `Refusal` if uneven."""
    if not workload.project.zone.is_even:
        raise Refusal(AdviceCause.UNEVEN_ZONE)
    shapes, layouts = [], _possible_shapes(workload.project.zone)
    for done, zone in enumerate(layouts):
        job.advance(done / len(layouts))
        rebuilt = replace(workload, project=with_shape(workload.project, zone))
        results = evaluate_rules(rebuilt, [StorageRule.TODAY, *DEMAND_RULES], job)
        walks = {rule: result.walking for rule, result in results.items()}
        rule = min(DEMAND_RULES, key=walks.__getitem__)
        shapes.append(ShapeResult(zone, walks[StorageRule.TODAY], rule, walks[rule]))
    return ShapeStudy(workload, shapes)


def with_shape(project: Project, zone: Zone) -> Project:
    """Return the project with its zone rebuilt in the shape of `zone`.

    Stillages keep their numbers, codes and contents, and depot positions their share of the length.
    """

    def scaled(x: float) -> float:
        return min(round(x * zone.length / project.zone.length, 2), zone.length)

    if zone == project.zone:
        return project
    match rule := project.settings.depot_rule:
        case FixedDepot(x):
            rule = FixedDepot(scaled(x))
        case MarkedDepot(marks):
            rule = MarkedDepot(tuple(map(scaled, marks)))
        case AnywhereDepot(clearance):
            rule = AnywhereDepot(min(clearance, zone.width / 2, zone.length))
    return replace(project, zone=zone, settings=replace(project.settings, depot_rule=rule))


def _count_moves(old: Zone, new: Zone) -> int:
    """Count the stillages that a rebuild moves: all but the left arm that both shapes share."""
    return len(old.stillages) - min(old.arm_columns, new.arm_columns) * old.levels


def _possible_shapes(zone: Zone) -> list[Zone]:
    """Return today's shape, and then the narrowest few with as many columns."""
    ends = [
        end
        for end in range(_NARROWEST, END_COLUMN_LIMITS[1] + 1)
        if (zone.column_count - end) % 2 == 0
        and ARM_COLUMN_LIMITS[0] <= (zone.column_count - end) // 2 <= ARM_COLUMN_LIMITS[1]
    ]
    return [
        replace(zone, arm_columns=(zone.column_count - end) // 2, end_columns=end)
        for end in dict.fromkeys([zone.end_columns, *ends[:_MOST_SHAPES]])
    ]
