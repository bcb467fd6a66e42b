"""Batches: a few orders that are picked on one route, each into its own tote on the depot."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from string import ascii_uppercase
from typing import NamedTuple

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model.faults import require_within
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.picks import picks_at_stops, picks_of
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.problem import Problem
from uzone_desktop.model.settings import CAPACITY_LIMITS, Settings
from uzone_desktop.model.weights import exact_weight
from uzone_desktop.model.zone import Zone

BATCH_SIZE_LIMITS = (1, 12)
BATCH_WINDOW_LIMITS = (0, 525_600)  # minutes; a year
TOTE_CAPACITY_LIMITS = CAPACITY_LIMITS


class BatchCause(Cause):
    """Why a setting for batches is refused."""

    SIZE = mark("A batch can have {low} to {high} orders, not {value}.")
    WINDOW = mark("The due times in a batch can be {low} to {high} minutes apart, not {value}.")
    TOTE_CAPACITY = mark("A tote must hold {low} to {high} kg, not {value}.")


@dataclass(frozen=True)
class BatchSettings:
    """Which orders may be picked together.

    Attributes:
        size: The most orders in one batch. With 1, every order is picked alone.
        window: The most minutes between the due times in a batch, or None for no limit.
        tote_capacity: An order of more kilograms is picked alone. None means no limit.
    """

    size: int = 1
    window: float | None = None
    tote_capacity: Decimal | None = None

    def __post_init__(self) -> None:
        require_within(self.size, BATCH_SIZE_LIMITS, BatchCause.SIZE)
        if self.window is not None:
            require_within(self.window, BATCH_WINDOW_LIMITS, BatchCause.WINDOW)
        if self.tote_capacity is not None:
            kilograms = float(self.tote_capacity)
            require_within(kilograms, TOTE_CAPACITY_LIMITS, BatchCause.TOTE_CAPACITY)
            object.__setattr__(self, "tote_capacity", exact_weight(self.tote_capacity))

    @property
    def is_on(self) -> bool:
        return self.size > 1

    def fits_tote(self, order: Order) -> bool:
        return self.tote_capacity is None or order.weight <= self.tote_capacity

    def within_window(self, orders: Iterable[Order]) -> bool:
        """Return whether the orders are due closely enough. One without a due time always is."""
        times = [order.due for order in orders if order.due]
        if self.window is None or not times:
            return True
        return max(times) - min(times) <= timedelta(minutes=self.window)

    def permits(self, orders: Sequence[Order]) -> bool:
        """Return whether these orders may form one batch. An order may always be picked alone."""
        return len(orders) == 1 or (
            len(orders) <= self.size
            and self.within_window(orders)
            and all(map(self.fits_tote, orders))
        )


@dataclass(frozen=True)
class Batch:
    """Orders that are to be picked on one route.

    Attributes:
        orders: Their names. The first goes into tote A, the second into tote B, and so on.
        plan: The route for `batch_problem` of these orders. An edit may have outdated it.
        by_hand: The supervisor chose these orders, so planning keeps them together.
        grouping_proven: No other grouping of the orders that were planned with it is shorter.
    """

    orders: tuple[str, ...]
    plan: Plan | None = None
    by_hand: bool = False
    grouping_proven: bool = False


class BatchStop(NamedTuple):
    """The tote that a stop's pick goes into, counted from 0, and the line that it picks."""

    tote: int
    line: OrderLine


def can_join_batch(order: Order, by_hand: bool = False) -> bool:
    """Return whether a whole order waits for its sheet. One with void sheets joins only by hand."""
    is_waiting = bool(order.balance.pick) and not (order.begun or order.awaits_answer)
    return is_waiting and (by_hand or not order.sheets)


def tote_letter(tote: int) -> str:
    return ascii_uppercase[tote]


def batch_problem(orders: Sequence[Order], zone: Zone, settings: Settings) -> Problem:
    """Return the problem of picking the orders' lines on one route.

    Picks of different orders stay separate, even of the same item.

    Raises:
        Refusal: If a line cannot be picked, or the batch has too many stops.
    """
    return join_problems([Problem.from_order(order, zone, settings) for order in orders])


def join_problems(problems: Sequence[Problem]) -> Problem:
    """Return one problem with the picks of all. They must have the same zone and settings."""
    first = problems[0]
    if len(problems) == 1:
        return first
    picks = tuple(pick for problem in problems for pick in problem.picks)
    alternatives = tuple(
        stillages[1:] for problem in problems for stillages in problem.permitted_stillages
    )
    return Problem(
        first.zone, picks, first.capacity, first.depot_factor, first.depot_rule, alternatives
    )


def batch_stops(
    lines_by_tote: Sequence[Sequence[OrderLine]], capacity: Decimal, plan: Plan
) -> list[BatchStop]:
    """Return the tote and the line of each stop of a batch's plan, in walking order.

    A plan does not say whose pick a stop is. Where two orders have equal picks, either will do,
    and the earlier stop goes to the earlier tote.

    Raises:
        ValueError: If the plan's stops are not the picks of these lines.
    """
    picks, stops = [], []
    for tote, lines in enumerate(lines_by_tote):
        for pick, line in picks_of(lines, capacity):
            picks.append(pick)
            stops.append(BatchStop(tote, line))
    permitted = [stop.line.stillages for stop in stops]
    return [stops[index] for index in picks_at_stops(picks, permitted, plan)]
