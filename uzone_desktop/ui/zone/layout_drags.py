"""The drags that change the zone's columns: handles, whole columns, and their edges."""

from abc import ABC, abstractmethod
from bisect import bisect
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Column, Point, Refusal, Side, Zone
from uzone_desktop.model.layout import ColumnPlace, column_at
from uzone_desktop.model.resizing import ARMS, END_WALL, with_column_count
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS, STILLAGE_WIDTH_LIMITS
from uzone_desktop.text.zones import column_measures, column_position, side_length, zone_summary
from uzone_desktop.ui.zone import layout_edits
from uzone_desktop.ui.zone.column_geometry import (
    ColumnEdge,
    edge_point,
    insertion_place,
    position_along_side,
)
from uzone_desktop.ui.zone.dragging import DropPreview, is_over
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.editor_map import Anchor, DragHandle, EditorMap, stock_scene
from uzone_desktop.ui.zone.layout_edits import WIDTH_STEP, LayoutEdit, displaced_count


class _PendingEdit(NamedTuple):
    title: str  # differs whenever the edit does
    edit: LayoutEdit | None = None


def _left_of_entrance(zone: Zone) -> Point:
    """Return the point that stays still in a drag: the left arm's line at the entrance.

    So the left arm stays where it is, as on the real floor, and the centre line shifts.
    """
    return Point(0, zone.width / 2)


class _LayoutDrag(ABC):
    """The base of the drags that change columns. It shows the zone as the drop would leave it."""

    def __init__(
        self, editor: ZoneEditor, view: EditorMap, anchor: Anchor = _left_of_entrance
    ) -> None:
        self._editor, self._map = editor, view
        self._zone, self._viewport = editor.project.zone, view.viewport  # as the drag found them
        self._proposal, self._drop_preview = _PendingEdit(""), DropPreview("")
        view.set_anchor(anchor)

    @abstractmethod
    def _propose(self, position: QPoint) -> _PendingEdit: ...

    def move(self, position: QPoint) -> DropPreview:
        if (proposal := self._propose(position)).title != self._proposal.title:
            self._proposal, self._drop_preview = proposal, self._preview(proposal)
        return self._drop_preview

    def clear_preview(self) -> None:
        self._map.set_anchor(None)
        self._map.show_preview(None)

    def drop(self, position: QPoint) -> None:
        if self._proposal.edit:
            self._editor.rearrange(self._proposal.edit)

    def _metres(self, side: Side, start: QPointF, position: QPoint) -> float:
        """Return how many metres the pointer has moved along a side."""
        return position_along_side(side, self._map.local(position) - start) / self._viewport.scale

    def _preview(self, proposal: _PendingEdit) -> DropPreview:
        self._map.show_preview(None)
        if proposal.edit is None:
            return DropPreview(proposal.title, tr("Drop it on a side of the zone. Esc cancels."))
        before = replace(self._editor.project, orders=())  # thousands would hold up the pointer
        try:
            after = proposal.edit.applied_to(before)
        except Refusal as refusal:
            return DropPreview(proposal.title, describe(refusal.fault), refused=True)
        self._map.show_preview(stock_scene(after), proposal.edit.spot)
        lines = [zone_summary(after.zone)]
        if count := displaced_count(before, after):
            lines.append(
                trn("{count} item goes to “Not placed”", "{count} items go to “Not placed”", count)
            )
        return DropPreview(proposal.title, "\n".join(lines))


class HandleDrag(_LayoutDrag):
    def __init__(
        self, editor: ZoneEditor, view: EditorMap, grip: DragHandle, start: QPointF
    ) -> None:
        super().__init__(editor, view)
        self._start = start
        self._sides = ARMS if grip is DragHandle.ARMS else END_WALL
        fewest, most = ARM_COLUMN_LIMITS if grip is DragHandle.ARMS else END_COLUMN_LIMITS
        self._counts = range(fewest, most + 1)

    def _propose(self, position: QPoint) -> _PendingEdit:
        zone, sides = self._zone, self._sides
        wanted = max(map(zone.span, sides)) + self._metres(sides[0], self._start, position)

        def excess(count: int) -> float:
            return max(map(with_column_count(zone, sides, count).span, sides)) - wanted

        beyond = bisect(self._counts, 0.0, key=excess)
        nearest = min(self._counts[max(beyond - 1, 0) : beyond + 1], key=lambda n: abs(excess(n)))
        shape = with_column_count(zone, sides, nearest)
        return _PendingEdit(side_length(shape, sides[0]), layout_edits.resize_zone(shape))


class PaletteDrag(_LayoutDrag):
    def __init__(self, editor: ZoneEditor, view: EditorMap, name: str, column: Column) -> None:
        super().__init__(editor, view)
        self._name, self._column = name, column

    def _propose(self, position: QPoint) -> _PendingEdit:
        spot = insertion_place(self._viewport, self._map.local(position), None)
        if spot is None or not is_over(self._map, position):
            return _PendingEdit(self._name)
        title = f"{self._name}: {column_position(spot)}"
        return _PendingEdit(title, layout_edits.insert_column(spot, self._column))


class ColumnDrag(_LayoutDrag):
    """A drag that moves a column along its side, to another side, or out of the zone."""

    def __init__(self, editor: ZoneEditor, view: EditorMap, spot: ColumnPlace) -> None:
        super().__init__(editor, view)
        self._spot = spot

    def _propose(self, position: QPoint) -> _PendingEdit:
        target = insertion_place(self._viewport, self._map.local(position), self._spot)
        if target is None:
            return _PendingEdit(tr("Remove the column"), layout_edits.remove_column(self._spot))
        title = tr("Move here: {position}", position=column_position(target))
        return _PendingEdit(title, layout_edits.move_column(self._spot, target))


class EdgeDrag(_LayoutDrag):
    """A drag that sets a column's width.

    The opposite edge is held still, so that the dragged one stays under the pointer.
    """

    def __init__(
        self, editor: ZoneEditor, view: EditorMap, edge: ColumnEdge, start: QPointF
    ) -> None:
        super().__init__(editor, view, lambda zone: edge_point(zone, edge._replace(way=-edge.way)))
        self._edge, self._start = edge, start

    def _propose(self, position: QPoint) -> _PendingEdit:
        (spot, way), (narrowest, widest) = self._edge, STILLAGE_WIDTH_LIMITS
        column = column_at(self._zone, spot)
        steps = round(way * self._metres(spot.side, self._start, position) / WIDTH_STEP)
        width = min(max(round(column.width + steps * WIDTH_STEP, 3), narrowest), widest)
        title = column_measures(replace(column, width=width))
        return _PendingEdit(title, layout_edits.set_column_width(spot, width))
