"""Where orders would be picked as the stock stands today, and how busy that makes each stillage."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats
from uzone_desktop.model import Order, OrderLine, Problem, Project, Zone
from uzone_desktop.model.zone import ENTRANCE


class StockLookup:
    """Finds the stillage that each line of an order would be picked from today.

    A stillage that is out of use will be refilled, so an item that stands only there is picked
    there.
    """

    def __init__(self, project: Project) -> None:
        self._project, self._zone = project, project.zone
        self._reopened = replace(project.zone, out_of_use=frozenset())

    def compact_order(self, order: Order) -> CompactOrder:
        """Return the order's picks at today's stillages. Raises `Refusal` if it is faulty."""
        pairs = zip(order.lines, self._chosen_stillages(order), strict=True)
        lines = (
            line if line.stillages == (at,) else replace(line, stillage=at, alternatives=())
            for line, at in pairs
        )
        whole = Order(order.name, tuple(lines), order.unresolved)
        return CompactOrder.of(Problem.from_order(whole, self._reopened, self._project.settings))

    def line_counts(self, orders: Iterable[Order]) -> Floats:
        """Count the lines of these orders that are picked from each stillage."""
        sources = [at - 1 for order in orders for at in self._chosen_stillages(order) if at]
        counts = np.bincount(np.array(sources, np.int64), minlength=len(self._zone.stillages))
        return counts.astype(float)

    def heaviest_pieces(self, orders: Iterable[Order]) -> Floats:
        """Return the kilograms of the heaviest piece in each stillage, or 0 if none is known.

        Where the item table has no weight for an item, its lines in `orders` supply one.
        """
        project = self._project
        weighed = {(item.stillages, item.unit_weight) for item in project.items}
        for line in (line for order in orders for line in order.lines):
            item = project.items_by_code.get(line.item)
            weight = (item and item.unit_weight) or line.unit_weight
            weighed.add((_stillages_of(line, project), weight))
        pieces = np.zeros(len(self._zone.stillages))
        for stillages, weight in weighed:
            for at in filter(self._zone.stillages.__contains__, stillages):
                pieces[at - 1] = max(pieces[at - 1], float(weight or 0))
        return pieces

    def _chosen_stillages(self, order: Order) -> list[int | None]:
        """Return a stillage for each line: of several, the one nearest to a line with only one."""
        zone = self._zone
        choices = [
            _usable_or_first(_stillages_of(line, self._project), zone) for line in order.lines
        ]
        bound = [zone.pick_point(each[0]) for each in choices if len(each) == 1] or [ENTRANCE]

        def detour(stillage: int) -> float:
            return min(math.dist(zone.pick_point(stillage), point) for point in bound)

        return [
            min(each, key=detour) if len(each) > 1 else next(iter(each), None) for each in choices
        ]


def stated_demand(project: Project) -> Floats:
    """Return each stillage's demand by its items' pick frequencies, or NaN if none has one.

    An item with a frequency of 12 that stands in two stillages adds 6 to each.
    """
    demand = np.full(len(project.zone.stillages), np.nan)
    for item in project.items:
        if item.pick_frequency is not None and item.stillages:
            homes = np.array(_usable_or_first(item.stillages, project.zone)) - 1
            demand[homes] = np.nan_to_num(demand[homes]) + item.pick_frequency / len(homes)
    return demand


def blended_demand(project: Project, counts: Floats) -> Floats:
    """Return each stillage's demand: by pick frequency where one is stated, else by `counts`.

    Frequencies are brought to the scale of the counts. If two stillages state 30 and 10, and 8
    lines were counted in them together, they get 6 and 2.
    """
    stated = stated_demand(project)
    known = ~np.isnan(stated)
    if not stated[known].any():
        return counts
    return np.where(known, stated * max(counts[known].sum(), 1) / stated[known].sum(), counts)


def _stillages_of(line: OrderLine, project: Project) -> tuple[int, ...]:
    """Return where the line's item is today, whatever an old pick list said."""
    item = project.items_by_code.get(line.item)
    if not (item and item.stillages) or (line.location and line.stillage in item.stillages):
        return line.stillages
    return item.stillages


def _usable_or_first(stillages: Sequence[int], zone: Zone) -> list[int]:
    """Return those of the stillages that are in use, or the first one if none is."""
    known = [at for at in stillages if at in zone.stillages]
    return [at for at in known if at not in zone.out_of_use] or known[:1]
