"""An order, with its lines, its sheets and its marks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from random import Random
from typing import TypeVar

from uzone_desktop.faults import Refusal
from uzone_desktop.model.balance import Balance, compute_balance
from uzone_desktop.model.demand import Demand, DemandRow
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.line import Line, OrderLine, UnresolvedLine, line_id
from uzone_desktop.model.outcome import Outcome
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.sheet import Sheet

# Not `uuid4`: it gives up the interpreter lock for a moment on each call, and thousands of such
# moments in a row keep the window's thread from ever getting that lock.
_RANDOM = Random()
_Line = TypeVar("_Line", OrderLine, UnresolvedLine)


@dataclass(frozen=True)
class Order:
    """Items that are collected together for one destination.

    It keeps four things apart: the ERP's `demand`, the `lines` as corrected here, the `sheets`
    that were printed and the `outcome` on the floor.

    Raises:
        Refusal: The name is blank.
    """

    name: str
    lines: tuple[OrderLine, ...] = ()  # what is wanted: the demand, as corrected here
    unresolved: tuple[UnresolvedLine, ...] = ()
    plan: Plan | None = None  # may be outdated: read it through `Project.current_plan`
    # Two marks for programs that keep no sheets; see `compatibility.old_callers`.
    printed: datetime | None = None  # follows the sheets where there are any
    rerouted: bool = False
    due: datetime | None = None  # a date without a time is `due.end_of_day`
    destination: str = ""
    elsewhere: tuple[UnresolvedLine, ...] = ()  # picked in other areas
    demand: Demand | None = None  # None if it was typed here
    sheets: tuple[Sheet, ...] = ()
    outcome: Outcome = field(default_factory=Outcome)
    id: str = ""  # tells a standing order from yesterday's of the same name

    def __post_init__(self) -> None:
        if not self.name.strip():
            raise Refusal(ModelCause.NO_ORDER_NAME)
        if self.sheets:
            object.__setattr__(self, "printed", self.sheets[-1].printed)
        ids = {line.id for line in self.all_lines}
        if "" in ids or len(ids) < len(self.all_lines):
            seen: set[str] = set()
            for name in ("lines", "unresolved", "elsewhere"):
                given = (_with_unique_id(line, ids, seen) for line in getattr(self, name))
                object.__setattr__(self, name, tuple(given))

    @property
    def weight(self) -> Decimal:
        """The weight of its lines in kilograms. An unknown weight counts as zero."""
        return sum((line.weight for line in self.lines), Decimal(0))

    @property
    def line_count(self) -> int:
        """The number of its lines in this zone, including those that need correcting."""
        return len(self.lines) + len(self.unresolved)

    @property
    def all_lines(self) -> tuple[Line, ...]:
        return (*self.lines, *self.unresolved, *self.elsewhere)

    @property
    def demand_rows(self) -> tuple[DemandRow, ...]:
        """The order's rows as the ERP last gave them; none if it was typed here."""
        return self.demand.rows if self.demand else ()

    @property
    def unweighed_items(self) -> list[str]:
        """The codes of its items whose weight is not known."""
        return list(dict.fromkeys(line.item for line in self.lines if line.unit_weight is None))

    @property
    def standing_sheets(self) -> list[Sheet]:
        """Its sheets that are not void, the oldest first."""
        return [sheet for sheet in self.sheets if not sheet.voided]

    @property
    def begun(self) -> bool:
        """Whether anything of the order may have been picked, from a sheet or from the screen."""
        return bool(self.standing_sheets or self.outcome.without_sheet)

    @property
    def sheets_out(self) -> list[Sheet]:
        """Its sheets that are printed, not void and not marked as picked."""
        return [sheet for sheet in self.standing_sheets if sheet.revision > self.outcome.revision]

    @property
    def awaits_answer(self) -> bool:
        """Whether a question about it must be answered before it is printed or closed."""
        if self.demand is None or self.outcome.cancelled:
            return False
        return self.demand.has_open_question or (self.demand.is_unlisted and not self.begun)

    @cached_property
    def balance(self) -> Balance:
        """What is still to be printed for the order, and what is short."""
        wanted = () if self.outcome.cancelled else self.lines
        return (
            compute_balance(wanted, self.standing_sheets, self.outcome)
            if self.begun
            else Balance(wanted)
        )

    def with_sheets(self, sheets: Iterable[Sheet]) -> "Order":
        return replace(self, sheets=tuple(sheets), printed=None, rerouted=False)

    def with_stillages(self, moved: Callable[[int | None], int | None]) -> "Order":
        """Return the order with its lines' stillages renumbered.

        Args:
            moved: Gives a stillage's new number, or None if it is gone.
        """
        return replace(self, lines=tuple(_renumber_stillages(line, moved) for line in self.lines))


def due_time_of(lines: Iterable[Line], order: Order) -> datetime | None:
    """Return when the first of these lines of an order is due."""
    return min(filter(None, (line.due or order.due for line in lines)), default=order.due)


def ensure_order_id(order: Order) -> Order:
    return order if order.id else replace(order, id=_RANDOM.randbytes(16).hex())


def _with_unique_id(line: _Line, ids: set[str], seen: set[str]) -> _Line:
    if not line.id or line.id in seen:
        line = replace(line, id=line_id("added here", line.item, taken=ids))
        ids.add(line.id)
    seen.add(line.id)
    return line


def _renumber_stillages(line: OrderLine, moved: Callable[[int | None], int | None]) -> OrderLine:
    stillages = list(dict.fromkeys(filter(None, map(moved, line.stillages))))
    return replace(line, stillage=next(iter(stillages), None), alternatives=tuple(stillages[1:]))


def wanted_orders(orders: Iterable[Order]) -> list[Order]:
    """Return the orders that have lines and are not cancelled."""
    return [order for order in orders if order.line_count and not order.outcome.cancelled]
