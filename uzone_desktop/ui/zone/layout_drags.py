"""Dragging the handles, the depot and its floor marks."""

from dataclasses import replace

from PySide6.QtCore import QPoint, QPointF

from uzone_desktop.model import FixedDepot, MarkedDepot, Point, Zone
from uzone_desktop.model.resizing import reshaped
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS
from uzone_desktop.routing import totals_along
from uzone_desktop.text.language import mark, tr, trn
from uzone_desktop.text.numbers import metres
from uzone_desktop.text.zones import zone_summary
from uzone_desktop.ui.zone.dragging import Outlook
from uzone_desktop.ui.zone.editor import ZoneEditor, displaced_count
from uzone_desktop.ui.zone.editor_map import EditorMap, Grip
from uzone_desktop.ui.zone.scenes import stock_scene


class HandleDrag:
    def __init__(self, editor: ZoneEditor, view: EditorMap, grip: Grip, start: QPointF) -> None:
        self._editor, self._map, self._grip, self._start = editor, view, grip, start
        self._shape: Zone | None = None
        self._outlook = Outlook("")
        view.hold_still(True)

    def move(self, position: QPoint) -> Outlook:
        shape = self._shape_at(position)
        if shape != self._shape:
            resized = reshaped(self._editor.project, shape)
            self._map.show_preview(stock_scene(resized))
            self._shape = shape
            self._outlook = self._describe(shape, displaced_count(self._editor.project, resized))
        return self._outlook

    def end(self) -> None:
        self._map.hold_still(False)
        self._map.show_preview(None)

    def drop(self, position: QPoint) -> None:
        if self._shape:
            self._editor.reshape(self._shape)

    def _shape_at(self, position: QPoint) -> Zone:
        zone = replace(self._editor.project.zone, codes={}, out_of_use=frozenset())
        columns = (self._map.local(position) - self._start) / (
            zone.pitch * self._map.viewport.scale
        )
        if self._grip is Grip.ARMS:
            arms = _within(zone.arm_columns + round(columns.x()), ARM_COLUMN_LIMITS)
            return replace(zone, arm_columns=arms)
        end = _within(zone.end_columns + round(columns.y()), END_COLUMN_LIMITS)
        return replace(zone, end_columns=end)

    def _describe(self, shape: Zone, displaced: int) -> Outlook:
        if self._grip is Grip.ARMS:
            title = trn(
                "{count} column on each arm", "{count} columns on each arm", shape.arm_columns
            )
        else:
            title = trn(
                "{count} column on the end wall",
                "{count} columns on the end wall",
                shape.end_columns,
            )
        lines = [zone_summary(shape)]
        if displaced:
            lines.append(
                trn(
                    "{count} item goes to “Not placed”",
                    "{count} items go to “Not placed”",
                    displaced,
                )
            )
        return Outlook(title, "\n".join(lines))


class DepotDrag:
    """Moves one floor mark, or else fixes the depot."""

    def __init__(self, editor: ZoneEditor, view: EditorMap, floor_mark: float | None) -> None:
        self._editor, self._map, self._mark = editor, view, floor_mark
        self._scene = view.scene

    def move(self, position: QPoint) -> Outlook:
        x = self._map.metres_in(self._map.local(position))
        rule = self._rule(x)
        self._map.show_preview(replace(self._scene, depot=Point(x), depot_rule=rule))
        wording = (
            mark("Fix the depot {distance} in")
            if self._mark is None
            else mark("Floor mark {distance} in")
        )
        return Outlook(tr(wording, distance=metres(x)), self._cost(rule))

    def end(self) -> None:
        self._map.show_preview(None)

    def drop(self, position: QPoint) -> None:
        rule = self._rule(self._map.metres_in(self._map.local(position)))
        action = tr("fix depot") if self._mark is None else tr("move floor mark")
        self._editor.set_depot_rule(action, lambda: rule, self._cost(rule))

    def _rule(self, x: float) -> FixedDepot | MarkedDepot:
        rule = self._scene.depot_rule
        if not isinstance(rule, MarkedDepot):
            return FixedDepot(x)
        return MarkedDepot(tuple(x if each == self._mark else each for each in rule.marks))

    def _cost(self, rule: FixedDepot | MarkedDepot) -> str:
        """Against the current order's plan, keeping its trips: there is no time to plan anew."""
        project, order = self._editor.project, self._editor.document.current_order
        plan = project.current_plan(order) if order else None
        if not (order and plan and plan.trips):
            return ""
        problem = project.problem(order)
        places = [area.low.x for area in rule.areas(project.zone)]
        extra = float(totals_along(problem, problem.groups_of(plan), places).min()) - plan.total
        wording = (
            mark("{order}: {distance} more, with the same trips")
            if round(extra, 1) >= 0
            else mark("{order}: {distance} less, with the same trips")
        )
        return tr(wording, order=order.name, distance=metres(abs(extra)))


def _within(columns: int, limits: tuple[int, int]) -> int:
    return min(max(columns, limits[0]), limits[1])
