"""Text above an order's lines that names it: "Pick list no. K1", or "Order:" beside "K1"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from uzone_desktop.files.importing import headers
from uzone_desktop.files.importing.dates import is_date
from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.table import Row
from uzone_desktop.files.importing.vocabulary import Meaning, Rank, vocabulary

_STATED = (Field.ORDER, Field.DUE, Field.DESTINATION)
_LONGEST_LABEL = 4  # words
_LONGEST_CAPTION = 200
_PHRASE_END = re.compile(r"\s{2,}|\s[-–|/]\s|[,;]\s")
_WORD = re.compile(r"[^\s:#]+[:#]?|[:#]")
_DIGIT = re.compile(r"\d")


class Statement(NamedTuple):
    field: Field
    rank: Rank
    text: str


def statements(row: Row) -> list[Statement]:
    """What the row says of the order, its due date and its destination."""
    cells = [cell for cell in row.cells if cell and len(cell) <= _LONGEST_CAPTION]
    return list(_statements([phrase for cell in cells for phrase in _PHRASE_END.split(cell)]))


def _statements(phrases: list[str]) -> Iterator[Statement]:
    for phrase, following in zip(phrases, [*phrases[1:], ""], strict=False):
        if meaning := _meaning(phrase):
            beside = following and not headers.meanings(following)
            found = _stated(meaning, phrase, following) if beside else None
        else:
            found = _within(phrase)
        if found:
            yield found


def _within(phrase: str) -> Statement | None:
    ends = [word.end() for word in _WORD.finditer(phrase)][:-1]
    for end in reversed(ends[:_LONGEST_LABEL]):
        if meaning := _meaning(phrase[:end]):
            return _stated(meaning, phrase[:end], phrase[end:].strip(" :"))
    return None


def _stated(meaning: Meaning, label: str, text: str) -> Statement | None:
    """Without a colon or a "no.", it takes a digit to tell "Order K1" from "Order overview"."""
    plainly = label.endswith((":", "#")) or vocabulary().has("number", label.split()[-1])
    if meaning.field is Field.ORDER:
        first, *rest = text.split() or [""]
        # "SO 1234" is one name, and "K1 page 2" is not.
        text = " ".join([first, *rest[:1]]) if plainly and not _DIGIT.search(first) else first
        dated = is_date(text) and not text.isdigit()
        sound = bool(text) and not dated and (plainly or bool(_DIGIT.search(text)))
    else:
        sound = is_date(text) if meaning.field is Field.DUE else plainly and bool(text)
    return Statement(meaning.field, meaning.rank, text) if sound else None


def _meaning(label: str) -> Meaning | None:
    known = (each for each in headers.meanings(label) if each.field in _STATED and each.exact)
    return next(
        (each for each in known if each.field is not Field.ORDER or each.rank < Rank.POSSIBLE), None
    )
