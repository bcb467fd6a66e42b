"""Decides which of the grid's cells stand on each side of the U."""

from collections.abc import Sequence
from dataclasses import dataclass

from uzone_desktop.model import Side
from uzone_desktop.zone_setup.column_ranges import ARMS
from uzone_desktop.zone_setup.corrections import CodeDirection, MapCorrections
from uzone_desktop.zone_setup.grid import MOST_COLUMNS, CodeGrid, GridCell
from uzone_desktop.zone_setup.scheme import PartRole

_USUAL_END_COLUMNS = 3
_USUAL_FILL = 0.8  # even a file that fills every bin may come from a zone with empty ones
_CHANCE = 0.01  # bins that are this unlikely to be all empty are taken not to exist
_LIKELY_EMPTY_COLUMNS = 2

Stack = Sequence[GridCell]  # in the codes' order; open floor has none


@dataclass(frozen=True)
class SideStacks:
    stacks: Sequence[Stack]  # in the codes' order
    backwards: bool = False  # that order runs towards the entrance, or from right to left
    fewest_columns: int = 1  # the fewest that can hold the side's codes
    fewest_levels: int = 1


def stacks_by_side(grid: CodeGrid, corrections: MapCorrections) -> dict[Side, SideStacks]:
    if PartRole.SIDE in grid.scheme.parts:
        return {side: _stacks_of_labelled_side(grid, side, corrections) for side in Side}
    return _divide_among_sides(grid, corrections)


def _stacks_of_labelled_side(grid: CodeGrid, side: Side, corrections: MapCorrections) -> SideStacks:
    if side not in grid.sides:
        usual = _USUAL_END_COLUMNS if side is Side.END else 1
        return SideStacks([()] * max(corrections.columns.get(side, usual), 1))
    lowest = grid.height(side)
    levels = max(corrections.levels.get(side) or _likely_height(grid, side), lowest)
    fewest = min(len(_stack_starts(grid, side, grid.length(side), levels)), MOST_COLUMNS[side])
    likely = _likely_length(grid, side)
    count = corrections.columns.get(side, len(_stack_starts(grid, side, likely, levels)))
    count = min(max(count, fewest), MOST_COLUMNS[side])
    stacks = [_stack_cells(grid, side, column, levels) for column in range(count)]
    return SideStacks(stacks, grid.ranges[side].backwards, fewest, lowest)


def _may_be_empty(grid: CodeGrid, bins: int) -> bool:
    """Return whether so many bins could all be empty by chance."""
    return (1 - min(len(grid.cells) / grid.size, _USUAL_FILL)) ** bins >= _CHANCE


def _likely_height(grid: CodeGrid, side: Side) -> int:
    own, highest = grid.height(side), max(map(grid.height, grid.sides))
    return highest if _may_be_empty(grid, (highest - own) * grid.length(side)) else own


def _likely_length(grid: CodeGrid, side: Side) -> int:
    """Return the side's likely number of columns.

    An arm whose last columns may just be empty is as long as the other arm.
    """
    own = grid.length(side)
    if side is Side.END or grid.ranges[side].closed:
        return own
    missing = max(map(grid.length, ARMS)) - own
    few = missing <= _LIKELY_EMPTY_COLUMNS * grid.compartments
    return own + missing if few or _may_be_empty(grid, missing * grid.height(side)) else own


def _divide_among_sides(grid: CodeGrid, corrections: MapCorrections) -> dict[Side, SideStacks]:
    """Divide codes that name no side among the three sides of the U."""
    lowest = grid.height(Side.LEFT)
    levels = max([lowest, *corrections.levels.values()][-1], lowest)
    total = len(_stack_starts(grid, Side.LEFT, grid.length(Side.LEFT), levels))
    direction = corrections.direction
    from_left = direction in (CodeDirection.CLOCKWISE, CodeDirection.ODD_LEFT)
    first, last = ARMS if from_left else ARMS[::-1]

    def count(side: Side, likely: int, fewest: int = 1) -> int:
        return min(max(corrections.columns.get(side, likely), fewest), MOST_COLUMNS[side])

    if direction in (CodeDirection.CLOCKWISE, CodeDirection.ANTICLOCKWISE):
        end = count(Side.END, min(_USUAL_END_COLUMNS + 1 - total % 2, total - 2), fewest=0)
        corner = count(first, (total - end + 1) // 2)
        rest = max(total - corner - end, 1)
        columns = {
            first: range(corner),
            Side.END: range(corner, corner + end),
            last: range(corner + end, corner + end + count(last, rest, rest)),
        }
        backwards, fewest = {last} if from_left else {last, Side.END}, {first: 1, last: rest}
    else:
        end = count(Side.END, 0, fewest=0)
        rest = max((total - end + 1) // 2, 1)
        pairs = max(count(arm, rest, rest) for arm in ARMS)
        columns = {
            first: range(0, 2 * pairs, 2),
            last: range(1, 2 * pairs, 2),
            Side.END: range(2 * pairs, 2 * pairs + end),
        }
        backwards, fewest = set(), dict.fromkeys(ARMS, rest)
    return {
        side: SideStacks(
            [_stack_cells(grid, Side.LEFT, column, levels) for column in columns[side]],
            side in backwards,
            min(fewest.get(side, 0), MOST_COLUMNS[side]),
            lowest,
        )
        for side in Side
    }


def _stack_starts(grid: CodeGrid, side: Side, length: int, levels: int) -> range:
    """Return where each stack starts, among the first `length` columns of the codes."""
    return range(length) if PartRole.LEVEL in grid.scheme.parts else range(0, length, levels)


def _stack_cells(grid: CodeGrid, side: Side, column: int, levels: int) -> Stack:
    if PartRole.LEVEL not in grid.scheme.parts:  # the codes count stillages, not columns
        cells = [GridCell(side, column * levels + level, 0) for level in range(levels)]
        return cells[::-1] if grid.scheme.is_bare_numbers else cells  # as a zone numbers its own
    height = 1 if (side, column) in grid.pallets else levels
    return [GridCell(side, column, level) for level in range(height)]
