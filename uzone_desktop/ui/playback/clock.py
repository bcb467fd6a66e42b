"""The clock that moves the picker along a route in the animation."""

from bisect import bisect_left, bisect_right
from decimal import Decimal
from itertools import accumulate

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from uzone_desktop.drawing.map import WalkProgress
from uzone_desktop.model.steps import Step, StepKind

_FRAME_MILLISECONDS = 16
_STANDING_SECONDS = 0.8  # at the end of each step, so that two picks in one place are seen as two


class Playback(QObject):
    """Tracks how far the animation of a route has got, in seconds from its start.

    At position 0 nothing is under way, and the map shows the whole route.
    """

    moved = Signal()
    step_changed = Signal()
    playing_changed = Signal(bool)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.speed = 2.0  # times real time
        self.steps: list[Step] = []
        self._step_ends: list[float] = []
        self._position = 0.0
        self._since_frame = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MILLISECONDS)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def position(self) -> float:
        return self._position

    @property
    def duration(self) -> float:
        return self._step_ends[-1] if self._step_ends else 0.0

    @property
    def step_index(self) -> int | None:
        return bisect_left(self._step_ends, self._position) if self._position else None

    @property
    def step(self) -> Step | None:
        return None if self.step_index is None else self.steps[self.step_index]

    @property
    def walker(self) -> WalkProgress | None:
        """The picker's step and how much of it is walked; None before the start."""
        index = self.step_index
        if index is None:
            return None
        start = self._step_ends[index - 1] if index else 0.0
        walking = self._step_ends[index] - start - _STANDING_SECONDS
        return WalkProgress(
            index, min(1.0, (self._position - start) / walking) if walking > 1e-6 else 1.0
        )

    @property
    def load(self) -> Decimal:
        """The weight on the cart now. It changes when the picker arrives at a stop or the depot."""
        step, walker = self.step, self.walker
        if step is None or walker is None:
            return Decimal(0)
        if walker.fraction < 1:
            return step.load - step.pick.weight if step.pick else step.load
        return Decimal(0) if step.kind is StepKind.RETURN else step.load

    def set_steps(self, steps: list[Step], walking_speed: float) -> None:
        self.pause()
        self.steps = steps
        self._step_ends = list(
            accumulate(s.length / walking_speed + _STANDING_SECONDS for s in steps)
        )
        self._position = 0.0
        self.step_changed.emit()
        self.moved.emit()

    def play(self) -> None:
        if self.playing or not self.steps:
            return
        if self._position >= self.duration:
            self.seek(0)
        self._since_frame.start()
        self._timer.start()
        self.playing_changed.emit(True)

    def pause(self) -> None:
        if self.playing:
            self._timer.stop()
            self.playing_changed.emit(False)

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def seek(self, position: float) -> None:
        before = self.step_index
        self._position = min(max(position, 0.0), self.duration)
        if self.step_index != before:
            self.step_changed.emit()
        self.moved.emit()

    def show_step(self, index: int) -> None:
        """Pause at the end of the step with this index. A negative index means the start."""
        self.pause()
        self.seek(
            self._step_ends[min(index, len(self._step_ends) - 1)]
            if index >= 0 and self._step_ends
            else 0
        )

    def step_forward(self) -> None:
        self.show_step(bisect_right(self._step_ends, self._position))

    def step_back(self) -> None:
        self.show_step((self.step_index or 0) - 1)

    def _advance(self) -> None:
        self.seek(self._position + self._since_frame.restart() / 1000 * self.speed)
        if self._position >= self.duration:
            self.pause()
