"""What all studies assume: the shift, the cost of a move, exchanges and simulated demand."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.simulation import LINE_LIMITS, PAPER_SKEW, SKEWS, Simulation
from uzone_desktop.advice.workload import FEW_ORDERS
from uzone_desktop.language.translation import tr
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.model.settings import (
    EXCHANGE_MINUTE_LIMITS,
    MOVE_MINUTE_LIMITS,
    PAYBACK_SHIFT_LIMITS,
    SHIFT_ORDER_LIMITS,
    STILLAGE_CAPACITY_LIMITS,
)
from uzone_desktop.text.advice.common import skew_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.past_orders import PastOrders
from uzone_desktop.ui.widgets.controls import combo_box, form, label
from uzone_desktop.ui.widgets.number_box import NumberBox

_ORDERS_COUNTED = 500  # of the history, to tell how many make a shift
_FIRST_CAPACITY = 100.0  # kilograms, as in the paper
_NARROWEST_BOX = 84  # pixels; left alone, each would be as wide as its largest value
_BOX_PADDING = 28  # pixels


class AssumptionsForm(QWidget):
    terms_changed = Signal()
    simulation_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.past = PastOrders(document, _ORDERS_COUNTED, self)
        self._shown_terms = self.terms
        self.orders_a_shift = NumberBox(SHIFT_ORDER_LIMITS)
        self.move_minutes = NumberBox(MOVE_MINUTE_LIMITS, 1, tr("min"))
        self.move_minutes.setToolTip(tr("To take one stillage to another place"))
        self.payback_shifts = NumberBox(PAYBACK_SHIFT_LIMITS, 0, tr("shifts"), 10)
        self.payback_shifts.setToolTip(tr("The option that gains most in this time is recommended"))
        hint = tr("Estimated from your orders. Enter what a real shift picks.")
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
        self.skew = combo_box([skew_name(skew) for skew in SKEWS])
        self.skew.setCurrentIndex(SKEWS.index(PAPER_SKEW))
        self.skew.setToolTip(tr("20/60 means that 20 % of the items get 60 % of the picks"))
        self.lines = NumberBox(LINE_LIMITS)
        self.lines.show_value(Simulation.lines)
        self._form = form(
            (tr("Orders per shift"), self.orders_a_shift),
            self._small_shift,
            (tr("A move takes"), self.move_minutes),
            (tr("Must pay within"), self.payback_shifts),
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
            usual = self.fontMetrics().horizontalAdvance(f"000{box.suffix()}") + _BOX_PADDING
            box.setMinimumWidth(max(usual, _NARROWEST_BOX))
        self._refresh()
        document.changed.connect(self._refresh)
        self.past.changed.connect(self._refresh)
        self.orders_a_shift.valueChanged.connect(lambda n: self._store_terms(orders_a_shift=int(n)))
        self.move_minutes.valueChanged.connect(lambda value: self._store_terms(move_minutes=value))
        self.payback_shifts.valueChanged.connect(lambda n: self._store_terms(shifts=int(n)))
        self.skew.activated.connect(lambda: self.simulation_changed.emit())
        self.lines.valueChanged.connect(lambda: self.simulation_changed.emit())
        self.counts_exchange.clicked.connect(self._store_capacity)
        self.stillage_capacity.valueChanged.connect(self._store_capacity)
        self.upper_minutes.valueChanged.connect(
            lambda value: self._store_exchange(upper_minutes=value)
        )
        self.lower_minutes.valueChanged.connect(
            lambda value: self._store_exchange(lower_minutes=value)
        )

    @property
    def terms(self) -> PaybackTerms:
        return PaybackTerms.of(self._document.project, self.past.orders)

    @property
    def simulation(self) -> Simulation:
        return Simulation(SKEWS[self.skew.currentIndex()], int(self.lines.value()))

    def _refresh(self) -> None:
        project, terms = self._document.project, self.terms
        exchange = project.settings.exchange
        self.orders_a_shift.show_value(terms.orders)
        self.move_minutes.show_value(terms.move_minutes)
        self.payback_shifts.show_value(terms.shifts)
        guessed = project.settings.payback.orders_a_shift is None
        self._form.setRowVisible(self._small_shift, guessed and terms.orders < FEW_ORDERS)
        self.counts_exchange.setChecked(exchange.stillage_capacity is not None)
        self.stillage_capacity.setEnabled(exchange.stillage_capacity is not None)
        if exchange.stillage_capacity is not None:
            self.stillage_capacity.show_value(exchange.stillage_capacity)
        self.upper_minutes.show_value(exchange.upper_minutes)
        self.lower_minutes.show_value(exchange.lower_minutes)
        simulated = not wanted_orders([*project.orders, *self.past.orders])
        for widget in (self._simulated, self.skew, self.lines):
            self._form.setRowVisible(widget, simulated)
        if terms != self._shown_terms:
            self._shown_terms = terms
            self.terms_changed.emit()

    def _store_capacity(self) -> None:
        counted = self.counts_exchange.isChecked()
        self._store_exchange(stillage_capacity=self.stillage_capacity.value() if counted else None)

    def _store_exchange(self, **changes: Any) -> None:
        self._store(exchange=replace(self._document.project.settings.exchange, **changes))

    def _store_terms(self, **changes: Any) -> None:
        self._store(payback=replace(self._document.project.settings.payback, **changes))

    def _store(self, **changes: Any) -> None:
        project = self._document.project
        edited = replace(project, settings=replace(project.settings, **changes))
        self._document.edit(tr("change settings"), edited)
