"""Lines that are picked in other parts of the warehouse."""

from collections.abc import Iterable
from dataclasses import replace

from uzone_desktop.model import Project


def set_other_areas(project: Project, patterns: Iterable[str]) -> Project:
    """With exactly these rules, applied to the open orders. One with no line here is left out.

    Lines that are no longer for elsewhere need attention, until they are mended or imported again.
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
