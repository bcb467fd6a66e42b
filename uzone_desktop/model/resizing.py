"""Changes the zone's shape while items, codes and orders stay with their columns."""

from collections.abc import Callable, Collection
from dataclasses import replace

from uzone_desktop.model.editing import with_items
from uzone_desktop.model.layout import ColumnLayout
from uzone_desktop.model.line_updates import renumber_stillages
from uzone_desktop.model.project import Project
from uzone_desktop.model.zone import Column, Side, Zone

ARMS, END_WALL = (Side.LEFT, Side.RIGHT), (Side.END,)


def reshape_zone(project: Project, shape: Zone) -> Project:
    """Return the project in a zone with the columns of `shape`. Everything keeps its `Place`."""
    return apply_layout(project, ColumnLayout.fitted(project.zone, shape))


def apply_layout(project: Project, layout: ColumnLayout) -> Project:
    """Return the project with its columns rearranged. Items leave the stillages that are gone."""
    old, numbers = project.zone, layout.numbers
    zone = replace(
        layout.shape,
        name=old.name,
        piece_limits=old.piece_limits,
        codes={numbers[at]: code for at, code in old.codes.items() if at in numbers},
        out_of_use=frozenset(numbers[at] for at in old.out_of_use if at in numbers),
    )
    displaced = {
        item.code: item.placed_in(at for at in item.stillages if at in numbers)
        for item in project.items
        if not all(at in numbers for at in item.stillages)
    }
    return renumber_stillages(
        with_items(project, displaced) if displaced else project, zone, numbers
    )


def with_column_count(zone: Zone, sides: Collection[Side], count: int) -> Zone:
    """Return the shape in which the longest of these sides has `count` columns.

    Another given side changes by as many columns.

    Arms grow and shrink at the end wall, and the end wall on its right. New columns are like the
    side's last stack. A side keeps a column, and the zone a stillage.
    """
    more = count - max(len(zone.columns(side)) for side in sides)
    usual = Column(zone.stillage_width, zone.levels)

    def row(side: Side) -> tuple[Column, ...]:
        columns = zone.columns(side)
        if side not in sides:
            return columns
        last = next((column for column in reversed(columns) if column.levels), usual)
        return (columns + (last,) * more)[: max(len(columns) + more, 1)]

    left, end, right = map(row, Side)
    if not any(column.levels for column in left + end + right):
        return with_column_count(zone, sides, count + 1)
    return Zone.from_sides(left, end, right, zone.gap)


def with_every_stack_changed(zone: Zone, change: Callable[[Column], Column]) -> Zone:
    """Return the zone's shape with `change` applied to every column except open floor."""
    left, end, right = (
        [change(column) if column.levels else column for column in zone.columns(side)]
        for side in Side
    )
    return Zone.from_sides(left, end, right, zone.gap)


def shape_only(zone: Zone) -> Zone:
    """Return the zone without its codes, name, weight limits and out-of-use marks."""
    return replace(zone, codes={}, out_of_use=frozenset(), name="", piece_limits=())
