"""The open orders as a table, sorted and filtered."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import datetime
from enum import IntEnum
from functools import cached_property
from typing import Any

from natsort import natsort_keygen, ns
from PySide6.QtCore import Qt, QTimer, Signal

from uzone_desktop.day.batching import is_batchable, is_in_planned_batch
from uzone_desktop.day.schedule import Schedule, open_deadline, walks_of
from uzone_desktop.day.to_check import checks_of_order
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model import Order, Project
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.duration import RouteMinutes
from uzone_desktop.model.line_fields import search_texts
from uzone_desktop.model.questions import Question
from uzone_desktop.model.routes import planned_route, printed_routes
from uzone_desktop.model.status import Status, deadline, has_sheet_out, order_status, put_back_sheet
from uzone_desktop.text.dates import format_date_time, format_short_time
from uzone_desktop.text.day import describe_problem, order_state_name
from uzone_desktop.text.plans import missing_weight_warning, walking_and_handling
from uzone_desktop.ui.common.responsiveness import run_in_turn
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.tables import ModelIndex, RowsModel, TableColumn

_SLICE_SECONDS = 0.02  # of looking at orders, before the window may paint again
_LONG_LIST = 500  # orders; so many are always looked at in slices
_AT_ONCE = 15  # so few orders are shown at once, however slow the machine
_CLOCK_MILLISECONDS = 30_000
_natural = natsort_keygen(alg=ns.IGNORECASE)


class OrderColumn(IntEnum):
    NAME = 0
    DESTINATION = 1
    DUE = 2
    TOTE = 3
    PICKER = 4
    LINES = 5
    WEIGHT = 6
    TRIPS = 7
    MINUTES = 8
    READY = 9
    STATE = 10


class OrderRow:
    """All that is derived from one order, worked out once."""

    def __init__(self, project: Project, order: Order) -> None:
        self.order, self.status = order, order_status(project, order)
        self.state_name = order_state_name(project, order, self.status)
        self.checks = checks_of_order(project, order, self.status)
        to_print = planned_route(project, order) if order.balance.pick else None
        routes = printed_routes(order) + ([to_print] if to_print else [])
        self.trips = sum(len(route.plan.trips) for route in routes)
        each = [[part * route.share for part in route.minutes] for route in routes]
        self.minutes = RouteMinutes(*map(sum, zip(*each, strict=True))) if each else None
        self.walks, self.has_sheet_out = walks_of(order, to_print), has_sheet_out(order)
        self.deadline, self.open_deadline = deadline(order), open_deadline(order)
        self.batch = next((route for route in reversed(routes) if route.is_batch), None)
        self.picker = next((sheet.picker for sheet in reversed(order.standing_sheets)), "")
        lacks_batch = is_batchable(project, order) and not is_in_planned_batch(project, order)
        self.unplanned = (
            self.status.due and bool(order.balance.pick) and (lacks_batch or not to_print)
        )

    @cached_property
    def words(self) -> str:
        order = self.order
        lines = (
            word for line in order.all_lines for word in (*search_texts(line), line.description)
        )
        facts = order.name, order.destination, self.picker, self.batch_code
        return " ".join([*facts, *lines]).casefold()

    @property
    def batch_code(self) -> str:
        """The name on the order's batch sheet, or "" if it has none."""
        return next((s.batch.code for s in self.order.standing_sheets if s.batch), "")


class OrdersModel(RowsModel[OrderRow]):
    renamed = Signal(str, str)
    rearranging = Signal()
    rearranged = Signal()

    def __init__(self) -> None:
        narrow = trc("number of lines, in a narrow column", "Lines")
        super().__init__(
            [
                TableColumn(tr("Order"), lambda row: row.order.name),
                TableColumn(tr("Destination"), lambda row: row.order.destination),
                TableColumn(tr("Due"), lambda row: self._time(row.order.due)),
                TableColumn(trc("in a narrow column", "Tote"), _tote),
                TableColumn(trc("in a narrow column", "Picker"), lambda row: row.picker),
                TableColumn(narrow, lambda row: str(row.order.line_count), numeric=True),
                TableColumn(tr("kg"), lambda row: number(row.order.weight, 1), numeric=True),
                TableColumn(tr("Trips"), lambda row: str(row.trips or ""), numeric=True),
                TableColumn(tr("min"), _minutes, numeric=True),
                TableColumn(trc("when an order should be finished", "Ready"), self._ready),
                TableColumn(tr("State"), lambda row: row.state_name),
            ]
        )
        self.known: dict[str, OrderRow] = {}  # shown or not
        self._project = Project()
        self._stale: dict[str, None] = {}
        self._is_schedule_stale = False
        self.schedule = Schedule(self._project, (), datetime.now())
        self._batches: dict[tuple[str, ...], tuple[datetime, int]] = {}  # first due time, number
        self._sorting = OrderColumn.DUE, False
        self._wanted: Callable[[OrderRow], bool] = lambda _row: True
        self._next_slice = QTimer(self, singleShot=True, interval=0)
        self._next_slice.timeout.connect(self._catch_up_in_turn)
        clock = QTimer(self, interval=_CLOCK_MILLISECONDS)
        clock.timeout.connect(lambda: self.show_project(self._project, ()))
        clock.start()

    @property
    def current(self) -> bool:
        """Whether the rows are up to date. Many orders are looked at a slice at a time."""
        return not self._next_slice.isActive()

    def show_project(self, project: Project, changed: Iterable[str]) -> None:
        self._project = project
        self._stale |= dict.fromkeys(changed)
        self._is_schedule_stale = True
        if len(self._stale) <= _AT_ONCE and len(project.orders) <= _LONG_LIST:
            self._look_at_stale_orders(math.inf)
            self._estimate_times()
            self.catch_up()
        else:
            self._next_slice.start()

    def _catch_up_in_turn(self) -> None:
        if not run_in_turn(self.catch_up):
            self._next_slice.start()

    def catch_up(self) -> None:
        """Take the next step towards showing the project. Each is short enough not to stall."""
        if self._stale:
            self._look_at_stale_orders(time.perf_counter() + _SLICE_SECONDS)
            self._next_slice.start()
        elif self._is_schedule_stale:
            self._estimate_times()
            self._next_slice.start()
        else:
            self._next_slice.stop()
            self._arrange()

    def _look_at_stale_orders(self, until: float) -> None:
        orders = self._project.orders_by_name
        while self._stale and time.perf_counter() < until:
            name, _ = self._stale.popitem()
            if name in orders:
                self.known[name] = OrderRow(self._project, orders[name])
            else:
                self.known.pop(name, None)

    def show_only(self, wanted: Callable[[OrderRow], bool]) -> None:
        self._wanted = wanted
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = OrderColumn(column), order is Qt.SortOrder.DescendingOrder
        self._arrange()

    def counts(self) -> Counter[Status]:
        return Counter(row.status for row in self.known.values())

    def is_late(self, row: OrderRow) -> bool:
        return self.schedule.is_late_for(row.order.name, row.open_deadline)

    def colour(self, row: OrderRow, column: int) -> str | None:
        if column == OrderColumn.READY and self.is_late(row):
            return colours().danger
        if column == OrderColumn.DUE and any(
            c.question is Question.DUE_EARLIER for c in row.checks
        ):
            return colours().danger
        if put_back_sheet(row.order):
            return colours().warning if column == OrderColumn.STATE else None
        if row.status.finished:
            return colours().muted
        return _state_colour(row.status) if column == OrderColumn.STATE else None

    def background(self, row: OrderRow) -> str | None:
        """Shade every other batch."""
        return colours().stillage if self._due_with_batch(row)[1] % 2 else None

    def tooltip(self, row: OrderRow, column: int) -> str:
        order = row.order
        remarks = [
            order.name,
            order.destination,
            order.due and tr("due {when}", when=format_date_time(order.due)),
            row.batch_code and tr("Batch {code}", code=row.batch_code),
            row.minutes and walking_and_handling(row.minutes),
            self.is_late(row) and tr("It is late, or will be."),
            describe_problem(self._project, order) or missing_weight_warning(order),
        ]
        return "\n".join(each for each in remarks if isinstance(each, str) and each)

    def flags(self, index: ModelIndex) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == OrderColumn.NAME else flags

    def setData(self, index: ModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.renamed.emit(self.rows[index.row()].order.name, str(value).strip())
        return True

    def _known_rows(self) -> list[OrderRow]:
        return [self.known[name] for name in self._project.orders_by_name if name in self.known]

    def _estimate_times(self) -> None:
        """Work out when each order is ready, and by when each batch is due."""
        rows, self._is_schedule_stale = self._known_rows(), False
        walks = (walk for row in rows for walk in row.walks)
        self.schedule = Schedule(self._project, walks, datetime.now())
        self._batches = {}
        for row in sorted((row for row in rows if row.batch), key=lambda row: row.deadline):
            if row.batch:
                self._batches.setdefault(row.batch.orders, (row.deadline, len(self._batches) + 1))

    def _arrange(self) -> None:
        rows, (heading, descending) = filter(self._wanted, self._known_rows()), self._sorting
        self.rearranging.emit()
        self.show_rows(sorted(rows, key=self._key(heading), reverse=descending))
        self.rearranged.emit()

    def _key(self, heading: OrderColumn) -> Callable[[OrderRow], Any]:
        keys: dict[OrderColumn, Callable[[OrderRow], Any]] = {
            OrderColumn.NAME: lambda row: _natural(row.order.name),
            OrderColumn.DESTINATION: lambda row: _natural(row.order.destination),
            OrderColumn.DUE: self._due_with_batch,
            OrderColumn.TOTE: lambda row: (not row.batch, self._due_with_batch(row)),
            OrderColumn.PICKER: lambda row: (_natural(row.picker), self._due_with_batch(row)),
            OrderColumn.LINES: lambda row: row.order.line_count,
            OrderColumn.WEIGHT: lambda row: row.order.weight,
            OrderColumn.TRIPS: lambda row: row.trips,
            OrderColumn.MINUTES: lambda row: row.minutes.total if row.minutes else 0,
            OrderColumn.READY: lambda row: self.schedule.ready.get(row.order.name, datetime.max),
            OrderColumn.STATE: lambda row: row.status.value,
        }
        return keys[heading]

    def _due_with_batch(self, row: OrderRow) -> tuple[datetime, int, int]:
        """Return a sort key that keeps the orders of a batch together, by the first one's time."""
        if row.batch and row.batch.orders in self._batches:
            return *self._batches[row.batch.orders], row.batch.tote
        return row.deadline, 0, 0

    def _time(self, when: datetime | None) -> str:
        return format_short_time(when, datetime.now().date()) if when else ""

    def _ready(self, row: OrderRow) -> str:
        text = self._time(self.schedule.ready.get(row.order.name))
        return f"{text} !".strip() if self.is_late(row) else text


def _state_colour(status: Status) -> str | None:
    theme = colours()
    waiting = [Status.TO_CHECK, Status.CHANGE_DUE, Status.SHEET_OUTDATED, Status.SHORT]
    tones = {
        **dict.fromkeys([Status.NEEDS_ATTENTION, Status.UNCONFIRMED], theme.danger),
        **dict.fromkeys(waiting, theme.warning),
        Status.EMPTY: theme.muted,
        Status.PRINTED: theme.good,
    }
    return tones.get(status)


def _tote(row: OrderRow) -> str:
    return tote_letter(row.batch.tote) if row.batch else ""


def _minutes(row: OrderRow) -> str:
    return number(row.minutes.total, 1) if row.minutes else ""
