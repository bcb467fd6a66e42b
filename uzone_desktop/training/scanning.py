"""Walk it: reading stillage labels from a scanner that types like a keyboard."""

import math

from uzone_desktop.model import Zone

# On a German keyboard, Caps Lock also shifts the digits and some punctuation.
_UNSHIFTED = str.maketrans("!\"§$%&/()=;:*'", "1234567890,.+#")
_FORGOTTEN_AFTER = 2.0  # seconds without a key: a stray one must not spoil the next scan
_SUFFIX_SECONDS = 0.15  # some scanners end with two keys, such as Tab and Enter


class Wedge:
    """Gathers the keys that a scanner types. Times are seconds on any one clock."""

    def __init__(self) -> None:
        self._text = ""
        self._typed_at = self._scanned_at = -math.inf

    def type(self, text: str, now: float) -> None:
        self._text, self._typed_at = self._pending(now) + text, now

    def end(self, now: float) -> str:
        """What was typed before this Enter or Tab; empty if it came alone."""
        text, self._text = self._pending(now).strip(), ""
        if text:
            self._scanned_at = now
        return text

    def just_scanned(self, now: float) -> bool:
        return now - self._scanned_at < _SUFFIX_SECONDS

    def _pending(self, now: float) -> str:
        return self._text if now - self._typed_at < _FORGOTTEN_AFTER else ""


def scanned_stillages(zone: Zone, text: str) -> list[int]:
    """Those whose label reads so, whatever the state of Caps Lock."""
    labels = {stillage: _caseless(zone.label(stillage)) for stillage in zone.stillages}
    read = _caseless(text)
    return [stillage for stillage, label in labels.items() if label == read] or [
        stillage
        for stillage, label in labels.items()
        if label.translate(_UNSHIFTED) == read.translate(_UNSHIFTED)
    ]


def walk_score(steps: int, steps_with_wrong_scans: int) -> int:
    """The share of steps done at the first try, in per cent; rounded down, so 100 means all."""
    return 100 * (steps - steps_with_wrong_scans) // steps


def _caseless(text: str) -> str:
    return " ".join(text.split()).casefold()
