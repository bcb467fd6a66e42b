"""Applies the rules that say which locations are in other areas of the warehouse."""

from collections.abc import Iterable
from dataclasses import replace

from uzone_desktop.model import Project


def set_other_areas(project: Project, patterns: Iterable[str]) -> Project:
    """Replace the project's patterns for other areas, and apply them to the open orders.

    An unprinted order with no line left in this zone is removed. A line that no longer belongs to
    another area holds its order until it is corrected or imported again.
    """
    routine = replace(project.routine, elsewhere=tuple(dict.fromkeys(patterns)))
    orders = []
    for order in project.orders:
        texts = (*order.unresolved, *order.elsewhere)
        away = tuple(line for line in texts if routine.is_elsewhere(line.location))
        here = tuple(line for line in texts if not routine.is_elsewhere(line.location))
        if here == order.unresolved:
            orders.append(order)
        elif here or order.lines or order.sheets:
            orders.append(replace(order, unresolved=here, elsewhere=away))
    return replace(project, routine=routine, orders=tuple(orders))
