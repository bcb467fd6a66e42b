"""The answer for one order: where the depot goes and which trips to walk."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.solvers import Solver
from uzone_desktop.model.zone import Point

PROOF_TOLERANCE = 0.005  # metres
_SAME_LENGTH = 1e-9


class Pick(NamedTuple):
    """What is taken at one stop: an order line, or the part of one that fits the cart."""

    stillage: int
    item: str
    quantity: Quantity
    weight: Decimal  # of the whole quantity


@dataclass(frozen=True)
class Trip:
    """One walk from the depot to some stillages and back. Its length is in metres."""

    stops: tuple[Pick, ...]  # in walking order
    length: float

    @property
    def load(self) -> Decimal:
        """The weight of all its picks, in kilograms."""
        return sum((stop.weight for stop in self.stops), Decimal(0))


class Ending(StrEnum):
    """The reason why the solver stopped."""

    RUNNING = "running"  # it has not: this plan was reported on the way
    FINISHED = "finished"
    TIME_LIMIT = "time limit"
    CANCELLED = "cancelled"
    GAVE_UP = "gave up"  # the proof hit a size limit or an unexpected solver status


@dataclass(frozen=True)
class Plan:
    """A route: the depot's position and all trips, with what the solver knows about its quality."""

    depot: Point
    trips: tuple[Trip, ...]
    total: float  # the trips' lengths plus the cost of moving the depot, in metres
    basis: str  # the fingerprint of the problem that this plan answers
    solver: Solver = Solver.AUTO
    lower_bound: float | None = None  # proven: no plan is shorter
    ending: Ending = Ending.FINISHED
    seconds: float = 0.0
    statistics: Mapping[str, float] = field(default_factory=dict, hash=False)  # solver's own counts

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no plan is more than `PROOF_TOLERANCE` metres shorter."""
        return self.lower_bound is not None and self.total - self.lower_bound <= PROOF_TOLERANCE

    @property
    def gap(self) -> float | None:
        """The most by which this plan can be longer than the shortest one, as a fraction.

        0.02 means at most 2 % longer. It is None without a lower bound.
        """
        if self.optimal:
            return 0.0
        return self.total / self.lower_bound - 1 if self.lower_bound else None

    @property
    def walked(self) -> float:
        """The length of all trips in metres, without the cost of moving the depot."""
        return sum(trip.length for trip in self.trips)

    def improves_on(self, other: "Plan | None") -> bool:
        """Return whether this plan is shorter than the other, or as short with a better bound.

        It is also true if `other` is None or answers a different problem.
        """
        if other is None or other.basis != self.basis:
            return True
        saving, tighter = (
            other.total - self.total,
            (self.lower_bound or 0) > (other.lower_bound or 0),
        )
        return saving > _SAME_LENGTH or (saving >= -_SAME_LENGTH and tighter)

    def same_route(self, other: "Plan") -> bool:
        """Return whether both plans have the same depot position and the same trips."""
        return (self.depot, self.trips) == (other.depot, other.trips)
