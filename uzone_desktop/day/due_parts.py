"""Decides which part of an order goes on its next sheet, and what is left for a later one."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from uzone_desktop.day.faults import DayCause
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import SOURCE_LANGUAGE, use_language
from uzone_desktop.model import Order, OrderLine, Problem, Project, Refusal, UnresolvedLine
from uzone_desktop.model.line import Line
from uzone_desktop.model.line_fields import LINE_FIELDS
from uzone_desktop.model.order import due_time_of
from uzone_desktop.model.problem import line_fault


@dataclass(frozen=True)
class PrintLimits:
    """Which work is printed now.

    Attributes:
        due_by: What is due later waits. An order without a due time never waits.
        partial: A held order is printed without the lines that hold it.
    """

    due_by: datetime | None = None
    partial: bool = False


NO_LIMITS = PrintLimits()


@dataclass(frozen=True)
class DuePart:
    """What the next sheet of an order asks for."""

    order: Order
    pick: tuple[OrderLine, ...]
    put_back: tuple[OrderLine, ...]
    to_come: tuple[UnresolvedLine, ...]  # held or due later

    @property
    def due(self) -> datetime | None:
        return due_time_of(self.pick, self.order)

    def as_order(self) -> Order:
        """Return the part as an order of its own, for planning."""
        return Order(self.order.name, self.pick, due=self.due)

    def problem(self, project: Project) -> Problem:
        return Problem.from_order(self.as_order(), project.zone, project.settings)


def due_part(project: Project, order: Order, limits: PrintLimits = NO_LIMITS) -> DuePart | None:
    """Return what is to be printed of an order now, or None if nothing is.

    Raises:
        Refusal: The order is held, or waits for an answer.
    """
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        raise Refusal(DayCause.PRINT_UNCONFIRMED, order=order.name)
    lines = project.lines_to_plan(order) if order.balance.pick else ()
    unreadable = () if order.outcome.cancelled else order.unresolved
    every: tuple[Line, ...] = (*lines, *unreadable)
    left_out = {line.id for line in every if _is_due_later(line.due, order, limits)}
    if limits.partial:
        left_out |= {line.id for line in unreadable}
        capacity = project.settings.capacity
        left_out |= {line.id for line in lines if line_fault(line, project.zone, capacity)}
    if any(line.id not in left_out for line in unreadable):
        project.problem(order)  # raises the refusal that names the rows
    part = part_without(project, order, left_out)
    if not (part.pick or part.put_back):
        if limits.partial and any(not _is_due_later(x.due, order, limits) for x in part.to_come):
            project.problem(order)  # nothing can be printed, so it is still held
        return None
    if order.awaits_answer:
        raise Refusal(DayCause.AWAITS_ANSWER, order=order.name)
    part.problem(project)  # raises if a line cannot be picked
    return part


def has_due_lines(order: Order, limits: PrintLimits) -> bool:
    """Return whether anything of the order is still to print and not due later."""
    balance = order.balance
    return bool(balance.put_back) or any(
        not _is_due_later(x.due, order, limits) for x in balance.pick
    )


def can_print_rest(project: Project, order: Order) -> bool:
    """Return whether a held order has lines that could be printed without the others."""
    try:
        return due_part(project, order, PrintLimits(partial=True)) is not None
    except Refusal:
        return False


def part_without(project: Project, order: Order, left_out: Collection[str]) -> DuePart:
    """Return all that is due for the order, except the lines with these ids."""
    lines = project.lines_to_plan(order) if order.balance.pick else ()
    unreadable = [line for line in order.unresolved if line.id in left_out]
    # A printed line that has become unreadable may well be wanted still.
    unsure = {text for line in unreadable for text in (line.id, line.item)}
    return DuePart(
        order,
        tuple(line for line in lines if line.id not in left_out),
        tuple(line for line in order.balance.put_back if unsure.isdisjoint((line.id, line.item))),
        (*unreadable, *(_as_text(line) for line in lines if line.id in left_out)),
    )


def _is_due_later(own_due: datetime | None, order: Order, limits: PrintLimits) -> bool:
    """Return whether a line must wait. A change to a printed order waits only for its own time."""
    due = own_due or (None if order.begun else order.due)
    return bool(limits.due_by and due and due > limits.due_by)


def _as_text(line: OrderLine) -> UnresolvedLine:
    with use_language(SOURCE_LANGUAGE):
        quantity = number(line.quantity)
    return UnresolvedLine(
        0,
        line.item,
        line.location,
        quantity,
        description=line.description,
        unit=line.unit,
        id=line.id,
        due=line.due,
        **{field.name: getattr(line, field.name) for field in LINE_FIELDS},
    )
