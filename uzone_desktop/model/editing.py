"""Edits of the item table and of what stands where: a project in, a project out.

An order line carries its own copy of the item's facts. A copy that agreed with the item follows
an edit, which outdates the plan; one that the pick list stated differently is left alone.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from enum import Enum, auto
from typing import TypeVar

from uzone_desktop.model.depot import AnywhereDepot, DepotRule
from uzone_desktop.model.faults import Refusal
from uzone_desktop.model.item import Item
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.project import Project
from uzone_desktop.model.settings import Solver
from uzone_desktop.model.zone import Zone

_Fact = TypeVar("_Fact")


class EditCause(Enum):
    TARGET_OUT_OF_USE = auto()
    NOTHING_TO_COUNT = auto()


def with_items(project: Project, edited: Mapping[str, Item]) -> Project:
    """Each item replaces the one whose code is its key, or else is added at the end."""
    changes: dict[str, tuple[Item, Item]] = {}
    for code, new in edited.items():
        old = project.items_by_code.get(code) or Item(code)
        if new.stillage != old.stillage:
            require_usable(project.zone, new.stillage)
        changes[code] = old, new
    return replace(
        project,
        items=tuple({**project.items_by_code, **edited}.values()),
        orders=tuple(_following(order, changes) for order in project.orders),
    )


def without_items(project: Project, codes: Iterable[str]) -> Project:
    """Order lines stay: they know their own weight and stillage."""
    doomed = set(codes)
    return replace(project, items=tuple(item for item in project.items if item.code not in doomed))


def moved(project: Project, stillages: Mapping[str, int | None]) -> Project:
    """Items, by code, put in stillages all at once, beside what is there. None takes one out."""
    items = project.items_by_code
    return with_items(
        project, {code: replace(items[code], stillage=to) for code, to in stillages.items()}
    )


def swapped(project: Project, codes: Iterable[str], target: int) -> Project:
    """The items go to the target, and what was there goes to where they came from.

    If they came from several places, it is left not placed.
    """
    arriving = dict.fromkeys(codes, target)
    origins = {project.items_by_code[code].stillage for code in arriving}
    origin = origins.pop() if len(origins) == 1 else None
    if origin in project.zone.out_of_use:
        origin = None
    leaving = dict.fromkeys(codes_in(project, target), origin)
    return moved(project, {**leaving, **arriving})


def with_use(project: Project, stillage: int, *, in_use: bool) -> Project:
    """A stillage that goes out of use is emptied, leaving its items not placed."""
    closed = project.zone.out_of_use
    if in_use:
        return replace(project, zone=replace(project.zone, out_of_use=closed - {stillage}))
    emptied = moved(project, dict.fromkeys(codes_in(project, stillage)))
    return replace(emptied, zone=replace(project.zone, out_of_use=closed | {stillage}))


def with_depot_rule(project: Project, rule: DepotRule) -> Project:
    """A solver that keeps to the centre line gives way to one that can follow the rule."""
    solver = project.settings.solver
    if isinstance(rule, AnywhereDepot) and solver is not Solver.EXACT:
        solver = Solver.AUTO
    return replace(project, settings=replace(project.settings, depot_rule=rule, solver=solver))


def order_with_items(order: Order, items: Iterable[Item]) -> Order:
    """One more piece of each item: on its line if the order has one, or else on a new line."""
    lines = list(order.lines)
    rows = {(line.item, line.stillage): row for row, line in enumerate(lines)}
    for item in items:
        row = rows.setdefault((item.code, item.stillage), len(lines))
        if row < len(lines):
            lines[row] = replace(lines[row], quantity=lines[row].quantity + 1)
        else:
            lines.append(OrderLine(item.code, 1, item.unit_weight, item.stillage, item.description))
    return replace(order, lines=tuple(lines))


def codes_in(project: Project, stillage: int) -> list[str]:
    return [item.code for item in project.items_by_stillage.get(stillage, [])]


def require_usable(zone: Zone, stillage: int | None) -> None:
    if stillage is not None and stillage in zone.out_of_use:
        raise Refusal(EditCause.TARGET_OUT_OF_USE, location=zone.label(stillage))


def _following(order: Order, changes: Mapping[str, tuple[Item, Item]]) -> Order:
    if not any(line.item in changes for line in order.lines):
        return order
    lines = (
        _line_following(line, *changes[line.item]) if line.item in changes else line
        for line in order.lines
    )
    return replace(order, lines=tuple(lines))


def _line_following(line: OrderLine, old: Item, new: Item) -> OrderLine:
    return replace(
        line,
        item=new.code,
        unit_weight=_fact_following(line.unit_weight, old.unit_weight, new.unit_weight),
        stillage=_fact_following(line.stillage, old.stillage, new.stillage),
        description=_fact_following(line.description, old.description, new.description),
    )


def _fact_following(copy: _Fact, old: _Fact, new: _Fact) -> _Fact:
    """A line that lacks the fact, as one does whose stillage was removed, takes the new one too."""
    return new if new != old and copy in (old, None, "") else copy
