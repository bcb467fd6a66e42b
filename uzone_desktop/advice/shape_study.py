"""Longer and narrower, or shorter and wider: the layouts that hold the same stillages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.advice.effort import Saving
from uzone_desktop.advice.history import History
from uzone_desktop.advice.policies import BY_DEMAND, Policy
from uzone_desktop.advice.policy_study import policy_outcomes
from uzone_desktop.advice.watch import Watch
from uzone_desktop.model import AnywhereDepot, FixedDepot, MarkedDepot, Project, Zone
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS

_NARROWEST = 2  # columns on the end wall: with one, the picker cannot pass the depot
_MOST_SHAPES = 6


class Shape(NamedTuple):
    """Minutes of walking for the average order. Every stillage keeps its level and exchanges."""

    zone: Zone
    walking: float  # with the stillages in today's clockwise order
    policy: Policy  # the one that walks least in this shape
    policy_walking: float


@dataclass(frozen=True, eq=False)
class ShapeStudy:
    history: History
    shapes: Sequence[Shape]  # the narrowest first

    @property
    def today(self) -> Shape:
        return next(shape for shape in self.shapes if shape.zone == self.history.project.zone)

    def saving(self, shape: Shape) -> Saving:
        return Saving.between(self.today.walking, shape.walking)

    @property
    def best(self) -> Shape:
        """Today's, unless another is noticeably better."""
        best = max(self.shapes, key=self.saving)
        return best if self.saving(best).noticeable else self.today


def study_shapes(history: History, watch: Watch) -> ShapeStudy:
    shapes = []
    for zone in watch.through(_layouts(history.project.zone)):
        rebuilt = replace(history, project=with_shape(history.project, zone))
        outcomes = policy_outcomes(rebuilt, [Policy.TODAY, *BY_DEMAND], watch)
        walks = {policy: outcome.walking for policy, outcome in outcomes.items()}
        policy = min(BY_DEMAND, key=walks.__getitem__)
        shapes.append(Shape(zone, walks[Policy.TODAY], policy, walks[policy]))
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


def _layouts(zone: Zone) -> list[Zone]:
    """The narrowest few, and today's."""
    ends = [
        end
        for end in range(_NARROWEST, END_COLUMN_LIMITS[1] + 1)
        if (zone.column_count - end) % 2 == 0
        and ARM_COLUMN_LIMITS[0] <= (zone.column_count - end) // 2 <= ARM_COLUMN_LIMITS[1]
    ]
    return [
        replace(zone, arm_columns=(zone.column_count - end) // 2, end_columns=end)
        for end in sorted({*ends[:_MOST_SHAPES], zone.end_columns})
    ]
