"""From what people call a stillage to its number."""

import re

from uzone_desktop.files.importing.findings import ImportCause
from uzone_desktop.files.importing.table import tidy
from uzone_desktop.model import Refusal, Zone
from uzone_desktop.model.location_codes import code_key

_STILLAGE_NUMBER = re.compile(r"(\d{1,9})(?:[.,]0{1,2})?")
_PATH = re.compile(r"(?:[^/]+/){2,}([^\W\d][^/]*)")


def parse_location(text: str, zone: Zone) -> int:
    """The stillage with this location code or number. Raises `Refusal` unless there is just one."""
    return Locations(zone).find(tidy(text))


def stillage_number(text: str) -> int | None:
    number = _STILLAGE_NUMBER.fullmatch(text)
    return int(number[1]) if number else None


class Locations:
    """A zone's codes, indexed for many look-ups."""

    def __init__(self, zone: Zone) -> None:
        self._zone = zone
        self._stillages: dict[str, list[int]] = {}
        for stillage, code in sorted(zone.codes.items()):
            if code:
                self._stillages.setdefault(code_key(code), []).append(stillage)
        self._codes_are_numbers = any(key.isdigit() for key in self._stillages)

    def coded(self, text: str) -> list[int]:
        """The stillages with this code, which may end a path such as WH/Stock/A-01."""
        key = code_key(text)
        if key not in self._stillages and (path := _PATH.fullmatch(key)):
            key = path[1]
        return self._stillages.get(key, [])

    def find(self, text: str) -> int:
        """By code, or else by number."""
        match self.coded(text):
            case [stillage]:
                return stillage
            case []:
                return self._uncoded(text)
            case several:
                stillages = ", ".join(map(str, several))
                raise Refusal(ImportCause.AMBIGUOUS_LOCATION, location=text, stillages=stillages)

    def find_numbered(self, text: str) -> int:
        """By number, or else by code: for a column of stillages."""
        number = stillage_number(text)
        if number is None or (number not in self._zone.stillages and self.coded(text)):
            return self.find(text)
        self._zone.require_stillage(number)
        return number

    def _uncoded(self, text: str) -> int:
        number = stillage_number(text)
        # Among codes such as 101 and 102, a 12 is more likely a slip than stillage number 12.
        if number is None or (self._codes_are_numbers and self._zone.codes.get(number)):
            raise Refusal(ImportCause.UNKNOWN_LOCATION, location=text)
        self._zone.require_stillage(number)
        return number
