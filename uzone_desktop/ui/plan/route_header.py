"""The current order and the figures of its route, above the map."""

from PySide6.QtCore import QElapsedTimer, QTimer, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.language.numbers import metres, minutes
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, Plan
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.status import Status, is_cancelled, order_status
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.day import describe_problem
from uzone_desktop.text.places import depot_explanation, depot_instruction
from uzone_desktop.text.plans import missing_weight_warning, plan_quality, walking_and_handling
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.widgets.controls import button, column, label, row, set_role
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.progress import ProgressRow


class RouteHeader(QWidget):
    lines_requested = Signal()

    def __init__(self, document: Document, planner: CurrentOrderPlanner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self.title = label(role="title", wrap=True)
        self.facts = label(role="muted", wrap=True)
        self.figures = label(role="heading")
        self.quality = label(role="good", wrap=True)
        self.depot = label(wrap=True)
        self.lines_button = button(tr("Show lines"), self.lines_requested.emit)
        self.notice = Notice(self.lines_button)
        self.progress = ProgressRow(planner.worker)
        self._searching_since = QElapsedTimer()
        self._ticker = QTimer(self, interval=50)
        self._ticker.timeout.connect(self._show_search_time)
        # A long order name must not widen the window, nor the progress row move the map.
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.figures.setMinimumHeight(self.progress.sizeHint().height())
        figures = row(self.figures, self.quality, self.progress)
        figures.setSpacing(12)
        figures.setStretchFactor(self.quality, 1)
        figures.setStretchFactor(self.progress, 1)
        layout = column(self.title, self.facts, figures, self.depot, self.notice)
        layout.setSpacing(2)
        self.setLayout(layout)
        planner.changed.connect(self._refresh)
        planner.worker.busy_changed.connect(self._follow_search)
        self._refresh()

    def _refresh(self) -> None:
        order, plan = self._document.current_order, self._planner.plan
        if order is None:
            self.title.setText(tr("No order selected"))
            self.facts.setText(tr("Click an order in the list, or scan its sheet."))
            self.notice.clear()
        else:
            due = tr("Due {when}", when=format_date_time(order.due)) if order.due else ""
            self.title.setText(order.name)
            facts = " · ".join(filter(None, [due, order.destination]))
            totes = " · ".join(
                self._name_tote(*each) for each in enumerate(self._planner.route.batch)
            )
            batch = tr("In one batch: {totes}", totes=totes) if totes else ""
            self.facts.setText("\n".join(filter(None, [facts, batch])))
            self._show_notice(order)
        if plan and plan.trips:
            self._show_plan(plan)
        else:
            for each in (self.figures, self.quality, self.depot):
                each.clear()
        self.quality.setVisible(not self._planner.worker.busy)

    def _name_tote(self, tote: int, name: str) -> str:
        """Name a tote's order. A printed route still has the stops of one that is cancelled."""
        order = self._document.project.orders_by_name.get(name)
        shown = tr("{order} (cancelled)", order=name) if order and is_cancelled(order) else name
        return f"{tote_letter(tote)} {shown}"

    def _show_plan(self, plan: Plan) -> None:
        route = self._planner.route
        zone, settings = route.project.zone, route.project.settings
        time = route_minutes(route.lines, plan, settings, len(route.lines_by_tote))
        trips = trn("{count} trip", "{count} trips", len(plan.trips))
        self.figures.setText(f"{trips} · {metres(plan.total)} · {minutes(time.total)}")
        self.figures.setToolTip(walking_and_handling(time))
        self.quality.setText(plan_quality(plan))
        set_role(self.quality, "good" if plan.optimal else "muted")
        self.depot.setText(depot_instruction(zone, plan.depot, settings.depot_rule))
        self.depot.setToolTip(depot_explanation())

    def _show_notice(self, order: Order) -> None:
        project, fault = self._document.project, self._planner.fault
        status = order_status(project, order)
        has_bad_lines = status is Status.NEEDS_ATTENTION and bool(order.unresolved)
        self.lines_button.setVisible(has_bad_lines)
        if has_bad_lines:  # the table of lines says what is wrong with them
            held = trn(
                "This order is held until {count} line is corrected.",
                "This order is held until {count} lines are corrected.",
                len(order.unresolved),
            )
            self.notice.say(held, "danger")
        elif status is Status.NEEDS_ATTENTION:
            self.notice.say(describe_problem(project, order), "danger")
        elif status is Status.EMPTY:
            self.notice.say(tr("This order has no lines yet. Add an item under Lines."))
        elif status.due and fault:
            self.notice.say(describe(fault), "danger")
        else:
            self.notice.say(missing_weight_warning(order) if status.due else "", "warning")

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
