"""Finds where the column numbers of each side begin and end, though some may be missing."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import gcd

from uzone_desktop.model import Side
from uzone_desktop.zone_setup.codes import is_number
from uzone_desktop.zone_setup.scales import NumberScale, Scale, name_scale

ARMS = (Side.LEFT, Side.RIGHT)
_LIKELY_GAP = 2  # columns without any code, where one side's numbers lead on to the next
_LIKELY_START = 10  # a side whose lowest number is at most this is counted from 1

_NumbersBySide = Mapping[Side, list[int]]  # each in rising order


@dataclass(frozen=True)
class ColumnRange:
    """The columns that the codes give one side."""

    scale: Scale
    length: int
    backwards: bool = False  # counted towards the entrance, or on the end wall from the right
    closed: bool = False  # the next side's numbers follow on, so it is no longer than this


def column_ranges(columns: Mapping[Side, Collection[str]]) -> dict[Side, ColumnRange]:
    """Return each side's range of columns, from the values of the column part on that side."""
    values = {value for side in columns.values() for value in side}
    if not all(map(is_number, values)):
        names = name_scale(values)
        return {
            side: ColumnRange(names, 1 + max(names.index(value) or 0 for value in used))
            for side, used in columns.items()
        }
    numbers = _without_outlier(
        {side: sorted(set(map(int, used))) for side, used in columns.items()}
    )
    step, digits = _numbering_step(numbers), min(map(len, values))
    if _is_numbered_continuously(numbers, step):
        return _ranges_numbered_continuously(numbers, step, digits)
    return {side: _range_numbered_separately(side, numbers, step, digits) for side in numbers}


def _without_outlier(numbers: _NumbersBySide) -> _NumbersBySide:
    """Drop one number that is far above all others, such as a 99 for "no place".

    It must not make the zone longer.
    """
    *others, highest = sorted({number for side in numbers.values() for number in side})
    if len(others) < 3 or highest <= 2 * others[-1] + _LIKELY_START:
        return numbers
    return {side: [n for n in used if n != highest] or used for side, used in numbers.items()}


def _numbering_step(numbers: _NumbersBySide) -> int:
    """Return the step between column numbers, such as 2 for odd numbers left and even right.

    It is more than 1 only if chance cannot explain the gaps.
    """
    steps = [high - low for arm in ARMS for low, high in pairwise(numbers.get(arm, ()))]
    common = gcd(*steps)
    evidence = {2: 4, 5: 2, 10: 1}
    return common if steps.count(common) >= evidence.get(common, len(steps) + 1) else 1


def _likely_first_number(used: list[int], step: int) -> int:
    low, high = used[0], used[-1]
    if step == 10 and low % 10 and 10 < low <= _LIKELY_START * step:
        return 10 + low % 10  # in 011, 021 and 031 the tens count the columns, from 1
    if low <= max(_LIKELY_START * step, high - low):
        return low and (low - 1) % step + 1
    past_round_number = (low - 1) % 10  # 101, if 102 is the lowest
    return low - past_round_number if step == 1 and past_round_number <= _LIKELY_GAP else low


def _is_continuation(earlier: list[int], later: list[int], step: int) -> bool:
    return 0 < later[0] - earlier[-1] <= (_LIKELY_GAP + 1) * step


def _is_numbered_continuously(numbers: _NumbersBySide, step: int) -> bool:
    in_order = sorted(numbers.values())
    return (
        len(in_order) > 1
        and all(_is_continuation(earlier, later, step) for earlier, later in pairwise(in_order))
        and not any((number - in_order[0][0]) % step for used in in_order for number in used)
    )


def _ranges_numbered_continuously(
    numbers: _NumbersBySide, step: int, digits: int
) -> dict[Side, ColumnRange]:
    """Return the ranges for numbers that continue from one side to the next.

    A number that is missing at a corner goes where it makes the arms equally long.
    """
    order = sorted(numbers, key=numbers.__getitem__)
    edges = [_likely_first_number(numbers[order[0]], step)]
    lows = {side: used[0] for side, used in numbers.items()} | {order[0]: edges[0]}
    arm = max(numbers[side][-1] + step - lows[side] for side in ARMS if side in numbers)
    for side, following in pairwise(order):
        even = numbers[following][-1] + step - arm if side is Side.END else edges[-1] + arm
        edges.append(min(max(even, numbers[side][-1] + step), lows[following]))
    edges.append(numbers[order[-1]][-1] + step)
    backwards = {
        (Side.LEFT, Side.END, Side.RIGHT): {Side.RIGHT},
        (Side.RIGHT, Side.END, Side.LEFT): {Side.END, Side.LEFT},
    }.get((order[0], order[1], order[-1]), set())
    return {
        side: ColumnRange(
            NumberScale(first, step, digits),
            (beyond - first) // step,
            backwards=side in backwards,
            closed=side is not order[-1],
        )
        for side, (first, beyond) in zip(order, pairwise(edges), strict=True)
    }


def _range_numbered_separately(
    side: Side, numbers: _NumbersBySide, step: int, digits: int
) -> ColumnRange:
    used = numbers[side]
    arms = sorted(number for arm in ARMS for number in numbers.get(arm, ()))
    if any((number - used[0]) % step for number in used):
        step = 1
    first = _likely_first_number(used, step)
    if side is Side.END and arms and _is_continuation(arms, used, step):
        first = arms[-1] + 1
    elif side is not Side.END and _has_overlapping_arms(numbers):
        first = _likely_first_number(arms, step)
    first += (used[0] - first) % step
    return ColumnRange(NumberScale(first, step, digits), (used[-1] - first) // step + 1)


def _has_overlapping_arms(numbers: _NumbersBySide) -> bool:
    left, right = (numbers.get(arm) for arm in ARMS)
    return bool(left and right and left[0] <= right[-1] and right[0] <= left[-1])
