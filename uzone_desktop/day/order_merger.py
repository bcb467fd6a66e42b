"""Finds the known order for each one in a pick list, and decides what the import does to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from uzone_desktop.day.closing import can_close, close_orders
from uzone_desktop.day.differences import find_differences
from uzone_desktop.day.merge_result import (
    ChangeKind,
    MergeResult,
    OrderChange,
    lists_more_than_open_lines,
)
from uzone_desktop.day.merging import backfill_demand, cancel_demand, merge_order, note_unlisted
from uzone_desktop.day.placing import detach_from_zone, detach_waiting_order, place_in_zone
from uzone_desktop.day.recognising import (
    due_days,
    erp_name,
    has_seen_due_time,
    is_known_version,
    is_superseded_version,
    may_be_recurring,
    rename_with_date,
    run_code,
    usual_repeat_answer,
)
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Order, Project
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer, SourceAnswers
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.questions import Answer, Question, WaitingOrder
from uzone_desktop.model.status import is_cancelled


@dataclass(frozen=True)
class IncomingOrders:
    """The orders of one pick list, and what is known about the file.

    Attributes:
        orders: As the file has them.
        closed: For each name, the closed orders that it may stand for, the latest first.
        source: The key of the file's source.
        is_partial: The file is known not to be the whole list, so an absent order means nothing.
        is_older: The file is older than the last one from its source.
        asks_everything: Every question that the source has no answer for goes to the To check
            list. Otherwise the usual answer is taken where there is one, as scripts expect.
    """

    orders: Sequence[Order]
    closed: Mapping[str, Sequence[Order]] = field(default_factory=dict)
    source: str = ""
    is_partial: bool = False
    is_older: bool = False
    asks_everything: bool = False

    def merge_into(
        self, project: Project, answers: SourceAnswers, now: datetime, job: Job = SILENT_JOB
    ) -> MergeResult:
        """Return the project with these orders taken in, and what happened to each."""
        merger = _OrderMerger(project, self, answers, now)
        changes = [merger.take(order) for order in job.each(self.orders)]
        if not (self.is_partial or self.is_older):
            changes += merger.note_absent_orders(changes)
        return MergeResult(merger.finish(), tuple(changes))


class _OrderMerger:
    def __init__(
        self, project: Project, file: IncomingOrders, answers: SourceAnswers, now: datetime
    ) -> None:
        self._project, self._file, self._answers, self._now = project, file, answers, now
        self._orders = dict(project.orders_by_name)
        self._closed = {order.id: order for order in project.closed}
        self._waiting = {(each.order.name, each.order.due): each for each in project.waiting}
        self._to_close: list[Order] = []
        self._open_ids = {order.id for order in project.orders}
        self._namesakes: dict[str, list[Order]] = {}
        for order in project.orders:
            self._namesakes.setdefault(erp_name(order), []).append(order)
        self._open_only = answers.open_only
        is_plain = not file.asks_everything or lists_more_than_open_lines(file.orders)
        if self._open_only is None and is_plain:
            self._open_only = False
        self._older_file_answer = answers.others.get(Question.OLDER_FILE)

    def take(self, incoming: Order) -> OrderChange:
        """Update the known order that this one is, or add it, or keep it back for a question."""
        if incoming.demand:
            incoming = replace(incoming, demand=replace(incoming.demand, source=self._file.source))
        if not self._file.is_older:
            self._waiting.pop((incoming.name, incoming.due), None)
        for order in self._known_orders(incoming):
            if has_seen_due_time(order, incoming):
                return self._update(order, incoming)
        if known := self._project.orders_by_name.get(incoming.name):
            if may_be_recurring(known, incoming, self._now.date()):
                return self._repeat(known, incoming)
            return self._update(known, incoming)
        closed = [order for order in self._known_orders(incoming) if order.outcome.closed]
        if worked := next((order for order in closed if not _was_only_listed(order)), None):
            return self._repeat(worked, incoming)
        if undated := next((order for order in closed if not (order.due or incoming.due)), None):
            return self._update(undated, incoming)
        return self._add(incoming)

    def note_absent_orders(self, changes: Sequence[OrderChange]) -> list[OrderChange]:
        """Deal with the open orders that the file lacks, and report the unprinted ones."""
        listed = {order.name for order in self._file.orders}
        known = [change.known for change in changes if change.known]
        # Yesterday's file, opened again, knows nothing of today's orders.
        last_day = date.max
        if any(order.outcome.closed for order in known):
            days = (day for order in self._file.orders for day in due_days(order))
            last_day = max(days, default=date.max)
        reported = []
        for order in self._project.orders:
            if erp_name(order) in listed or not order.demand or order.outcome.cancelled:
                continue
            is_too_new = min(due_days(order), default=date.min) > last_day
            if order.begun and not is_too_new:
                self._note_dropped_out(order, may_be_addendum=not known)
            elif order.line_count and not order.begun:
                answer = MissingAnswer.KEEP if is_too_new else self._answers.missing
                reported.append(self._note_missing(order, answer))
        return reported

    def finish(self) -> Project:
        project = replace(self._project, closed=tuple(self._closed.values()))
        project = close_orders(project, self._to_close, self._now)
        orders, waiting = tuple(self._orders.values()), tuple(self._waiting.values())
        return replace(project, orders=orders, waiting=waiting)

    def _known_orders(self, incoming: Order) -> list[Order]:
        """Return the open and then the closed orders of this name. A reopened one is open."""
        closed = self._file.closed.get(incoming.name, ())
        not_reopened = [order for order in closed if order.id not in self._open_ids]
        return self._namesakes.get(incoming.name, []) + not_reopened

    def _is_from_this_source(self, order: Order) -> bool:
        return bool(order.demand and order.demand.source in ("", self._file.source))

    def _note_missing(self, order: Order, answer: MissingAnswer | None) -> OrderChange:
        if answer is MissingAnswer.CANCEL:
            self._orders[order.name] = cancel_demand(order)
            return OrderChange(order.name, ChangeKind.CANCELLED, order)
        if answer is None and self._file.asks_everything and self._is_from_this_source(order):
            self._orders[order.name] = note_unlisted(order, ask=True, open_only=False)
        return OrderChange(order.name, ChangeKind.MISSING, order)

    def _note_dropped_out(self, order: Order, *, may_be_addendum: bool) -> None:
        """Mark the printed orders that the file no longer lists.

        A file of nothing but new orders may be an addendum, which says nothing of the others.
        """
        is_addendum = may_be_addendum and self._answers.missing is MissingAnswer.KEEP
        if self._is_from_this_source(order) and not is_addendum:
            self._orders[order.name] = note_unlisted(
                order,
                ask=bool(order.sheets_out and order.line_count),
                open_only=bool(self._open_only) and not may_be_addendum,
            )

    def _add(self, incoming: Order, assumed: RepeatAnswer | None = None) -> OrderChange:
        order = ensure_order_id(merge_order(Order(incoming.name), incoming))
        if order.line_count:
            if order.demand and any(known.sheets for known in self._known_orders(incoming)):
                demand = replace(order.demand, run=run_code(order, self._now))
                order = replace(order, demand=demand)
            self._orders[order.name] = order
            return OrderChange(order.name, ChangeKind.NEW, None, incoming, assumed=assumed)
        if order.elsewhere:
            return OrderChange(order.name, ChangeKind.ELSEWHERE, None, incoming)
        if order.due or not self._known_orders(incoming):
            self._to_close.append(order)  # remembered, so that an older file cannot print it
        return OrderChange(order.name, _kind_without_lines(order), None, incoming)

    def _update(self, known: Order, incoming: Order) -> OrderChange:
        if _was_only_listed(known):
            return self._update_only_listed(known, incoming)
        is_superseded = is_superseded_version(known, incoming)
        if is_superseded or (known.outcome.closed and is_known_version(known, incoming)):
            unchanged = OrderChange(known.name, ChangeKind.UNCHANGED, known, incoming)
            return unchanged._replace(is_from_older_file=is_superseded)
        before = place_in_zone(known, self._project) if known.outcome.closed else known
        before = backfill_demand(before, incoming) if before.begun else before
        after = merge_order(before, incoming, open_only=self._open_only)
        found = tuple(find_differences(before, after, self._project.zone))
        if self._must_wait_as_older():
            if found or after.awaits_answer != before.awaits_answer:
                return self._keep_back_as_older(known, incoming)
            return OrderChange(known.name, ChangeKind.UNCHANGED, known, incoming)
        if known.outcome.closed:
            if not (after.balance.due or after.unresolved or after.awaits_answer):
                self._closed[known.id] = detach_from_zone(after, self._project.zone)
                return OrderChange(known.name, ChangeKind.UNCHANGED, known, incoming)
            after = self._reopen(after, incoming.name)
        if after.elsewhere and not (after.line_count or after.sheets):
            self._orders.pop(after.name, None)
            return OrderChange(after.name, ChangeKind.ELSEWHERE, known, incoming)
        self._orders[after.name] = known if after == known else after
        kind = ChangeKind.CHANGED if found else ChangeKind.UNCHANGED
        if is_cancelled(after) and not is_cancelled(before):
            kind = ChangeKind.CANCELLED
        return OrderChange(after.name, kind, known, incoming, found)

    def _update_only_listed(self, known: Order, incoming: Order) -> OrderChange:
        """Deal with an order that was already cancelled or finished when we first saw it."""
        order = merge_order(Order(incoming.name, id=known.id), incoming)
        if not order.line_count:
            kind = ChangeKind.ELSEWHERE if order.elsewhere else _kind_without_lines(order)
            return OrderChange(incoming.name, kind, None, incoming)
        if self._must_wait_as_older():
            return self._keep_back_as_older(known, incoming)
        if incoming.name in self._orders:
            order = rename_with_date(order, self._orders)
        self._orders[order.name] = order
        return OrderChange(order.name, ChangeKind.NEW, None, incoming)

    def _reopen(self, order: Order, name: str) -> Order:
        assert order.demand
        order = replace(order, name=name, demand=replace(order.demand, name=""))
        order = replace(order, outcome=replace(order.outcome, closed=None))
        return rename_with_date(order, self._orders) if name in self._orders else order

    def _repeat(self, known: Order, incoming: Order) -> OrderChange:
        """Deal with a printed or closed order that has come with another due time."""
        answer, assumed = self._answers.repeats, None
        if answer is None and not self._file.asks_everything:
            answer = assumed = usual_repeat_answer(known, incoming)
        if answer is RepeatAnswer.SAME:
            return self._update(known, incoming)._replace(assumed=assumed)
        if not incoming.line_count and (answer is RepeatAnswer.NEW or known.outcome.closed):
            return self._add(incoming)
        if self._must_wait_as_older():
            return self._keep_back_as_older(known, incoming)
        if answer is None:
            self._keep_back(Question.REPEAT, known, incoming)
            return OrderChange(incoming.name, ChangeKind.UNCLEAR, known, incoming)
        if not known.outcome.closed:
            self._make_way(known)
        return self._add(incoming, assumed)

    def _make_way(self, order: Order) -> None:
        """Close a standing order's last run, or put its day in its name if it is not finished."""
        del self._orders[order.name]
        if can_close(self._project, order):
            self._to_close.append(order)
        else:
            order = rename_with_date(order, self._orders)
            self._orders[order.name] = order

    def _must_wait_as_older(self) -> bool:
        return self._file.is_older and self._older_file_answer is not Answer.APPLY

    def _keep_back_as_older(self, known: Order, incoming: Order) -> OrderChange:
        if self._older_file_answer is None:
            self._keep_back(Question.OLDER_FILE, known, incoming)
        return OrderChange(
            known.name, ChangeKind.UNCHANGED, known, incoming, is_from_older_file=True
        )

    def _keep_back(self, question: Question, known: Order, incoming: Order) -> None:
        order = detach_waiting_order(incoming, self._project.zone)
        waiting = WaitingOrder(question, order, self._file.source, known.due, known.outcome.closed)
        self._waiting.setdefault((order.name, order.due), waiting)


def _was_only_listed(order: Order) -> bool:
    """Return whether a closed order never had anything to pick, in any file that we saw."""
    versions = order.demand.versions if order.demand else ()
    is_untouched = not (order.line_count or order.sheets or order.begun or order.outcome.cancelled)
    is_first_version = len(versions) == 1 and not any(row.open for row in order.demand_rows)
    return bool(order.outcome.closed) and is_untouched and is_first_version


def _kind_without_lines(order: Order) -> ChangeKind:
    return ChangeKind.CANCELLED if is_cancelled(order) else ChangeKind.FINISHED
