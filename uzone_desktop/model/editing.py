"""Edits of the item table and of what stands where: a project in, a project out."""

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
    """Each item replaces the one whose code is its key, or else is added at the end."""
    for code, new in edited.items():
        old = project.items_by_code.get(code)
        for stillage in set(new.stillages).difference(old.stillages if old else ()):
            require_usable(project.zone, stillage)
    items = tuple({**project.items_by_code, **edited}.values())
    return replace(project, items=items, orders=orders_after_item_edits(project, edited))


def without_items(project: Project, codes: Iterable[str]) -> Project:
    """Order lines stay: they know their own weight and stillage."""
    doomed = set(codes)
    return replace(project, items=tuple(item for item in project.items if item.code not in doomed))


def move_items(
    project: Project, codes: Iterable[str], target: int | None, origin: int | None = None
) -> Project:
    """The items put beside what is in the target, or nowhere if that is None.

    They leave the origin, or without one all their stillages.
    """
    return with_items(project, _moved_items(project, codes, target, origin))


def add_to_stillage(project: Project, codes: Iterable[str], target: int) -> Project:
    """The items put in one more stillage."""
    items = (project.items_by_code[code] for code in codes)
    return with_items(
        project, {item.code: item.placed_in((*item.stillages, target)) for item in items}
    )


def swap_items(
    project: Project, codes: Iterable[str], target: int, origin: int | None = None
) -> Project:
    """As `move_items`, but what was in the target makes room: see `vacated_stillage`."""
    arriving = _moved_items(project, codes, target, origin)
    leaving = _moved_items(
        project, item_codes_in(project, target), vacated_stillage(project, arriving, origin), target
    )
    return with_items(project, leaving | arriving)


def vacated_stillage(project: Project, codes: Iterable[str], origin: int | None) -> int | None:
    """The stillage that the items leave, if it is just one and can take others."""
    if origin is None:
        places = {at for code in codes for at in project.items_by_code[code].stillages or [None]}
        origin = places.pop() if len(places) == 1 else None
    return None if origin in project.zone.out_of_use else origin


def with_stillage_in_use(project: Project, stillage: int, *, in_use: bool) -> Project:
    """A switch: the stillage keeps its items, but nothing is picked from it while it is off."""
    closed = project.zone.out_of_use
    switched = closed - {stillage} if in_use else closed | {stillage}
    return replace(project, zone=replace(project.zone, out_of_use=switched))


def with_depot_rule(project: Project, rule: DepotRule) -> Project:
    """A solver that keeps to the centre line gives way to one that can follow the rule."""
    solver = project.settings.solver
    if not solver.can_follow(rule):
        solver = Solver.AUTO
    return replace(project, settings=replace(project.settings, depot_rule=rule, solver=solver))


def order_with_items(order: Order, items: Iterable[Item]) -> Order:
    """One more of each item: on its line if the order has one, or else on a new line."""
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
    """One of the item, from whichever of its stillages suits the route."""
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
