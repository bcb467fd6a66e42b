"""A spin box that takes a decimal comma or point."""

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox

from uzone_desktop.language.numbers import number


class NumberBox(QDoubleSpinBox):
    """A number field that reports its value only once it is typed in full.

    So typing 15 is never first taken for 1.
    """

    def __init__(
        self, limits: tuple[float, float], decimals: int = 0, unit: str = "", step: float = 1
    ) -> None:
        super().__init__()
        self.setDecimals(decimals)
        self.setRange(*limits)
        self.setSingleStep(step)
        self.setSuffix(f" {unit}" if unit else "")
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_value(self, value: float, maximum: float | None = None) -> None:
        """Set the value without reporting it as the user's, or disturbing what they are typing."""
        with QSignalBlocker(self):
            if maximum is not None and round(maximum, self.decimals()) != self.maximum():
                self.setMaximum(maximum)
            if round(value, self.decimals()) != self.value():
                self.setValue(value)

    def textFromValue(self, value: float) -> str:
        return number(value)

    def valueFromText(self, text: str) -> float:
        return super().valueFromText(self._in_locale(text))

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        state, _, _ = super().validate(self._in_locale(text), position)
        return state, text, position

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Select the whole value, so that typing replaces it."""
        super().focusInEvent(event)
        self.selectAll()
        if event.reason() is Qt.FocusReason.MouseFocusReason:  # whose press then sets the cursor
            QTimer.singleShot(0, self, self.selectAll)

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling a panel must not change the settings that pass under the pointer.
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def _in_locale(self, text: str) -> str:
        point = self.locale().decimalPoint()
        digits = text.removesuffix(self.suffix())
        return digits.replace(",", point).replace(".", point) + text[len(digits) :]
