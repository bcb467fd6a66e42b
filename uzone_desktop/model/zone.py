"""The U of stillages: its size, its numbering and where the picker stands."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from functools import cached_property
from itertools import accumulate
from statistics import mode
from typing import NamedTuple

from uzone_desktop.faults import Cause, Refusal
from uzone_desktop.language.translation import mark
from uzone_desktop.model.faults import ModelCause, require_within

ARM_COLUMN_LIMITS = (1, 250)
END_COLUMN_LIMITS = (1, 50)
LEVEL_LIMITS = (1, 10)
COLUMN_LEVEL_LIMITS = (0, LEVEL_LIMITS[1])
STILLAGE_WIDTH_LIMITS = (0.2, 5.0)
GAP_LIMITS = (0.0, 2.0)
PIECE_LIMIT_RANGE = (0.001, 100_000)  # kilograms


class ZoneCause(Cause):
    """Why a zone's weight limits are refused."""

    PIECE_LIMIT = mark("The heaviest piece on a level must be {low} to {high} kg, not {value}.")


class Point(NamedTuple):
    """A position on the floor, in metres from the middle of the entrance.

    x points into the zone, and y to the left of someone who enters.
    """

    x: float
    y: float = 0.0


ENTRANCE = Point(0.0, 0.0)


class Side(Enum):
    """The sides in clockwise order, named as someone walking in sees them."""

    LEFT = "left"
    END = "end"
    RIGHT = "right"


class Place(NamedTuple):
    """The physical position of a stillage. Unlike its number, it survives resizing the zone."""

    side: Side
    column: int  # from 0, open floor included: from the opening, or on the end wall from the left
    level: int  # from 0 on the floor


@dataclass(frozen=True)
class Column:
    """Stillages that stand on top of each other. The width is in metres.

    A column with 0 levels is open floor, such as a door or a pillar: it only takes room.
    """

    width: float
    levels: int

    def __post_init__(self) -> None:
        require_within(self.width, STILLAGE_WIDTH_LIMITS, ModelCause.STILLAGE_WIDTH)
        require_within(self.levels, COLUMN_LEVEL_LIMITS, ModelCause.COLUMN_LEVELS)


Sides = tuple[tuple[Column, ...], tuple[Column, ...], tuple[Column, ...]]  # left, end, right


@dataclass(frozen=True)
class Zone:
    """The U-shaped area of stillages, with its measures in metres and its location codes.

    Stillages are numbered clockwise from 1, each column from the top down.

    The first four fields describe an even zone in full. An uneven one comes from `from_sides`, and
    they only sum it up: the longer arm, the end wall, the highest column and the commonest width.

    Raises:
        Refusal: A value is outside its limits, a stillage in `codes` or `out_of_use` does not
            exist, or the first four fields do not match `uneven_sides`.
    """

    arm_columns: int = 9  # the paper's n
    end_columns: int = 4  # the paper's m
    levels: int = 2
    stillage_width: float = 1.3
    gap: float = 0.05
    codes: Mapping[int, str] = field(default_factory=dict, hash=False)  # by stillage number
    out_of_use: frozenset[int] = frozenset()
    name: str = ""
    uneven_sides: Sides | None = None
    # The heaviest piece allowed on each level, in kilograms from the floor up. None is no limit.
    piece_limits: tuple[Decimal | None, ...] = ()

    def __post_init__(self) -> None:
        if self.uneven_sides:
            summary = self.arm_columns, self.end_columns, self.levels, self.stillage_width
            if summary != _summary_fields(self.uneven_sides):
                raise Refusal(ModelCause.UNEVEN_ZONE)
            if _is_even(self.uneven_sides):
                object.__setattr__(self, "uneven_sides", None)
        require_within(self.arm_columns, ARM_COLUMN_LIMITS, ModelCause.ARM_COLUMNS)
        require_within(self.end_columns, END_COLUMN_LIMITS, ModelCause.END_COLUMNS)
        require_within(self.levels, LEVEL_LIMITS, ModelCause.LEVELS)
        require_within(self.stillage_width, STILLAGE_WIDTH_LIMITS, ModelCause.STILLAGE_WIDTH)
        require_within(self.gap, GAP_LIMITS, ModelCause.GAP)
        for stillage in (*self.codes, *self.out_of_use):
            self.require_stillage(stillage)
        low, high = PIECE_LIMIT_RANGE
        for limit in self.piece_limits:
            if limit is not None and not low <= float(limit) <= high:
                raise Refusal(ZoneCause.PIECE_LIMIT, value=limit, low=low, high=high)

    @classmethod
    def from_sides(
        cls,
        left: Iterable[Column],
        end: Iterable[Column],
        right: Iterable[Column],
        gap: float = 0.05,
    ) -> "Zone":
        """Return a zone with these columns, which may differ in width and levels.

        Both arms reach the end wall, so a shorter one starts further in.

        Args:
            left: The left arm's columns, from the entrance.
            end: The end wall's columns, from the left.
            right: The right arm's columns, from the entrance.
            gap: The metres between two columns.

        Raises:
            Refusal: A side has too few or too many columns, there is no stillage, or the gap is out
                of range.
        """
        sides = tuple(left), tuple(end), tuple(right)
        return cls(*_summary_fields(sides), gap, uneven_sides=sides)

    @property
    def is_even(self) -> bool:
        return self.uneven_sides is None

    @property
    def shape_facts(self) -> list[list[list[int]]]:
        """Each column's width in micrometres and its levels, by side; empty in an even zone."""
        sides = self.uneven_sides or ()
        return [[[round(each.width * 1e6), each.levels] for each in side] for side in sides]

    @property
    def pitch(self) -> float:
        """The stillage width plus the gap: the metres from column to column in an even zone."""
        return self.stillage_width + self.gap

    @cached_property
    def length(self) -> float:
        # Rounded so that a depot typed at the very end, such as 12.1, is inside.
        return round(max(self.span(Side.LEFT), self.span(Side.RIGHT)) - self.gap, 9)

    @cached_property
    def width(self) -> float:
        return self.span(Side.END) + self.gap

    @property
    def column_count(self) -> int:
        """The number of columns on all sides, including open floor."""
        return sum(len(self.columns(side)) for side in Side)

    @cached_property
    def stillages(self) -> range:
        return range(1, sum(each.levels for side in Side for each in self.columns(side)) + 1)

    @property
    def usable_stillages(self) -> list[int]:
        return [stillage for stillage in self.stillages if stillage not in self.out_of_use]

    @property
    def stacks(self) -> list[range]:
        """The stillages of each column that has any, clockwise."""
        return [stack for stack in self._stacks.values() if stack]

    def columns(self, side: Side) -> tuple[Column, ...]:
        """Return a side's columns: an arm's from the entrance, the end wall's from the left."""
        return self._columns[side]

    def span(self, side: Side) -> float:
        """Return the metres that a side takes, with one gap for each column."""
        columns = self.columns(side)
        if self.is_even:  # saved plans depend on the last bit, in which a sum may differ
            return len(columns) * self.pitch
        return math.fsum(column.width + self.gap for column in columns)

    def require_stillage(self, stillage: int) -> None:
        """Raise `Refusal` if the zone has no stillage with this number."""
        if stillage not in self.stillages:
            raise Refusal(ModelCause.NO_SUCH_STILLAGE, stillage=stillage, last=len(self.stillages))

    def place(self, stillage: int) -> Place:
        """Return a stillage's side, column and level. Raise `Refusal` if it does not exist."""
        self.require_stillage(stillage)
        return self._places[stillage - 1]

    def stillage_at(self, place: Place) -> int | None:
        """Return the number of the stillage at a place, or None if this zone has no such place."""
        stack = self.stack_at(place.side, place.column)
        return stack[-1 - place.level] if 0 <= place.level < len(stack) else None

    def stack(self, stillage: int) -> range:
        """Return the stillages that share a column with this one, from the top down."""
        return self._stacks[self.place(stillage)[:2]]

    def stack_at(self, side: Side, column: int) -> range:
        """Return a column's stillages from the top down. Open floor has none."""
        return self._stacks.get((side, column), range(0))

    def column_point(self, side: Side, column: int) -> Point:
        """Return the middle of a column's front. The column may be open floor."""
        return self._column_points[side][column]

    def pick_point(self, stillage: int) -> Point:
        """Return where the picker stands, which is the middle of the stillage's front.

        Raises:
            Refusal: The zone has no such stillage.
        """
        self.require_stillage(stillage)
        return self._pick_points[stillage - 1]

    def label(self, stillage: int) -> str:
        """Return the stillage's location code, or its number if it has no code."""
        return self.codes.get(stillage) or str(stillage)

    def level_limit(self, level: int) -> Decimal | None:
        """Return the heaviest piece allowed on a level (0 is the floor), or None for no limit."""
        return self.piece_limits[level] if level < len(self.piece_limits) else None

    def heaviest_piece(self, stillage: int) -> Decimal | None:
        """Return the heaviest piece allowed in a stillage, in kilograms, or None for no limit."""
        return self.level_limit(self.place(stillage).level)

    def can_hold(self, stillage: int, unit_weight: Decimal | None) -> bool:
        """Return whether a piece of this weight is allowed in a stillage. An unknown one is."""
        limit = self.heaviest_piece(stillage)
        return limit is None or unit_weight is None or unit_weight <= limit

    @cached_property
    def _columns(self) -> dict[Side, tuple[Column, ...]]:
        column = (Column(self.stillage_width, self.levels),)
        arm, end = column * self.arm_columns, column * self.end_columns
        return dict(zip(Side, self.uneven_sides or (arm, end, arm), strict=True))

    @cached_property
    def _stacks(self) -> dict[tuple[Side, int], range]:
        stacks, top = {}, 1
        for side in Side:
            columns = list(enumerate(self.columns(side)))
            for index, column in reversed(columns) if side is Side.RIGHT else columns:
                stacks[side, index] = range(top, top + column.levels)
                top += column.levels
        return stacks

    @cached_property
    def _places(self) -> list[Place]:
        return [
            Place(side, column, level)
            for (side, column), stack in self._stacks.items()
            for level in reversed(range(len(stack)))
        ]

    @cached_property
    def _pick_points(self) -> list[Point]:
        return [self.column_point(side, column) for side, column, _ in self._places]

    @cached_property
    def _column_points(self) -> dict[Side, list[Point]]:
        # The paper's printed coordinates contradict each other; these reproduce its Table 2.
        end_wall = max(self.span(Side.LEFT), self.span(Side.RIGHT))
        if self.is_even:  # as in `span`
            left = right = [
                self.stillage_width / 2 + column * self.pitch for column in range(self.arm_columns)
            ]
            middle = (self.end_columns - 1) / 2
            end = [(middle - column) * self.pitch for column in range(self.end_columns)]
        else:
            left, right = (
                self._middles(arm, end_wall - self.span(arm)) for arm in (Side.LEFT, Side.RIGHT)
            )
            end = [self.width / 2 - along for along in self._middles(Side.END, self.gap)]
        return {
            Side.LEFT: [Point(x, self.width / 2) for x in left],
            Side.END: [Point(end_wall, y) for y in end],
            Side.RIGHT: [Point(x, -self.width / 2) for x in right],
        }

    def _middles(self, side: Side, start: float) -> list[float]:
        widths = [column.width for column in self.columns(side)]
        edges = accumulate((width + self.gap for width in widths), initial=start)
        return [edge + width / 2 for edge, width in zip(edges, widths, strict=False)]


def _summary_fields(sides: Sides) -> tuple[int, int, int, float]:
    """Return the first four fields of a zone with these sides."""
    left, end, right = sides
    for arm in (left, right):
        require_within(len(arm), ARM_COLUMN_LIMITS, ModelCause.ARM_COLUMNS)
    stacks = [column for side in sides for column in side if column.levels]
    if not stacks:
        raise Refusal(ModelCause.NO_STILLAGES)
    levels = max(column.levels for column in stacks)
    return max(len(left), len(right)), len(end), levels, mode(column.width for column in stacks)


def _is_even(sides: Sides) -> bool:
    left, end, right = sides
    return left == right and len({*left, *end}) == 1
