"""Rearranges a zone's columns. Each column remembers the stillages that it had."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from uzone_desktop.faults import Refusal
from uzone_desktop.model.editing import EditCause
from uzone_desktop.model.zone import Column, Side, Zone


class ColumnPlace(NamedTuple):
    """The position of a column: a `Place` without its level."""

    side: Side
    column: int


class _ColumnWithStillages(NamedTuple):
    column: Column
    stack: range = range(0)  # its stillages before the rearrangement


@dataclass(frozen=True)
class ColumnLayout:
    """A zone's columns while they are rearranged, each with the stillages that it had before."""

    rows: Mapping[Side, tuple[_ColumnWithStillages, ...]]
    gap: float

    @classmethod
    def of(cls, zone: Zone) -> "ColumnLayout":
        return cls.fitted(zone, zone)

    @classmethod
    def fitted(cls, zone: Zone, shape: Zone) -> "ColumnLayout":
        """Return the columns of `shape`, each with the stillages of `zone` at the same place."""
        rows = {
            side: tuple(
                _ColumnWithStillages(column, zone.stack_at(side, index))
                for index, column in enumerate(shape.columns(side))
            )
            for side in Side
        }
        return cls(rows, shape.gap)

    @cached_property
    def shape(self) -> Zone:
        """A zone with only these columns. It raises `Refusal` if there can be no such zone."""
        left, end, right = ([each.column for each in self.rows[side]] for side in Side)
        return Zone.from_sides(left, end, right, self.gap)

    @property
    def numbers(self) -> dict[int, int]:
        """The new number of each stillage that remains. Columns grow and shrink at the top."""
        return {
            old: new
            for side, row in self.rows.items()
            for index, each in enumerate(row)
            for old, new in zip(
                reversed(each.stack), reversed(self.shape.stack_at(side, index)), strict=False
            )
        }

    def inserted(self, spot: ColumnPlace, column: Column) -> "ColumnLayout":
        return self._spliced(spot, 0, _ColumnWithStillages(column))

    def removed(self, spot: ColumnPlace) -> "ColumnLayout":
        if len(self.rows[spot.side]) == 1:
            raise Refusal(EditCause.LAST_COLUMN)
        return self._spliced(spot, 1)

    def moved(self, spot: ColumnPlace, target: ColumnPlace) -> "ColumnLayout":
        """Return the layout with the column moved to the target. The others shift to fit."""
        lifted = self._spliced(spot, 1) if spot.side is target.side else self.removed(spot)
        return lifted._spliced(target, 0, self.rows[spot.side][spot.column])

    def changed(self, spot: ColumnPlace, column: Column) -> "ColumnLayout":
        return self._spliced(spot, 1, self.rows[spot.side][spot.column]._replace(column=column))

    def _spliced(
        self, spot: ColumnPlace, dropped: int, *added: _ColumnWithStillages
    ) -> "ColumnLayout":
        row = self.rows[spot.side]
        row = (*row[: spot.column], *added, *row[spot.column + dropped :])
        return replace(self, rows={**self.rows, spot.side: row})


def column_places(zone: Zone) -> list[ColumnPlace]:
    """Return the place of every column, clockwise."""
    left, end, right = (
        [ColumnPlace(side, k) for k in range(len(zone.columns(side)))] for side in Side
    )
    return left + end + right[::-1]


def column_at(zone: Zone, spot: ColumnPlace) -> Column:
    return zone.columns(spot.side)[spot.column]
