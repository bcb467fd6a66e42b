"""The form for the seconds that picking takes apart from walking."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model.settings import HANDLING_SECOND_LIMITS, Handling
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import form
from uzone_desktop.ui.widgets.number_box import NumberBox


class HandlingTimeForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._boxes = [NumberBox(HANDLING_SECOND_LIMITS, 1, tr("s")) for _ in range(3)]
        self.per_order, self.per_stop, self.per_piece = self._boxes
        names = [tr("For each order"), tr("For each stop"), tr("For each piece")]
        self.setLayout(form(*zip(names, self._boxes, strict=True)))
        self._refresh()
        document.setup_changed.connect(self._refresh)
        for box in self._boxes:
            box.valueChanged.connect(self._change)

    def _refresh(self) -> None:
        handling = self._document.project.settings.handling
        self.per_order.show_value(handling.per_order)
        self.per_stop.show_value(handling.per_stop)
        self.per_piece.show_value(handling.per_piece)

    def _change(self) -> None:
        project, handling = self._document.project, Handling(*(box.value() for box in self._boxes))
        settings = replace(project.settings, handling=handling)
        self._document.edit(tr("change settings"), replace(project, settings=settings))
