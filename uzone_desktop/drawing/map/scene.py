"""Describes what a map shows, independently of its size and colours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from uzone_desktop.model import DepotRule, Pick, Plan, Point, Zone


class WalkProgress(NamedTuple):
    """The picker's position in the animation of a route."""

    step: int  # index into `plan_steps`; during step 0 the depot travels in
    fraction: float


@dataclass(frozen=True)
class MapScene:
    """Everything that one map shows: the zone, and optionally a route and highlights."""

    zone: Zone
    depot: Point | None = None
    depot_rule: DepotRule | None = None  # its floor marks or allowed area are drawn
    trips: tuple[tuple[Pick, ...], ...] = ()  # stops are numbered through, from the first trip on
    last_trip_open: bool = False  # it has not yet returned to the depot
    focus_trip: int | None = None  # the others are dimmed
    wanted: frozenset[int] = frozenset()  # stillages to pick from that are on no trip yet
    selected: frozenset[int] = frozenset()
    captions: Mapping[int, str] = field(default_factory=dict)  # a second line in a stillage
    heat: Mapping[int, float] = field(default_factory=dict)  # shading of a stillage, from 0 to 1
    totes: tuple[int, ...] = ()  # for a batch: the tote of each pick of `trips`, from 0
    swaps: tuple[tuple[int, int], ...] = ()  # pairs of stillages that change places, in order

    @classmethod
    def of_plan(
        cls, zone: Zone, plan: Plan, depot_rule: DepotRule | None = None, totes: Sequence[int] = ()
    ) -> "MapScene":
        trips = tuple(trip.stops for trip in plan.trips)
        return cls(zone, plan.depot, depot_rule, trips, totes=tuple(totes))
