"""Estimates when each order will be ready, with the pickers who are here."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from uzone_desktop.day.piles import Task, order_pile
from uzone_desktop.model import Order, Project
from uzone_desktop.model.routes import OrderRoute, planned_route, sheet_route
from uzone_desktop.model.status import deadline, is_cancelled

_MINUTE = timedelta(minutes=1)


class Walk(NamedTuple):
    """One route that is still to be picked, as one of its orders sees it."""

    order: Order
    key: object  # equal for the orders of one batch
    minutes: float
    printed: datetime | None = None
    picker: str = ""


def walks_of(order: Order, to_print: OrderRoute | None) -> list[Walk]:
    """Return the order's sheets that are out, and then the route that is still to be printed."""
    walks = []
    for sheet in () if is_cancelled(order) else order.sheets_out:
        if route := sheet_route(sheet):
            key = sheet.batch.code if sheet.batch else sheet.code
            walks.append(Walk(order, key, route.minutes.total, sheet.printed, sheet.picker))
    if to_print:
        walks.append(Walk(order, to_print.orders, to_print.minutes.total))
    return walks


def project_walks(project: Project) -> list[Walk]:
    """Return all routes that are out or planned."""
    return [
        walk
        for order in project.orders
        for walk in walks_of(order, planned_route(project, order) if order.balance.pick else None)
    ]


def open_deadline(order: Order) -> datetime:
    """Return by when the order must be picked. One that is finished cannot be late any more."""
    is_unfinished = bool(order.sheets_out or order.balance.pick) and not is_cancelled(order)
    return deadline(order) if is_unfinished else datetime.max


def pickers_here(project: Project) -> list[str]:
    return [picker.name for picker in project.pickers if picker.is_here]


class Schedule:
    """When each order is ready and each picker is free.

    Each picker works through their own sheets, from when these were printed. A sheet for nobody
    who is here, and then each unprinted route in due order, goes to whoever is free first.
    Without names there is one picker.
    """

    def __init__(self, project: Project, walks: Iterable[Walk], now: datetime) -> None:
        self.ready: dict[str, datetime] = {}
        self.free = dict.fromkeys(pickers_here(project) or [""], datetime.min)
        self._now = now
        for order in project.orders:  # nobody began a sheet before handing in the last one
            if order.outcome.picked:
                name = order.sheets[-1].picker if order.sheets else ""
                for picker in [name] if name in self.free else self.free:
                    self.free[picker] = max(self.free[picker], order.outcome.picked)
        routes: dict[object, list[Walk]] = {}
        for walk in sorted(walks, key=lambda walk: deadline(walk.order)):
            routes.setdefault(walk.key, []).append(walk)
        piles: dict[tuple[datetime, str], list[list[Walk]]] = {}
        for route in routes.values():
            picker = route[0].picker if route[0].picker in self.free else ""
            piles.setdefault((route[0].printed or datetime.max, picker), []).append(route)
        for (printed, picker), pile in sorted(piles.items(), key=lambda each: each[0][0]):
            for route in self._in_pile_order(pile, printed, picker) if picker else pile:
                self._add(route)
        self.free = {name: max(time, now) for name, time in self.free.items()}

    def is_late(self, order: Order) -> bool:
        """Return whether an order that is out or to print will miss its due time, or has."""
        return self.is_late_for(order.name, open_deadline(order))

    def is_late_for(self, name: str, due: datetime) -> bool:
        return self._now > due or self.ready.get(name, due) > due

    def _in_pile_order(
        self, routes: Sequence[list[Walk]], printed: datetime, picker: str
    ) -> list[list[Walk]]:
        """Return the routes that a picker got in one printing, as that printing ordered them."""
        start = max(self.free[picker], printed)
        tasks = [
            Task(route[0].minutes, tuple((deadline(w.order) - start) / _MINUTE for w in route))
            for route in routes
        ]
        return [routes[at] for at in order_pile(tasks, range(len(tasks)), 0)]

    def _add(self, route: Sequence[Walk]) -> None:
        first = route[0]
        picker = (
            first.picker if first.picker in self.free else min(self.free, key=self.free.__getitem__)
        )
        start = max(self.free[picker], first.printed or self._now)
        self.free[picker] = end = start + timedelta(minutes=first.minutes)
        self.ready |= dict.fromkeys((walk.order.name for walk in route), end)
