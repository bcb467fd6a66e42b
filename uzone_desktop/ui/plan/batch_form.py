"""The setting "Pick up to N orders together", with what it would save."""

from dataclasses import replace
from decimal import Decimal

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import tr
from uzone_desktop.model.batch import (
    BATCH_SIZE_LIMITS,
    BATCH_WINDOW_LIMITS,
    TOTE_CAPACITY_LIMITS,
    BatchSettings,
)
from uzone_desktop.printing.batch_saving import BatchSaving, batch_saving
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.controls import STRETCH, column, form, label, row
from uzone_desktop.ui.widgets.number_box import NumberBox

_USUAL = BatchSettings(size=4, window=60)  # offered while batches have never been on
_DELAY_MILLISECONDS = 400


class BatchForm(QWidget):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.is_on = QCheckBox(tr("Pick up to"))
        self.orders = NumberBox((2, BATCH_SIZE_LIMITS[1]))
        self.minutes = NumberBox((-1, BATCH_WINDOW_LIMITS[1]), unit=tr("min"), step=15)
        self.kilograms = NumberBox((0, TOTE_CAPACITY_LIMITS[1]), 1, tr("kg"))
        for box in (self.minutes, self.kilograms):
            box.setSpecialValueText(tr("No limit"))
        self.orders.setAccessibleName(tr("Orders in a batch"))
        self.saving = label(role="muted", wrap=True)
        limits = form(
            (tr("Due times apart, at most"), self.minutes), (tr("A tote holds"), self.kilograms)
        )
        sentence = row(self.is_on, self.orders, label(tr("orders together")), STRETCH)
        self.setLayout(column(sentence, limits, self.saving))
        self.worker = Worker(self)
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self._estimate)
        self.worker.finished.connect(self._show_saving)
        self.worker.refused.connect(lambda: self._show_saving(None))
        self.is_on.clicked.connect(self._change)
        for box in (self.orders, self.minutes, self.kilograms):
            box.valueChanged.connect(self._change)
        self._show_limits(_USUAL)
        document.setup_changed.connect(self._show_settings)
        self._show_settings()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_settings()

    def hideEvent(self, event: QHideEvent) -> None:
        self._delay.stop()
        self.worker.abandon()

    @property
    def _chosen(self) -> BatchSettings:
        minutes, kilograms = self.minutes.value(), self.kilograms.value()
        tote = Decimal(str(kilograms)) if kilograms else None
        return BatchSettings(round(self.orders.value()), None if minutes < 0 else minutes, tote)

    def _show_settings(self) -> None:
        batching = self._document.project.batching
        self.is_on.setChecked(batching.is_on)
        self.worker.abandon()
        if batching.is_on:
            self._show_limits(batching)
            self.saving.setText(
                tr(
                    "Each order goes into its own tote on the depot. "
                    "To batch only small orders, enter what a tote holds."
                )
            )
        elif self.isVisible():
            self.saving.setText(tr("Working out what this would save…"))
            self._delay.start()

    def _show_limits(self, batching: BatchSettings) -> None:
        self.orders.show_value(batching.size)
        self.minutes.show_value(-1 if batching.window is None else batching.window)
        self.kilograms.show_value(float(batching.tote_capacity or 0))

    def _change(self) -> None:
        project = self._document.project
        batching = self._chosen if self.is_on.isChecked() else BatchSettings()
        if batching == project.batching:
            return self._show_settings()
        by_hand = tuple(batch for batch in project.batches if batch.by_hand)
        edited = replace(project, batching=batching, batches=by_hand)
        self._document.edit(tr("change batches"), edited, save=True)
        return self.changed.emit()

    def _estimate(self) -> None:
        project, batching = self._document.project, self._chosen
        if not project.batching.is_on:
            self.worker.start(lambda job: batch_saving(project, batching, job))

    def _show_saving(self, saving: BatchSaving | None) -> None:
        if saving is None:
            self.saving.setText(tr("Import some orders to see what this would save."))
            return
        orders, alone, together = saving
        self.saving.setText(
            tr(
                "For the next orders to print ({orders}):\n"
                "Walking: {metres} instead of {old_metres}\n"
                "Depots: {depots} instead of {old_depots}\n"
                "Pages: {pages} instead of {old_pages}",
                orders=orders,
                metres=metres(together.metres),
                old_metres=metres(alone.metres),
                depots=together.depots,
                old_depots=alone.depots,
                pages=together.pages,
                old_pages=alone.pages,
            )
        )
