"""Rows below the header that are not lines: rules, units, totals, remarks and put-aways."""

import re
from collections.abc import Container, Mapping

from uzone_desktop.files.importing.cells import means_pieces, weight_unit
from uzone_desktop.files.importing.fields import IDENTIFYING, NUMBERS, WEIGHTS, Field
from uzone_desktop.files.importing.table import Row

Texts = Mapping[Field, str]

_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|(?:gesamt|zwischen|end)?(?:summe|ergebnis)|(?:ins)?gesamt"
    r"|totale?|suma|razem|итого|合计)\W*",
    re.IGNORECASE,
)
_PLACE = {"place", "put", "put away", "put-away", "einlagern", "einlagerung"}
_DIGIT = re.compile(r"\d")


def means_place(action: str) -> bool:
    return action.casefold() in _PLACE


def has_digits(row: Row) -> bool:
    return any(map(_DIGIT.search, row.cells))


def is_rule(row: Row) -> bool:
    """A line drawn with dashes, a code fence, or a row whose cells have been cleared."""
    text = "".join(row.cells)
    return not text.strip("-=_+:| ") or (text.startswith("```") and text in row.cells)


def names_units(row: Row, texts: Texts) -> bool:
    """Whether the row belongs to the header, with "kg" and "pcs" below the headings."""
    quantity = texts[Field.QUANTITY]
    return not has_digits(row) and (
        any(weight_unit(texts[field]) for field in WEIGHTS)
        or bool(quantity and means_pieces(quantity))
    )


def is_total(row: Row, texts: Texts, order: str, items: Container[str]) -> bool:
    """Whether the row adds up others. An item that is called Total is still an item."""
    item, description = texts[Field.ITEM], texts[Field.DESCRIPTION]
    codes = [texts[field] for field in IDENTIFYING if texts[field]]
    if not codes:
        if description:
            return _is_total_label(description, order) or _is_total_label(texts[Field.ORDER], order)
        words = (word for cell in row.cells for word in cell.split())
        return any(_TOTAL.fullmatch(word) or not word.strip("*") for word in words)
    if description or texts[Field.PINNED] or item in items:
        return False
    first = next(filter(None, row.cells))
    if _is_total_label(item, order):
        return len(codes) == 1 or (item == first and texts.get(Field.ORDER) == "")
    if len(codes) == 1 and _is_total_label(codes[0], order):
        return True
    # A sum may have been drawn under every column of numbers, those of codes too.
    return _is_total_label(first, order) and all(code.isdigit() or code == first for code in codes)


def is_remark(row: Row, texts: Texts, items: Container[str]) -> bool:
    """Whether the row is a caption or a footer, such as "Page 1 of 2"."""
    if not any(texts[field] for field in (*IDENTIFYING, *NUMBERS)):
        return not (texts[Field.ORDER] and texts[Field.DESCRIPTION])
    first, *others = filter(None, row.cells)
    return not others and len(first.split()) > 2 and first not in items


def _is_total_label(text: str, order: str) -> bool:
    """Such as "Total:", "Summe K1" or "K1 Total"."""
    return _TOTAL.fullmatch(text.removeprefix(order).removesuffix(order).strip()) is not None
