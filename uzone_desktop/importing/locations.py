"""Finds a stillage's number from what people call it."""

import re
from collections.abc import Iterable

from uzone_desktop.importing.findings import Finding, ImportCause
from uzone_desktop.importing.table import clean_text
from uzone_desktop.model import Refusal, Zone
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.location_codes import code_key

_STILLAGE_NUMBER = re.compile(r"(\d{1,9})(?:[.,]0{1,2})?")
_PATH = re.compile(r"((?:[^/]+/){2,}|[^\W\d][^/]+/)((?!\d+$)[^/]+)")
_PARTS_TRIED = 10
UNKNOWN_LOCATION_CAUSES = (ImportCause.UNKNOWN_LOCATION, ImportCause.NUMBER_AMONG_CODES)
_PART = re.compile(r"[^\W\d_]+[\W_]*|\d+[\W_]*")  # letters or digits, and the separator after them


def parse_location(text: str, zone: Zone) -> int:
    """Return the stillage with this typed code or number.

    Raises `Refusal` unless exactly one stillage has it.
    """
    return LocationIndex(zone).find(clean_text(text))


def area_pattern(location: str, zone: Zone) -> str:
    """Return the widest pattern for the location's area that matches nothing in the zone."""
    location, locations = clean_text(location), LocationIndex(zone)
    path, code = locations.split(location)
    if path and locations.stillages_with_code(code):  # one of our bins, in another warehouse
        return f"{path.partition('/')[0]}/*"
    # Cut after a separator. Without one, as in HB1203, cut between letters and digits.
    ends = [part.end() for part in _PART.finditer(code)][:-1]
    ends = [end for end in ends if not code[end - 1].isalnum()] or ends
    if code.isdigit() and any(each.isdigit() for each in zone.codes.values()):
        ends = list(range(1, len(code)))
    labels = [zone.label(stillage) for stillage in zone.stillages]
    for pattern in (f"{code[:end].rstrip()}*" for end in ends[:_PARTS_TRIED]):
        if not any(map(ImportSettings((pattern,)).is_elsewhere, labels)):
            return path + pattern  # the zone's own bins may lie on the same path
    return location


def suggest_area_patterns(findings: Iterable[Finding], zone: Zone, limit: int = 4) -> list[str]:
    """Return up to `limit` patterns for other areas that would cover the unknown locations."""
    routine = ImportSettings()
    for fault in (finding.fault for finding in findings if len(routine.elsewhere) < limit):
        pattern = ""
        if fault.cause is ImportCause.SEVERAL_WAREHOUSES:
            pattern = str(fault.details["area"])
        elif fault.cause in UNKNOWN_LOCATION_CAUSES and zone.codes:
            location = str(fault.details["location"])
            pattern = "" if routine.is_elsewhere(location) else area_pattern(location, zone)
        if pattern and pattern not in routine.elsewhere:
            routine = ImportSettings((*routine.elsewhere, pattern))
    return list(routine.elsewhere)


def stillage_number(text: str) -> int | None:
    number = _STILLAGE_NUMBER.fullmatch(text)
    return int(number[1]) if number else None


class LocationIndex:
    """A zone's codes, indexed for many look-ups."""

    def __init__(self, zone: Zone) -> None:
        self._zone = zone
        self._stillages: dict[str, list[int]] = {}
        for stillage, code in sorted(zone.codes.items()):
            if code:
                self._stillages.setdefault(code_key(code), []).append(stillage)
        self._codes_are_numbers = any(key.isdigit() for key in self._stillages)

    def stillages_with_code(self, text: str) -> list[int]:
        """Return the stillages with this code, which may end a path such as WH/Stock/A-01."""
        return self._stillages.get(code_key(self.split(text)[1]), [])

    def split(self, text: str) -> tuple[str, str]:
        """Split the text into a path and a code. The path is blank if there is none."""
        path = "/" in text and code_key(text) not in self._stillages and _PATH.fullmatch(text)
        return (path[1], path[2]) if path else ("", text)

    def find(self, text: str) -> int:
        """Return the stillage for a text that somebody typed: by code, or else by number."""
        number = stillage_number(text)
        # Among codes such as 101 and 102, a 12 is more likely a typo than stillage number 12.
        if number is None or self._codes_are_numbers or self.stillages_with_code(text):
            return self.find_listed(text)
        self._zone.require_stillage(number)
        return number

    def find_listed(self, text: str) -> int:
        """Return the stillage for a location in an ERP's list, by its code.

        A bare number counts only if that stillage has no code. Otherwise it is some other bin.
        """
        match self.stillages_with_code(text):
            case [stillage]:
                return stillage
            case []:
                return self._find_without_code(text)
            case several:
                stillages = ", ".join(map(str, several))
                raise Refusal(ImportCause.AMBIGUOUS_LOCATION, location=text, stillages=stillages)

    def find_numbered(self, text: str) -> int:
        """Return the stillage for a cell in a column of stillages: by number, or else by code."""
        number = stillage_number(text)
        if number is None or (
            number not in self._zone.stillages and self.stillages_with_code(text)
        ):
            return self.find_listed(text)
        self._zone.require_stillage(number)
        return number

    def is_number_and_code(self, text: str) -> bool:
        """Return whether the text is the number of one stillage and the code of another."""
        number, coded = stillage_number(text), self.stillages_with_code(text)
        return bool(coded) and number in self._zone.stillages and number not in coded

    def are_stillage_numbers(self, texts: list[str]) -> bool:
        """Return whether all texts are plain numbers, in a zone whose codes are not numbers."""
        plain = all(stillage_number(text) and not text.startswith("0") for text in texts)
        return plain and bool(texts and self._stillages) and not self._codes_are_numbers

    def _find_without_code(self, text: str) -> int:
        number = stillage_number(text)
        if number is None or (self._stillages and text.startswith("0") and len(text) > 2):
            raise Refusal(ImportCause.UNKNOWN_LOCATION, location=text)
        if code := self._zone.codes.get(number):
            if self._codes_are_numbers:
                raise Refusal(ImportCause.UNKNOWN_LOCATION, location=text)
            raise Refusal(ImportCause.NUMBER_AMONG_CODES, location=text, code=code)
        self._zone.require_stillage(number)
        return number
