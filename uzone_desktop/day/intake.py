"""What an export does to the open orders, however often it comes in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from uzone_desktop.day.closing import can_close, with_closed
from uzone_desktop.day.differences import Difference, differences
from uzone_desktop.day.merging import merged, version_of, withdrawn
from uzone_desktop.day.placing import placed
from uzone_desktop.day.status import due_by_the_erp, is_cancelled
from uzone_desktop.model import Order, Project
from uzone_desktop.model.balance import offset
from uzone_desktop.model.order import identified
from uzone_desktop.model.routine import Answers, Missing, Repeat


class Change(StrEnum):
    """The first six are public: `uzone shift import` reports them."""

    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    CANCELLED = "cancelled"
    MISSING = "missing"
    UNCLEAR = "unclear"
    ELSEWHERE = "elsewhere"  # left out: it has no line here
    FINISHED = "finished"  # left out: the export shows all of it as picked


class Effect(NamedTuple):
    name: str
    change: Change
    known: Order | None = None  # as it was, open or closed
    exported: Order | None = None
    differences: tuple[Difference, ...] = ()
    stale: bool = False  # the export is older than what the order was closed with


class Intake(NamedTuple):
    project: Project
    effects: tuple[Effect, ...]

    def of(self, *changes: Change) -> list[Effect]:
        return [effect for effect in self.effects if effect.change in changes]

    @property
    def puts_back(self) -> bool:
        """Whether a printed line has shrunk, which in some exports means that it was picked."""
        return any(
            _shrinks(effect.known, self.project.orders_by_name[effect.name])
            for effect in self.of(Change.CHANGED, Change.CANCELLED)
            if effect.known and effect.exported
        )


@dataclass(frozen=True)
class Export:
    orders: Sequence[Order]
    # For each name, the closed order that was due on the same day, or else the latest.
    closed: Mapping[str, Order] = field(default_factory=dict)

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
        effects += (
            desk.miss(order)
            for order in project.orders
            if order.name not in listed and _awaits_printing(order)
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
        self._succeeded: list[Order] = []

    def take(self, exported: Order, closed: Order | None) -> Effect:
        known = self._project.orders_by_name.get(exported.name)
        if known and closed and _is_about(closed, known, exported):
            return Effect(exported.name, Change.UNCHANGED, closed, exported, stale=True)
        if known:
            settled = known.begun or known.outcome.cancelled
            if (
                settled
                and due_by_the_erp(known)
                and exported.due
                and not _same_day(known, exported)
            ):
                return self._repeat(known, exported)
            return self._update(known, exported)
        if closed is None:
            return self._add(exported)
        if not (due_by_the_erp(closed) and exported.due):
            return self._repeat(closed, exported)
        if _same_day(closed, exported) or _seen_before(closed, exported):
            return self._update(closed, exported)
        return self._add(exported)

    def miss(self, order: Order) -> Effect:
        if self._decisions.get(order.name, self._answers.missing) is not Missing.CANCEL:
            return Effect(order.name, Change.MISSING, order)
        self._orders[order.name] = withdrawn(order)
        return Effect(order.name, Change.CANCELLED, order)

    def finish(self) -> Project:
        project = with_closed(self._project, self._succeeded, self._now)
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
        before = known
        if known.outcome.closed:
            if known.demand and _seen_before(known, exported):
                stale = version_of(exported) != known.demand.versions[-1]
                return Effect(known.name, Change.UNCHANGED, known, exported, stale=stale)
            before = replace(
                placed(known, self._project), outcome=replace(known.outcome, closed=None)
            )
        after = merged(before, exported, open_only=bool(self._answers.open_only))
        found = tuple(differences(before, after, self._project.zone))
        if known.outcome.closed and not (after.balance.due or after.unresolved):
            return Effect(known.name, Change.UNCHANGED, known, exported)
        if after.elsewhere and not (after.line_count or after.sheets):
            self._orders.pop(known.name, None)
            return Effect(known.name, Change.ELSEWHERE, known, exported)
        self._orders[known.name] = known if after == known else after
        if is_cancelled(after) and not is_cancelled(before):
            return Effect(known.name, Change.CANCELLED, known, exported, found)
        change = Change.CHANGED if found else Change.UNCHANGED
        return Effect(known.name, change, known, exported, found)

    def _repeat(self, known: Order, exported: Order) -> Effect:
        answer = self._decisions.get(known.name, self._answers.repeats)
        if answer is Repeat.SAME:
            return self._update(known, exported)
        if not exported.line_count and (answer is Repeat.NEW or known.outcome.closed):
            return self._add(exported)  # which only counts it
        if answer is not Repeat.NEW:
            return Effect(known.name, Change.UNCLEAR, known, exported)
        if not known.outcome.closed:
            self._make_way(known)
        return self._add(exported)

    def _make_way(self, order: Order) -> None:
        """A standing order's predecessor is closed, or carries its day in its name until it is."""
        del self._orders[order.name]
        if can_close(self._project, order):
            self._succeeded.append(order)
            return
        name = f"{order.name} ({due_by_the_erp(order):%Y-%m-%d})"
        while name in self._orders:
            name += "+"
        self._orders[name] = replace(order, name=name)


def _awaits_printing(order: Order) -> bool:
    """An order typed here is in no export, and ERPs drop what has been picked."""
    return bool(order.demand and order.line_count and not (order.begun or order.outcome.cancelled))


def _shrinks(before: Order, after: Order) -> bool:
    struck = {row.goods for row in after.demand.rows if row.cancelled} if after.demand else ()
    more, _ = offset(after.balance.put_back, before.balance.put_back)
    return any(line.goods not in struck for line in more)


def _same_day(known: Order, exported: Order) -> bool:
    due = due_by_the_erp(known)
    return bool(due and exported.due and due.date() == exported.due.date())


def _seen_before(order: Order, exported: Order) -> bool:
    return bool(order.demand and version_of(exported) in order.demand.versions)


def _is_about(closed: Order, known: Order, exported: Order) -> bool:
    """Whether the export speaks of a standing order's predecessor rather than of the open one."""
    return closed.id != known.id and _same_day(closed, exported) and not _same_day(known, exported)
