"""Adds, renames and deletes orders by hand."""

from collections.abc import Collection
from dataclasses import replace

from uzone_desktop.day.faults import DayCause
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.order import ensure_order_id


def add_empty_order(project: Project, name: str) -> Project:
    return replace(project, orders=(*project.orders, ensure_order_id(Order(name))))


def rename_order(project: Project, old: str, new: str) -> Project:
    """Give an order another name. Raises `Refusal` if it is printed or the name is taken."""
    _require_unprinted(project.orders_by_name[old])
    orders = (replace(order, name=new) if order.name == old else order for order in project.orders)
    return replace(project, orders=tuple(orders))


def delete_orders(project: Project, names: Collection[str]) -> Project:
    """Remove orders from the project. Raises `Refusal` if one of them is printed or picked."""
    for name in names:
        _require_unprinted(project.orders_by_name[name])
    return replace(project, orders=tuple(o for o in project.orders if o.name not in names))


def _require_unprinted(order: Order) -> None:
    if order.sheets or order.begun:
        raise Refusal(DayCause.ON_PAPER, order=order.name)
