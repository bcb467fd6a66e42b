"""Edits the item table and where items stand. Each edit returns a new value."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from uzone_desktop.faults import Cause, Refusal
from uzone_desktop.language.translation import mark
from uzone_desktop.model.depot import DepotRule
from uzone_desktop.model.item import Item
from uzone_desktop.model.line import Goods, OrderLine
from uzone_desktop.model.line_updates import orders_after_item_edits
from uzone_desktop.model.order import Order
from uzone_desktop.model.project import Project
from uzone_desktop.model.solvers import Solver
from uzone_desktop.model.zone import Zone


class EditCause(Cause):
    TARGET_OUT_OF_USE = mark("Stillage {location} is out of use, so nothing can go there.")
    NOTHING_TO_COUNT = mark("The first code needs a number to count on from, as in A-01-1.")
    LAST_COLUMN = mark("A side needs one column. To clear it, give that column no levels.")


def with_items(project: Project, edited: Mapping[str, Item]) -> Project:
    """Return the project in which each item replaces the one whose code is its key, or is added."""
    for code, new in edited.items():
        old = project.items_by_code.get(code)
        for stillage in set(new.stillages).difference(old.stillages if old else ()):
            require_usable(project.zone, stillage)
    items = tuple({**project.items_by_code, **edited}.values())
    return replace(project, items=items, orders=orders_after_item_edits(project, edited))


def without_items(project: Project, codes: Iterable[str]) -> Project:
    """Return the project without these items. Order lines stay, with their weight and stillage."""
    doomed = set(codes)
    return replace(project, items=tuple(item for item in project.items if item.code not in doomed))


def move_items(
    project: Project, codes: Iterable[str], target: int | None, origin: int | None = None
) -> Project:
    """Return the project with the items added to the target stillage, or to none if it is None.

    They leave `origin`. Without an origin, they leave all their stillages.
    """
    return with_items(project, _moved_items(project, codes, target, origin))


def add_to_stillage(project: Project, codes: Iterable[str], target: int) -> Project:
    """Return the project in which the items also stand in the target stillage."""
    items = (project.items_by_code[code] for code in codes)
    return with_items(
        project, {item.code: item.placed_in((*item.stillages, target)) for item in items}
    )


def swap_items(
    project: Project, codes: Iterable[str], target: int, origin: int | None = None
) -> Project:
    """Move items like `move_items`, and move the target's items to the `vacated_stillage`."""
    arriving = _moved_items(project, codes, target, origin)
    leaving = _moved_items(
        project, item_codes_in(project, target), vacated_stillage(project, arriving, origin), target
    )
    return with_items(project, leaving | arriving)


def vacated_stillage(project: Project, codes: Iterable[str], origin: int | None) -> int | None:
    """Return the stillage that the items leave, or None unless it is just one and is in use."""
    if origin is None:
        places = {at for code in codes for at in project.items_by_code[code].stillages or [None]}
        origin = places.pop() if len(places) == 1 else None
    return None if origin in project.zone.out_of_use else origin


def with_stillage_in_use(project: Project, stillage: int, *, in_use: bool) -> Project:
    """Return the project with a stillage put in or out of use.

    A stillage that is out of use keeps its items, but nothing is picked from it.
    """
    closed = project.zone.out_of_use
    switched = closed - {stillage} if in_use else closed | {stillage}
    return replace(project, zone=replace(project.zone, out_of_use=switched))


def with_depot_rule(project: Project, rule: DepotRule) -> Project:
    """Return the project with this rule. A solver that cannot follow it becomes `Solver.AUTO`."""
    solver = project.settings.solver
    if not solver.can_follow(rule):
        solver = Solver.AUTO
    return replace(project, settings=replace(project.settings, depot_rule=rule, solver=solver))


def order_with_items(order: Order, items: Iterable[Item]) -> Order:
    """Return the order with one more of each item, on its existing line or else on a new line."""
    lines = list(order.lines)
    rows = {(line.goods, line.stillages): row for row, line in enumerate(lines)}
    for item in items:
        row = rows.setdefault((Goods(item.code, unit=item.unit), item.stillages), len(lines))
        if row < len(lines):
            lines[row] = replace(lines[row], quantity=lines[row].quantity + 1)
        else:
            lines.append(line_for_item(item))
    return replace(order, lines=tuple(lines))


def line_for_item(item: Item) -> OrderLine:
    """Return a line for one unit of the item, which may be picked from any of its stillages."""
    return OrderLine(
        item.code,
        1,
        item.unit_weight,
        item.stillage,
        item.description,
        item.unit,
        alternatives=item.other_stillages,
    )


def item_codes_in(project: Project, stillage: int) -> list[str]:
    return [item.code for item in project.items_by_stillage.get(stillage, [])]


def require_usable(zone: Zone, stillage: int | None) -> None:
    if stillage is not None and stillage in zone.out_of_use:
        raise Refusal(EditCause.TARGET_OUT_OF_USE, location=zone.label(stillage))


def _moved_items(
    project: Project, codes: Iterable[str], target: int | None, origin: int | None
) -> dict[str, Item]:
    def after(item: Item) -> Item:
        if origin is None:
            return item.placed_in([target])
        return item.placed_in(target if at == origin else at for at in item.stillages)

    return {code: after(project.items_by_code[code]) for code in codes}
