"""Tells a scanner from a person by the timing of their keys. All times are in milliseconds.

A scanner acts as a keyboard. It types 20 to 500 keys a second, lets go of each key before the
next, and usually ends with Enter or Tab. A person reaches that speed only for a few keys, and only
by pressing the next key while the last one is still down.
"""

from collections.abc import Callable

from uzone_desktop.ui.scanning.settings import ScannerSettings

KEY_INTERVAL = 50  # the slowest average that counts as a scanner's
_KEY_INTERVAL_AFTER_PREFIX = 150
_KEY_INTERVAL_BEYOND_ANY_HAND = 20
_LONGEST_PAUSE = 250
_SHORTEST_UNKNOWN_CODE = 4  # characters
_LONGEST_FINGER_ROLL = 7  # characters


class KeyBurst:
    """Collects characters for as long as they arrive at a scanner's speed.

    A radio scanner may hesitate after its first key, which then passes for typing. That key is the
    `lead_in` of the rest, so that a scan of 112 is never taken for one of 12.
    """

    def __init__(
        self, settings: ScannerSettings, started: int, typed_before: "KeyBurst | None" = None
    ) -> None:
        self._settings = settings
        self.text: str = ""
        self.lead_in = typed_before.text if typed_before and typed_before._leads(started) else ""
        self._started = self._last_pressed = started
        self._is_key_down = False
        self._has_overlapping_keys = False

    def press(self, character: str, time: int) -> None:
        self._has_overlapping_keys |= self._is_key_down
        self._is_key_down = True
        self._last_pressed = time
        self.text += character

    def release(self) -> None:
        self._is_key_down = False

    @property
    def deadline(self) -> int:
        """Return the latest time at which another key still belongs to the burst.

        Each character allows 50 ms, and what it does not use is saved for a pause of up to 250 ms.
        After one key at 0 the deadline is 50, so typing shows at once. After four keys at 0, 5, 10
        and 15 it is 200, so a radio scanner that hesitates does not lose half of its code.
        """
        interval = _KEY_INTERVAL_AFTER_PREFIX if self._starts_like_prefix() else KEY_INTERVAL
        return min(self._started + interval * len(self.text), self._last_pressed + _LONGEST_PAUSE)

    @property
    def code(self) -> str:
        """Return the text without the scanner's prefix and suffix."""
        text = self.lead_in + self.text
        return text.removeprefix(self._settings.prefix).removesuffix(self._settings.suffix)

    def is_scan(self, is_known_code: Callable[[str], bool], ended: int | None) -> bool:
        """Return whether the finished burst came from a scanner.

        Args:
            is_known_code: Says whether a code is printed on one of our sheets.
            ended: The time of the Enter or Tab that followed, or None if there was none in time.
        """
        has_end_key = ended is not None
        is_finger_roll = self._has_overlapping_keys and len(self.text) <= _LONGEST_FINGER_ROLL
        is_single_key = len(self.text) == 1 and not has_end_key
        if is_finger_roll or is_single_key or not self.code:
            return False
        has_prefix_or_suffix = self.code != self.lead_in + self.text
        if (has_end_key or has_prefix_or_suffix) and len(self.text) >= _SHORTEST_UNKNOWN_CODE:
            return True
        if ended is not None and len(self.text) > 1:
            interval = (ended - self._started) / len(self.text)
            if interval <= _KEY_INTERVAL_BEYOND_ANY_HAND:
                return True
        # A person who presses Enter quickly after the last digit has typed the others slowly.
        is_typed_ending = bool(self.lead_in) and len(self.text) == 1
        return not is_typed_ending and is_known_code(self.code)

    def _leads(self, next_key: int) -> bool:
        return next_key - self._last_pressed <= _LONGEST_PAUSE

    def _starts_like_prefix(self) -> bool:
        """Return whether the text begins with a prefix that no word or number begins with."""
        prefix = self._settings.prefix
        if not prefix or prefix[0].isalnum():
            return False
        return self.text.startswith(prefix) or prefix.startswith(self.text)
