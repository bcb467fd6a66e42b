"""The To check list: every question about an order that waits for the supervisor.

The list is derived from the project, so it survives a restart, and Undo brings a question back.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from uzone_desktop.model import Order, Project
from uzone_desktop.model.problem import usable_stillages
from uzone_desktop.model.questions import Question, WaitingOrder
from uzone_desktop.model.sheet_changes import earlier_due_times, sheet_changes
from uzone_desktop.model.status import Status, deadline, is_cancelled, order_status

_SEQUENCE = {question: position for position, question in enumerate(Question)}


class Check(NamedTuple):
    """One entry of the To check list."""

    question: Question
    order: Order  # an open order, or the one that is `waiting`
    waiting: WaitingOrder | None = None

    @property
    def source(self) -> str:
        """The key of the source that raised the question, or "" if that is not known."""
        if self.waiting:
            return self.waiting.source
        return self.order.demand.source if self.order.demand else ""

    @property
    def can_answer_for_good(self) -> bool:
        return self.question.is_about_source and bool(self.source)


def list_checks(project: Project) -> list[Check]:
    """Return the whole list, by kind of question and then by due time."""
    of_orders = (
        check
        for order in project.orders
        for check in checks_of_order(project, order, order_status(project, order))
    )
    return sort_checks([*checks_of_waiting_orders(project), *of_orders])


def sort_checks(checks: list[Check]) -> list[Check]:
    return sorted(checks, key=lambda c: (_SEQUENCE[c.question], deadline(c.order), c.order.name))


def checks_of_waiting_orders(project: Project) -> list[Check]:
    return [Check(waiting.question, waiting.order, waiting) for waiting in project.waiting]


def checks_of_order(project: Project, order: Order, status: Status) -> list[Check]:
    """Return the entries for one open order, whose status the caller knows already."""
    return [Check(question, order) for question in _questions(project, order, status)]


def count_orders_by_empty_stillage(project: Project, checks: Iterable[Check]) -> Counter[int]:
    """Return how many of these entries' orders need each stillage that is out of use."""
    empty, needs = project.zone.out_of_use, set[tuple[str, int]]()
    for question, order, _ in checks if empty else ():
        if question in (Question.HELD, Question.OUTDATED, Question.SHORT):
            short = {line.item for line in order.balance.short}
            lines = (x for x in order.lines if question is not Question.SHORT or x.item in short)
            stuck = (line for line in lines if not usable_stillages(line, project.zone))
            needs.update((order.name, at) for line in stuck for at in line.stillages if at in empty)
    return Counter(stillage for _, stillage in needs)


def _questions(project: Project, order: Order, status: Status) -> Iterator[Question]:
    if status is Status.UNCONFIRMED:
        yield Question.UNCONFIRMED
    if order.outcome.cancelled or status is Status.CANCELLED:
        return
    if earlier_due_times(order):
        yield Question.DUE_EARLIER
    yield from _questions_from_the_erp(order)
    is_changing = status is Status.CHANGE_DUE and not is_cancelled(order)
    if status is Status.SHEET_OUTDATED or (is_changing and sheet_changes(project, order)):
        yield Question.OUTDATED
    if status is Status.NEEDS_ATTENTION:
        yield Question.HELD
    if order.balance.short:
        yield Question.SHORT


def _questions_from_the_erp(order: Order) -> Iterator[Question]:
    rows = order.demand_rows
    if order.demand and order.demand.is_unlisted:
        if not order.begun:
            yield Question.MISSING
        elif order.sheets_out:
            yield Question.DROPPED_OUT
    if any(row.disputed for row in rows):
        yield Question.FINISHED_SHORT if any(row.done for row in rows) else Question.SHRUNK
    if any(row.is_remainder for row in rows):
        yield Question.REMAINDER
