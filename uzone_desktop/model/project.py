"""Everything a supervisor saves: the zone, its items, the settings, and orders with their plans."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import Enum, auto
from functools import cached_property

from uzone_desktop.faults import Fault, Refusal
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.item import Item
from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.problem import Problem
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.zone import Zone


class OrderState(Enum):
    NEEDS_ATTENTION = auto()
    NOT_PLANNED = auto()
    OUTDATED = auto()
    PLANNED = auto()
    PRINTED = auto()
    REROUTED = auto()  # planned, but a sheet with an earlier route is about

    @property
    def has_plan(self) -> bool:
        return self in (OrderState.PLANNED, OrderState.PRINTED, OrderState.REROUTED)


@dataclass(frozen=True)
class Project:
    zone: Zone = field(default_factory=Zone)
    items: tuple[Item, ...] = ()
    settings: Settings = field(default_factory=Settings)
    orders: tuple[Order, ...] = ()  # the open ones
    routine: ImportSettings = field(default_factory=ImportSettings)
    closed: tuple[Order, ...] = ()  # on their way to the history, which is another file
    has_history: bool = False  # that file should be there

    def __post_init__(self) -> None:
        _require_unique([item.code for item in self.items], ModelCause.DUPLICATE_ITEM)
        _require_unique([order.name for order in self.orders], ModelCause.DUPLICATE_ORDER)
        self.settings.depot_rule.areas(self.zone)  # refuses a rule that does not fit the zone
        for stillage in {stillage for item in self.items for stillage in item.stillages}:
            self.zone.require_stillage(stillage)

    @cached_property
    def items_by_code(self) -> Mapping[str, Item]:
        return {item.code: item for item in self.items}

    @cached_property
    def items_by_stillage(self) -> Mapping[int, list[Item]]:
        """The contents of each stillage that has any."""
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
        """Of the change that is due, if its sheets lack anything, or else of the whole order.

        Raises `Refusal` if that cannot be planned as it stands.
        """
        if order.begun and order.balance.pick:
            order = Order(order.name, order.balance.pick, order.unresolved)
        return Problem.from_order(order, self.zone, self.settings)

    def fault(self, order: Order) -> Fault | None:
        """Why the order cannot be planned, if it cannot."""
        try:
            self.problem(order)
        except Refusal as refusal:
            return refusal.fault
        return None

    def state(self, order: Order) -> OrderState:
        try:
            problem = self.problem(order)
        except Refusal:
            return OrderState.NEEDS_ATTENTION
        if order.plan is None:
            return OrderState.NOT_PLANNED
        if order.plan.basis != problem.fingerprint:
            return OrderState.OUTDATED
        if order.printed is None or (order.sheets and order.balance.due):
            return OrderState.PLANNED
        return OrderState.REROUTED if order.rerouted else OrderState.PRINTED

    def current_plan(self, order: Order) -> Plan | None:
        """The order's plan, unless an edit has outdated it. Only this may be shown or printed."""
        return order.plan if order.plan and self.state(order).has_plan else None

    def with_orders(self, orders: Iterable[Order]) -> "Project":
        """Each order replaces the one of its name, or is added at the end."""
        merged = {**self.orders_by_name, **{order.name: order for order in orders}}
        return replace(self, orders=tuple(merged.values()))

    def with_plans(self, plans: Mapping[str, Plan]) -> "Project":
        """Store plans by order name. One whose order has since changed or gone is ignored."""
        planned = []
        for name, plan in plans.items():
            order = self.orders_by_name.get(name)
            if order is None:
                continue
            as_printed = not order.rerouted and order.plan and order.plan.same_route(plan)
            rerouted = order.rerouted if order.sheets else bool(order.printed) and not as_printed
            candidate = replace(order, plan=plan, rerouted=rerouted)
            if self.current_plan(candidate):
                planned.append(candidate)
        return self.with_orders(planned) if planned else self

    def with_printed(self, printed: Iterable[Order], when: datetime) -> "Project":
        """A plain mark, for programs that keep no sheets. The application records those instead.

        The orders' routes may have changed while they went to paper.
        """
        return self.with_orders(
            replace(now, printed=when, rerouted=not now.plan.same_route(then.plan))
            for then in printed
            if (now := self.orders_by_name.get(then.name)) and now.plan and then.plan
        )


def _require_unique(names: list[str], cause: ModelCause) -> None:
    if len(set(names)) < len(names):
        raise Refusal(cause, name=Counter(names).most_common(1)[0][0])
