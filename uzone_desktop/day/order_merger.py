"""What an export does to the open orders, however often it comes in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from uzone_desktop.day.closing import can_close, close_orders
from uzone_desktop.day.differences import find_differences
from uzone_desktop.day.merge_result import ChangeKind, MergeResult, OrderChange
from uzone_desktop.day.merging import backfill_demand, cancel_demand, merge_order, note_dropped_out
from uzone_desktop.day.placing import detach_from_zone, place_in_zone
from uzone_desktop.day.recognising import (
    due_days,
    erp_name,
    has_same_due_day,
    is_known_version,
    is_superseded_version,
    may_be_recurring,
    rename_with_date,
)
from uzone_desktop.model import Order, Project
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer, SourceAnswers
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.status import is_cancelled


@dataclass(frozen=True)
class IncomingOrders:
    orders: Sequence[Order]
    # For each name, the closed order that was due on the same day, or else the latest.
    closed: Mapping[str, Order] = field(default_factory=dict)
    partial: bool = False  # known to be, so that an order's absence means nothing

    def merge_into(
        self,
        project: Project,
        answers: SourceAnswers,
        now: datetime,
        decisions: Mapping[str, MissingAnswer | RepeatAnswer] | None = None,
    ) -> MergeResult:
        """`decisions` are for single orders, and outrank the `answers` for all."""
        desk = _OrderMerger(project, answers, decisions or {}, now)
        effects = [desk.take(order, self.closed.get(order.name)) for order in self.orders]
        listed = {order.name for order in self.orders}
        absent = [order for order in project.orders if erp_name(order) not in listed]
        # A file of nothing but new orders may be an addendum, and says nothing of the others.
        if answers.open_only and not self.partial and any(effect.known for effect in effects):
            desk.note_vanished(order for order in absent if order.begun)
        # Yesterday's file, opened again, knows nothing of today's orders.
        last_day = max((day for order in self.orders for day in due_days(order)), default=date.max)
        is_old = any(effect.known and effect.known.outcome.closed for effect in effects)
        for order in () if self.partial else absent:
            too_new = is_old and min(due_days(order), default=date.min) > last_day
            effects += filter(
                None, [desk.miss(order, MissingAnswer.KEEP if too_new else answers.missing)]
            )
        return MergeResult(desk.finish(), tuple(effects))


class _OrderMerger:
    def __init__(
        self,
        project: Project,
        answers: SourceAnswers,
        decisions: Mapping[str, MissingAnswer | RepeatAnswer],
        now: datetime,
    ) -> None:
        self._project, self._answers, self._decisions, self._now = project, answers, decisions, now
        self._orders = dict(project.orders_by_name)
        self._closed = {order.id: order for order in project.closed}
        self._succeeded: list[Order] = []
        self._namesakes: dict[str, list[Order]] = {}
        for order in project.orders:
            self._namesakes.setdefault(erp_name(order), []).append(order)

    def take(self, exported: Order, closed: Order | None) -> OrderChange:
        open_ones = self._namesakes.get(exported.name, [])
        if closed and any(order.id == closed.id for order in open_ones):
            closed = None  # it has been reopened
        for order in (*open_ones, *filter(None, [closed])):
            if has_same_due_day(order, exported):
                return self._update(order, exported)
        if known := self._project.orders_by_name.get(exported.name):
            if may_be_recurring(known, exported, self._now.date()):
                return self._repeat(known, exported)
            return self._update(known, exported)
        if closed and not (due_days(closed) and due_days(exported)):
            return self._repeat(closed, exported)
        return self._add(exported)

    def miss(self, order: Order, answer: MissingAnswer | None) -> OrderChange | None:
        """An order typed here is in no export, and ERPs drop what has been picked."""
        if order.begun or order.outcome.cancelled or not (order.demand and order.line_count):
            return None
        if self._decisions.get(order.name, answer) is not MissingAnswer.CANCEL:
            return OrderChange(order.name, ChangeKind.MISSING, order)
        self._orders[order.name] = cancel_demand(order)
        return OrderChange(order.name, ChangeKind.CANCELLED, order)

    def note_vanished(self, orders: Iterable[Order]) -> None:
        self._orders |= {order.name: note_dropped_out(order) for order in orders}

    def finish(self) -> Project:
        project = replace(self._project, closed=tuple(self._closed.values()))
        project = close_orders(project, self._succeeded, self._now)
        return replace(project, orders=tuple(self._orders.values()))

    def _add(self, exported: Order) -> OrderChange:
        order = ensure_order_id(merge_order(Order(exported.name), exported))
        if order.line_count:
            self._orders[order.name] = order
            return OrderChange(order.name, ChangeKind.NEW, None, exported)
        if order.elsewhere:
            return OrderChange(order.name, ChangeKind.ELSEWHERE, None, exported)
        change = ChangeKind.CANCELLED if is_cancelled(order) else ChangeKind.FINISHED
        return OrderChange(order.name, change, None, exported)

    def _update(self, known: Order, exported: Order) -> OrderChange:
        stale = is_superseded_version(known, exported)
        if stale or (known.outcome.closed and is_known_version(known, exported)):
            return OrderChange(known.name, ChangeKind.UNCHANGED, known, exported, stale=stale)
        before = place_in_zone(known, self._project) if known.outcome.closed else known
        before = backfill_demand(before, exported) if before.begun else before
        after = merge_order(before, exported, open_only=bool(self._answers.open_only))
        if known.outcome.closed:
            if not (after.balance.due or after.unresolved):
                self._closed[known.id] = detach_from_zone(
                    after, self._project.zone
                )  # with its progress
                return OrderChange(known.name, ChangeKind.UNCHANGED, known, exported)
            after = replace(after, outcome=replace(after.outcome, closed=None))
            after = rename_with_date(after, self._orders) if after.name in self._orders else after
        if after.elsewhere and not (after.line_count or after.sheets):
            self._orders.pop(after.name, None)
            return OrderChange(after.name, ChangeKind.ELSEWHERE, known, exported)
        self._orders[after.name] = known if after == known else after
        found = tuple(find_differences(before, after, self._project.zone))
        if is_cancelled(after) and not is_cancelled(before):
            return OrderChange(after.name, ChangeKind.CANCELLED, known, exported, found)
        change = ChangeKind.CHANGED if found else ChangeKind.UNCHANGED
        return OrderChange(after.name, change, known, exported, found)

    def _repeat(self, known: Order, exported: Order) -> OrderChange:
        answer = self._decisions.get(exported.name, self._answers.repeats)
        if answer is RepeatAnswer.SAME:
            return self._update(known, exported)
        if not exported.line_count and (answer is RepeatAnswer.NEW or known.outcome.closed):
            return self._add(exported)  # which only counts it
        if answer is not RepeatAnswer.NEW:
            return OrderChange(exported.name, ChangeKind.UNCLEAR, known, exported)
        if not known.outcome.closed:
            self._make_way(known)
        return self._add(exported)

    def _make_way(self, order: Order) -> None:
        """A standing order's predecessor is closed, or carries its day in its name until it is."""
        del self._orders[order.name]
        if can_close(self._project, order):
            self._succeeded.append(order)
        else:
            order = rename_with_date(order, self._orders)
            self._orders[order.name] = order
