"""Reads captions, which name the order below them: "Pick list no. K1", or "Order:" beside "K1"."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import estimate_number
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import ITEM_OR_LOCATION, NUMBERS, Field
from uzone_desktop.importing.shape.row_kinds import Texts, has_digits
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.vocabulary import Certainty, HeadingMeaning, vocabulary

_CAPTION_FIELDS = (Field.ORDER, Field.DUE, Field.DESTINATION)
_LONGEST_LABEL = 4  # words
_LONGEST_CAPTION = 200
_PHRASE_END = re.compile(r"\s{2,}|\s[-–|/]\s|[,;]\s")
_WORD = re.compile(r"[^\s:#]+[:#]?|[:#]")
_DIGIT = re.compile(r"\d")


class CaptionValue(NamedTuple):
    field: Field
    rank: Certainty
    text: str


def read_caption(row: Row) -> list[CaptionValue]:
    """Return what the row says about the order, its due date and its destination."""
    cells = [cell for cell in row.cells if cell and len(cell) <= _LONGEST_CAPTION]
    return list(_read_phrases([phrase for cell in cells for phrase in _PHRASE_END.split(cell)]))


def read_caption_between_lines(row: Row, texts: Texts) -> list[CaptionValue]:
    """Return what a row below the headings says as a caption, or nothing if it is a line."""
    first = next(filter(None, row.cells))
    if first.endswith(":") or _label_meaning(first):
        return read_caption(row)
    # Beside a line's other cells, "Order 7" is what the line's order or its item is called.
    if sum(bool(texts[each]) for each in (Field.ORDER, *ITEM_OR_LOCATION)) > 1:
        return []
    leading = read_caption(Row(row.number, (first,)))
    if any(estimate_number(texts[each]) is not None for each in NUMBERS):
        # "Order K1" may have its sum beside it, but "Kit 5" with a quantity is an item.
        sure = (each for each in leading if each[:2] == (Field.ORDER, Certainty.SURE))
        return [] if texts[Field.ORDER] else list(sure)
    return read_caption(row) if leading else []


def find_lone_order_names(
    rows: Sequence[Row], header_row: int, items: Container[str]
) -> dict[int, str]:
    """Return the codes that stand alone above each table or each run of lines, by row number.

    The file must do this from its start. Otherwise a lone code is more likely a line that lacks its
    other cells.
    """
    at = next((index for index, row in enumerate(rows) if row.number == header_row), None)
    if at is None:
        return {}
    names = {i: name for i, row in enumerate(rows[:-1]) if (name := _bare_name(row, items))}
    if at + 1 in names:
        heading = [i for i in names if i > at and i + 1 not in names]
    else:
        heading = [i for i in names if rows[i + 1].cells == rows[at].cells]
        heading = heading if at - 1 in names and len({names[i] for i in heading}) > 1 else []
    return {rows[index].number: names[index] for index in heading}


def find_values_under_labels(rows: Sequence[Row], header_row: int) -> dict[int, list[CaptionValue]]:
    """Return the captions written as "Order, Customer" above "K1, Acme", by the lower row."""
    above = takewhile(lambda pair: pair[1].number < header_row, pairwise(rows))
    labels = next((row.cells for row, below in above if _read_labelled_values(row, below)), None)
    pairs = pairwise(rows) if labels else ()
    return {
        below.number: _read_labelled_values(row, below)
        for row, below in pairs
        if row.cells == labels
    }


def _read_labelled_values(labels: Row, values: Row) -> list[CaptionValue]:
    if has_digits(labels) or read_caption(labels) or sum(map(bool, labels.cells)) < 2:
        return []
    pairs = zip(labels.cells, values.cells, strict=False)
    stated = [each for label, text in pairs for each in _read_phrases([f"{label}:", text])]
    return stated if any(each.field is Field.ORDER for each in stated) else []


def _bare_name(row: Row, items: Container[str]) -> str:
    if row.cells.count("") != len(row.cells) - 1:
        return ""
    text = max(row.cells)
    short = (
        len(text.split()) <= 2
        and _DIGIT.search(text)
        and not (is_date(text) and not text.isdigit())
    )
    other = text in items or vocabulary().occurs_in("page", text) or read_caption(row)
    return text if short and not other else ""


def _read_phrases(phrases: list[str]) -> Iterator[CaptionValue]:
    for phrase, following in zip(phrases, [*phrases[1:], ""], strict=False):
        if meaning := _label_meaning(phrase):
            beside = following and not headings.heading_meanings(following)
            found = _accept_value(meaning, phrase, following) if beside else None
        else:
            found = _read_phrase(phrase)
        if found:
            yield found


def _read_phrase(phrase: str) -> CaptionValue | None:
    ends = [word.end() for word in _WORD.finditer(phrase)][:-1]
    for end in reversed(ends[:_LONGEST_LABEL]):
        if meaning := _label_meaning(phrase[:end]):
            text = phrase[end:].strip(" :")
            link, _, rest = text.partition(" ")
            if rest and meaning.field is Field.ORDER and vocabulary().has("for", link):
                return _read_phrase(rest) or _accept_value(meaning, phrase[:end], rest)
            return _accept_value(meaning, phrase[:end], text)
    return None


def _accept_value(meaning: HeadingMeaning, label: str, text: str) -> CaptionValue | None:
    """Return the text as the label's value, or None if it does not look like one.

    Without a colon or a "no.", only a code tells "Order K1" from "Order overview".
    """
    plainly = label.endswith((":", "#")) or vocabulary().has("number", label.split()[-1])
    if meaning.field is Field.ORDER:
        first, *rest = text.split() or [""]
        # "SO 1234" is one name, and "K1 page 2" is not.
        text = " ".join([first, *rest[:1]]) if plainly and not _DIGIT.search(first) else first
        dated = is_date(text) and not text.isdigit()
        coded = bool(_DIGIT.search(text)) or (text.isupper() and not label.isupper())
        sound = bool(text) and not dated and (plainly or coded)
    else:
        sound = is_date(text) if meaning.field is Field.DUE else plainly and bool(text)
    return CaptionValue(meaning.field, meaning.rank, text) if sound else None


def _label_meaning(label: str) -> HeadingMeaning | None:
    known = (
        each
        for each in headings.heading_meanings(label)
        if each.field in _CAPTION_FIELDS and each.exact
    )
    return next(
        (each for each in known if each.field is not Field.ORDER or each.rank < Certainty.POSSIBLE),
        None,
    )
