"""The controls of the route's animation: play, pause, step, position and speed."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSlider, QWidget

from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.playback.clock import Playback
from uzone_desktop.ui.widgets.controls import button, combo_box, icon_button, row

_SPEEDS = (0.5, 1.0, 2.0, 4.0, 8.0)
_SLIDER_STEPS = 1000


class PlaybackBar(QWidget):
    def __init__(self, playback: Playback) -> None:
        super().__init__()
        self._playback = playback
        self.play_button = button(tr("Pause"), playback.toggle)
        self.back_button = icon_button("step-back", tr("One step back"), playback.step_back)
        self.forward_button = icon_button("step-forward", tr("One step on"), playback.step_forward)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMinimumWidth(60)
        self.slider.setRange(0, _SLIDER_STEPS)
        self.slider.setSingleStep(_SLIDER_STEPS // 100)
        self.slider.setPageStep(_SLIDER_STEPS // 10)
        self.slider.setAccessibleName(tr("Position in the route"))
        self.speed = combo_box([f"{number(speed)}×" for speed in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(playback.speed))
        self.speed.setToolTip(tr("Playback speed"))
        self.setLayout(
            row(self.back_button, self.play_button, self.forward_button, self.slider, self.speed)
        )
        # Wide enough for either word, so that the slider does not jump.
        for playing in (True, False):
            self._show_playing(playing)
            wider = max(self.play_button.minimumWidth(), self.play_button.sizeHint().width())
            self.play_button.setMinimumWidth(wider)
        self._show_position()
        playback.playing_changed.connect(self._show_playing)
        playback.moved.connect(self._show_position)
        self.slider.valueChanged.connect(self._seek_to_slider)
        self.speed.currentIndexChanged.connect(self._set_speed)

    def hideEvent(self, event: QHideEvent) -> None:
        self._playback.pause()

    def _show_playing(self, playing: bool) -> None:
        self.play_button.setText(tr("Pause") if playing else tr("Play"))
        self.play_button.setIcon(icon("pause" if playing else "play"))

    def _show_position(self) -> None:
        duration = self._playback.duration
        self.setEnabled(duration > 0)
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(_SLIDER_STEPS * self._playback.position / (duration or 1)))

    def _seek_to_slider(self, value: int) -> None:
        self._playback.pause()
        self._playback.seek(self._playback.duration * value / _SLIDER_STEPS)

    def _set_speed(self, index: int) -> None:
        self._playback.speed = _SPEEDS[index]
