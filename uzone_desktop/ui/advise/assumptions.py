"""What all studies assume: the size of a shift, the effort of exchanges, and simulated demand."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from uzone_desktop.advice.history import FEW_ORDERS
from uzone_desktop.advice.simulation import LINE_LIMITS, PAPER_SKEW, SKEWS, Simulation
from uzone_desktop.model.settings import EXCHANGE_MINUTE_LIMITS, STILLAGE_CAPACITY_LIMITS
from uzone_desktop.text.advice.common import Shift, skew_name, usual_shift
from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.widgets.controls import choice, form, label
from uzone_desktop.ui.widgets.number_box import NumberBox

_SHIFT_LIMITS = (1, 100_000)  # orders
_FIRST_CAPACITY = 100.0  # kilograms, as in the paper
_NARROWEST_BOX = 84  # pixels; left alone, each would be as wide as its largest value


class Assumptions(QWidget):
    changed = Signal()  # by the user, in something that is not part of the project

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shift_is_chosen = False
        self.orders_a_shift = NumberBox(_SHIFT_LIMITS)
        hint = tr("That is what the project holds. Enter what a real shift picks.")
        self._small_shift = label(hint, "muted", wrap=True)
        self.counts_exchange = QCheckBox(tr("Count stillage exchanges"))
        self.counts_exchange.setToolTip(tr("An empty stillage has to be exchanged for a full one"))
        self.stillage_capacity = NumberBox(STILLAGE_CAPACITY_LIMITS, 3, tr("kg"), 10)
        self.stillage_capacity.show_value(_FIRST_CAPACITY)
        self.upper_minutes = NumberBox(EXCHANGE_MINUTE_LIMITS, 2, tr("min"), 0.5)
        self.lower_minutes = NumberBox(EXCHANGE_MINUTE_LIMITS, 2, tr("min"), 0.5)
        self._simulated = label(
            tr("There are no orders, so they are simulated."), "muted", wrap=True
        )
        self.skew = choice([skew_name(skew) for skew in SKEWS])
        self.skew.setCurrentIndex(SKEWS.index(PAPER_SKEW))
        self.skew.setToolTip(tr("20/60 means that 20 % of the items get 60 % of the picks"))
        self.lines = NumberBox(LINE_LIMITS)
        self.lines.show_value(Simulation.lines)
        self._form = form(
            (tr("Orders per shift"), self.orders_a_shift),
            self._small_shift,
            self.counts_exchange,
            (tr("A stillage holds"), self.stillage_capacity),
            (tr("Upper exchange"), self.upper_minutes),
            (tr("Lower exchange"), self.lower_minutes),
            self._simulated,
            (tr("Demand"), self.skew),
            (tr("Lines per order"), self.lines),
        )
        self.setLayout(self._form)
        for box in self.findChildren(NumberBox):
            box.setMinimumWidth(_NARROWEST_BOX)
        self._refresh()
        document.changed.connect(self._refresh)
        document.loaded.connect(self._forget_shift)
        self.orders_a_shift.valueChanged.connect(self._choose_shift)
        self.skew.activated.connect(lambda: self.changed.emit())
        self.lines.valueChanged.connect(lambda: self.changed.emit())
        self.counts_exchange.clicked.connect(self._store_capacity)
        self.stillage_capacity.valueChanged.connect(self._store_capacity)
        self.upper_minutes.valueChanged.connect(lambda value: self._store(upper_minutes=value))
        self.lower_minutes.valueChanged.connect(lambda value: self._store(lower_minutes=value))

    @property
    def shift(self) -> Shift:
        return Shift(int(self.orders_a_shift.value()))

    @property
    def simulation(self) -> Simulation:
        return Simulation(SKEWS[self.skew.currentIndex()], int(self.lines.value()))

    def _refresh(self) -> None:
        project = self._document.project
        exchange = project.settings.exchange
        if not self._shift_is_chosen:
            self.orders_a_shift.show_value(usual_shift(project))
        small = not self._shift_is_chosen and usual_shift(project) < FEW_ORDERS
        self._form.setRowVisible(self._small_shift, small)
        self.counts_exchange.setChecked(exchange.stillage_capacity is not None)
        self.stillage_capacity.setEnabled(exchange.stillage_capacity is not None)
        if exchange.stillage_capacity is not None:
            self.stillage_capacity.show_value(exchange.stillage_capacity)
        self.upper_minutes.show_value(exchange.upper_minutes)
        self.lower_minutes.show_value(exchange.lower_minutes)
        simulated = not any(order.lines or order.unresolved for order in project.orders)
        for widget in (self._simulated, self.skew, self.lines):
            self._form.setRowVisible(widget, simulated)

    def _choose_shift(self) -> None:
        self._shift_is_chosen = True
        self._refresh()
        self.changed.emit()

    def _forget_shift(self) -> None:
        self._shift_is_chosen = False
        self._refresh()

    def _store_capacity(self) -> None:
        counted = self.counts_exchange.isChecked()
        self._store(stillage_capacity=self.stillage_capacity.value() if counted else None)

    def _store(self, **changes: Any) -> None:
        project = self._document.project
        settings = replace(project.settings, exchange=replace(project.settings.exchange, **changes))
        self._document.edit(tr("change settings"), replace(project, settings=settings))
