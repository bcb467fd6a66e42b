"""Carries out the supervisor's answers to the To check list."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day import marks
from uzone_desktop.day.disputes import (
    credit_disputed,
    mark_disputed_as_missing,
    print_remainder,
    put_back_disputed,
    take_remainder_as_picked,
)
from uzone_desktop.day.merging import cancel_demand
from uzone_desktop.day.order_merger import IncomingOrders
from uzone_desktop.day.placing import place_waiting_order
from uzone_desktop.day.sheets import confirm_sheets, void_sheets
from uzone_desktop.day.to_check import Check, checks_of_order
from uzone_desktop.model import Order, Project
from uzone_desktop.model.import_settings import SourceAnswers
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.questions import Answer, Question, WaitingOrder
from uzone_desktop.model.sheet_changes import SheetChange, earlier_due_times, sheet_changes
from uzone_desktop.model.status import order_status

# Returns the closed orders that each of these orders may stand for, as `IncomingOrders.closed`.
FindClosed = Callable[[Sequence[Order]], Mapping[str, Sequence[Order]]]


def answer_checks(
    project: Project,
    checks: Iterable[Check],
    answer: Answer,
    find_closed: FindClosed,
    now: datetime,
) -> Project:
    """Give the same answer to several entries of the project's list.

    Raises:
        Refusal: The history cannot be read.
    """
    checks = list(checks)
    answered = [
        _answer_for_order(project, check.order, check.question, answer, now)
        for check in checks
        if not check.waiting
    ]
    project = project.with_orders(answered)
    if waiting := [check.waiting for check in checks if check.waiting]:
        project = _answer_for_waiting_orders(project, waiting, answer, find_closed, now)
    return project


def remember_answer(project: Project, checks: Iterable[Check], answer: Answer) -> Project:
    """Let the answer hold for all later files of the sources that raised these entries."""
    settings = project.routine
    for check in (check for check in checks if check.can_answer_for_good):
        answers = settings.answers_for(check.source).with_answer(check.question, answer)
        settings = settings.with_answers(check.source, answers)
    return replace(project, routine=settings)


def apply_remembered_answers(
    project: Project, source: str, answers: SourceAnswers, now: datetime
) -> Project:
    """Answer the entries about a source's open orders that have been answered for good."""
    for question, answer in answers.others.items():
        orders = (
            order
            for order in project.orders
            if order.demand and order.demand.source == source and order.begun
            if Check(question, order)
            in checks_of_order(project, order, order_status(project, order))
        )
        project = project.with_orders(
            [_answer_for_order(project, order, question, answer, now) for order in orders]
        )
    return project


def _answer_for_order(
    project: Project, order: Order, question: Question, answer: Answer, now: datetime
) -> Order:
    is_remainder = question is Question.REMAINDER
    actions: dict[Answer, Callable[[], Order]] = {
        Answer.CAME_OUT: lambda: confirm_sheets(order),
        Answer.PRINT_AGAIN: lambda: void_sheets(confirm_sheets(order), now),
        Answer.SEEN: lambda: _accept(order, earlier_due_times(order)),
        Answer.STILL_GOOD: lambda: _accept(order, sheet_changes(project, order)),
        Answer.KEEP: lambda: _keep(order),
        Answer.PICKED: lambda: marks.mark_picked(project, _keep(order), now),
        Answer.CANCELLED: lambda: cancel_demand(order),
        Answer.PRINT_REMAINDER: lambda: print_remainder(order),
        Answer.ALREADY_PICKED: lambda: (
            take_remainder_as_picked(order) if is_remainder else credit_disputed(order)
        ),
        Answer.PICKED_SHORT: lambda: mark_disputed_as_missing(
            marks.mark_picked(project, order, now)
        ),
        Answer.PUT_BACK: lambda: put_back_disputed(order),
        Answer.FOLLOW_UP: lambda: marks.choose_remedy(order, Remedy.FOLLOW_UP),
        Answer.WRITE_OFF: lambda: marks.choose_remedy(order, Remedy.WRITTEN_OFF),
    }
    return actions[answer]()


def _accept(order: Order, changes: Iterable[SheetChange]) -> Order:
    accepted = (*order.outcome.accepted_changes, *(change.key for change in changes))
    return replace(order, outcome=replace(order.outcome, accepted_changes=accepted))


def _keep(order: Order) -> Order:
    assert order.demand
    return replace(order, demand=replace(order.demand, is_unlisted=False))


def _answer_for_waiting_orders(
    project: Project,
    waiting: Sequence[WaitingOrder],
    answer: Answer,
    find_closed: FindClosed,
    now: datetime,
) -> Project:
    """Take the orders in as their files would have, one file's worth at a time."""
    answered = {id(each) for each in waiting}
    project = replace(project, waiting=tuple(w for w in project.waiting if id(w) not in answered))
    if answer is Answer.IGNORE:
        return project
    # A standing order may wait with several due times, and each must see the one before it.
    rounds: dict[tuple[int, str], list[Order]] = {}
    seen: dict[str, int] = {}
    for each in waiting:
        turn = seen[each.order.name] = seen.get(each.order.name, 0) + 1
        rounds.setdefault((turn, each.source), []).append(place_waiting_order(each.order, project))
    for (_, source), orders in sorted(rounds.items(), key=lambda pair: pair[0]):
        answers = project.routine.answers_for(source)
        if answer is not Answer.APPLY:
            answers = answers.with_answer(Question.REPEAT, answer)
        file = IncomingOrders(
            orders, find_closed(orders), source, is_partial=True, asks_everything=True
        )
        project = file.merge_into(project, answers, now).project
        project = apply_remembered_answers(project, source, answers, now)
    return project
