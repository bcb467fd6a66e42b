"""Recognises rows that are not lines: dividers, units, totals, groups and remarks."""

import re
from collections.abc import Container, Mapping

from uzone_desktop.importing.cells import scan_number
from uzone_desktop.importing.fields import (
    AMOUNTS,
    ITEM_OR_LOCATION,
    NUMBERS,
    STATUSES,
    WEIGHTS,
    ErpStatus,
    Field,
)
from uzone_desktop.importing.items import bare_item_code
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.units import find_known_unit, kilograms_in
from uzone_desktop.importing.vocabulary import vocabulary, word_key

Texts = Mapping[Field, str]

_DIGIT = re.compile(r"\d")
_GROUP = re.compile(r"(.+) \(\d+\)")
_LONGEST_LABEL = 30


def has_digits(row: Row) -> bool:
    return any(map(_DIGIT.search, row.cells))


def is_divider(row: Row) -> bool:
    """Return whether the row is drawn with dashes, is a code fence, or has been cleared."""
    text = "".join(row.cells)
    return not text.strip("-=_+:| ") or (text.startswith("```") and text in row.cells)


def is_unit_row(row: Row, texts: Texts) -> bool:
    """Return whether the row belongs to the header, with "kg" and "pcs" below the headings."""
    return not has_digits(row) and (
        any(kilograms_in(texts[field]) for field in WEIGHTS)
        or (not texts[Field.ITEM] and any(find_known_unit(texts[field]) for field in AMOUNTS))
    )


def is_order_cancellation(row: Row, texts: Texts, mapping: ColumnMapping) -> bool:
    """Return whether the row names an order and no goods, and says that it is cancelled."""
    if not texts[Field.ORDER] or any(texts[field] for field in ITEM_OR_LOCATION):
        return False
    words = (row.cell(at) for each in STATUSES for at in mapping.columns_of(each))
    return any(vocabulary().statuses.get(word_key(word)) is ErpStatus.CANCELLED for word in words)


def is_total(row: Row, texts: Texts, order: str) -> bool:
    """Return whether the row adds up others.

    A line of an item that is called Total is still a line.
    """
    item, description = texts[Field.ITEM], texts[Field.DESCRIPTION]
    codes = [texts[field] for field in ITEM_OR_LOCATION if texts[field]]
    if not codes:
        if description:
            return _is_total_label(description, order) or _is_total_label(texts[Field.ORDER], order)
        words = (word for cell in row.cells for word in cell.split())
        return any(vocabulary().has("total", word) or not word.strip("*") for word in words)
    if description or texts[Field.PINNED]:
        return False
    first = next(filter(None, row.cells))
    if _is_total_label(item, order):
        return len(codes) == 1 or (item == first and texts.get(Field.ORDER) == "")
    if len(codes) == 1 and _is_total_label(codes[0], order):
        return True
    # A sum may have been drawn under every column of numbers, those of codes too.
    return _is_total_label(first, order) and all(code.isdigit() or code == first for code in codes)


def group_name(row: Row, texts: Texts, following: Row | None) -> str:
    """Return "K1" for a row such as "K1 (3)" that heads a group of lines, or else "".

    The row may have sums beside the name.
    """
    first = next(filter(None, row.cells))
    label = first.endswith(")") and _GROUP.fullmatch(first)
    if not label or following is None:
        return ""
    if any(texts[field] not in ("", first) for field in (Field.ORDER, *ITEM_OR_LOCATION)):
        return ""
    # "Bolt (10)" may be an item, unless the next row is one of its group.
    is_code = any(texts[field] == first for field in ITEM_OR_LOCATION)
    if is_code and not any(cell.startswith(label[1]) for cell in following.cells if cell != first):
        return ""
    return label[1] if all(cell in ("", first) or scan_number(cell) for cell in row.cells) else ""


def is_item_group_heading(item: str, following: Row | None) -> bool:
    """Return whether "[A1] Axle (3)" stands above rows of "[A1] Axle", in a grouped list."""
    label = item.endswith(")") and _GROUP.fullmatch(item)
    if not label or following is None:
        return False
    return label[1] in following.cells and bare_item_code(label[1]) == bare_item_code(item)


def is_remark(row: Row, texts: Texts, items: Container[str]) -> bool:
    """Return whether the row is a caption or a footer, such as "Page 1 of 2"."""
    if not any(texts[field] for field in (*ITEM_OR_LOCATION, *NUMBERS)):
        return not (texts[Field.ORDER] and texts[Field.DESCRIPTION])
    first, *others = filter(None, row.cells)
    wordy = len(first.split()) > 2 or vocabulary().has("page", first.partition(" ")[0])
    return not others and wordy and first not in items


def _is_total_label(text: str, order: str) -> bool:
    """Return whether the text is a label such as "Total:", "Summe K1" or "K1 Total"."""
    label = text.removeprefix(order).removesuffix(order)
    return len(label) <= _LONGEST_LABEL and vocabulary().has("total", label)
