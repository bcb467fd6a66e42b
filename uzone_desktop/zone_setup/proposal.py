"""Builds the zone that a scheme and its corrections give, and lists what is still in doubt."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto

from uzone_desktop.model import Column, Place, Side, Zone
from uzone_desktop.model.zone import STILLAGE_WIDTH_LIMITS
from uzone_desktop.zone_setup.column_ranges import ARMS
from uzone_desktop.zone_setup.corrections import MapCorrections
from uzone_desktop.zone_setup.grid import USUAL_LEVELS, CodeGrid, GridCell
from uzone_desktop.zone_setup.scheme import CodeScheme, PartRole
from uzone_desktop.zone_setup.side_stacks import SideStacks, Stack, stacks_by_side
from uzone_desktop.zone_setup.words import side_named

_OPEN_END: list[Stack] = [(), ()]  # the aisle's width, where the end wall has no columns
_DEFAULT_ZONE = Zone()


class SetupQuestion(Enum):
    """Something that had to be guessed, and that the user should check.

    No code tells which end or level comes first, so that is always asked.
    """

    AREA = auto()  # the file has several that could be this zone
    SIDES = auto()  # the labels do not say which side is which
    SPARE_LABELS = auto()  # more than the zone has sides
    NO_PATTERN = auto()  # the codes are merely listed
    CORNERS = auto()  # the codes name no side at all
    NO_END = auto()  # no code is on the end wall
    ARM_LENGTH = auto()  # one arm is shorter, or only ends in empty columns
    LEVELS = auto()  # the codes name no level
    FEW_CODES = auto()  # most stillages are not in the file, so the zone may be larger
    LEFT_OUT = auto()  # codes of this zone that fit nowhere, such as an eleventh level
    COLUMN_OR_LEVEL = auto()  # the part that is read as the level could be the column


@dataclass(frozen=True)
class ZoneProposal:
    scheme: CodeScheme
    corrections: MapCorrections
    zone: Zone
    sides: Mapping[Side, str]  # the label of each; none if the codes have no side part
    walls: Mapping[Side, SideStacks]
    listed: frozenset[int]  # the stillages whose codes are in the file; the others' are inferred
    left_out: tuple[str, ...]
    doubts: tuple[SetupQuestion, ...]

    @property
    def arm_labels(self) -> list[str]:
        """The labels of the two arms, first that of the arm with fewer columns in the file."""
        grid = CodeGrid(self.scheme, self.corrections.sides or self.scheme.likely_sides)
        return [self.sides.get(arm, "") for arm in sorted(ARMS, key=grid.length)]


def propose_zone(
    scheme: CodeScheme, corrections: MapCorrections | None = None, like: Zone = _DEFAULT_ZONE
) -> ZoneProposal:
    """Return the zone that the scheme and the corrections describe.

    It has the measures of `like`, and its doors too if it has the same stillages.
    """
    corrections = corrections or MapCorrections()
    grid = CodeGrid(scheme, corrections.sides or scheme.likely_sides)
    built = stacks_by_side(grid, corrections)
    stacks = {side: _stacks_in_zone_order(side, built[side], corrections) for side in Side}
    width = max(round(like.pitch / grid.compartments - like.gap, 3), STILLAGE_WIDTH_LIMITS[0])
    left, end, right = ([Column(width, len(stack)) for stack in stacks[side]] for side in Side)
    shape = Zone.from_sides(left, end, right, like.gap)
    cells = {stillage: _cell_at(shape.place(stillage), stacks) for stillage in shape.stillages}
    codes = {stillage: code for stillage, cell in cells.items() if (code := grid.code_at(cell))}
    drawn = like if _levels_per_column(like) == _levels_per_column(shape) else shape
    zone = replace(drawn, codes=codes, name=like.name, piece_limits=like.piece_limits)
    listed = frozenset(stillage for stillage, cell in cells.items() if cell in grid.cells)
    placed, labels = set(codes.values()), grid.sides.values()
    left_out = tuple(
        code.text
        for code in scheme.codes
        if code.text not in placed and scheme.value(code, PartRole.SIDE) in labels
    )
    doubts = [*_questions_about_codes(grid)]
    if 2 * len(listed) < len(cells):
        doubts.append(SetupQuestion.FEW_CODES)
    if left_out:
        doubts.append(SetupQuestion.LEFT_OUT)
    sides = grid.sides if PartRole.SIDE in scheme.parts else {}
    return ZoneProposal(scheme, corrections, zone, sides, built, listed, left_out, tuple(doubts))


def _stacks_in_zone_order(side: Side, wall: SideStacks, corrections: MapCorrections) -> list[Stack]:
    """Return the side's stacks from the entrance or from the left, each from the floor up."""
    stacks = [stack[::-1] if corrections.levels_flipped else stack for stack in wall.stacks]
    if wall.backwards != (side in corrections.flipped):
        stacks.reverse()
    return stacks or _OPEN_END


def _levels_per_column(zone: Zone) -> list[list[int]]:
    return [[column.levels for column in zone.columns(side) if column.levels] for side in Side]


def _cell_at(place: Place, stacks: Mapping[Side, list[Stack]]) -> GridCell:
    return stacks[place.side][place.column][place.level]


def _questions_about_codes(grid: CodeGrid) -> Iterator[SetupQuestion]:
    scheme = grid.scheme
    if scheme.has_rival_area:
        yield SetupQuestion.AREA
    if PartRole.SIDE not in scheme.parts:
        yield SetupQuestion.NO_PATTERN if scheme.is_plain_list else SetupQuestion.CORNERS
    else:
        if not (scheme.has_left_and_right and all(map(side_named, scheme.likely_sides.values()))):
            yield SetupQuestion.SIDES
        if len(scheme.labels) > len(grid.sides):
            yield SetupQuestion.SPARE_LABELS
        if Side.END not in grid.sides:
            yield SetupQuestion.NO_END
        if len(set(map(grid.length, ARMS))) > 1:
            yield SetupQuestion.ARM_LENGTH
    if PartRole.LEVEL not in scheme.parts:
        yield SetupQuestion.LEVELS
    elif scheme.can_swap_column_and_level and not _has_usual_proportions(grid):
        yield SetupQuestion.COLUMN_OR_LEVEL


def _has_usual_proportions(grid: CodeGrid) -> bool:
    """Return whether the zone is low, longer than it is high, and coded with the column first."""
    levels, columns = max(map(grid.height, grid.sides)), max(map(grid.length, grid.sides))
    column_first = grid.scheme.parts[PartRole.COLUMN] < grid.scheme.parts[PartRole.LEVEL]
    is_low = levels <= USUAL_LEVELS and levels < columns
    return is_low and column_first and not grid.scheme.is_only_level_padded
