"""Converts lines between stillage numbers and location codes.

Editing the zone renumbers its stillages, so lines that are kept for later name only their location.
"""

from dataclasses import replace

from uzone_desktop.model import Order, OrderLine, Project, Zone


def detach_from_zone(order: Order, zone: Zone) -> Order:
    """Replace the stillage numbers in an order by location codes, and drop its plan."""
    lines = tuple(detach_line(line, zone) for line in order.lines)
    return replace(order, lines=lines, plan=None)


def detach_line(line: OrderLine, zone: Zone) -> OrderLine:
    """Replace a line's stillage number by the code of its location."""
    location = line.location if line.stillage is None else zone.label(line.stillage)
    return replace(line, stillage=None, alternatives=(), location=location)


def place_in_zone(order: Order, project: Project) -> Order:
    """Give the lines of a closed order the stillages in which their items stand today."""
    return replace(order, lines=tuple(_place_line(line, project) for line in order.lines))


def detach_waiting_order(order: Order, zone: Zone) -> Order:
    """Take the stillage numbers out of an incoming order. Only a named location is kept."""
    lines = (
        detach_line(line, zone) if line.location else replace(line, stillage=None, alternatives=())
        for line in order.lines
    )
    return replace(order, lines=tuple(lines))


def place_waiting_order(order: Order, project: Project) -> Order:
    """Give the lines of a waiting order their named stillages, or else those of their items."""
    return replace(order, lines=tuple(_place_as_named(line, project) for line in order.lines))


def place_reopened_order(order: Order, project: Project) -> Order:
    """Give the lines of a closed order the stillages that they had when they were printed."""
    printed = (line for sheet in order.standing_sheets for line in sheet.pick)
    bound = {line.id for line in printed if line.location}
    lines = (
        _place_as_named(line, project) if line.id in bound else _place_line(line, project)
        for line in order.lines
    )
    return replace(order, lines=tuple(lines))


def place_put_back_line(line: OrderLine, project: Project, order: Order) -> OrderLine:
    """Choose where goods are put back: where they were picked, unless the item has moved."""
    zone = project.zone
    origin = project.stillages_by_label.get(line.location)
    same_line = next((each for each in order.lines if each.id == line.id), None)
    item = project.items_by_code.get(line.item)
    if same_line and same_line.item == line.item and same_line.stillages:
        current_stillages = same_line.stillages
    elif item and (origin is None or origin in project.items_by_stillage):
        current_stillages = item.stillages
    else:
        current_stillages = ()
    stillage = (
        current_stillages[0] if current_stillages and origin not in current_stillages else origin
    )
    location = line.location if stillage is None else zone.label(stillage)
    return replace(line, stillage=stillage, alternatives=(), location=location)


def _place_as_named(line: OrderLine, project: Project) -> OrderLine:
    stillage = project.stillages_by_label.get(line.location)
    return replace(line, stillage=stillage) if stillage else _place_line(line, project)


def _place_line(line: OrderLine, project: Project) -> OrderLine:
    item = project.items_by_code.get(line.item)
    if item and item.stillages:
        first, *others = item.stillages
        return replace(line, stillage=first, alternatives=tuple(others), location="")
    return replace(line, stillage=project.stillages_by_label.get(line.location))
