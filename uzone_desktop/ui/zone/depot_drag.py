"""Handles dragging the depot and its floor marks."""

from dataclasses import replace

from PySide6.QtCore import QPoint

from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import FixedDepot, MarkedDepot, Point
from uzone_desktop.routing import totals_along
from uzone_desktop.ui.zone.dragging import DropPreview
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.editor_map import EditorMap


class DepotDrag:
    """A drag that moves one floor mark or, without a mark, fixes the depot."""

    def __init__(self, editor: ZoneEditor, view: EditorMap, floor_mark: float | None) -> None:
        self._editor, self._map, self._mark = editor, view, floor_mark
        self._scene = view.scene

    def move(self, position: QPoint) -> DropPreview:
        x = self._map.centre_line_x(self._map.local(position))
        rule = self._rule(x)
        self._map.show_preview(replace(self._scene, depot=Point(x), depot_rule=rule))
        wording = (
            mark("Fix the depot {distance} from the entrance")
            if self._mark is None
            else mark("Floor mark {distance} from the entrance")
        )
        return DropPreview(tr(wording, distance=metres(x)), self._cost(rule))

    def clear_preview(self) -> None:
        self._map.show_preview(None)

    def drop(self, position: QPoint) -> None:
        rule = self._rule(self._map.centre_line_x(self._map.local(position)))
        action = tr("fix depot") if self._mark is None else tr("move floor mark")
        self._editor.set_depot_rule(action, lambda: rule, self._cost(rule))

    def _rule(self, x: float) -> FixedDepot | MarkedDepot:
        rule = self._scene.depot_rule
        if not isinstance(rule, MarkedDepot):
            return FixedDepot(x)
        return MarkedDepot(tuple(x if each == self._mark else each for each in rule.marks))

    def _cost(self, rule: FixedDepot | MarkedDepot) -> str:
        """Say how many metres the rule adds to or saves on the current order's plan, or return "".

        The plan keeps its trips, because there is no time to plan again during a drag.
        """
        project, order = self._editor.project, self._editor.document.current_order
        plan = project.current_plan(order) if order else None
        if not (order and plan and plan.trips):
            return ""
        problem = project.problem(order)
        places = [area.low.x for area in rule.areas(project.zone)]
        extra = float(totals_along(problem, plan, places).min()) - plan.total
        wording = (
            mark("{order}: {distance} more, with the same trips")
            if round(extra, 1) >= 0
            else mark("{order}: {distance} less, with the same trips")
        )
        return tr(wording, order=order.name, distance=metres(abs(extra)))
