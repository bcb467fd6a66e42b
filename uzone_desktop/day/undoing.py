"""Undo takes back edits. It does not unprint, and it does not forget a plan."""

from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.closing import with_closed
from uzone_desktop.day.placing import placed, unplaced
from uzone_desktop.model import Order, Project


def keeping_results(restored: Project, current: Project, earlier: Project) -> Project:
    """`restored`, with what has been planned or printed between `earlier` and `current`."""
    routine = replace(restored.routine, seen_exports=current.routine.seen_exports)
    project = replace(restored, routine=routine, has_history=current.has_history)
    before, old = _by_identity(earlier), _by_identity(restored)
    kept, added = {}, []
    for order in current.orders:
        twin, was = _twin(order, old), _twin(order, before)
        if order.sheets == (was.sheets if was else ()):
            if twin and twin.plan is not order.plan and not restored.current_plan(twin):
                replanned = replace(twin, plan=order.plan)
                kept[twin.name] = replanned if restored.current_plan(replanned) else twin
        elif twin:
            paper = replace(twin, name=order.name, id=order.id, outcome=order.outcome)
            kept[twin.name] = paper.with_sheets(order.sheets)
        elif current.zone == restored.zone:
            added.append(order)
        else:
            added.append(placed(unplaced(order, current.zone), restored))
    if not (kept or added):
        return project
    # A name that is on paper stays with the order that it was printed for.
    printed = [order for order in (*kept.values(), *added) if order.sheets]
    owners = {order.name: order for order in printed}
    orders = [kept.get(order.name, order) for order in project.orders]
    displaced = [order for order in orders if owners.get(order.name, order) is not order]
    project = with_closed(project, [order for order in displaced if order.sheets], datetime.now())
    staying = (order for order in orders if owners.get(order.name, order) is order)
    return replace(project, orders=(*staying, *added))


def _by_identity(project: Project) -> dict[tuple[str, str], Order]:
    return {(order.id, "" if order.id else order.name): order for order in project.orders}


def _twin(order: Order, others: dict[tuple[str, str], Order]) -> Order | None:
    """An order gets its id at the latest when it is printed; until then its name serves."""
    return others.get((order.id, "")) or others.get(("", order.name))
