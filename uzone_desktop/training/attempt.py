"""Route it: the trainee's route so far. Each move makes a new value, so undo is a list of them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain
from math import dist

from uzone_desktop.model import Pick, Plan, Point, Problem, Refusal
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.zone import ENTRANCE
from uzone_desktop.routing.plans import measured_plan
from uzone_desktop.training.faults import TrainingCause

_NUDGE = 0.25  # metres


@dataclass(frozen=True)
class RouteAttempt:
    """The route that a trainee has built so far. A pick is its index in the problem."""

    problem: Problem
    depot: Point
    trips: tuple[tuple[int, ...], ...] = ()  # those that are back at the depot
    cart: tuple[int, ...] = ()  # the trip under way

    @classmethod
    def start(cls, problem: Problem) -> "RouteAttempt":
        return cls(problem, ENTRANCE).with_depot(ENTRANCE)

    @property
    def started(self) -> bool:
        return bool(self.trips or self.cart)

    @property
    def finished(self) -> bool:
        return not (self.cart or self.remaining)

    @property
    def remaining(self) -> list[int]:
        taken = {*chain(*self.trips), *self.cart}
        return [index for index in range(len(self.problem.picks)) if index not in taken]

    @property
    def load(self) -> Decimal:
        return sum((self.problem.picks[index].weight for index in self.cart), Decimal(0))

    @property
    def stops(self) -> tuple[tuple[Pick, ...], ...]:
        return tuple(trip.stops for trip in self.plan().trips)

    @property
    def metres(self) -> float:
        """Return the metres walked so far, without the way back from the last stop."""
        plan = self.plan()
        if not self.cart:
            return plan.total
        last = self.problem.zone.pick_point(plan.trips[-1].stops[-1].stillage)
        return plan.total - dist(last, self.depot)

    def plan(self) -> Plan:
        """Return the route as a plan, measured in exactly the order that was tapped."""
        return measured_plan(self.problem, filter(None, (*self.trips, self.cart)), self.depot)

    def fits(self, index: int) -> bool:
        return self.load + self.problem.picks[index].weight <= self.problem.capacity

    def waiting_at(self, stillage: int) -> list[int]:
        """Return the picks still to be made at the stillage, first those that fit the cart."""
        there = [each for each in self.remaining if self.problem.picks[each].stillage == stillage]
        return sorted(there, key=lambda index: not self.fits(index))

    def with_depot(self, wished: Point) -> "RouteAttempt":
        problem = self.problem
        return replace(self, depot=nearest_allowed(problem.depot_rule, problem.zone, wished))

    def with_depot_nudged(self, inwards: int, leftwards: int) -> "RouteAttempt":
        """Move the depot a short step, or to the next floor mark in that direction."""
        x, y = self.depot
        for steps in range(1, round(self.problem.zone.length / _NUDGE) + 2):
            moved = self.with_depot(
                Point(x + inwards * steps * _NUDGE, y + leftwards * steps * _NUDGE)
            )
            if moved != self:
                return moved
        return self

    def with_pick(self, index: int) -> "RouteAttempt":
        """Put the pick on the cart. Raises `Refusal` if that would overload it."""
        if not self.fits(index):
            load = self.load + self.problem.picks[index].weight
            raise Refusal(TrainingCause.OVERLOAD, load=load, capacity=self.problem.capacity)
        return replace(self, cart=(*self.cart, index))

    def with_return(self) -> "RouteAttempt":
        return replace(self, trips=(*self.trips, self.cart), cart=()) if self.cart else self


@dataclass(frozen=True)
class RouteHint:
    """Suggests a place for the depot or a pick. With neither, it suggests going back to unload."""

    depot: Point | None = None
    pick: int | None = None


def hint_for(attempt: RouteAttempt, best: Plan) -> RouteHint:
    """Suggest the next move that keeps the trainee's route closest to the best plan."""
    if not attempt.started and dist(attempt.depot, best.depot) > _NUDGE / 2:
        return RouteHint(depot=best.depot)
    remaining = attempt.remaining
    for trip in attempt.problem.groups_of(best):
        if attempt.cart and attempt.cart[0] not in trip:
            continue
        backwards = attempt.cart and trip.index(attempt.cart[0]) >= len(trip) / 2
        for index in reversed(trip) if backwards else trip:
            if index in remaining and attempt.fits(index):
                return RouteHint(pick=index)
    return RouteHint()
