"""The texts of the To check list: its questions, the facts behind each entry, and the answers."""

from collections.abc import Callable, Iterable
from datetime import datetime

from uzone_desktop.day.due_parts import can_print_rest
from uzone_desktop.day.to_check import Check
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import Order, Project
from uzone_desktop.model.demand import DemandRow
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.questions import Answer, Question
from uzone_desktop.model.sheet_changes import earlier_due_times, sheet_changes
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.day import (
    describe_paper,
    describe_problem,
    describe_sheet_changes,
    goods_name,
    summarise_lines,
)
from uzone_desktop.text.names import first_names

_QUESTIONS = {
    Question.UNCONFIRMED: mark("The program ended while printing. Did the sheet come out?"),
    Question.DUE_EARLIER: mark("Urgent: printed, and now due earlier."),
    Question.REPEAT: mark(
        "Is this the same order with a new time, or a new order with the same name?"
    ),
    Question.OLDER_FILE: mark("An older pick list would change the order. Should it?"),
    Question.MISSING: mark("Not printed, and not in the last pick list. Is it still wanted?"),
    Question.DROPPED_OUT: mark(
        "Printed, but not in the new pick list. Look in your ERP whether it is cancelled. "
        "If not, you can wait and scan its sheet when it is back."
    ),
    Question.SHRUNK: mark("The pick list now asks for less than we printed. Why?"),
    Question.FINISHED_SHORT: mark("The ERP finished the order with less than we printed. Why?"),
    Question.REMAINDER: mark("Marked as picked, but the ERP still wants some of it."),
    Question.OUTDATED: mark("The printed sheet is no longer right."),
    Question.HELD: mark("The order cannot be printed."),
    Question.SHORT: mark("Some pieces were missing."),
}
_ANSWERS = {
    Answer.CAME_OUT: mark("It came out"),
    Answer.PRINT_AGAIN: mark("Replace the sheet"),
    Answer.SAME: mark("The same order"),
    Answer.NEW: mark("A new order"),
    Answer.APPLY: mark("Change it"),
    Answer.IGNORE: mark("Leave it"),
    Answer.SEEN: mark("Seen"),
    Answer.STILL_GOOD: mark("Keep the sheet"),
    Answer.PICKED: mark("Picked"),
    Answer.CANCELLED: mark("Cancelled"),
    Answer.PRINT_REMAINDER: mark("Print the rest"),
    Answer.ALREADY_PICKED: mark("Already picked"),
    Answer.PICKED_SHORT: mark("Picked short"),
    Answer.PUT_BACK: mark("Put the rest back"),
    Answer.FOLLOW_UP: mark("Pick on a follow-up"),
    Answer.WRITE_OFF: mark("Do without them"),
}
_MOST_ROWS_NAMED = 4


def question_text(question: Question) -> str:
    return tr(_QUESTIONS[question])


def answer_name(answer: Answer) -> str:
    return trc("an order", "Still wanted") if answer is Answer.KEEP else tr(_ANSWERS[answer])


def describe_check(project: Project, check: Check) -> str:
    """Return the facts that the supervisor needs for answering an entry."""
    order, waiting = check.order, check.waiting
    if waiting and check.question is Question.REPEAT:
        return describe_repeat(order.due, waiting.known_due, waiting.known_closed)
    if waiting and not order.line_count:
        return tr("The older file has nothing to pick for it.")
    describers: dict[Question, Callable[[], str]] = {
        Question.OLDER_FILE: lambda: tr(
            "The older file has: {lines}", lines=summarise_lines(order.lines)
        ),
        Question.DUE_EARLIER: lambda: describe_sheet_changes(earlier_due_times(order)),
        Question.OUTDATED: lambda: describe_sheet_changes(sheet_changes(project, order)),
        Question.SHRUNK: lambda: _describe_disputed(order),
        Question.FINISHED_SHORT: lambda: _describe_disputed(order),
        Question.REMAINDER: lambda: _describe_remainder(order),
        Question.HELD: lambda: _describe_held(project, order),
        Question.SHORT: lambda: tr("Missing: {lines}", lines=summarise_lines(order.balance.short)),
    }
    return describers.get(check.question, lambda: _describe_order(order))()


def group_checks(project: Project, checks: Iterable[Check]) -> list[tuple[list[Check], str]]:
    """Return the entries with their facts. Orders that are held for the same reason share one."""
    entries: dict[tuple[object, str], list[Check]] = {}
    for at, check in enumerate(checks):
        key = check.question if check.question is Question.HELD else at
        entries.setdefault((key, describe_check(project, check)), []).append(check)
    return [(alike, facts) for (_, facts), alike in entries.items()]


def describe_repeat(
    due: datetime | None, known_due: datetime | None, closed: datetime | None
) -> str:
    """Compare the due time in a pick list with that of the order which we have by its name."""
    if due and known_due:
        wording = (
            mark("The closed order was due {old}. This one is due {new}.")
            if closed
            else mark("It was due {old}. The new pick list says {new}.")
        )
        return tr(wording, old=format_date_time(known_due), new=format_date_time(due))
    if closed:
        return tr("An order with this name was closed on {when}.", when=format_date_time(closed))
    return tr("An order with this name has been printed.")


def _describe_held(project: Project, order: Order) -> str:
    """Give the reason. Orders that are held alike get the same words, and share an entry."""
    if order.awaits_answer and not order.unresolved:
        return tr("Answer the other question about it first.")
    part = tr("The other lines are printed already.") if order.begun else ""
    is_all_printed = not can_print_rest(project, order)
    return f"{describe_problem(project, order)} {part if is_all_printed else ''}".strip()


def _describe_order(order: Order) -> str:
    parts = [
        trn("{count} line", "{count} lines", order.line_count),
        tr("due {when}", when=format_date_time(order.due)) if order.due else "",
        order.destination,
        *map(describe_paper, order.sheets_out[-1:]),
    ]
    return " · ".join(filter(None, parts))


def _describe_disputed(order: Order) -> str:
    rows = [(row, row.disputed) for row in order.demand_rows if row.disputed]
    return tr("Less than printed: {lines}", lines=_summarise_rows(order, rows))


def _describe_remainder(order: Order) -> str:
    rows = [(row, row.open or 0) for row in order.demand_rows if row.is_remainder]
    return tr("Still open in the ERP: {lines}", lines=_summarise_rows(order, rows))


def _summarise_rows(order: Order, rows: list[tuple[DemandRow, Quantity]]) -> str:
    descriptions = {line.item: line.description for line in order.lines}
    texts = [
        f"{quantity(amount, row.unit)} × {goods_name(row.goods, descriptions.get(row.item, ''))}"
        for row, amount in rows
    ]
    return first_names(texts, _MOST_ROWS_NAMED)
