"""The one rule of the working day: an order's sheets add up to what is wanted."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.outcome import Outcome, Remedy
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.sheet import Sheet

_ANY_LOT = "any lot"  # in place of the id of a line whose lot and unit were not kept


class Balance(NamedTuple):
    """What is wanted less what is on paper."""

    pick: tuple[OrderLine, ...] = ()
    put_back: tuple[OrderLine, ...] = ()  # with the `location` that they were picked from
    short: tuple[OrderLine, ...] = ()  # still wanted, found missing, and no remedy chosen

    @property
    def due(self) -> bool:
        return bool(self.pick or self.put_back)


def compute_balance(
    wanted: Iterable[OrderLine], sheets: Iterable[Sheet], outcome: Outcome
) -> Balance:
    """`sheets` are those that stand, in order."""
    lacking, surplus = offset_lines(wanted, kit_contents(sheets, outcome))
    lacking, _ = offset_lines(lacking, _missing(outcome, Remedy.WRITTEN_OFF))
    pick, _ = offset_lines(lacking, _missing(outcome, Remedy.UNDECIDED))
    return Balance(pick, _joined(surplus), offset_lines(lacking, pick)[0])


def kit_contents(sheets: Iterable[Sheet], outcome: Outcome) -> tuple[OrderLine, ...]:
    """What is in the kit once every sheet has been walked, and where it came from."""
    taken, returned = list(outcome.without_sheet), [each.line for each in outcome.shortfalls]
    for sheet in sheets:
        taken += (
            replace(
                line, location=sheet.location(line), id=line.id if sheet.lots_known else _ANY_LOT
            )
            for line in sheet.pick
        )
        returned += sheet.put_back
    return offset_lines(taken, returned)[0]


def offset_lines(
    lines: Iterable[OrderLine], others: Iterable[OrderLine]
) -> tuple[tuple[OrderLine, ...], tuple[OrderLine, ...]]:
    """What remains of each after equal goods have cancelled out, on the same line for choice."""
    ours, theirs = ([_Rest(line, line.quantity) for line in each] for each in (lines, others))
    _cancel_out(ours, theirs, lambda line: (line.id, line.goods))
    _cancel_out(ours, theirs, lambda line: line.goods)
    for vague, others_rests in ((ours, theirs), (theirs, ours)):
        if any_lot := [rest for rest in vague if rest.line.id == _ANY_LOT]:
            _cancel_out(any_lot, others_rests, lambda line: line.item)
    return _remaining(ours), _remaining(theirs)


@dataclass
class _Rest:
    line: OrderLine
    quantity: Quantity


def _cancel_out(
    ours: list[_Rest], theirs: list[_Rest], key: Callable[[OrderLine], Hashable]
) -> None:
    matches = defaultdict(list)
    for rest in theirs:
        matches[key(rest.line)].append(rest)
    for rest in ours:
        for other in matches.get(key(rest.line), ()):
            shared = min(rest.quantity, other.quantity)
            rest.quantity -= shared
            other.quantity -= shared


def _remaining(rests: list[_Rest]) -> tuple[OrderLine, ...]:
    return tuple(
        each.line
        if each.quantity == each.line.quantity
        else replace(each.line, quantity=each.quantity)
        for each in rests
        if each.quantity
    )


def _joined(lines: Iterable[OrderLine]) -> tuple[OrderLine, ...]:
    """What several sheets took from one place goes back as one line."""
    rests: dict[Hashable, _Rest] = {}
    for line in lines:
        rests.setdefault((line.goods, line.location), _Rest(line, 0)).quantity += line.quantity
    return _remaining(list(rests.values()))


def _missing(outcome: Outcome, remedy: Remedy) -> list[OrderLine]:
    return [each.line for each in outcome.shortfalls if each.remedy is remedy]
