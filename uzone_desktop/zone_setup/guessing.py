"""Guesses which part of the codes is the side, which the column and which the level.

Every assignment is tried. The likeliest places many codes in a grid with few gaps, so it describes
the file most briefly. All costs are in nats: a cost of 1 makes a scheme e times less likely.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product
from math import lgamma
from statistics import mode
from typing import NamedTuple

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Side
from uzone_desktop.model.location_codes import code_key
from uzone_desktop.zone_setup.codes import CodeShape, SplitCode, in_natural_order, is_number
from uzone_desktop.zone_setup.grid import USUAL_LEVELS, CodeGrid
from uzone_desktop.zone_setup.scheme import CodeScheme, PartRole

_SIDE, _COLUMN, _LEVEL, _COMPARTMENT = PartRole
_ORDER_COSTS: Mapping[tuple[PartRole, ...], float] = {  # the rarer in warehouses, the higher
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
_PLACED_CODE_SCORE = 8
_NAMED_ARMS_SCORE = 10
_SPLIT_COST = 4
_PADDED_LEVEL_COST = 6  # L-1-01 is more likely level 1, column 01
_EXTRA_LEVEL_COST = 1  # for each level above the usual ones
_UNEQUAL_HEIGHTS_COST = 4  # where such a tall zone has sides of different heights
_SPLIT_WIDTHS = [*(widths for count in (1, 2, 3) for widths in product((1, 2), repeat=count)), (3,)]

_SHAPES_TRIED = 6
_CODES_TRIED = 300  # of each shape
_PARTS_TRIED = 5  # the last ones
_SCHEMES_OFFERED = 6
_AREAS_OFFERED = 50
_FEWEST_IN_A_PATTERN = 4


class _PartSplit(NamedTuple):
    """A way to split a part that has no separators in it, such as 010402."""

    at: int = 0
    widths: tuple[int, ...] = ()

    def applied_to(self, codes: Iterable[SplitCode]) -> list[SplitCode]:
        if not self.widths:
            return list(codes)
        return [cut for code in codes if (cut := code.cut(self.at, self.widths))]


class _SchemeCandidate(NamedTuple):
    merit: tuple[bool, float]  # codes that begin with left and right outrank all others
    family: Sequence[SplitCode]
    cut: _PartSplit
    parts: Mapping[PartRole, int]

    def schemes(self) -> list[CodeScheme]:
        return _scheme_per_area(self.cut.applied_to(self.family), self.parts)


def guess_schemes(locations: Iterable[str], job: Job = SILENT_JOB) -> list[CodeScheme]:
    """Return the ways to read the codes.

    The likeliest comes first, then the same scheme for other areas, then other schemes.
    """
    texts = in_natural_order(list({code_key(text): text for text in locations if text}.values()))
    if not texts:
        return []
    families = _group_by_shape(texts)
    readings = [
        reading
        for index, family in enumerate(families)
        for reading in _scheme_candidates(family, job.stage(index / len(families), 1))
    ]
    readings.sort(key=lambda reading: reading.merit, reverse=True)
    found = [areas for reading in readings[:_SCHEMES_OFFERED] if (areas := reading.schemes())]
    listing = CodeScheme.plain_list(texts)
    if not found:
        return [listing]
    (best, *areas), *others = found
    areas = [area for area in areas[:_AREAS_OFFERED] if len(area.codes) > 1]
    readings_offered = [other[0] for other in others]
    if best.can_swap_column_and_level and not any(map(best.is_swap_of, readings_offered)):
        readings_offered.insert(0, best.with_column_and_level_swapped())
    schemes = [best, *areas, *readings_offered]
    rivalled = any(_could_be_zone_instead(scheme, best) for scheme in schemes[1:])
    schemes = [replace(scheme, has_rival_area=rivalled) for scheme in schemes]
    patterned = len(best.codes) >= _FEWEST_IN_A_PATTERN or 2 * len(best.codes) > len(texts)
    return [*schemes, listing] if patterned else [listing, *schemes]


def _could_be_zone_instead(other: CodeScheme, best: CodeScheme) -> bool:
    apart = {code.text for code in best.codes}.isdisjoint(code.text for code in other.codes)
    return (
        apart
        and other.has_left_and_right >= best.has_left_and_right
        and 4 * len(other.codes) > len(best.codes)
    )


def _group_by_shape(texts: list[str]) -> list[list[SplitCode]]:
    """Group the codes by their most common shapes.

    A further group adds the codes that only lack a shape's last part.
    """
    by_shape: dict[CodeShape, list[SplitCode]] = defaultdict(list)
    for code in map(SplitCode.of, texts):
        if code.parts:
            by_shape[code.shape].append(code)
    common = sorted(by_shape, key=lambda shape: -len(by_shape[shape]))[:_SHAPES_TRIED]
    families = [by_shape[shape] for shape in common]
    return families + [
        [*by_shape[shape], *(code.padded() for code in by_shape[shape[:-1]])]
        for shape in common
        if shape[:-1] in by_shape
    ]


def _scheme_candidates(family: list[SplitCode], job: Job) -> Iterator[_SchemeCandidate]:
    tried = family[:_CODES_TRIED]
    for cut in _possible_splits(tried):
        job.advance(0)
        codes = cut.applied_to(tried)
        for parts, cost in _role_assignments(codes, cut):
            if schemes := _scheme_per_area(codes, parts):
                named = schemes[0].has_left_and_right and parts[_SIDE] < parts[_COLUMN]
                yield _SchemeCandidate(
                    (named, _log_likelihood(schemes[0]) - cost), family, cut, parts
                )


def _possible_splits(codes: list[SplitCode]) -> Iterator[_PartSplit]:
    yield _PartSplit()
    for at in range(len(codes[0].parts))[-_PARTS_TRIED:]:
        parts = [code.parts[at] for code in codes]
        width = mode(map(len, parts))
        if len(set(parts)) > 1 and (is_number(parts[0]) or width == 2):
            yield from (_PartSplit(at, widths) for widths in _SPLIT_WIDTHS if sum(widths) < width)


def _role_assignments(
    codes: list[SplitCode], cut: _PartSplit
) -> Iterator[tuple[dict[PartRole, int], float]]:
    """Yield each way to give the parts roles, with its cost."""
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
                yield parts, cost + _SPLIT_COST * len(cut.widths)


def _scheme_per_area(codes: list[SplitCode], parts: Mapping[PartRole, int]) -> list[CodeScheme]:
    """Return a scheme for each area, the likeliest zone first.

    The parts before the first one with a role name the area.
    """
    first = min(parts.values())
    fixed = [at for at in range(first, len(codes[0].parts)) if at not in parts.values()]
    areas: dict[tuple[str, ...], list[SplitCode]] = defaultdict(list)
    for code in codes:
        areas[code.values[:first]].append(code)
    schemes = [CodeScheme(tuple(area), parts) for area in areas.values()]
    schemes.sort(key=lambda scheme: (scheme.has_left_and_right, len(scheme.codes)), reverse=True)

    def is_plausible(scheme: CodeScheme) -> bool:
        explained = all(len({code.values[at] for code in scheme.codes}) == 1 for at in fixed)
        return explained and (_SIDE not in parts or len(scheme.labels) > 1)

    return list(filter(is_plausible, schemes)) if is_plausible(schemes[0]) else []


def _log_likelihood(scheme: CodeScheme) -> float:
    grid = CodeGrid(scheme, scheme.likely_sides)
    placed, size = len(grid.cells), grid.size
    if _SIDE in scheme.parts:  # arms tend to be equally long
        size += abs(grid.length(Side.LEFT) - grid.length(Side.RIGHT))
    which_are_filled = lgamma(size + 1) - lgamma(placed + 1) - lgamma(size - placed + 1)
    score = _PLACED_CODE_SCORE * placed + _NAMED_ARMS_SCORE * scheme.has_left_and_right
    padding_cost = _PADDED_LEVEL_COST * scheme.is_only_level_padded
    return score - which_are_filled - _height_cost(grid) - padding_cost


def _height_cost(grid: CodeGrid) -> float:
    """Return how unlikely the grid's heights are. Columns taken for levels make a tall grid.

    Read wrongly, a zone of 8, 3 and 8 columns has sides of 8, 3 and 8 levels. That costs 4 for
    the levels above the fourth, and 4 more because the sides differ.
    """
    heights = set(map(grid.height, grid.sides))
    extra_levels = max(heights) - USUAL_LEVELS
    if extra_levels <= 0:
        return 0
    return _EXTRA_LEVEL_COST * extra_levels + _UNEQUAL_HEIGHTS_COST * (len(heights) > 1)
