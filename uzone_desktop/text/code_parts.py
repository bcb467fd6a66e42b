"""Shortens location codes to the parts that tell them apart, for maps and directions."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from uzone_desktop.model import Side, Zone

_PART = re.compile(r"\d+|[^\W\d_]+")
_NEEDLESS_SEPARATOR = re.compile(r"(?<=[^\W\d_])[\W_]+(?=\d)|(?<=\d)[\W_]+(?=[^\W\d_])")


def without_shared_parts(codes: Mapping[int, str]) -> dict[int, str]:
    """Drop the words and numbers with which all codes start or end.

    Beside 03-R-11-A, 03-L-04-B becomes L-04-B.
    """
    parts = {at: list(_PART.finditer(code)) for at, code in codes.items()}
    words = [[part[0] for part in each] for each in parts.values()]
    head = _common_prefix_length(words)
    tail = _common_prefix_length(each[head:][::-1] for each in words)
    if any(len(each) <= head + tail for each in words):
        return dict(codes)
    return {
        at: code[parts[at][head].start() : parts[at][-1 - tail].end()] for at, code in codes.items()
    }


def without_separators(code: str) -> str:
    """Drop the separators between letters and digits. L-04-B becomes L04B, and L-04-2 L04-2."""
    return _NEEDLESS_SEPARATOR.sub("", code)


@lru_cache(maxsize=8)
def label_variants(zone: Zone) -> list[dict[int, str]]:
    """Return ever shorter labels for all stillages, such as 03-L-04-B, L-04-B and L04B.

    Even the shortest keeps what tells one side from another.
    """
    whole = {stillage: zone.label(stillage) for stillage in zone.stillages}
    short = without_shared_parts({stillage: code for stillage, code in zone.codes.items() if code})
    shortest = {stillage: without_separators(code) for stillage, code in short.items()}
    return [whole, whole | short, whole | shortest]


@lru_cache(maxsize=24)
def column_names(zone: Zone, side: Side) -> dict[int, str]:
    """Return the code of each column of a side, such as "L-04" for 03-L-04-A and 03-L-04-B.

    No two columns of the zone get the same code. The result is empty if the locations do not
    name this side's columns.
    """
    on_floor = {stack[-1]: zone.codes.get(stack[-1], "") for stack in zone.stacks if stack}
    short = without_shared_parts({at: code for at, code in on_floor.items() if code})
    names = {}
    for column in range(len(zone.columns(side))):
        if stack := zone.stack_at(side, column):
            name = short.get(stack[-1], "")
            if name == on_floor[stack[-1]] or not all(
                name in zone.codes.get(each, "") for each in stack
            ):
                return {}
            names[column] = name
    return names


def _common_prefix_length(words: Iterable[Sequence[str]]) -> int:
    """Return how many words at the start are the same in all sequences."""
    places = [len(set(place)) == 1 for place in zip(*words, strict=False)]
    return [*places, False].index(False)
