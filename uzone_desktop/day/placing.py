"""Lines that outlive a zone's numbering keep their location's name, and are placed by it."""

from dataclasses import replace

from uzone_desktop.model import Order, OrderLine, Project, Zone


def detach_from_zone(order: Order, zone: Zone) -> Order:
    """For the history, which edits to the zone never touch."""
    lines = tuple(detach_line(line, zone) for line in order.lines)
    return replace(order, lines=lines, plan=None)


def detach_line(line: OrderLine, zone: Zone) -> OrderLine:
    location = line.location if line.stillage is None else zone.label(line.stillage)
    return replace(line, stillage=None, alternatives=(), location=location)


def place_in_zone(order: Order, project: Project) -> Order:
    """An order from `detach_from_zone`, in the zone as it stands today."""
    return replace(order, lines=tuple(_placed(line, project) for line in order.lines))


def place_put_back_line(line: OrderLine, project: Project, order: Order) -> OrderLine:
    """Where to put back what was picked at `line.location`: there, unless the item has moved."""
    zone = project.zone
    origin = project.stillages_by_label.get(line.location)
    same_line = next((each for each in order.lines if each.id == line.id), None)
    item = project.items_by_code.get(line.item)
    if same_line and same_line.item == line.item and same_line.stillages:
        homes = same_line.stillages
    elif item and (origin is None or origin in project.items_by_stillage):
        homes = item.stillages
    else:
        homes = ()
    stillage = homes[0] if homes and origin not in homes else origin
    location = line.location if stillage is None else zone.label(stillage)
    return replace(line, stillage=stillage, alternatives=(), location=location)


def _placed(line: OrderLine, project: Project) -> OrderLine:
    item = project.items_by_code.get(line.item)
    if item and item.stillages:
        first, *others = item.stillages
        return replace(line, stillage=first, alternatives=tuple(others), location="")
    return replace(line, stillage=project.stillages_by_label.get(line.location))
