"""Records what became of an order on the floor."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.placing import detach_line
from uzone_desktop.day.sheets import confirm_sheets
from uzone_desktop.model import Order, OrderLine, Project, Refusal
from uzone_desktop.model.balance import kit_contents, offset_lines
from uzone_desktop.model.outcome import Outcome, Remedy, Shortfall
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.status import is_cancelled, put_back_sheet


def mark_picked(project: Project, order: Order, now: datetime, up_to: int | None = None) -> Order:
    """Record that the order's sheets have been picked. A change that is not printed stays due.

    An order without any sheet has been picked from the screen. With `up_to`, the sheets after
    that revision stay out.

    Raises:
        Refusal: It has no sheet, and is cancelled or has a row that needs correcting.
    """
    outcome = order.outcome
    if order.standing_sheets:
        if up_to and up_to < order.standing_sheets[-1].revision:
            revision = up_to
        else:
            order, revision = confirm_sheets(order), len(order.sheets)
        if revision <= outcome.revision:
            return order
        return replace(order, outcome=replace(outcome, picked=now, revision=revision))
    if is_cancelled(order):
        raise Refusal(DayCause.IS_CANCELLED, order=order.name)
    if order.unresolved:
        project.problem(order)  # which names the rows
    if not order.balance.pick:
        return order
    lines = (*outcome.without_sheet, *(detach_line(x, project.zone) for x in order.balance.pick))
    return replace(order, outcome=replace(outcome, picked=now, without_sheet=lines))


def mark_put_back(order: Order) -> Order:
    """Record that a cancelled order's goods are back in their stillages."""
    if (sheet := put_back_sheet(order)) is None:
        return order
    return replace(confirm_sheets(order), outcome=replace(order.outcome, revision=sheet.revision))


def lines_to_report(order: Order) -> list[tuple[OrderLine, Quantity]]:
    """Return each line that can be found missing, with how much of it is recorded as missing.

    Only what was recorded since the last sheet is shown, since only that can still be corrected.
    """
    lines = kit_contents(order.standing_sheets, _without_latest_shortfalls(order).outcome)
    latest = [each.line for each in order.outcome.shortfalls if _is_latest(each, order)]
    report = []
    for line in lines:
        found, latest_left = offset_lines([line], latest)
        latest = list(latest_left)
        report.append((line, line.quantity - sum(each.quantity for each in found)))
    return report


def mark_picked_short(
    project: Project,
    order: Order,
    missing: Mapping[int, Quantity],
    now: datetime,
    up_to: int | None = None,
) -> Order:
    """Mark the order as picked, and replace what is recorded as missing since its last sheet.

    Args:
        project: The order's project.
        order: The order.
        missing: Quantities by index into `lines_to_report` of the order once it is picked.
        now: The time of the mark.
        up_to: The last revision that is back, if a later sheet is still out.

    Raises:
        Refusal: More is missing than was to be picked.
    """
    order = mark_picked(project, order, now, up_to)
    lines, found = lines_to_report(order), []
    remedies = {s.line: s.remedy for s in order.outcome.shortfalls if _is_latest(s, order)}
    for index, quantity in missing.items():
        line, _ = lines[index]
        if quantity > line.quantity:
            raise Refusal(DayCause.MORE_THAN_PICKED, item=line.item, quantity=line.quantity)
        if quantity:
            short = replace(line, quantity=quantity)
            found.append(Shortfall(short, remedies.get(short, Remedy.UNDECIDED), len(order.sheets)))
    return add_shortfalls(_without_latest_shortfalls(order), found)


def add_shortfalls(order: Order, shortfalls: Iterable[Shortfall]) -> Order:
    return _with_shortfalls(order, (*order.outcome.shortfalls, *shortfalls))


def choose_remedy(order: Order, remedy: Remedy) -> Order:
    """Decide for all missing pieces that have no remedy yet: a follow-up sheet or a write-off."""
    return _with_shortfalls(
        order,
        tuple(
            replace(each, remedy=remedy) if each.remedy is Remedy.UNDECIDED else each
            for each in order.outcome.shortfalls
        ),
    )


def mark_cancelled(order: Order, now: datetime) -> Order:
    """Cancel the order. Whatever of it is on paper is then due to be put back."""
    return replace(order, outcome=replace(order.outcome, cancelled=order.outcome.cancelled or now))


def remove_mark(order: Order) -> Order:
    """Take back a mark made by mistake. What later sheets have built on stays."""
    outcome = order.outcome
    if outcome.cancelled:
        return replace(order, outcome=replace(outcome, cancelled=None))
    if len(order.standing_sheets) > 1 or (order.standing_sheets and outcome.without_sheet):
        last_but_one = order.standing_sheets[-1].revision - 1
        return replace(
            order, outcome=replace(outcome, revision=min(outcome.revision, last_but_one))
        )
    return replace(order, outcome=Outcome(accepted_changes=outcome.accepted_changes))


def _with_shortfalls(order: Order, shortfalls: tuple[Shortfall, ...]) -> Order:
    return replace(order, outcome=replace(order.outcome, shortfalls=shortfalls))


def _is_latest(shortfall: Shortfall, order: Order) -> bool:
    return shortfall.revision == len(order.sheets)


def _without_latest_shortfalls(order: Order) -> Order:
    earlier = (each for each in order.outcome.shortfalls if not _is_latest(each, order))
    return _with_shortfalls(order, tuple(earlier))
