"""The result in plain words, above the map."""

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtWidgets import QSizePolicy, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.language.numbers import metres, minutes, percent
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, Plan, Problem
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.status import Status, order_status
from uzone_desktop.routing import baseline_plan
from uzone_desktop.text.day import describe_problem, format_date_time
from uzone_desktop.text.places import depot_position
from uzone_desktop.text.plans import missing_weight_warning, plan_quality, walking_and_handling
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.widgets.controls import column, label, row, set_role
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.progress import ProgressRow

_WORTH_MENTIONING = 0.05  # metres


class RouteHeader(QWidget):
    def __init__(self, document: Document, planner: CurrentOrderPlanner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self.title = label(role="title")
        self.quality = label(role="good")
        self.facts = label(role="muted", wrap=True)
        self.depot = label(wrap=True)
        self.saving = label(role="muted", wrap=True)
        self.notice = Notice()
        self.progress = ProgressRow(planner.worker)
        self._searching_since = QElapsedTimer()
        self._ticker = QTimer(self, interval=50)
        self._ticker.timeout.connect(self._show_search_time)
        # A long order name must not widen the window, nor the progress row move the map.
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.quality.setMinimumHeight(self.progress.sizeHint().height())
        quality = row(self.quality, self.progress)
        layout = column(self.title, self.facts, quality, self.depot, self.saving, self.notice)
        layout.setSpacing(2)
        self.setLayout(layout)
        planner.changed.connect(self._refresh)
        planner.worker.busy_changed.connect(self._follow_search)
        self._refresh()

    def _refresh(self) -> None:
        order, project = self._document.current_order, self._planner.setting
        plan, problem = self._planner.plan, self._planner.problem
        if order is None:
            return
        facts = [
            order.due and tr("Due {when}", when=format_date_time(order.due)),
            order.destination,
        ]
        if plan and problem and plan.trips:
            time = route_minutes(self._planner.lines, plan, project.settings)
            trips = trn("{count} trip", "{count} trips", len(plan.trips))
            self.title.setText(
                f"{order.name}: {trips} · {metres(plan.total)} · {minutes(time.total)}"
            )
            self.quality.setText(plan_quality(plan))
            set_role(self.quality, "good" if plan.optimal else "muted")
            facts.append(walking_and_handling(time))
            position = depot_position(project.zone, plan.depot, project.settings.depot_rule)
            self.depot.setText(tr("Set the depot down {position}.", position=position))
            self.saving.setText("" if self._planner.on_paper else _saving(plan, problem))
        else:
            self.title.setText(order.name)
            for each in (self.quality, self.depot, self.saving):
                each.clear()
        self.facts.setText(" · ".join(each for each in facts if isinstance(each, str) and each))
        self.saving.setVisible(not self._planner.on_paper)
        self._show_notice(order)

    def _show_notice(self, order: Order) -> None:
        project, fault = self._document.project, self._planner.fault
        state = order_status(project, order)
        if state is Status.NEEDS_ATTENTION:
            self.notice.say(describe_problem(project, order), "danger")
        elif state is Status.EMPTY:
            self.notice.say(tr("This order is empty. Type an item into the table of its lines."))
        elif state.due and fault:
            self.notice.say(describe(fault), "danger")
        else:
            self.notice.say(missing_weight_warning(order) if state.due else "", "warning")

    def _follow_search(self, busy: bool) -> None:
        if busy:
            self._searching_since.start()
            self._show_search_time()
            self._ticker.start()
        else:
            self._ticker.stop()

    def _show_search_time(self) -> None:
        limit = self._document.project.settings.time_limit
        self.progress.show_progress(tr("Planning…"), self._searching_since.elapsed() / 1000 / limit)


def _saving(plan: Plan, problem: Problem) -> str:
    unplanned = baseline_plan(problem).total
    saved = unplanned - plan.total
    if saved < _WORTH_MENTIONING:
        return tr("No shorter than picking in stillage order from a depot at the entrance.")
    return tr(
        "Saves {distance} ({share}) against picking in stillage order "
        "from a depot at the entrance.",
        distance=metres(saved),
        share=percent(saved / unplanned),
    )
