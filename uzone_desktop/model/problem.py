"""One order, frozen with all that decides its route. This is what a solver is given."""

import hashlib
import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from uzone_desktop.model.depot import DepotRule, MovableDepot
from uzone_desktop.model.faults import Fault, ModelCause, Refusal
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.picks import picks_of, require_plannable_size
from uzone_desktop.model.plan import Pick, Plan
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.weights import micrograms
from uzone_desktop.model.zone import ENTRANCE, Point, Zone


@dataclass(frozen=True)
class Problem:
    zone: Zone
    picks: tuple[Pick, ...]  # kept sorted, clockwise, so that the order of the rows never matters
    capacity: Decimal = Settings.capacity
    depot_factor: float = Settings.depot_factor
    depot_rule: DepotRule = field(default_factory=MovableDepot)

    def __post_init__(self) -> None:
        require_plannable_size(len(self.picks))
        object.__setattr__(self, "picks", tuple(sorted(self.picks)))
        self.depot_rule.areas(self.zone)  # refuses a rule that does not fit the zone
        for pick in self.picks:
            self.zone.require_stillage(pick.stillage)
            if pick.weight > self.capacity:
                raise Refusal(
                    ModelCause.PIECE_TOO_HEAVY,
                    item=pick.item,
                    weight=pick.weight,
                    capacity=self.capacity,
                )

    @classmethod
    def from_order(cls, order: Order, zone: Zone, settings: Settings) -> "Problem":
        """Raises `Refusal` unless every line of the order can be picked."""
        if order.unresolved:
            rows = ", ".join(str(line.row) for line in order.unresolved)
            raise Refusal(ModelCause.UNRESOLVED_LINES, rows=rows)
        for line in order.lines:
            if fault := line_fault(line, zone, settings.capacity):
                raise Refusal(fault.cause, fault.details)
        picks = (pick for pick, _ in picks_of(order.lines, settings.capacity))
        return cls(
            zone, tuple(picks), settings.capacity, settings.depot_factor, settings.depot_rule
        )

    def moving_cost(self, depot: Point) -> float:
        """The effort of bringing the depot in from the entrance, in metres of walking."""
        return math.dist(ENTRANCE, depot) / self.depot_factor

    def walk_length(self, depot: Point, stops: Iterable[Pick]) -> float:
        """From the depot past the stops, in the order given, and back."""
        path = [depot, *(self.zone.pick_point(stop.stillage) for stop in stops), depot]
        return sum(map(math.dist, path, path[1:]))

    def groups_of(self, plan: Plan) -> list[list[int]]:
        """The plan's trips as indices into the picks."""
        indices: dict[Pick, list[int]] = {}
        for index, pick in enumerate(self.picks):
            indices.setdefault(pick, []).append(index)  # the parts of a split line can be equal
        return [[indices[stop].pop() for stop in trip.stops] for trip in plan.trips]

    @cached_property
    def fingerprint(self) -> str:
        """Equal for problems with the same answers. Project files store it: never change it."""
        zone = self.zone
        areas = self.depot_rule.areas(zone)
        measures = [zone.stillage_width, zone.gap, self.depot_factor]
        measures += [value for area in areas for corner in area for value in corner]
        facts = [
            [zone.arm_columns, zone.end_columns, zone.levels, micrograms(self.capacity)],
            [round(measure * 1e6) for measure in measures],
            [[p.stillage, p.item, p.quantity, micrograms(p.weight)] for p in self.picks],
        ]
        return hashlib.sha256(json.dumps(facts, default=str).encode("ascii")).hexdigest()[:16]


def line_fault(line: OrderLine, zone: Zone, capacity: Decimal) -> Fault | None:
    """Why the line cannot be picked, if it cannot."""
    if line.stillage is None:
        return Fault(ModelCause.ITEM_NOT_PLACED, {"item": line.item})
    if line.stillage not in zone.stillages:
        details = {"stillage": line.stillage, "last": len(zone.stillages)}
        return Fault(ModelCause.NO_SUCH_STILLAGE, details)
    if line.stillage in zone.out_of_use:
        location = zone.label(line.stillage)
        return Fault(ModelCause.STILLAGE_OUT_OF_USE, {"item": line.item, "location": location})
    if line.unit_weight is not None and min(line.quantity, 1) * line.unit_weight > capacity:
        return Fault(
            ModelCause.PIECE_TOO_HEAVY,
            {"item": line.item, "weight": line.unit_weight, "capacity": capacity},
        )
    return None
