"""Walk it: reading locations and items from a scanner that types like a keyboard."""

import math
from collections.abc import Collection
from typing import NamedTuple

from uzone_desktop.day.scanning import matching_codes
from uzone_desktop.model import Pick, Zone

_FORGOTTEN_AFTER = 2.0  # seconds without a key: a stray one must not spoil the next scan
_SUFFIX_SECONDS = 0.15  # some scanners end with two keys, such as Tab and Enter


class KeyBuffer:
    """Collects typed keys into a code that Enter or Tab ends. Times are in seconds."""

    def __init__(self) -> None:
        self._text = ""
        self._typed_at = self._scanned_at = -math.inf

    def type(self, text: str, now: float) -> None:
        self._text, self._typed_at = self._pending(now) + text, now

    def end(self, now: float) -> str:
        """Return what was typed before this Enter or Tab, or "" if that key came alone."""
        text, self._text = self._pending(now).strip(), ""
        if text:
            self._scanned_at = now
        return text

    def just_scanned(self, now: float) -> bool:
        return now - self._scanned_at < _SUFFIX_SECONDS

    def _pending(self, now: float) -> str:
        return self._text if now - self._typed_at < _FORGOTTEN_AFTER else ""


class ScanMatch(NamedTuple):
    """The stillages and items that a scanned code may mean. One code can be both."""

    stillages: list[int]
    items: list[str]

    def confirms(self, pick: Pick) -> bool:
        return pick.stillage in self.stillages or pick.item in self.items


def match_scan(scan: str, zone: Zone, items: Collection[str]) -> ScanMatch:
    """Look a scanned code up among the zone's locations and the given item codes."""
    labels = {stillage: zone.label(stillage) for stillage in zone.stillages}
    codes = matching_codes(scan, [*labels.values(), *items])
    stillages = [stillage for stillage, label in labels.items() if label in codes]
    return ScanMatch(stillages, [code for code in codes if code in items])


def walk_score(steps: int, steps_with_wrong_scans: int) -> int:
    """Return the per cent of steps without a wrong scan, rounded down so that 100 means all."""
    return 100 * (steps - steps_with_wrong_scans) // steps
