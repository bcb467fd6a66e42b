"""The settings for the cart, the picker, the depot and the solver."""

from dataclasses import dataclass, field
from decimal import Decimal

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model.depot import DepotRule, MovableDepot
from uzone_desktop.model.faults import ModelCause, require_within
from uzone_desktop.model.solvers import Solver
from uzone_desktop.model.weights import exact_weight

CAPACITY_LIMITS = (0.001, 100_000)
WALKING_SPEED_LIMITS = (0.1, 5.0)
DEPOT_FACTOR_LIMITS = (0.01, 1000.0)
TIME_LIMIT_LIMITS = (0.01, 86_400.0)
EXCHANGE_MINUTE_LIMITS = (0.0, 600.0)
STILLAGE_CAPACITY_LIMITS = (0.001, 1_000_000.0)
HANDLING_SECOND_LIMITS = (0.0, 3600.0)
MOVE_MINUTE_LIMITS = (0.0, 600.0)
PAYBACK_SHIFT_LIMITS = (1, 10_000)
SHIFT_ORDER_LIMITS = (1, 100_000)


@dataclass(frozen=True)
class ExchangeEffort:
    """The work of replacing an empty stillage with a full one (the paper's section 5.4)."""

    upper_minutes: float = 3.0
    lower_minutes: float = 5.0
    stillage_capacity: float | None = None  # kilograms; None leaves the effort uncounted

    def __post_init__(self) -> None:
        for minutes in (self.upper_minutes, self.lower_minutes):
            require_within(minutes, EXCHANGE_MINUTE_LIMITS, ModelCause.EXCHANGE_MINUTES)
        if self.stillage_capacity is not None:
            require_within(
                self.stillage_capacity, STILLAGE_CAPACITY_LIMITS, ModelCause.STILLAGE_CAPACITY
            )


@dataclass(frozen=True)
class Handling:
    """The seconds that picking takes apart from walking."""

    per_order: float = 45.0
    per_stop: float = 6.0
    per_piece: float = 1.5  # a line of measured goods counts as one piece

    def __post_init__(self) -> None:
        for seconds in (self.per_order, self.per_stop, self.per_piece):
            require_within(seconds, HANDLING_SECOND_LIMITS, ModelCause.HANDLING_SECONDS)


class PaybackCause(Cause):
    MOVE_MINUTES = mark("Moving a stillage must take {low} to {high} minutes, not {value}.")
    SHIFTS = mark("Moves must pay within {low} to {high} shifts, not {value}.")
    ORDERS_A_SHIFT = mark("A shift must have {low} to {high} orders, not {value}.")


@dataclass(frozen=True)
class Payback:
    """The assumptions with which advice compares a saving with the work of rearranging."""

    move_minutes: float = 5.0  # to take one stillage to another place
    shifts: int = 60  # within which the moves must have paid
    orders_a_shift: int | None = None  # None: as many as the history or the open orders suggest

    def __post_init__(self) -> None:
        for cause, value, limits in (
            (PaybackCause.MOVE_MINUTES, self.move_minutes, MOVE_MINUTE_LIMITS),
            (PaybackCause.SHIFTS, self.shifts, PAYBACK_SHIFT_LIMITS),
            (PaybackCause.ORDERS_A_SHIFT, self.orders_a_shift, SHIFT_ORDER_LIMITS),
        ):
            if value is not None:
                require_within(value, limits, cause)


@dataclass(frozen=True)
class Settings:
    """A project's settings for planning routes and estimating times.

    Raises:
        Refusal: A value is outside its limits, which are at the top of this module.
    """

    capacity: Decimal = Decimal(15)  # kilograms a trip; the paper's Q
    walking_speed: float = 1.2  # metres a second
    depot_factor: float = 3.0  # the paper's v: moving the depot v metres costs one metre's walk
    depot_rule: DepotRule = field(default_factory=MovableDepot)
    solver: Solver = Solver.AUTO
    time_limit: float = 2.0  # seconds an order
    exchange: ExchangeEffort = field(default_factory=ExchangeEffort)
    handling: Handling = field(default_factory=Handling)
    shift_time_limit: float = 60.0  # seconds for planning all orders in the window
    payback: Payback = field(default_factory=Payback)

    def __post_init__(self) -> None:
        require_within(float(self.capacity), CAPACITY_LIMITS, ModelCause.CAPACITY)
        require_within(self.walking_speed, WALKING_SPEED_LIMITS, ModelCause.WALKING_SPEED)
        require_within(self.depot_factor, DEPOT_FACTOR_LIMITS, ModelCause.DEPOT_FACTOR)
        for seconds in (self.time_limit, self.shift_time_limit):
            require_within(seconds, TIME_LIMIT_LIMITS, ModelCause.TIME_LIMIT)
        object.__setattr__(self, "capacity", exact_weight(self.capacity))

    def minutes(self, metres: float) -> float:
        """Return the minutes that it takes to walk so many metres."""
        return metres / self.walking_speed / 60
