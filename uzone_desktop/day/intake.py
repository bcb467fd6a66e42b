"""What an export does to the open orders, however often it comes in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from uzone_desktop.day.closing import can_close, with_closed
from uzone_desktop.day.differences import differences
from uzone_desktop.day.effects import Change, Effect, Intake
from uzone_desktop.day.merging import adopted, merged, vanished, withdrawn
from uzone_desktop.day.placing import placed, unplaced
from uzone_desktop.day.recognising import (
    dated,
    due_days,
    exported_name,
    is_stale,
    may_have_come_round,
    same_day,
    seen_before,
)
from uzone_desktop.day.status import is_cancelled
from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import identified
from uzone_desktop.model.routine import Answers, Missing, Repeat


@dataclass(frozen=True)
class Export:
    orders: Sequence[Order]
    # For each name, the closed order that was due on the same day, or else the latest.
    closed: Mapping[str, Order] = field(default_factory=dict)
    partial: bool = False  # known to be, so that an order's absence means nothing

    def taken_into(
        self,
        project: Project,
        answers: Answers,
        now: datetime,
        decisions: Mapping[str, Missing | Repeat] | None = None,
    ) -> Intake:
        """`decisions` are for single orders, and outrank the `answers` for all."""
        desk = _Desk(project, answers, decisions or {}, now)
        effects = [desk.take(order, self.closed.get(order.name)) for order in self.orders]
        listed = {order.name for order in self.orders}
        absent = [order for order in project.orders if exported_name(order) not in listed]
        # A file of nothing but new orders may be an addendum, and says nothing of the others.
        if answers.open_only and not self.partial and any(effect.known for effect in effects):
            desk.note_vanished(order for order in absent if order.begun)
        # Yesterday's file, opened again, knows nothing of today's orders.
        last_day = max((day for order in self.orders for day in due_days(order)), default=date.max)
        is_old = any(effect.known and effect.known.outcome.closed for effect in effects)
        for order in () if self.partial else absent:
            too_new = is_old and min(due_days(order), default=date.min) > last_day
            effects += filter(
                None, [desk.miss(order, Missing.KEEP if too_new else answers.missing)]
            )
        return Intake(desk.finish(), tuple(effects))


class _Desk:
    def __init__(
        self,
        project: Project,
        answers: Answers,
        decisions: Mapping[str, Missing | Repeat],
        now: datetime,
    ) -> None:
        self._project, self._answers, self._decisions, self._now = project, answers, decisions, now
        self._orders = dict(project.orders_by_name)
        self._closed = {order.id: order for order in project.closed}
        self._succeeded: list[Order] = []
        self._namesakes: dict[str, list[Order]] = {}
        for order in project.orders:
            self._namesakes.setdefault(exported_name(order), []).append(order)

    def take(self, exported: Order, closed: Order | None) -> Effect:
        open_ones = self._namesakes.get(exported.name, [])
        if closed and any(order.id == closed.id for order in open_ones):
            closed = None  # it has been reopened
        for order in (*open_ones, *filter(None, [closed])):
            if same_day(order, exported):
                return self._update(order, exported)
        if known := self._project.orders_by_name.get(exported.name):
            if may_have_come_round(known, exported, self._now.date()):
                return self._repeat(known, exported)
            return self._update(known, exported)
        if closed and not (due_days(closed) and due_days(exported)):
            return self._repeat(closed, exported)
        return self._add(exported)

    def miss(self, order: Order, answer: Missing | None) -> Effect | None:
        """An order typed here is in no export, and ERPs drop what has been picked."""
        if order.begun or order.outcome.cancelled or not (order.demand and order.line_count):
            return None
        if self._decisions.get(order.name, answer) is not Missing.CANCEL:
            return Effect(order.name, Change.MISSING, order)
        self._orders[order.name] = withdrawn(order)
        return Effect(order.name, Change.CANCELLED, order)

    def note_vanished(self, orders: Iterable[Order]) -> None:
        self._orders |= {order.name: vanished(order) for order in orders}

    def finish(self) -> Project:
        project = replace(self._project, closed=tuple(self._closed.values()))
        project = with_closed(project, self._succeeded, self._now)
        return replace(project, orders=tuple(self._orders.values()))

    def _add(self, exported: Order) -> Effect:
        order = identified(merged(Order(exported.name), exported))
        if order.line_count:
            self._orders[order.name] = order
            return Effect(order.name, Change.NEW, None, exported)
        if order.elsewhere:
            return Effect(order.name, Change.ELSEWHERE, None, exported)
        change = Change.CANCELLED if is_cancelled(order) else Change.FINISHED
        return Effect(order.name, change, None, exported)

    def _update(self, known: Order, exported: Order) -> Effect:
        stale = is_stale(known, exported)
        if stale or (known.outcome.closed and seen_before(known, exported)):
            return Effect(known.name, Change.UNCHANGED, known, exported, stale=stale)
        before = placed(known, self._project) if known.outcome.closed else known
        before = adopted(before, exported) if before.begun else before
        after = merged(before, exported, open_only=bool(self._answers.open_only))
        if known.outcome.closed:
            if not (after.balance.due or after.unresolved):
                self._closed[known.id] = unplaced(after, self._project.zone)  # with its progress
                return Effect(known.name, Change.UNCHANGED, known, exported)
            after = replace(after, outcome=replace(after.outcome, closed=None))
            after = dated(after, self._orders) if after.name in self._orders else after
        if after.elsewhere and not (after.line_count or after.sheets):
            self._orders.pop(after.name, None)
            return Effect(after.name, Change.ELSEWHERE, known, exported)
        self._orders[after.name] = known if after == known else after
        found = tuple(differences(before, after, self._project.zone))
        if is_cancelled(after) and not is_cancelled(before):
            return Effect(after.name, Change.CANCELLED, known, exported, found)
        change = Change.CHANGED if found else Change.UNCHANGED
        return Effect(after.name, change, known, exported, found)

    def _repeat(self, known: Order, exported: Order) -> Effect:
        answer = self._decisions.get(exported.name, self._answers.repeats)
        if answer is Repeat.SAME:
            return self._update(known, exported)
        if not exported.line_count and (answer is Repeat.NEW or known.outcome.closed):
            return self._add(exported)  # which only counts it
        if answer is not Repeat.NEW:
            return Effect(exported.name, Change.UNCLEAR, known, exported)
        if not known.outcome.closed:
            self._make_way(known)
        return self._add(exported)

    def _make_way(self, order: Order) -> None:
        """A standing order's predecessor is closed, or carries its day in its name until it is."""
        del self._orders[order.name]
        if can_close(self._project, order):
            self._succeeded.append(order)
        else:
            order = dated(order, self._orders)
            self._orders[order.name] = order
