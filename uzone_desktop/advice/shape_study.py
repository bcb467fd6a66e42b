"""Longer and narrower, or shorter and wider: the layouts that hold the same stillages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.rule_study import evaluate_rules
from uzone_desktop.advice.storage_rules import BY_DEMAND, StorageRule
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job
from uzone_desktop.model import AnywhereDepot, FixedDepot, MarkedDepot, Project, Refusal, Zone
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS

_NARROWEST = 2  # columns on the end wall: with one, the picker cannot pass the depot
_MOST_SHAPES = 6


class ShapeResult(NamedTuple):
    """Minutes of walking for the average order. Every stillage keeps its level and exchanges."""

    zone: Zone
    walking: float  # with the stillages in today's clockwise order
    policy: StorageRule  # the one that walks least in this shape
    policy_walking: float


@dataclass(frozen=True, eq=False)
class ShapeStudy:
    history: Workload
    shapes: Sequence[ShapeResult]  # today's first

    @property
    def offers(self) -> list[CostBenefit]:
        today, *others = self.shapes
        return [CostBenefit()] + [
            CostBenefit(Saving.between(today.walking, each.walking), _moves(today.zone, each.zone))
            for each in others
        ]


def study_shapes(history: Workload, job: Job) -> ShapeStudy:
    """Raises `Refusal` for an uneven zone."""
    if not history.project.zone.is_even:
        raise Refusal(AdviceCause.UNEVEN_ZONE)
    shapes, layouts = [], _layouts(history.project.zone)
    for done, zone in enumerate(layouts):
        job.advance(done / len(layouts))
        rebuilt = replace(history, project=with_shape(history.project, zone))
        trials = evaluate_rules(rebuilt, [StorageRule.TODAY, *BY_DEMAND], job)
        walks = {policy: trial.walking for policy, trial in trials.items()}
        policy = min(BY_DEMAND, key=walks.__getitem__)
        shapes.append(ShapeResult(zone, walks[StorageRule.TODAY], policy, walks[policy]))
    return ShapeStudy(history, shapes)


def with_shape(project: Project, zone: Zone) -> Project:
    """Stillages keep their numbers, codes and contents; depot positions keep their proportions."""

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


def _moves(old: Zone, new: Zone) -> int:
    """Only the left arm can stay, as far as both shapes have it."""
    return len(old.stillages) - min(old.arm_columns, new.arm_columns) * old.levels


def _layouts(zone: Zone) -> list[Zone]:
    """Today's, and then the narrowest few."""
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
