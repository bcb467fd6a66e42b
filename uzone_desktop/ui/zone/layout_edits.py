"""The edits of the zone's columns, which drags, keys and forms have in common."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Column, Project, Zone
from uzone_desktop.model.layout import Layout, Spot, column_at
from uzone_desktop.model.resizing import rearranged

WIDTH_STEP = 0.05  # metres


class LayoutEdit(NamedTuple):
    action: str  # as in "Undo <action>"
    layout: Callable[[Zone], Layout]  # made late, since making it can be refused
    spot: Spot | None = None  # where the column ends up

    def made_in(self, project: Project) -> Project:
        return rearranged(project, self.layout(project.zone))


def reshaping(shape: Zone) -> LayoutEdit:
    return LayoutEdit(tr("resize zone"), lambda zone: Layout.fitted(zone, shape))


def insertion(spot: Spot, column: Column) -> LayoutEdit:
    return LayoutEdit(tr("add column"), lambda zone: Layout.of(zone).inserted(spot, column), spot)


def removal(spot: Spot) -> LayoutEdit:
    return LayoutEdit(tr("remove column"), lambda zone: Layout.of(zone).removed(spot))


def relocation(spot: Spot, target: Spot) -> LayoutEdit:
    return LayoutEdit(tr("move column"), lambda zone: Layout.of(zone).moved(spot, target), target)


def with_width(spot: Spot, width: float) -> LayoutEdit:
    return _alteration(spot, lambda column: replace(column, width=round(width, 3)))


def with_levels(spot: Spot, levels: int) -> LayoutEdit:
    return _alteration(spot, lambda column: replace(column, levels=levels))


def _alteration(spot: Spot, change: Callable[[Column], Column]) -> LayoutEdit:
    def layout(zone: Zone) -> Layout:
        return Layout.of(zone).changed(spot, change(column_at(zone, spot)))

    return LayoutEdit(tr("change column"), layout, spot)


def displaced_count(before: Project, after: Project) -> int:
    """How many items have lost their last stillage."""
    pairs = zip(before.items, after.items, strict=True)
    return sum(old.stillage is not None and new.stillage is None for old, new in pairs)
