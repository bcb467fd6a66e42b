"""Sorts the codes into columns and levels, and makes up a code for each gap between them."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from uzone_desktop.model import Side
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS, LEVEL_LIMITS
from uzone_desktop.zone_setup.codes import SplitCode
from uzone_desktop.zone_setup.column_ranges import ColumnRange, column_ranges
from uzone_desktop.zone_setup.scales import NameScale, Scale, level_scale
from uzone_desktop.zone_setup.scheme import CodeScheme, PartRole

MOST_LEVELS = LEVEL_LIMITS[1]
USUAL_LEVELS = 4  # stacks of stillages are no higher, though shelving is
MOST_COLUMNS = {
    Side.LEFT: ARM_COLUMN_LIMITS[1],
    Side.END: END_COLUMN_LIMITS[1],
    Side.RIGHT: ARM_COLUMN_LIMITS[1],
}
_MOST_COMPARTMENTS = 6


class GridCell(NamedTuple):
    """A position as the codes count it, from 0. In the zone it may run the other way."""

    side: Side
    column: int
    level: int


class CodeGrid:
    def __init__(self, scheme: CodeScheme, sides: Mapping[Side, str]) -> None:
        self.scheme, self.sides = scheme, sides
        by_label = {label: side for side, label in sides.items()}
        codes = [code for code in scheme.codes if scheme.value(code, PartRole.SIDE) in by_label]
        if scheme.is_plain_list:
            names = NameScale(tuple(code.values[0] for code in codes))
            self.ranges = {Side.LEFT: ColumnRange(names, len(codes))}
        else:
            self.ranges = column_ranges(
                {side: scheme.columns(label) for side, label in sides.items()}
            )
        self.levels = self._scale(PartRole.LEVEL, codes)
        self._level_limit = self._likely_level_limit(codes)
        self._compartments = self._scale(PartRole.COMPARTMENT, codes)
        found = [
            (code, side, indices)
            for code in codes
            if (indices := self._indices(code, side := by_label[scheme.value(code, PartRole.SIDE)]))
        ]
        self.compartments = 1 + max((indices[2] for *_, indices in found), default=0)
        self.cells: dict[GridCell, SplitCode] = {}
        for code, side, (column, level, compartment) in found:
            self.cells.setdefault(
                GridCell(side, column * self.compartments + compartment, level), code
            )

    def length(self, side: Side) -> int:
        return self.ranges[side].length * self.compartments if side in self.ranges else 0

    def height(self, side: Side) -> int:
        return 1 + max((cell.level for cell in self.cells if cell.side is side), default=0)

    @cached_property
    def pallets(self) -> set[tuple[Side, int]]:
        """Return the columns whose only code names no level, though other codes do."""
        if PartRole.LEVEL not in self.scheme.parts:
            return set()
        bare = {cell[:2] for cell, code in self.cells.items() if not code.parts[-1]}
        return bare - {cell[:2] for cell in self.cells if cell.level}

    @cached_property
    def size(self) -> int:
        """Return how many stillages it takes to hold the codes."""
        heights = {side: self.height(side) for side in self.ranges}
        stacked = sum(self.length(side) * height for side, height in heights.items())
        return stacked - sum(heights[side] - 1 for side, _ in self.pallets)

    def code_at(self, cell: GridCell) -> str:
        """Return the file's code for the cell, or else one made from the pattern, or else ""."""
        if cell in self.cells:
            return self.cells[cell].text
        column, compartment = divmod(cell.column, self.compartments)
        values = {
            PartRole.SIDE: self._spellings.get(self.sides[cell.side], ""),
            PartRole.COLUMN: self.ranges[cell.side].scale.value(column),
            PartRole.LEVEL: self.levels.value(cell.level),
            PartRole.COMPARTMENT: self._compartments.value(compartment),
        }
        sample, parts = self.scheme.sample, {}
        for role, at in self.scheme.parts.items():
            if not (value := values[role]):
                return ""
            parts[at] = value.lower() if sample.parts[at].islower() else value
        return sample.with_parts(parts)

    @cached_property
    def _spellings(self) -> dict[str, str]:
        at = self.scheme.parts.get(PartRole.SIDE)
        return {} if at is None else {code.values[at]: code.parts[at] for code in self.scheme.codes}

    def _scale(self, role: PartRole, codes: list[SplitCode]) -> Scale:
        values = {self.scheme.value(code, role) for code in codes} - {""}
        return level_scale(values) if values else NameScale(())

    def _likely_level_limit(self, codes: list[SplitCode]) -> int:
        """Return how many levels to allow, so that one mistyped level does not raise the zone.

        Above the usual levels, two unused levels in a row end the zone. With levels A and B, a
        code on level E is left out. With A to C, it is kept.
        """
        used = {self.levels.index(self.scheme.value(code, PartRole.LEVEL)) for code in codes}
        for level in range(USUAL_LEVELS, MOST_LEVELS):
            if used.isdisjoint((level - 1, level - 2)):
                return level
        return MOST_LEVELS

    def _indices(self, code: SplitCode, side: Side) -> tuple[int, int, int] | None:
        """Return the code's column, level and compartment, or None if a zone cannot hold it."""
        column_range, found = self.ranges[side], []
        for role, scale, limit in (
            (PartRole.COLUMN, column_range.scale, column_range.length),
            (PartRole.LEVEL, self.levels, self._level_limit),
            (PartRole.COMPARTMENT, self._compartments, _MOST_COMPARTMENTS),
        ):
            value = self.scheme.value(code, role)
            index = scale.index(value) if value else 0
            if index is None or index >= limit:
                return None
            found.append(index)
        return found[0], found[1], found[2]
