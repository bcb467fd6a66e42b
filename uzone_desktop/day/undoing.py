"""Carries sheets and plans over Undo and Redo, which take back only edits."""

from dataclasses import replace
from datetime import datetime

from uzone_desktop.day.closing import close_orders
from uzone_desktop.day.placing import detach_from_zone, place_in_zone
from uzone_desktop.model import Order, Project


def keep_sheets_and_plans(restored: Project, current: Project, earlier: Project) -> Project:
    """Add what has been printed or planned since an edit to the project that Undo restores.

    Args:
        restored: The project as it was before the edit.
        current: The project as it is now.
        earlier: The project right after the edit.
    """
    routine = replace(restored.routine, seen_exports=current.routine.seen_exports)
    project = replace(
        restored, routine=routine, has_history=current.has_history, filing=current.filing
    )
    untouched = set(map(id, restored.orders))
    before, old = _by_identity(earlier), _by_identity(restored)
    kept, added = {}, []
    for order in (each for each in current.orders if id(each) not in untouched):
        restored_order, earlier_order = (
            _find_same_order(order, old),
            _find_same_order(order, before),
        )
        if order.sheets == (earlier_order.sheets if earlier_order else ()):
            if restored_order and restored_order.plan is not order.plan:
                kept[restored_order.name] = _with_a_current_plan(restored_order, order, restored)
        elif restored_order and restored_order.demand == order.demand:
            with_marks = replace(
                restored_order, name=order.name, id=order.id, outcome=order.outcome
            )
            kept[restored_order.name] = with_marks.with_sheets(order.sheets)
        else:  # the ERP's demand is on paper, and Undo must not send anyone to put it back
            whole = _move_to_zone_of(order, current, restored)
            if restored_order:
                kept[restored_order.name] = whole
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
    """Return the order with its own plan if that is current, or else with the other's."""
    candidates = (order, replace(order, plan=other.plan))
    return next((each for each in candidates if project.current_plan(each)), order)


def _move_to_zone_of(order: Order, origin: Project, target: Project) -> Order:
    return (
        order
        if origin.zone == target.zone
        else place_in_zone(detach_from_zone(order, origin.zone), target)
    )


def _by_identity(project: Project) -> dict[tuple[str, str], Order]:
    return {(order.id, "" if order.id else order.name): order for order in project.orders}


def _find_same_order(order: Order, others: dict[tuple[str, str], Order]) -> Order | None:
    """Find the same order in another project: by its id, or by name if it has no id yet."""
    return others.get((order.id, "")) or others.get(("", order.name))
