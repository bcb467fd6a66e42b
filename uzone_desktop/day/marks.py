"""Recording what became of an order."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.placing import detach_line
from uzone_desktop.day.sheets import confirm_sheets
from uzone_desktop.model import Order, OrderLine, Project, Refusal
from uzone_desktop.model.balance import kit_contents
from uzone_desktop.model.outcome import Outcome, Remedy, Shortfall
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.status import is_cancelled


def mark_picked(project: Project, order: Order, now: datetime) -> Order:
    """Its sheets have been walked; a change that is not printed yet stays due.

    An order without any sheet has been picked from the screen.
    """
    outcome = order.outcome
    if order.standing_sheets:
        if outcome.revision == len(order.sheets):
            return order
        return replace(
            confirm_sheets(order), outcome=replace(outcome, picked=now, revision=len(order.sheets))
        )
    if is_cancelled(order):
        raise Refusal(DayCause.IS_CANCELLED, order=order.name)
    if order.unresolved:
        project.problem(order)  # which names the rows
    if not order.balance.pick:
        return order
    lines = (*outcome.without_sheet, *(detach_line(x, project.zone) for x in order.balance.pick))
    return replace(order, outcome=replace(outcome, picked=now, without_sheet=lines))


def lines_in_kit(order: Order) -> tuple[OrderLine, ...]:
    """What should be in its kit, and so what can be found missing."""
    return kit_contents(order.standing_sheets, order.outcome)


def mark_picked_short(
    project: Project, order: Order, missing: Mapping[int, Quantity], now: datetime
) -> Order:
    """`missing` gives quantities by index into the `lines_in_kit` of the order once it is
    `mark_picked`."""
    order = mark_picked(project, order, now)
    lines, found = lines_in_kit(order), []
    for index, quantity in missing.items():
        line = lines[index]
        if quantity > line.quantity:
            raise Refusal(DayCause.MORE_THAN_PICKED, item=line.item, quantity=line.quantity)
        if quantity:
            found.append(Shortfall(replace(line, quantity=quantity)))
    return _with_shortfalls(order, (*order.outcome.shortfalls, *found))


def choose_remedy(order: Order, remedy: Remedy) -> Order:
    """What is missing and undecided is to be printed as a follow-up, or is written off."""
    return _with_shortfalls(
        order,
        tuple(
            replace(each, remedy=remedy) if each.remedy is Remedy.UNDECIDED else each
            for each in order.outcome.shortfalls
        ),
    )


def mark_cancelled(order: Order, now: datetime) -> Order:
    """Whatever of it is on paper is then due to be put back."""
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
    return replace(order, outcome=Outcome())


def _with_shortfalls(order: Order, shortfalls: tuple[Shortfall, ...]) -> Order:
    return replace(order, outcome=replace(order.outcome, shortfalls=shortfalls))
