"""Undo takes back edits. It does not unprint, and it does not forget a plan."""

from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.closing import close_orders
from uzone_desktop.day.placing import detach_from_zone, place_in_zone
from uzone_desktop.model import Order, Project


def keep_sheets_and_plans(restored: Project, current: Project, earlier: Project) -> Project:
    """`restored`, with what has been planned or printed between `earlier` and `current`."""
    routine = replace(restored.routine, seen_exports=current.routine.seen_exports)
    project = replace(restored, routine=routine, has_history=current.has_history)
    untouched = set(map(id, restored.orders))
    before, old = _by_identity(earlier), _by_identity(restored)
    kept, added = {}, []
    for order in (each for each in current.orders if id(each) not in untouched):
        twin, was = _twin(order, old), _twin(order, before)
        if order.sheets == (was.sheets if was else ()):
            if twin and twin.plan is not order.plan:
                kept[twin.name] = _with_a_current_plan(twin, order, restored)
        elif twin and twin.demand == order.demand:
            paper = replace(twin, name=order.name, id=order.id, outcome=order.outcome)
            kept[twin.name] = paper.with_sheets(order.sheets)
        else:  # what the ERP wants has gone to paper, and Undo must not send anyone to put it back
            whole = _carried(order, current, restored)
            if twin:
                kept[twin.name] = whole
            else:
                added.append(whole)
    if not (kept or added):
        return project
    # A name that is on paper stays with the order that it was printed for.
    printed = [order for order in (*kept.values(), *added) if order.sheets]
    owners = {order.name: order for order in printed}
    orders = [kept.get(order.name, order) for order in project.orders]
    displaced = [order for order in orders if owners.get(order.name, order) is not order]
    project = close_orders(project, [order for order in displaced if order.sheets], datetime.now())
    staying = (order for order in orders if owners.get(order.name, order) is order)
    return replace(project, orders=(*staying, *added))


def _with_a_current_plan(order: Order, other: Order, project: Project) -> Order:
    """Its own if that still holds, or else the other's if that does."""
    candidates = (order, replace(order, plan=other.plan))
    return next((each for each in candidates if project.current_plan(each)), order)


def _carried(order: Order, origin: Project, target: Project) -> Order:
    return (
        order
        if origin.zone == target.zone
        else place_in_zone(detach_from_zone(order, origin.zone), target)
    )


def _by_identity(project: Project) -> dict[tuple[str, str], Order]:
    return {(order.id, "" if order.id else order.name): order for order in project.orders}


def _twin(order: Order, others: dict[tuple[str, str], Order]) -> Order | None:
    """An order gets its id at the latest when it is printed; until then its name serves."""
    return others.get((order.id, "")) or others.get(("", order.name))
