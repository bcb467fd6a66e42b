"""The middle of the Plan workspace: the route's figures, its map and its animation."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.language.translation import tr
from uzone_desktop.model.steps import plan_steps
from uzone_desktop.text.places import stillage_summary
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.plan.route_header import RouteHeader
from uzone_desktop.ui.plan.steps_view import StepsView
from uzone_desktop.ui.playback import LoadGauge, Playback, PlaybackBar
from uzone_desktop.ui.widgets.controls import column, local_action, panel, row
from uzone_desktop.ui.widgets.map_view import MapView


class RoutePanel(QWidget):
    """Keeps the map, the playback and the list of steps showing the same moment of one plan."""

    def __init__(
        self, document: Document, planner: CurrentOrderPlanner, state_bar: QWidget
    ) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self._shown: object = None
        self._chosen_trip: int | None = None
        self._selected: frozenset[int] = frozenset()
        self._scene = MapScene(document.project.zone)  # without selection or highlight
        self.header = RouteHeader(document, planner)
        self.map = MapView()
        self.map.describe_stillage = self._describe_stillage
        self.steps = StepsView()  # laid out by the workspace
        self.playback = Playback(self)
        self.bar = PlaybackBar(self.playback)
        self.gauge = LoadGauge()
        self.map.button_row.insertWidget(0, self.gauge)
        map_card = panel(column(self.map, margin=3), "card")
        layout = column(self.header, state_bar, map_card, row(self.bar))
        layout.setStretchFactor(map_card, 1)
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
        """Highlight one trip and dim the others. None shows all trips alike."""
        self.playback.show_step(-1)
        self._chosen_trip = trip
        self.steps.highlight(None if trip is None else self.steps.trip_item(trip))
        self._show_scene()

    def _describe_stillage(self, stillage: int) -> str:
        today, shown = self._document.project, self._planner.route.project
        # A sheet keeps the zone that it was printed for, but not that zone's items.
        return stillage_summary(today if today.zone == shown.zone else shown, stillage)

    def _refresh(self) -> None:
        route, plan = self._planner.route, self._planner.plan
        zone, settings = route.project.zone, route.project.settings
        shown = (plan and (plan.basis, plan.depot, plan.trips), route.lines, zone, settings)
        if shown == self._shown:  # a better bound, for one, leaves the animation running
            return
        self._shown, self._chosen_trip = shown, None
        totes = route.totes(plan) if plan else []
        if plan:
            scene = MapScene.of_plan(zone, plan, totes=totes)
        else:
            wanted = {stillage for line in route.lines for stillage in line.stillages}
            scene = MapScene(zone, wanted=frozenset(wanted & set(zone.stillages)))
        self._scene = replace(scene, depot_rule=settings.depot_rule)
        steps = plan_steps(plan, zone, totes) if plan and plan.trips else []
        self.steps.show_route(route, plan, steps)
        self.playback.set_steps(steps, settings.walking_speed)

    def _show_scene(self) -> None:
        step, playback = self.playback.step, self.playback
        selected = {step.pick.stillage} if step and step.pick else self._selected
        is_walking = playback.position < playback.duration
        self.map.show_scene(
            replace(
                self._scene,
                focus_trip=step.trip if step and is_walking else self._chosen_trip,
                selected=frozenset(at for at in selected if at in self._scene.zone.stillages),
            )
        )

    def _show_step(self) -> None:
        index = self.playback.step_index
        self._chosen_trip = None
        self.steps.highlight(None if index is None else self.steps.step_item(index))

    def _show_moment(self) -> None:
        self._show_scene()
        self.map.show_walker(self.playback.walker)
        self.gauge.show_load(self.playback.load, self._planner.route.project.settings.capacity)
        self.gauge.setVisible(self.playback.walker is not None)
