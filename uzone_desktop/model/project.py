"""The project: the zone, its items, the settings, and the open orders with their plans."""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from uzone_desktop.faults import Fault, Refusal
from uzone_desktop.model.batch import Batch, BatchSettings, can_join_batch, join_problems
from uzone_desktop.model.compatibility.old_callers import OrderState as OrderState
from uzone_desktop.model.compatibility.old_callers import (
    is_rerouted_by,
    order_state,
    set_printed_marks,
)
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.filing import Filing
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.item import Item
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.picker import Picker
from uzone_desktop.model.picks import may_have_too_many_picks, picks_of
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.problem import Problem, require_pickable_lines
from uzone_desktop.model.questions import WaitingOrder
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.model.zone import Zone


@dataclass(frozen=True)
class Project:
    """Everything that a supervisor saves in one file. An edit makes a new `Project`.

    Raises:
        Refusal: Two items or two orders have the same name, or an item or the depot rule does not
            fit the zone.
    """

    zone: Zone = field(default_factory=Zone)
    items: tuple[Item, ...] = ()
    settings: Settings = field(default_factory=Settings)
    orders: tuple[Order, ...] = ()  # the open ones
    routine: ImportSettings = field(default_factory=ImportSettings)
    closed: tuple[Order, ...] = ()  # not yet moved to the history, which is another file
    has_history: bool = False  # whether the history file must exist
    filing: Filing = field(default_factory=Filing)  # the last one, which the history must have
    batching: BatchSettings = field(default_factory=BatchSettings)
    batches: tuple[Batch, ...] = ()  # of orders that are still to print
    pickers: tuple[Picker, ...] = ()
    sheet_options: SheetOptions = field(default_factory=SheetOptions)
    waiting: tuple[WaitingOrder, ...] = ()  # from pick lists, until their questions are answered

    def __post_init__(self) -> None:
        _require_unique([item.code for item in self.items], ModelCause.DUPLICATE_ITEM)
        _require_unique([order.name for order in self.orders], ModelCause.DUPLICATE_ORDER)
        self.settings.depot_rule.areas(self.zone)  # refuses a rule that does not fit the zone
        for stillage in {stillage for item in self.items for stillage in item.stillages}:
            self.zone.require_stillage(stillage)

    def description_of(self, item: str) -> str:
        """Return the item table's description of an item, or "" if it has none."""
        return self.items_by_code[item].description if item in self.items_by_code else ""

    @cached_property
    def items_by_code(self) -> Mapping[str, Item]:
        return {item.code: item for item in self.items}

    @cached_property
    def items_by_stillage(self) -> Mapping[int, list[Item]]:
        """The items in each stillage. Empty stillages are left out."""
        contents: dict[int, list[Item]] = {}
        for item in self.items:
            for stillage in item.stillages:
                contents.setdefault(stillage, []).append(item)
        return contents

    @cached_property
    def stillages_by_label(self) -> Mapping[str, int]:
        return {self.zone.label(stillage): stillage for stillage in self.zone.stillages}

    @cached_property
    def orders_by_name(self) -> Mapping[str, Order]:
        return {order.name: order for order in self.orders}

    def problem(self, order: Order) -> Problem:
        """Return what a solver needs to plan the order.

        Args:
            order: Any order. If a change sheet is due for it, only that change is planned.

        Raises:
            Refusal: A line cannot be picked, or the order is too large.
        """
        return Problem.from_order(self._part_to_plan(order), self.zone, self.settings)

    def _part_to_plan(self, order: Order) -> Order:
        lines = self.lines_to_plan(order)
        return order if lines is order.lines else Order(order.name, lines, order.unresolved)

    def lines_to_plan(self, order: Order) -> tuple[OrderLine, ...]:
        """Return the lines that the order's next route picks, and where it may pick them."""
        lines = order.balance.pick if order.begun and order.balance.pick else order.lines
        return tuple(map(self.avoid_empty_stillages, lines)) if self.zone.out_of_use else lines

    def avoid_empty_stillages(self, line: OrderLine) -> OrderLine:
        """Let a line whose stillage is out of use be picked wherever else its item stands.

        The line keeps its `location`, so a sheet can name both. A line with a lot stays as it is,
        since that lot may not be in the other stillage.
        """
        empty, item = self.zone.out_of_use, self.items_by_code.get(line.item)
        if line.lot or item is None or not (line.stillages and empty.issuperset(line.stillages)):
            return line
        others = [stillage for stillage in item.stillages if stillage not in empty]
        if not others:
            return line
        named = self.zone.label(line.stillages[0])
        return replace(line, stillage=others[0], alternatives=tuple(others[1:]), location=named)

    def is_contradicted(self, item: Item, stillage: int | None) -> bool:
        """Return whether the stock has the item elsewhere, or only other items in this stillage."""
        if stillage is None or stillage in item.stillages or item.code not in self.items_by_code:
            return False
        return bool(item.stillages) or stillage in self.items_by_stillage

    def batch_problem(self, batch: Batch) -> Problem | None:
        """Return what a solver needs for the batch, or None if one of its orders has left it."""
        orders = [self.orders_by_name.get(name) for name in batch.orders]
        members = [order for order in orders if order and can_join_batch(order, batch.by_hand)]
        if len(members) < len(orders) or not (batch.by_hand or self.batching.permits(members)):
            return None
        with suppress(Refusal):
            return join_problems([self.problem(order) for order in members])
        return None

    def is_batch_planned(self, batch: Batch) -> bool:
        """Return whether the batch has a plan that no edit has outdated."""
        problem = batch.plan and self.batch_problem(batch)
        return bool(batch.plan and problem and batch.plan.basis == problem.fingerprint)

    @cached_property
    def batches_by_order(self) -> Mapping[str, Batch]:
        return {name: batch for batch in self.batches for name in batch.orders}

    def fault(self, order: Order) -> Fault | None:
        """Return why the order cannot be planned, or None if it can."""
        part, capacity = self._part_to_plan(order), self.settings.capacity
        try:
            require_pickable_lines(part, self.zone, capacity)
            if may_have_too_many_picks(part.lines):
                picks_of(part.lines, capacity)  # which is slow, and refuses too many
        except Refusal as refusal:
            return refusal.fault
        return None

    def state(self, order: Order) -> OrderState:
        """Return whether the order has a current plan, and whether that has been printed."""
        return order_state(self, order)

    def current_plan(self, order: Order) -> Plan | None:
        """Return the order's plan, or None if it has none or an edit has outdated it.

        Only a plan from here may be shown or printed.
        """
        with suppress(Refusal):
            if order.plan and order.plan.basis == self.problem(order).fingerprint:
                return order.plan
        return None

    def with_orders(self, orders: Iterable[Order]) -> "Project":
        """Return the project in which each order replaces its namesake, or is added at the end."""
        merged = {**self.orders_by_name, **{order.name: order for order in orders}}
        return replace(self, orders=tuple(merged.values()))

    def with_plans(self, plans: Mapping[str, Plan]) -> "Project":
        """Return the project with new plans stored in its orders.

        Args:
            plans: A plan for each order name. One whose order has since changed or gone is ignored.
        """
        planned = []
        for name, plan in plans.items():
            order = self.orders_by_name.get(name)
            if order is None:
                continue
            candidate = replace(order, plan=plan, rerouted=is_rerouted_by(order, plan))
            if self.current_plan(candidate):
                planned.append(candidate)
        return self.with_orders(planned) if planned else self

    def with_printed(self, printed: Iterable[Order], when: datetime) -> "Project":
        """Mark orders as printed, for programs that keep no sheets.

        Args:
            printed: The orders as they went to paper. One that has another route by now becomes
                `OrderState.REROUTED`, and one without a plan is ignored.
            when: The time of printing.

        Returns:
            The project with the marks.
        """
        return set_printed_marks(self, printed, when)


def _require_unique(names: list[str], cause: ModelCause) -> None:
    if len(set(names)) < len(names):
        raise Refusal(cause, name=Counter(names).most_common(1)[0][0])
