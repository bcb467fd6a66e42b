"""The U of stillages: its size, its numbering and where the picker stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from uzone_desktop.model.faults import ModelCause, Refusal, require_within

ARM_COLUMN_LIMITS = (1, 250)
END_COLUMN_LIMITS = (1, 50)
LEVEL_LIMITS = (1, 4)
STILLAGE_WIDTH_LIMITS = (0.2, 5.0)
GAP_LIMITS = (0.0, 2.0)


class Point(NamedTuple):
    """Metres from the middle of the opening: x into the zone, y to the left of someone entering."""

    x: float
    y: float = 0.0


ENTRANCE = Point(0.0, 0.0)


class Side(Enum):
    """The sides in clockwise order, named as someone walking in sees them."""

    LEFT = "left"
    END = "end"
    RIGHT = "right"


class Place(NamedTuple):
    """Where a stillage physically is. Unlike its number, this survives resizing the zone."""

    side: Side
    column: int  # from 0: on the arms from the opening, on the end wall from the left
    level: int  # from 0 on the floor


@dataclass(frozen=True)
class Zone:
    """Stillages are numbered clockwise from 1, each column from the top down."""

    arm_columns: int = 9  # the paper's n
    end_columns: int = 4  # the paper's m
    levels: int = 2
    stillage_width: float = 1.3
    gap: float = 0.05
    codes: Mapping[int, str] = field(default_factory=dict, hash=False)  # by stillage number
    out_of_use: frozenset[int] = frozenset()
    name: str = ""

    def __post_init__(self) -> None:
        require_within(self.arm_columns, ARM_COLUMN_LIMITS, ModelCause.ARM_COLUMNS)
        require_within(self.end_columns, END_COLUMN_LIMITS, ModelCause.END_COLUMNS)
        require_within(self.levels, LEVEL_LIMITS, ModelCause.LEVELS)
        require_within(self.stillage_width, STILLAGE_WIDTH_LIMITS, ModelCause.STILLAGE_WIDTH)
        require_within(self.gap, GAP_LIMITS, ModelCause.GAP)
        for stillage in (*self.codes, *self.out_of_use):
            self.require_stillage(stillage)

    @property
    def pitch(self) -> float:
        return self.stillage_width + self.gap

    @property
    def length(self) -> float:
        # Rounded so that a depot typed at the very end, such as 12.1, is inside.
        return round(self.arm_columns * self.pitch - self.gap, 9)

    @property
    def width(self) -> float:
        return self.end_columns * self.pitch + self.gap

    @property
    def column_count(self) -> int:
        return 2 * self.arm_columns + self.end_columns

    @property
    def stillages(self) -> range:
        return range(1, self.column_count * self.levels + 1)

    @property
    def usable_stillages(self) -> list[int]:
        return [stillage for stillage in self.stillages if stillage not in self.out_of_use]

    def require_stillage(self, stillage: int) -> None:
        if stillage not in self.stillages:
            raise Refusal(ModelCause.NO_SUCH_STILLAGE, stillage=stillage, last=len(self.stillages))

    def place(self, stillage: int) -> Place:
        self.require_stillage(stillage)
        column, from_top = divmod(stillage - 1, self.levels)
        level = self.levels - 1 - from_top
        if column < self.arm_columns:
            return Place(Side.LEFT, column, level)
        if column < self.arm_columns + self.end_columns:
            return Place(Side.END, column - self.arm_columns, level)
        return Place(Side.RIGHT, self.column_count - 1 - column, level)

    def stillage_at(self, place: Place) -> int | None:
        """The number of the stillage at a place, or None if this zone has no such place."""
        columns = self.end_columns if place.side is Side.END else self.arm_columns
        if not (0 <= place.column < columns and 0 <= place.level < self.levels):
            return None
        clockwise_column = {
            Side.LEFT: place.column,
            Side.END: self.arm_columns + place.column,
            Side.RIGHT: self.column_count - 1 - place.column,
        }[place.side]
        return (clockwise_column + 1) * self.levels - place.level

    def stack(self, stillage: int) -> range:
        """The stillages that share a column with this one, from the top down."""
        top = stillage - (stillage - 1) % self.levels
        return range(top, top + self.levels)

    def pick_point(self, stillage: int) -> Point:
        """Where the picker stands: the middle of the stillage's front."""
        self.require_stillage(stillage)
        return self._column_points[(stillage - 1) // self.levels]

    def label(self, stillage: int) -> str:
        """What people call the stillage: its location code, or else its number."""
        return self.codes.get(stillage) or str(stillage)

    @cached_property
    def _column_points(self) -> list[Point]:
        # The paper's printed coordinates contradict each other; these reproduce its Table 2.
        left = [
            Point(self.stillage_width / 2 + column * self.pitch, self.width / 2)
            for column in range(self.arm_columns)
        ]
        end = [
            Point(self.arm_columns * self.pitch, ((self.end_columns - 1) / 2 - column) * self.pitch)
            for column in range(self.end_columns)
        ]
        return left + end + [Point(x, -y) for x, y in reversed(left)]
