"""The edits of the zone's columns, which drags, keys and forms have in common."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Column, Project, Zone
from uzone_desktop.model.layout import ColumnLayout, ColumnPlace, column_at
from uzone_desktop.model.resizing import apply_layout

WIDTH_STEP = 0.05  # metres


class LayoutEdit(NamedTuple):
    action: str  # as in "Undo <action>"
    layout: Callable[[Zone], ColumnLayout]  # made late, since making it can be refused
    spot: ColumnPlace | None = None  # where the column ends up

    def applied_to(self, project: Project) -> Project:
        return apply_layout(project, self.layout(project.zone))


def resize_zone(shape: Zone) -> LayoutEdit:
    return LayoutEdit(tr("resize zone"), lambda zone: ColumnLayout.fitted(zone, shape))


def insert_column(spot: ColumnPlace, column: Column) -> LayoutEdit:
    return LayoutEdit(
        tr("add column"), lambda zone: ColumnLayout.of(zone).inserted(spot, column), spot
    )


def remove_column(spot: ColumnPlace) -> LayoutEdit:
    return LayoutEdit(tr("remove column"), lambda zone: ColumnLayout.of(zone).removed(spot))


def move_column(spot: ColumnPlace, target: ColumnPlace) -> LayoutEdit:
    return LayoutEdit(
        tr("move column"), lambda zone: ColumnLayout.of(zone).moved(spot, target), target
    )


def set_column_width(spot: ColumnPlace, width: float) -> LayoutEdit:
    return _change_column(spot, lambda column: replace(column, width=round(width, 3)))


def set_column_levels(spot: ColumnPlace, levels: int) -> LayoutEdit:
    return _change_column(spot, lambda column: replace(column, levels=levels))


def _change_column(spot: ColumnPlace, change: Callable[[Column], Column]) -> LayoutEdit:
    def layout(zone: Zone) -> ColumnLayout:
        return ColumnLayout.of(zone).changed(spot, change(column_at(zone, spot)))

    return LayoutEdit(tr("change column"), layout, spot)


def displaced_count(before: Project, after: Project) -> int:
    """Return how many items have lost their last stillage."""
    pairs = zip(before.items, after.items, strict=True)
    return sum(old.stillage is not None and new.stillage is None for old, new in pairs)
