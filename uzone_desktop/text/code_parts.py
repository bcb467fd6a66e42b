"""The parts of location codes that tell them apart, for where a whole code is too much."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from uzone_desktop.model import Side, Zone

_PART = re.compile(r"\d+|[^\W\d_]+")


def without_shared_parts(codes: Mapping[int, str]) -> dict[int, str]:
    """03-L-04-B beside 03-R-11-A becomes L-04-B. No number or word is cut in two."""
    parts = {at: list(_PART.finditer(code)) for at, code in codes.items()}
    words = [[part[0] for part in each] for each in parts.values()]
    head = _common_prefix_length(words)
    tail = _common_prefix_length(each[head:][::-1] for each in words)
    if any(len(each) <= head + tail for each in words):
        return dict(codes)
    return {
        at: code[parts[at][head].start() : parts[at][-1 - tail].end()] for at, code in codes.items()
    }


@lru_cache(maxsize=8)
def label_variants(zone: Zone) -> list[dict[int, str]]:
    """Every stillage's label: whole, less what the zone shares, and less what its side shares."""
    whole = {stillage: zone.label(stillage) for stillage in zone.stillages}
    codes = {stillage: code for stillage, code in zone.codes.items() if code}
    by_side = dict(whole)
    for side in Side:
        own = {at: code for at, code in codes.items() if zone.place(at).side is side}
        by_side |= without_shared_parts(own)
    return [whole, whole | without_shared_parts(codes), by_side]


@lru_cache(maxsize=24)
def column_names(zone: Zone, side: Side) -> dict[int, str]:
    """Such as "04" for 03-L-04-A and 03-L-04-B. Empty unless the codes name a side's columns."""
    stacks = {
        at: stack for at in range(len(zone.columns(side))) if (stack := zone.stack_at(side, at))
    }
    on_floor = {at: zone.codes.get(stack[-1], "") for at, stack in stacks.items()}
    names = without_shared_parts(on_floor)
    named = len(set(names.values())) == len(names) and all(
        names[at] != on_floor[at] and all(names[at] in zone.codes.get(each, "") for each in stack)
        for at, stack in stacks.items()
    )
    return names if named else {}


def _common_prefix_length(words: Iterable[Sequence[str]]) -> int:
    """How many of their first words are the same in all."""
    places = [len(set(place)) == 1 for place in zip(*words, strict=False)]
    return [*places, False].index(False)
