"""Works out what is still to print, so that an order's sheets add up to what is wanted."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.model.compatibility.version_1 import allow_any_lot, is_of_any_lot
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.outcome import Outcome, Remedy
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.sheet import Sheet


class Balance(NamedTuple):
    """The difference between what an order wants and what its sheets have asked for."""

    pick: tuple[OrderLine, ...] = ()
    put_back: tuple[OrderLine, ...] = ()  # with the `location` that they were picked from
    short: tuple[OrderLine, ...] = ()  # still wanted, found missing, and no remedy chosen

    @property
    def due(self) -> bool:
        """Whether the order needs another sheet."""
        return bool(self.pick or self.put_back)


def compute_balance(
    wanted: Iterable[OrderLine], sheets: Iterable[Sheet], outcome: Outcome
) -> Balance:
    """Compare what is wanted with what the sheets and marks put into the order.

    10 are wanted, a sheet asked for 8, and 3 of those were missing. 2 are to pick and 3 are short.

    Args:
        wanted: The order's lines; none if it is cancelled.
        sheets: Its sheets that are not void, the oldest first.
        outcome: Its marks.
    """
    lacking, surplus = offset_lines(wanted, kit_contents(sheets, outcome))
    lacking, _ = offset_lines(lacking, _missing_lines(outcome, Remedy.WRITTEN_OFF))
    pick, _ = offset_lines(lacking, _missing_lines(outcome, Remedy.UNDECIDED))
    return Balance(pick, _join_by_location(surplus), offset_lines(lacking, pick)[0])


def kit_contents(sheets: Iterable[Sheet], outcome: Outcome) -> tuple[OrderLine, ...]:
    """Return the goods that an order holds once these sheets are picked, with their origin."""
    taken, returned = list(outcome.without_sheet), [each.line for each in outcome.shortfalls]
    for sheet in sheets:
        picked = [replace(line, location=sheet.location(line)) for line in sheet.pick]
        taken += picked if sheet.lots_known else map(allow_any_lot, picked)
        returned += sheet.put_back
    return offset_lines(taken, returned)[0]


def offset_lines(
    lines: Iterable[OrderLine], others: Iterable[OrderLine]
) -> tuple[tuple[OrderLine, ...], tuple[OrderLine, ...]]:
    """Subtract two sets of lines from each other, and return what remains of each.

    (5 AXLE, 2 CAP) against (3 AXLE, 1 PIN) leaves (2 AXLE, 2 CAP) and (1 PIN). Lines with the same
    id are matched first, and then any with the same goods.
    """
    ours, theirs = (
        [_LineRemainder(line, line.quantity) for line in each] for each in (lines, others)
    )
    _cancel_out(ours, theirs, lambda line: (line.id, line.goods))
    _cancel_out(ours, theirs, lambda line: line.goods)
    for one_side, other_side in ((ours, theirs), (theirs, ours)):
        if any_lot := [rest for rest in one_side if is_of_any_lot(rest.line)]:
            _cancel_out(any_lot, other_side, lambda line: line.item)
    return _remaining_lines(ours), _remaining_lines(theirs)


@dataclass
class _LineRemainder:
    line: OrderLine
    quantity: Quantity


def _cancel_out(
    ours: list[_LineRemainder], theirs: list[_LineRemainder], key: Callable[[OrderLine], Hashable]
) -> None:
    matches = defaultdict(list)
    for rest in theirs:
        matches[key(rest.line)].append(rest)
    for rest in ours:
        for other in matches.get(key(rest.line), ()):
            shared = min(rest.quantity, other.quantity)
            rest.quantity -= shared
            other.quantity -= shared


def _remaining_lines(rests: list[_LineRemainder]) -> tuple[OrderLine, ...]:
    return tuple(
        each.line
        if each.quantity == each.line.quantity
        else replace(each.line, quantity=each.quantity)
        for each in rests
        if each.quantity
    )


def _join_by_location(lines: Iterable[OrderLine]) -> tuple[OrderLine, ...]:
    """Join the lines that several sheets took from one place, to put them back as one."""
    rests: dict[Hashable, _LineRemainder] = {}
    for line in lines:
        rests.setdefault(
            (line.goods, line.location), _LineRemainder(line, 0)
        ).quantity += line.quantity
    return _remaining_lines(list(rests.values()))


def _missing_lines(outcome: Outcome, remedy: Remedy) -> list[OrderLine]:
    return [each.line for each in outcome.shortfalls if each.remedy is remedy]
