"""Walk it: through an order on the floor, confirming each step by key, tap or scanner."""

import time

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Project
from uzone_desktop.text.training import wrong_scan_text
from uzone_desktop.training.exercises import Exercise
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.training.scanning import KeyBuffer, ScanMatch, match_scan, walk_score
from uzone_desktop.ui.scanning import ScanReceiver
from uzone_desktop.ui.train.rounds import RoundSummary
from uzone_desktop.ui.train.steps_page import StepsPage

_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_TAB_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_LONGEST_QUOTE = 60  # characters of a wrong scan


class WalkPage(StepsPage):
    """Leads through an order step by step. It keeps the focus, so a scan presses no button."""

    def __init__(self, project: Project, exercise: Exercise, plan: Plan) -> None:
        keys = tr("Scan the location or the item, or press Enter when the step is done · ←: back")
        super().__init__(TrainingMode.WALK, project, exercise, plan, keys)
        self._typed_keys = KeyBuffer()  # for a code that is typed by hand
        self._items = {*project.items_by_code, *(line.item for line in exercise.lines)}
        self._scanned: dict[int, ScanMatch] = {}  # by step
        self._wrong_scans: list[int] = []
        ScanReceiver(self).scanned.connect(self._check)
        self.next_button.setText(tr("Done"))
        self.next_button.installEventFilter(self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.lay_out()
        self.go_to(0)

    def go_to(self, index: int) -> None:
        super().go_to(index)
        self.notice.clear()

    def summary(self) -> RoundSummary:
        figures = [
            (tr("Picks"), str(len(self.exercise.problem.picks))),
            (tr("Scanned"), str(len(self._scanned))),
            (tr("Wrong scans"), str(len(self._wrong_scans))),
        ]
        lesson = (
            tr("Tip: check the code and the level before you scan.")
            if self._wrong_scans
            else tr("The whole order is at the depot.")
        )
        score = walk_score(len(self.steps), len(set(self._wrong_scans)))
        return self.summary_with_route(score, lesson, figures)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Swallow a double click on Done, which would confirm a pick that nobody has seen."""
        return event.type() is QEvent.Type.MouseButtonDblClick or super().eventFilter(
            watched, event
        )

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return False  # Tab ends a scan

    def event(self, event: QEvent) -> bool:
        overriding = event.type() is QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and _typed(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, now = event.key(), time.monotonic()
        if event.isAutoRepeat():
            return
        if key in (*_ENTER_KEYS, *_TAB_KEYS):
            if text := self._typed_keys.end(now):
                self._check(text)
            elif key in _ENTER_KEYS and not self._typed_keys.just_scanned(now):
                self.go_on()
        elif key == Qt.Key.Key_Left:
            self.go_back()
        elif text := _typed(event):
            self._typed_keys.type(text, now)
        else:
            super().keyPressEvent(event)

    def _check(self, text: str) -> None:
        zone, step = self.project.zone, self.step
        match = match_scan(text, zone, self._items)
        if step.pick and match.confirms(step.pick):
            self._scanned[self.index] = match
            self.go_on()
            return
        if self._completes_last_scan(match):
            return
        self._wrong_scans.append(self.index)
        QApplication.beep()  # the trainee may be looking at the stillage
        self.notice.say(wrong_scan_text(zone, text[:_LONGEST_QUOTE], match, step), "danger")
        self.show_on_map(wrong=match.stillages)

    def _completes_last_scan(self, match: ScanMatch) -> bool:
        """Return whether this is the item after its location was scanned, or the reverse."""
        last, first = self.steps[self.index - 1].pick, self._scanned.get(self.index - 1)
        return bool(last and first and match != first and match.confirms(last))


def _typed(event: QKeyEvent) -> str:
    """Return the key's text, or "" for a shortcut. Ctrl with Alt is AltGr, and so is text."""
    control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    alt = bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
    return event.text() if control == alt and event.text().isprintable() else ""
