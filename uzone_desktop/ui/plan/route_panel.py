"""The middle of the Plan workspace: the map, its playback and the depot curve."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.language.translation import tr
from uzone_desktop.model.steps import plan_steps
from uzone_desktop.text.places import stillage_summary
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.plan.route_header import RouteHeader
from uzone_desktop.ui.plan.steps_view import StepsView
from uzone_desktop.ui.playback import LoadGauge, Playback, PlaybackBar
from uzone_desktop.ui.widgets.chart_loading import preload_charts
from uzone_desktop.ui.widgets.controls import column, local_action, panel, row
from uzone_desktop.ui.widgets.map_view import MapView

if TYPE_CHECKING:
    from uzone_desktop.ui.plan.charts import DepotCurve

_CURVE_HEIGHT = 150
_LULL_MILLISECONDS = 400
_ROOM_FOR_CURVE = 480  # pixels below the result; in less, the map needs them all


class RoutePanel(QWidget):
    """Keeps the map, the playback and the list of steps showing the same moment of one plan."""

    def __init__(self, document: Document, planner: CurrentOrderPlanner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self._shown: object = None
        self._chosen_trip: int | None = None
        self._selected: frozenset[int] = frozenset()
        self.header = RouteHeader(document, planner)
        self.map = MapView()
        self.map.describe_stillage = self._describe_stillage
        self.steps = StepsView()  # laid out by the workspace
        self.playback = Playback(self)
        self.bar = PlaybackBar(self.playback)
        self.gauge = LoadGauge()
        self.curve: DepotCurve | None = None
        self._curve_timer = QTimer(self, singleShot=True)
        self._curve_timer.timeout.connect(lambda: preload_charts(self, self._show_curve))
        self._curve_layout = column(margin=1)
        self._curve_card = panel(self._curve_layout, "card")
        self._curve_card.setMaximumHeight(_CURVE_HEIGHT)
        self._curve_card.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        controls = row(self.bar, self.gauge)
        controls.setStretch(0, 1)
        map_card = panel(column(self.map, margin=3), "card")
        self._notices = column(self.header)
        layout = column(self._notices, map_card, controls, self._curve_card)
        layout.setStretch(1, 3)
        layout.setStretch(3, 1)
        self.setLayout(layout)

        for widget in (self, self.steps):
            local_action(widget, tr("Show all trips"), lambda: self.choose_trip(None), "Escape")
        planner.changed.connect(self._refresh)
        self.playback.moved.connect(self._show_moment)
        self.playback.step_changed.connect(self._show_step)
        self.steps.trip_chosen.connect(self.choose_trip)
        self.steps.step_chosen.connect(self.playback.show_step)
        self.map.floor_clicked.connect(lambda at: self.choose_trip(self.map.trip_at(at)))
        self._refresh()

    def select_stillages(self, stillages: frozenset[int]) -> None:
        self._selected = stillages
        self._show_scene()

    def choose_trip(self, trip: int | None) -> None:
        """Dim the other trips, or none."""
        self.playback.show_step(-1)
        self._chosen_trip = trip
        self.steps.highlight(None if trip is None else self.steps.trip_item(trip))
        self._show_scene()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_curve()

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.LayoutRequest:
            self._fit_curve()
        return super().event(event)

    def _fit_curve(self) -> None:
        room = self.height() - self._notices.heightForWidth(self.width())
        self._curve_card.setVisible(
            room >= _ROOM_FOR_CURVE and bool(self._planner.problem and self._planner.lines)
        )

    def add_notice(self, notice: QWidget) -> None:
        """Between the result and the map."""
        self._notices.addWidget(notice)

    def _describe_stillage(self, stillage: int) -> str:
        """A printed route is shown in the zone of its time, whose items are not kept."""
        today, shown = self._document.project, self._planner.setting
        return stillage_summary(today if today.zone == shown.zone else shown, stillage)

    def _show_curve(self) -> None:
        problem, plan = self._planner.problem, self._planner.plan
        drawn = plan if plan and plan.trips else None
        if self.curve is None and drawn:
            from uzone_desktop.ui.plan.charts import DepotCurve

            self.curve = DepotCurve()
            self._curve_layout.addWidget(self.curve)
        if self.curve is not None:
            self.curve.show_plan(problem, drawn)

    def _refresh(self) -> None:
        project, plan, lines = self._planner.setting, self._planner.plan, self._planner.lines
        route = plan and (plan.basis, plan.depot, plan.trips)
        shown = (route, lines, project.zone, project.settings)
        if shown != self._shown:  # news of a bound or of another order leaves the playback running
            self._shown, self._chosen_trip = shown, None
            steps = plan_steps(plan, project.zone) if plan and plan.trips else []
            self.steps.show_plan(project, plan, steps, lines)
            self.playback.set_steps(steps, project.settings.walking_speed)
            # pyqtgraph is slow to load and to draw, so it waits for the window and for a lull.
            waits = self.curve is None or (plan is not None and self._planner.busy)
            self._curve_timer.start(_LULL_MILLISECONDS if waits else 0)
        self._fit_curve()
        self._show_scene()

    def _show_scene(self) -> None:
        project = self._planner.setting
        zone, plan, step = project.zone, self._planner.plan, self.playback.step
        wanted = {stillage for line in self._planner.lines for stillage in line.stillages}
        at_hand = {step.pick.stillage} if step and step.pick else set()
        self.map.show_scene(
            replace(
                MapScene.of_plan(zone, plan) if plan else MapScene(zone),
                depot_rule=project.settings.depot_rule,
                focus_trip=step.trip if step and not self._played_out() else self._chosen_trip,
                wanted=frozenset() if plan else frozenset(wanted & set(zone.stillages)),
                selected=frozenset(s for s in at_hand or self._selected if s in zone.stillages),
            )
        )

    def _played_out(self) -> bool:
        return self.playback.position >= self.playback.duration

    def _show_step(self) -> None:
        index = self.playback.step_index
        self._chosen_trip = None
        self.steps.highlight(None if index is None else self.steps.step_item(index))

    def _show_moment(self) -> None:
        self._show_scene()
        self.map.show_walker(self.playback.walker)
        self.gauge.show_load(self.playback.load, self._planner.setting.settings.capacity)
