"""Progress and Cancel for a worker."""

from PySide6.QtWidgets import QProgressBar, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.controls import button, label, row

_STEPS = 1000


class ProgressRow(QWidget):
    """Visible while its worker is busy."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._label = label(role="muted")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setMinimumWidth(40)
        self.cancel_button = button(tr("Cancel"), worker.cancel)
        layout = row(self._label, self._bar, self.cancel_button)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setVisible(False)
        worker.busy_changed.connect(self.setVisible)

    def show_progress(self, text: str, fraction: float | None = None) -> None:
        """Without a fraction the bar only shows that work goes on."""
        self._label.setText(text)
        self._bar.setUpdatesEnabled(False)  # or it paints at once, and the whole window with it
        self._bar.setRange(0, 0 if fraction is None else _STEPS)
        self._bar.setValue(round(min(fraction or 0, 1) * _STEPS))
        self._bar.setUpdatesEnabled(True)
