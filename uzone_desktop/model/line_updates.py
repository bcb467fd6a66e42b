"""Keeps order lines correct when items or stillages change.

A line carries its own copy of the item's facts. A copy that agreed with the item follows an edit,
which outdates the plan; one that the pick list stated differently is left alone. Orders that an
edit does not touch stay the same objects, so that nothing about them is worked out again.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from operator import is_
from typing import TypeVar

from uzone_desktop.model.depot import fit_rule_to_zone
from uzone_desktop.model.item import Item
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.project import Project
from uzone_desktop.model.zone import Zone

_Fact = TypeVar("_Fact")


def orders_after_item_edits(project: Project, edited: Mapping[str, Item]) -> tuple[Order, ...]:
    """Return the orders after each of these items has replaced the one whose code is its key."""
    before = {code: project.items_by_code.get(code) or Item(code) for code in edited}

    def following(line: OrderLine) -> OrderLine:
        if line.item not in edited:
            return line
        return _line_after_item_edit(line, before[line.item], edited[line.item], project.zone)

    orders = _map_lines(project.orders, following)
    recoded = any(code != item.code for code, item in edited.items())
    return tuple(map(_keep_printed_codes, project.orders, orders)) if recoded else orders


def renumber_stillages(project: Project, zone: Zone, numbers: Mapping[int, int]) -> Project:
    """Return the project in a new zone, with its items and order lines renumbered.

    `numbers` maps each old stillage number to the new one. A stillage that it lacks is gone.
    """
    same = {
        at for at, new in numbers.items() if new == at and project.zone.label(at) == zone.label(at)
    }

    @cache
    def following(stillages: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(dict.fromkeys(numbers[at] for at in stillages if at in numbers))

    def line_following(line: OrderLine) -> OrderLine:
        if same.issuperset(line.stillages):
            return line
        return _line_with_stillages(line, following(line.stillages), zone)

    items = (
        item if same.issuperset(item.stillages) else item.placed_in(following(item.stillages))
        for item in project.items
    )
    settings = project.settings
    return replace(
        project,
        zone=zone,
        items=tuple(items),
        settings=replace(settings, depot_rule=fit_rule_to_zone(settings.depot_rule, zone)),
        orders=_map_lines(project.orders, line_following),
    )


def _map_lines(
    orders: Iterable[Order], following: Callable[[OrderLine], OrderLine]
) -> tuple[Order, ...]:
    def followed(order: Order) -> Order:
        lines = tuple(map(following, order.lines))
        return order if all(map(is_, lines, order.lines)) else replace(order, lines=lines)

    return tuple(map(followed, orders))


def _keep_printed_codes(before: Order, after: Order) -> Order:
    """Return `after`, but with the old item codes if picking of the order has begun.

    Under a new code, the same goods would have to be put back and picked again.
    """
    if after is before or not before.begun:
        return after
    pairs = zip(before.lines, after.lines, strict=True)
    return replace(after, lines=tuple(replace(new, item=old.item) for old, new in pairs))


def _line_after_item_edit(line: OrderLine, old: Item, new: Item, zone: Zone) -> OrderLine:
    weights = old.weight_of(line.unit), new.weight_of(line.unit)
    weight = _copy_after_edit(line.unit_weight, *weights)
    description = _copy_after_edit(line.description, old.description, new.description)
    if (new.code, weight, description) != (line.item, line.unit_weight, line.description):
        line = replace(line, item=new.code, unit_weight=weight, description=description)
    stillages = _stillages_after_move(line, old.stillages, new.stillages)
    return line if stillages == line.stillages else _line_with_stillages(line, stillages, zone)


def _copy_after_edit(copy: _Fact, old: _Fact, new: _Fact) -> _Fact:
    """Return the item's changed value if the line had the old one or none, or else `copy`."""
    return new if new != old and copy in (old, None, "") else copy


def _stillages_after_move(
    line: OrderLine, old: tuple[int, ...], new: tuple[int, ...]
) -> tuple[int, ...]:
    if old == new or line.stillage not in (*old, None):
        return line.stillages
    if not line.location or line.stillage is None:
        return new
    if line.stillage in new:
        return line.stillages
    left = [at for at in old if at not in new]
    entered = [at for at in new if at not in old]
    successor = dict(zip(left, entered, strict=False)).get(line.stillage)
    return (successor,) if successor else new


def _line_with_stillages(line: OrderLine, stillages: tuple[int, ...], zone: Zone) -> OrderLine:
    """Return the line with these stillages.

    A line that names a location gets the new stillage's label, or no location if there are several.
    """
    location = line.location
    if location and stillages:
        location = zone.label(stillages[0]) if len(stillages) == 1 else ""
    if (stillages, location) == (line.stillages, line.location):
        return line
    # A new column renumbers every open line, and `replace` would check each one's figures again.
    moved = object.__new__(OrderLine)
    stillage = stillages[0] if stillages else None
    vars(moved).update(vars(line), stillage=stillage, alternatives=stillages[1:], location=location)
    return moved
