"""The dialog in which the user describes their scanner, and tries it out."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.scanning.scan_filter import ScanReceiver
from uzone_desktop.ui.scanning.settings import (
    ScannerSettings,
    load_scanner_settings,
    save_scanner_settings,
)
from uzone_desktop.ui.widgets.controls import form, label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.messages import Notice


class ScannerDialog(ConfirmDialog):
    """Edits the scanner settings. They apply at once for a test scan, and Cancel restores them."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Scanner"), tr("Apply"))
        before = load_scanner_settings()
        self.prefix, self.suffix = QLineEdit(before.prefix), QLineEdit(before.suffix)
        self.sound = QCheckBox(tr("Play a sound after each scan"))
        self.sound.setChecked(before.sound)
        self.test_result = Notice()
        self.test_result.say(tr("Scan a sheet now to test the scanner."))
        advice = tr(
            "Most scanners need no settings. If yours adds characters before or after each code, "
            "enter them here. You do not need to enter a final Enter or Tab."
        )
        fields = form(
            (tr("Before the code (prefix)"), self.prefix),
            (tr("After the code (suffix)"), self.suffix),
            self.sound,
        )
        self.lay_out(label(advice, wrap=True), fields, self.test_result)
        self.setMinimumWidth(440)
        for changed in (self.prefix.textChanged, self.suffix.textChanged, self.sound.toggled):
            changed.connect(self._save)
        self.rejected.connect(lambda: save_scanner_settings(before))
        ScanReceiver(self).scanned.connect(self._show_test_scan)

    def _save(self) -> None:
        settings = ScannerSettings(self.prefix.text(), self.suffix.text(), self.sound.isChecked())
        save_scanner_settings(settings)

    def _show_test_scan(self, code: str) -> None:
        self.test_result.say(
            tr("The scanner read “{code}”. Compare that with the text on the sheet.", code=code)
        )
