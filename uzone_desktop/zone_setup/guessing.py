"""Which part of the codes is the side, which the column and which the level.

Every reading is tried. The likeliest places many codes in a grid with few gaps, so it is the one
that describes the file in the fewest words. All costs are in nats.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product
from math import lgamma
from statistics import mode
from typing import NamedTuple

from uzone_desktop.jobs import UNWATCHED, Job
from uzone_desktop.model import Side
from uzone_desktop.model.location_codes import code_key
from uzone_desktop.zone_setup.codes import Code, Shape, in_natural_order, is_number
from uzone_desktop.zone_setup.grid import Grid
from uzone_desktop.zone_setup.scheme import Role, Scheme

_SIDE, _COLUMN, _LEVEL, _COMPARTMENT = Role
_ORDER_COSTS: Mapping[tuple[Role, ...], float] = {  # the rarer in warehouses, the higher
    (_SIDE, _COLUMN, _LEVEL): 0,
    (_COLUMN, _LEVEL): 0.5,
    (_SIDE, _COLUMN): 1,
    (_COLUMN,): 1.5,
    (_SIDE, _LEVEL, _COLUMN): 4,
    (_COLUMN, _SIDE, _LEVEL): 4,
    (_COLUMN, _LEVEL, _SIDE): 5,
    (_COLUMN, _SIDE): 5,
    (_LEVEL, _COLUMN): 5,
    (_LEVEL, _SIDE, _COLUMN): 6,
    (_SIDE, _COLUMN, _LEVEL, _COMPARTMENT): 6,
    (_COLUMN, _LEVEL, _COMPARTMENT): 7,
}
_PLACED_CODE_WORTH = 8
_NAMED_ARMS_WORTH = 10
_CUT_COST = 4
_CUTS = [*(widths for count in (1, 2, 3) for widths in product((1, 2), repeat=count)), (3,)]

_SHAPES_TRIED = 6
_CODES_TRIED = 300  # of each shape
_PARTS_TRIED = 5  # the last ones
_READINGS_OFFERED = 6
_AREAS_OFFERED = 50
_FEWEST_IN_A_PATTERN = 4


class _Cut(NamedTuple):
    """For parts that no joint divides, as in 010402."""

    at: int = 0
    widths: tuple[int, ...] = ()

    def applied_to(self, codes: Iterable[Code]) -> list[Code]:
        if not self.widths:
            return list(codes)
        return [cut for code in codes if (cut := code.cut(self.at, self.widths))]


class _Reading(NamedTuple):
    merit: tuple[bool, float]  # codes that begin with left and right outrank all others
    family: Sequence[Code]
    cut: _Cut
    parts: Mapping[Role, int]

    def schemes(self) -> list[Scheme]:
        return _areas(self.cut.applied_to(self.family), self.parts)


def guess_schemes(locations: Iterable[str], job: Job = UNWATCHED) -> list[Scheme]:
    """The likeliest first, then the same reading of other areas, then other readings."""
    texts = in_natural_order(list({code_key(text): text for text in locations if text}.values()))
    if not texts:
        return []
    families = _families(texts)
    readings = [
        reading
        for index, family in enumerate(families)
        for reading in _readings(family, job.stage(index / len(families), 1))
    ]
    readings.sort(key=lambda reading: reading.merit, reverse=True)
    found = [areas for reading in readings[:_READINGS_OFFERED] if (areas := reading.schemes())]
    listing = Scheme.listing(texts)
    if not found:
        return [listing]
    (best, *areas), *others = found
    areas = [area for area in areas[:_AREAS_OFFERED] if len(area.codes) > 1]
    schemes = [best, *areas, *(other[0] for other in others)]
    rivalled = any(_rivals(scheme, best) for scheme in schemes[1:])
    schemes = [replace(scheme, rivalled=rivalled) for scheme in schemes]
    patterned = len(best.codes) >= _FEWEST_IN_A_PATTERN or 2 * len(best.codes) > len(texts)
    return [*schemes, listing] if patterned else [listing, *schemes]


def _rivals(other: Scheme, best: Scheme) -> bool:
    apart = {code.text for code in best.codes}.isdisjoint(code.text for code in other.codes)
    return apart and other.names_arms >= best.names_arms and 4 * len(other.codes) > len(best.codes)


def _families(texts: list[str]) -> list[list[Code]]:
    """The codes of each common shape, with those that only lack its last part."""
    by_shape: dict[Shape, list[Code]] = defaultdict(list)
    for code in map(Code.of, texts):
        if code.parts:
            by_shape[code.shape].append(code)
    common = sorted(by_shape, key=lambda shape: -len(by_shape[shape]))[:_SHAPES_TRIED]
    families = [by_shape[shape] for shape in common]
    return families + [
        [*by_shape[shape], *(code.padded() for code in by_shape[shape[:-1]])]
        for shape in common
        if shape[:-1] in by_shape
    ]


def _readings(family: list[Code], job: Job) -> Iterator[_Reading]:
    tried = family[:_CODES_TRIED]
    for cut in _cuts(tried):
        job.advance(0)
        codes = cut.applied_to(tried)
        for parts, cost in _assignments(codes, cut):
            if schemes := _areas(codes, parts):
                named = schemes[0].names_arms and parts[_SIDE] < parts[_COLUMN]
                yield _Reading((named, _worth(schemes[0]) - cost), family, cut, parts)


def _cuts(codes: list[Code]) -> Iterator[_Cut]:
    yield _Cut()
    for at in range(len(codes[0].parts))[-_PARTS_TRIED:]:
        parts = [code.values[at] for code in codes]
        width = mode(map(len, parts))
        if len(set(parts)) > 1 and (is_number(parts[0]) or width == 2):
            yield from (_Cut(at, widths) for widths in _CUTS if sum(widths) < width)


def _assignments(codes: list[Code], cut: _Cut) -> Iterator[tuple[dict[Role, int], float]]:
    """Each way to give the parts roles, and what it costs."""
    last = len(codes[0].parts) - 1
    varying = [at for at in range(last) if len({code.values[at] for code in codes}) > 1]
    some_lack_last = not all(code.parts[last] for code in codes)
    # Two digits are a number, or two things. The tens alone never name an area.
    tens = cut.widths == (1,) and is_number(head := codes[0].parts[cut.at]) and len(head) == 1
    for order, cost in _ORDER_COSTS.items():
        for places in combinations([*varying, last][-_PARTS_TRIED:], len(order)):
            parts = dict(zip(order, places, strict=True))
            if some_lack_last and parts.get(_LEVEL) != last:
                continue
            if not tens or {cut.at, cut.at + 1} <= set(places):
                yield parts, cost + _CUT_COST * len(cut.widths)


def _areas(codes: list[Code], parts: Mapping[Role, int]) -> list[Scheme]:
    """A scheme for each value of the parts before the first role, the likeliest zone first."""
    first = min(parts.values())
    fixed = [at for at in range(first, len(codes[0].parts)) if at not in parts.values()]
    areas: dict[tuple[str, ...], list[Code]] = defaultdict(list)
    for code in codes:
        areas[code.values[:first]].append(code)
    schemes = [Scheme(tuple(area), parts) for area in areas.values()]
    schemes.sort(key=lambda scheme: (scheme.names_arms, len(scheme.codes)), reverse=True)

    def makes_sense(scheme: Scheme) -> bool:
        explained = all(len({code.values[at] for code in scheme.codes}) == 1 for at in fixed)
        return explained and (_SIDE not in parts or len(scheme.labels) > 1)

    return list(filter(makes_sense, schemes)) if makes_sense(schemes[0]) else []


def _worth(scheme: Scheme) -> float:
    grid = Grid(scheme, scheme.likely_sides)
    placed, size = len(grid.cells), grid.size
    if _SIDE in scheme.parts:  # arms tend to be equally long
        size += abs(grid.length(Side.LEFT) - grid.length(Side.RIGHT))
    which_are_filled = lgamma(size + 1) - lgamma(placed + 1) - lgamma(size - placed + 1)
    return _PLACED_CODE_WORTH * placed + _NAMED_ARMS_WORTH * scheme.names_arms - which_are_filled
