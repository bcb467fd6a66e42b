"""The dialog that creates a zone from a standard layout or from its size."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Zone
from uzone_desktop.model.resizing import shape_only
from uzone_desktop.text.zones import zone_summary
from uzone_desktop.ui.settings.shape_form import ZoneShapeForm
from uzone_desktop.ui.widgets.controls import STRETCH, column, combo_box, label, panel, row
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.map_view import MapView
from uzone_desktop.ui.widgets.messages import Notice

_NARROW = mark("{count} stillages, narrow ({arm} × {end})")
_MEDIUM = mark("{count} stillages, medium ({arm} × {end})")
_WIDE = mark("{count} stillages, wide ({arm} × {end})")
PAPER_LAYOUTS = {  # from section 5.1 of the paper by Diefenbach et al.
    Zone(10, 2): _NARROW,
    Zone(9, 4): _MEDIUM,
    Zone(8, 6): _WIDE,
    Zone(21, 2): _NARROW,
    Zone(20, 4): _MEDIUM,
    Zone(19, 6): _WIDE,
}


def ask_for_zone(parent: QWidget | None, replacing: Zone | None = None) -> Zone | None:
    """Ask the user to describe a zone. Return None if they cancel."""
    dialog = NewZoneDialog(parent, replacing)
    return dialog.form.shape if dialog.ask() else None


class NewZoneDialog(ConfirmDialog):
    def __init__(self, parent: QWidget | None, replacing: Zone | None) -> None:
        super().__init__(parent, tr("New zone"), tr("Create zone"))
        names = [
            tr(name, count=len(zone.stillages), arm=zone.arm_columns, end=zone.end_columns)
            for zone, name in PAPER_LAYOUTS.items()
        ]
        self.layouts = combo_box(names)
        self.layouts.setPlaceholderText(tr("Your own layout"))
        self.layouts.setAccessibleName(tr("Standard layouts"))
        self.form = ZoneShapeForm()
        self.preview = MapView()
        self.preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.summary = label(role="heading")
        advice = label(tr("You can change all of this later, on the map."), "muted", wrap=True)
        questions = column(
            label(tr("Start from a standard layout")),
            self.layouts,
            label(tr("or count the stillages in your zone")),
            self.form,
            STRETCH,
            advice,
        )
        questions.insertSpacing(2, 10)
        body = row(questions, column(self.summary, panel(column(self.preview, margin=3), "card")))
        body.setSpacing(16)
        body.setStretch(1, 1)
        loss = Notice()
        self.lay_out(body, loss)
        if replacing:
            loss.say(
                tr(
                    "This empties every stillage and removes the location codes. "
                    "Items and orders are kept. To resize the zone, drag its handles instead."
                ),
                "warning",
            )
        self.resize(840, 420)
        self._show(shape_only(replacing or Zone()))
        self.layouts.activated.connect(lambda index: self._show(list(PAPER_LAYOUTS)[index]))
        self.form.changed.connect(self._show)

    def _show(self, zone: Zone) -> None:
        self.form.show_shape(zone)
        standard = list(PAPER_LAYOUTS)
        self.layouts.setCurrentIndex(standard.index(zone) if zone in standard else -1)
        self.preview.show_scene(MapScene(zone))
        self.summary.setText(zone_summary(zone))
