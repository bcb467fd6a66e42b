"""Lists what an import changes in one order."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

from uzone_desktop.model import Order, UnresolvedLine, Zone
from uzone_desktop.model.line import Goods
from uzone_desktop.model.quantities import Quantity


class DifferenceKind(Enum):
    QUANTITY = auto()
    LOCATION = auto()
    REMARKS = auto()  # a line's note, weight or further columns
    UNREADABLE = auto()
    ELSEWHERE = auto()
    DUE = auto()
    DESTINATION = auto()


class Difference(NamedTuple):
    """One fact of an order that an import has changed, with its old and new value."""

    aspect: DifferenceKind
    before: Any = None
    after: Any = None
    goods: Goods | None = None


def find_differences(before: Order, after: Order, zone: Zone) -> Iterator[Difference]:
    """Compare an order before and after an import.

    A due time or destination that was not known before does not count as a difference.
    """
    old, new = _quantities_by_goods(before), _quantities_by_goods(after)
    was, now = _locations_by_goods(before, zone), _locations_by_goods(after, zone)
    restated = _goods_with_new_remarks(before, after)
    for goods in old | new:
        if old[goods] != new[goods]:
            yield Difference(DifferenceKind.QUANTITY, old[goods], new[goods], goods)
        elif was[goods] != now[goods]:
            yield Difference(DifferenceKind.LOCATION, sorted(was[goods]), sorted(now[goods]), goods)
        elif goods in restated:
            yield Difference(DifferenceKind.REMARKS, goods=goods)
    if _comparable_texts(before.unresolved) != _comparable_texts(after.unresolved):
        yield Difference(DifferenceKind.UNREADABLE, len(before.unresolved), len(after.unresolved))
    if (
        before.demand
        and before.demand.versions
        and _comparable_texts(before.elsewhere) != _comparable_texts(after.elsewhere)
    ):
        yield Difference(DifferenceKind.ELSEWHERE, len(before.elsewhere), len(after.elsewhere))
    if before.due and before.due != after.due:
        yield Difference(DifferenceKind.DUE, before.due, after.due)
    if before.destination and before.destination != after.destination:
        yield Difference(DifferenceKind.DESTINATION, before.destination, after.destination)


def _quantities_by_goods(order: Order) -> dict[Goods, Quantity]:
    totals: dict[Goods, Quantity] = defaultdict(int)
    for line in order.lines:
        totals[line.goods] += line.quantity
    return totals


def _locations_by_goods(order: Order, zone: Zone) -> dict[Goods, set[str]]:
    places: dict[Goods, set[str]] = defaultdict(set)
    for line in order.lines:
        places[line.goods].update(map(zone.label, line.stillages))
    return places


def _goods_with_new_remarks(before: Order, after: Order) -> set[Goods]:
    words = {row.id: row.words for row in before.demand.rows} if before.demand else {}
    rows = after.demand.rows if after.demand else ()
    return {row.goods for row in rows if row.open and words.get(row.id, row.words) != row.words}


def _comparable_texts(lines: Iterable[UnresolvedLine]) -> list[tuple[str, str, str]]:
    return sorted((line.item, line.location, line.quantity) for line in lines)
