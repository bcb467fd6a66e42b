"""The values of flags, read so that a mistake is named rather than raised."""

import math
import re
from argparse import ArgumentTypeError
from contextlib import suppress
from datetime import datetime
from decimal import Decimal

from uzone_desktop.faults import describe
from uzone_desktop.importing import ErpStatus, Field, FileKind, PackSize
from uzone_desktop.importing.dates import parse_due
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Refusal, Zone
from uzone_desktop.model.quantities import require_pack_size
from uzone_desktop.model.source import IGNORED, RowRule

_DECIMAL_COMMA = re.compile(r"\d+,\d{1,2}")  # 1,500 is open to two readings


def real_number(text: str) -> float:
    try:
        value = float(text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ArgumentTypeError(tr("“{text}” is not a number such as 2.5.", text=text))
    return value


def whole_number(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text.strip()):
        raise ArgumentTypeError(tr("“{text}” is not a whole number such as 4.", text=text))
    return int(text)


def exact_number(text: str) -> Decimal:
    return Decimal(repr(real_number(text)))


def zone_size(text: str) -> Zone:
    size = re.fullmatch(r"(\d{1,9})\s*[x×]\s*(\d{1,9})", text.strip(), re.IGNORECASE)
    if not size:
        raise ArgumentTypeError(tr("“{text}” is not a zone size such as 9x4.", text=text))
    try:
        return Zone(int(size[1]), int(size[2]))
    except Refusal as refusal:
        raise ArgumentTypeError(describe(refusal.fault)) from None


def due_time(text: str) -> datetime:
    """Read a date and time, a date alone for the end of that day, or the next such time of day."""
    with suppress(Refusal):
        written = parse_due(text.strip(), None)
        if not written.bad_time and (moment := written.moment(datetime.now())):
            return moment
    raise ArgumentTypeError(tr("“{text}” is not a time such as 2026-03-02T22:00.", text=text))


def encoding(text: str) -> str:
    try:
        "a".encode(text)
    except (LookupError, ValueError):
        raise ArgumentTypeError(tr("“{text}” is not a known encoding.", text=text)) from None
    return text


def column(text: str) -> tuple[Field | None, str]:
    name, _, heading = (part.strip() for part in text.partition("="))
    fields = [*FileKind.PICK_LIST.fields, IGNORED]
    if name not in fields or not heading:
        message = tr("Write FIELD=HEADING, with one of: {fields}.", fields=", ".join(fields))
        raise ArgumentTypeError(message)
    return None if name == IGNORED else Field(name), heading


def status(text: str) -> tuple[str, ErpStatus]:
    word, _, meaning = (part.strip() for part in text.rpartition("="))
    if not word or meaning not in list(ErpStatus):
        message = tr("Write WORD=MEANING, with one of: {meanings}.", meanings=", ".join(ErpStatus))
        raise ArgumentTypeError(message)
    return word, ErpStatus(meaning)


def skip_rule(text: str) -> RowRule:
    heading, equals, pattern = (part.strip() for part in text.partition("="))
    if not (heading and equals):
        raise ArgumentTypeError(tr("Write HEADING=PATTERN, such as Item=FREIGHT*."))
    return RowRule(heading, pattern)


def pack(text: str) -> PackSize:
    parts = re.fullmatch(r"\s*(\S.*):\s*([^:=]*[^:=\s])\s*=(.+)", text)
    if not parts:
        raise ArgumentTypeError(tr("“{text}” is not a pack size such as ARM:BOX=10.", text=text))
    item, size = parts[1].strip(), exact_number(parts[3].strip()).normalize() + 0
    try:
        require_pack_size(size, item)
    except Refusal as refusal:
        raise ArgumentTypeError(describe(refusal.fault)) from None
    return PackSize(item, parts[2], size)


def pattern(text: str) -> str:
    if not text.strip("* "):
        raise ArgumentTypeError(tr("“{text}” is not a pattern such as 07-*.", text=text))
    return text.strip()
