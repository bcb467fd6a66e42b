"""Which sheet is due, and the record of its way to paper.

A sheet is recorded before it is sent, and confirmed or withdrawn afterwards. So no crash and no
full disk can leave paper that the project does not know about.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.placing import place_put_back_line
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Order, OrderLine, Problem, Project, Refusal, UnresolvedLine
from uzone_desktop.model.balance import offset_lines
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.model.status import in_due_order, is_cancelled, unpicked_sheets


def next_sheet(project: Project, order: Order, now: datetime) -> Sheet | None:
    """None if nothing is due. Raises `Refusal` if the order needs attention or a plan."""
    balance, plan = order.balance, None
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        raise Refusal(DayCause.PRINT_UNCONFIRMED, order=order.name)
    if balance.pick or (order.unresolved and not order.outcome.cancelled):
        plan = project.current_plan(order)
        if plan is None:
            project.problem(order)  # which says what is wrong, if anything is
            raise Refusal(DayCause.NOT_PLANNED, order=order.name)
    if not balance.due:
        return None
    cancels = is_cancelled(order)
    listed = {_as_listed(line) for sheet in order.standing_sheets for line in sheet.elsewhere}
    return Sheet(
        order.name,
        len(order.sheets) + 1,
        now.replace(microsecond=0),
        project.zone,
        project.settings,
        tuple(_described(line, project) for line in balance.pick),
        plan,
        _kind(order),
        tuple(
            place_put_back_line(_described(line, project), project, order)
            for line in balance.put_back
        ),
        ()
        if cancels
        else tuple(line for line in order.elsewhere if _as_listed(line) not in listed),
        order.due,
        order.destination,
        cancels,
    )


def record_sent_sheets(project: Project, sheets: Iterable[Sheet], staged: str = "") -> Project:
    """`staged` is the file that holds them so far; none for a printer.

    Raises `Refusal` if one is no longer what is due. A better route found meanwhile is let go.
    """
    sent = []
    for sheet in sheets:
        order = project.orders_by_name.get(sheet.order)
        if order and sheet.plan:
            order = replace(order, plan=sheet.plan)
        if order is None or next_sheet(project, order, sheet.printed) != _to_the_second(sheet):
            raise Refusal(DayCause.SHEET_OVERTAKEN, order=sheet.order)
        on_its_way = replace(_to_the_second(sheet), in_transit=staged)
        sent.append(ensure_order_id(order).with_sheets([*order.sheets, on_its_way]))
    return project.with_orders(sent)


def record_delivery(project: Project, delivered: Sequence[Sheet]) -> Project:
    """Confirm these sheets, and withdraw any other that was on its way."""
    arrived = {(sheet.order, sheet.revision) for sheet in delivered}
    return resolve_sheets_in_transit(
        project, lambda sheet: (sheet.order, sheet.revision) in arrived
    )


def resolve_sheets_in_transit(project: Project, arrived: Callable[[Sheet], bool | None]) -> Project:
    """`arrived` judges each sheet that was on its way. None means that nobody knows."""

    def ended(sheet: Sheet) -> Sheet | None:
        if sheet.in_transit is None:
            return sheet
        fate = arrived(sheet)
        return None if fate is False else replace(sheet, in_transit=None, unconfirmed=fate is None)

    changed = [
        order.with_sheets(filter(None, map(ended, order.sheets)))
        for order in project.orders
        if any(sheet.in_transit is not None for sheet in order.sheets)
    ]
    return project.with_orders(changed) if changed else project


def confirm_sheets(order: Order) -> Order:
    """Someone has seen its sheets, or has printed copies of them."""
    if not any(sheet.unconfirmed for sheet in order.sheets):
        return order
    return order.with_sheets(replace(sheet, unconfirmed=False) for sheet in order.sheets)


def void_sheets(order: Order, now: datetime) -> Order:
    """For someone who holds its unwalked sheets. What they asked for is due again."""
    doomed = {sheet.revision for sheet in unpicked_sheets(order)}
    if not doomed:
        raise Refusal(DayCause.NOTHING_TO_VOID, order=order.name)
    return order.with_sheets(
        replace(sheet, voided=now) if sheet.revision in doomed else sheet for sheet in order.sheets
    )


def _as_listed(line: UnresolvedLine) -> tuple[str, str]:
    return line.id, line.quantity


def _described(line: OrderLine, project: Project) -> OrderLine:
    item = None if line.description else project.items_by_code.get(line.item)
    return replace(line, description=item.description) if item and item.description else line


def _to_the_second(sheet: Sheet) -> Sheet:
    return replace(sheet, printed=sheet.printed.replace(microsecond=0))


def _kind(order: Order) -> SheetKind:
    if not order.begun:
        return SheetKind.REPLACEMENT if order.sheets else SheetKind.WHOLE
    asked = [each.line for each in order.outcome.shortfalls if each.remedy is Remedy.FOLLOW_UP]
    followed = (s.pick for s in order.standing_sheets if s.kind is SheetKind.FOLLOW_UP)
    waiting, _ = offset_lines(asked, (line for lines in followed for line in lines))
    other_changes = order.balance.put_back or offset_lines(order.balance.pick, waiting)[0]
    return SheetKind.CHANGE if other_changes else SheetKind.FOLLOW_UP


def unplanned_problems(
    project: Project, orders: Iterable[Order], job: Job = SILENT_JOB
) -> dict[str, Problem]:
    """By name, the most urgent first: what must be planned before these can be printed."""
    problems = {}
    for order in in_due_order(order for order in orders if order.balance.pick):
        if job.cancelled():
            raise Cancelled
        with suppress(Refusal):
            problem = project.problem(order)
            if order.plan is None or order.plan.basis != problem.fingerprint:
                problems[order.name] = problem
    return problems
