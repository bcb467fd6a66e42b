"""Which orders tell what the zone is asked for."""

from collections.abc import Iterable

from uzone_desktop.model.order import Order


def wanted_orders(orders: Iterable[Order]) -> list[Order]:
    """Without the cancelled ones, of which those that the ERP cancelled have no lines."""
    return [order for order in orders if order.line_count and not order.outcome.cancelled]
