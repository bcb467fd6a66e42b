"""Makes an order's next sheet, and records its way to paper.

A sheet is recorded before it is sent, and confirmed or withdrawn afterwards. So no crash and no
full disk can leave paper that the project does not know about.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.due_parts import DuePart, due_part, part_without
from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.placing import place_put_back_line
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Order, OrderLine, Plan, Problem, Project, Refusal, UnresolvedLine
from uzone_desktop.model.balance import offset_lines
from uzone_desktop.model.batch import Batch, tote_letter
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.sheet import Sheet, SheetBatch, SheetKind, Tote
from uzone_desktop.model.status import in_due_order, is_cancelled

BATCH_CODE_PREFIX = "B-"  # before the code of the batch's first order


def next_sheet(project: Project, order: Order, now: datetime) -> Sheet | None:
    """Return the sheet for all that is due for one order, or None if nothing is.

    Raises:
        Refusal: The order is held or has no current plan.
    """
    part = due_part(project, order)
    plan = project.current_plan(order) if part and part.pick else None
    if part and part.pick and plan is None:
        raise Refusal(DayCause.NOT_PLANNED, order=order.name)
    return make_sheet(project, part, plan, now) if part else None


def make_sheet(project: Project, part: DuePart, plan: Plan | None, now: datetime) -> Sheet:
    """Return the sheet that picks a part of an order along this route."""
    order = part.order
    cancels = is_cancelled(order)
    listed = {_as_listed(line) for sheet in order.standing_sheets for line in sheet.elsewhere}
    elsewhere = () if cancels else order.elsewhere
    earlier = order.standing_sheets or replaced_sheets(order)
    totes = ((s.batch.code, tote_letter(s.tote)) for s in earlier if s.batch)
    return Sheet(
        order.name,
        len(order.sheets) + 1,
        now.replace(microsecond=0),
        project.zone,
        project.settings,
        tuple(_described(line, project) for line in part.pick),
        plan,
        next_sheet_kind(order, part.pick, part.put_back),
        tuple(
            place_put_back_line(_described(line, project), project, order) for line in part.put_back
        ),
        tuple(line for line in elsewhere if _as_listed(line) not in listed),
        part.due,
        order.destination,
        cancels,
        to_come=part.to_come,
        run=order.demand.run if order.demand else "",
        earlier_tote=next(totes, None),
        stock_locations=_stock_locations(project, part.pick),
    )


def replaced_sheets(order: Order) -> list[Sheet]:
    """Return the sheets that were voided last, if the order has had no other since."""
    voided = order.sheets[-1].voided if order.sheets else None
    return [sheet for sheet in order.sheets if voided and sheet.voided == voided]


def _stock_locations(project: Project, lines: Iterable[OrderLine]) -> tuple[tuple[str, str], ...]:
    """Return where the stock has each item whose line names another stillage, or "" for nowhere."""
    found = {}
    for line in lines:
        item = project.items_by_code.get(line.item)
        if item and project.is_contradicted(item, line.stillage):
            found[line.item] = ", ".join(map(project.zone.label, item.stillages))
    return tuple(found.items())


def make_batch_sheets(
    project: Project, parts: Sequence[DuePart], batch: Batch, now: datetime
) -> list[Sheet]:
    """Return a sheet for each order of a planned batch. They are printed as one paper."""
    sheets = [make_sheet(project, part, batch.plan, now) for part in parts]
    if len(sheets) == 1:
        return sheets
    totes = tuple(Tote(s.order, s.code, s.pick, s.due, s.destination, s.elsewhere) for s in sheets)
    shared = SheetBatch(BATCH_CODE_PREFIX + totes[0].code, totes, batch.grouping_proven)
    stocked = _stock_locations(project, (line for part in parts for line in part.pick))
    return [replace(sheet, batch=shared, stock_locations=stocked) for sheet in sheets]


def group_by_paper(sheets: Iterable[Sheet]) -> list[list[Sheet]]:
    """Return the sheets with those of one batch together, in the place of the first of them."""
    papers: dict[object, list[Sheet]] = {}
    for position, sheet in enumerate(sheets):
        key = (sheet.batch.code, sheet.printed) if sheet.batch else position
        papers.setdefault(key, []).append(sheet)
    return list(papers.values())


def sheets_to_copy(project: Project, orders: Iterable[Order]) -> list[Sheet]:
    """Return what a reprint copies: the sheets that are out, or else all valid ones.

    A copy of a batch's paper also has the other orders that are still to be picked from it.
    Of a cancelled order, no sheet is copied that would have it picked.
    """
    chosen = [
        sheet
        for order in orders
        for sheet in order.sheets_out or order.standing_sheets
        if sheet.cancels or not is_cancelled(order)
    ]
    return with_rest_of_batches(project, chosen)


def with_rest_of_batches(project: Project, sheets: Sequence[Sheet]) -> list[Sheet]:
    """Return the sheets, and every other one that is out on the same paper."""
    papers = {(sheet.batch, sheet.printed) for sheet in sheets if sheet.batch}
    given = set(map(id, sheets))
    others = (
        sheet
        for order in (project.orders if papers else ())
        for sheet in order.sheets_out
        if sheet.batch and id(sheet) not in given and not is_cancelled(order)
        if (sheet.batch, sheet.printed) in papers
    )
    return [*sheets, *others]


def record_sent_sheets(project: Project, sheets: Iterable[Sheet], staged: str = "") -> Project:
    """Record sheets as being on their way to paper.

    Args:
        project: The project as it is now, which may differ from the one that they were made from.
        sheets: The sheets.
        staged: The file that holds them so far, or "" for a printer.

    Raises:
        Refusal: One of them is no longer what is due.
    """
    sent = []
    for sheet in map(_to_the_second, sheets):
        order = project.orders_by_name.get(sheet.order)
        if order is None or not _is_still_due(project, order, sheet):
            raise Refusal(DayCause.SHEET_OVERTAKEN, order=sheet.order)
        if sheet.plan and not (sheet.batch or sheet.to_come):
            order = replace(order, plan=sheet.plan)
        on_its_way = replace(sheet, in_transit=staged)
        sent.append(ensure_order_id(order).with_sheets([*order.sheets, on_its_way]))
    return project.with_orders(sent)


def _is_still_due(project: Project, order: Order, sheet: Sheet) -> bool:
    left_out = {line.id for line in sheet.to_come}
    unreadable = () if order.outcome.cancelled else order.unresolved
    if order.awaits_answer or any(line.id not in left_out for line in unreadable):
        return False
    fresh = make_sheet(project, part_without(project, order, left_out), sheet.plan, sheet.printed)
    # These come from the whole paper or the whole print job, and not from this order.
    fresh = replace(fresh, batch=sheet.batch, stock_locations=sheet.stock_locations)
    return replace(fresh, picker=sheet.picker) == sheet


def record_delivery(project: Project, delivered: Sequence[Sheet]) -> Project:
    """Confirm these sheets, and withdraw any other that was on its way."""
    arrived = {(sheet.order, sheet.revision) for sheet in delivered}
    return resolve_sheets_in_transit(
        project, lambda sheet: (sheet.order, sheet.revision) in arrived
    )


def resolve_sheets_in_transit(project: Project, arrived: Callable[[Sheet], bool | None]) -> Project:
    """Keep or withdraw each sheet that was on its way. If `arrived` gives None, nobody knows."""

    def ended(sheet: Sheet) -> Sheet | None:
        if sheet.in_transit is None:
            return sheet
        has_arrived = arrived(sheet)
        return (
            None
            if has_arrived is False
            else replace(sheet, in_transit=None, unconfirmed=has_arrived is None)
        )

    changed = [
        order.with_sheets(filter(None, map(ended, order.sheets)))
        for order in project.orders
        if any(sheet.in_transit is not None for sheet in order.sheets)
    ]
    return project.with_orders(changed) if changed else project


def confirm_sheets(order: Order) -> Order:
    """Record that someone has seen the order's sheets, or has printed copies of them."""
    if not any(sheet.unconfirmed for sheet in order.sheets):
        return order
    return order.with_sheets(replace(sheet, unconfirmed=False) for sheet in order.sheets)


def void_sheets(order: Order, now: datetime) -> Order:
    """Make the sheets that are out void, so that what they asked for is due again."""
    revisions = {sheet.revision for sheet in order.sheets_out}
    if not revisions:
        raise Refusal(DayCause.NOTHING_TO_VOID, order=order.name)
    return order.with_sheets(
        replace(sheet, voided=now) if sheet.revision in revisions else sheet
        for sheet in order.sheets
    )


def _as_listed(line: UnresolvedLine) -> tuple[str, str]:
    return line.id, line.quantity


def _described(line: OrderLine, project: Project) -> OrderLine:
    item = None if line.description else project.items_by_code.get(line.item)
    return replace(line, description=item.description) if item and item.description else line


def _to_the_second(sheet: Sheet) -> Sheet:
    return replace(sheet, printed=sheet.printed.replace(microsecond=0))


def next_sheet_kind(
    order: Order, pick: Sequence[OrderLine], put_back: Sequence[OrderLine]
) -> SheetKind:
    """Return the kind of the order's next sheet, if that has these lines."""
    if not order.begun:
        return SheetKind.REPLACEMENT if order.sheets else SheetKind.WHOLE
    if put_back:
        return SheetKind.CHANGE
    asked = [each.line for each in order.outcome.shortfalls if each.remedy is Remedy.FOLLOW_UP]
    followed = (s.pick for s in order.standing_sheets if s.kind is SheetKind.FOLLOW_UP)
    waiting, _ = offset_lines(asked, (line for lines in followed for line in lines))
    if not offset_lines(pick, waiting)[0]:
        return SheetKind.FOLLOW_UP
    was_partial = any(sheet.to_come for sheet in order.standing_sheets[-1:])
    return SheetKind.REST if was_partial else SheetKind.CHANGE


def unplanned_problems(
    project: Project, orders: Iterable[Order], job: Job = SILENT_JOB
) -> dict[str, Problem]:
    """Return the problem of each order that needs a plan, by name and the most urgent first."""
    problems = {}
    for order in job.each(in_due_order(order for order in job.each(orders) if order.balance.pick)):
        with suppress(Refusal):
            problem = project.problem(order)
            if order.plan is None or order.plan.basis != problem.fingerprint:
                problems[order.name] = problem
    return problems
