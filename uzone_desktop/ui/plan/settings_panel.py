"""The Settings tab of the Plan workspace."""

from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Zone
from uzone_desktop.model.resizing import reshape_zone
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.batch_form import BatchForm
from uzone_desktop.ui.settings.cart_and_depot_form import CartAndDepotForm
from uzone_desktop.ui.settings.handling_form import HandlingTimeForm
from uzone_desktop.ui.settings.shape_form import ZoneShapeForm
from uzone_desktop.ui.widgets.controls import column, label


class SettingsPanel(QWidget):
    """The settings that change routes and their times."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.cart_and_depot = CartAndDepotForm(document)
        self.handling = HandlingTimeForm(document)
        self.zone_size = ZoneShapeForm()
        self.batches = BatchForm(document)
        layout = column(
            column(label(tr("Batches"), "heading"), self.batches),
            column(label(tr("Cart and depot"), "heading"), self.cart_and_depot),
            column(label(tr("Handling time"), "heading"), self.handling),
            column(label(tr("Zone"), "heading"), self.zone_size),
        )
        layout.setSpacing(16)
        self.setLayout(layout)
        self._show_zone()
        document.setup_changed.connect(self._show_zone)
        document.read_only_changed.connect(lambda: self.setDisabled(document.read_only))
        self.zone_size.changed.connect(self._resize_zone)

    def _show_zone(self) -> None:
        self.zone_size.show_shape(self._document.project.zone)

    def _resize_zone(self, shape: Zone) -> None:
        self._document.edit(tr("resize zone"), reshape_zone(self._document.project, shape))
        self._show_zone()  # shrinking stops short of the last stillage
