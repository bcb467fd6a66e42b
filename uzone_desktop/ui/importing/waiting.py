"""Progress and Cancel while a large file is read."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QWidget

from uzone_desktop.text.language import tr
from uzone_desktop.ui.widgets.controls import column
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.workers import Worker

_PATIENCE_MILLISECONDS = 300  # a quicker reading would only make the dialog flash


class WaitingDialog(QDialog):
    """Shows itself while the worker is busy, and cancels the work if it is closed."""

    def __init__(self, worker: Worker, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowModality(Qt.WindowModality.WindowModal)
        self.setMinimumWidth(420)
        self.progress = ProgressRow(worker)
        self.setLayout(column(self.progress, margin=16))
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._patience.timeout.connect(self.show)
        self.rejected.connect(worker.cancel)
        worker.busy_changed.connect(self._follow)
        worker.progressed.connect(self._show_progress)

    def _follow(self, busy: bool) -> None:
        if busy:
            self.progress.show_progress(tr("Reading…"))
            self._patience.start()
        else:
            self._patience.stop()
            self.hide()

    def _show_progress(self, fractions: list[float]) -> None:
        self.progress.show_progress(tr("Reading…"), fractions[-1])
