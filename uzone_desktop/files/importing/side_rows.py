"""Rows below the header that are not lines: rules, units, totals, remarks and put-aways."""

import re
from collections.abc import Container, Mapping

from uzone_desktop.files.importing.cells import figure, means_pieces, weight_unit
from uzone_desktop.files.importing.fields import IDENTIFYING, NUMBERS, WEIGHTS, Field
from uzone_desktop.files.importing.table import Row

Texts = Mapping[Field, str]

_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|(?:gesamt|zwischen|end)?(?:summe|ergebnis)|(?:ins)?gesamt"
    r"|totale?|suma|razem|итого|合计|\*+)\W*",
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
    return not text or (text[0] in "-=_+:|`" and not text.strip("-=_+:| ")) or text[:3] == "```"


def names_units(row: Row, texts: Texts) -> bool:
    """Whether the row belongs to the header, with "kg" and "pcs" below the headings."""
    quantity = texts[Field.QUANTITY]
    return not has_digits(row) and (
        any(weight_unit(texts[field]) for field in WEIGHTS)
        or bool(quantity and means_pieces(quantity))
    )


def is_total(row: Row, texts: Texts, order: str, items: Container[str]) -> bool:
    """Whether the row adds up others. An item that is called Total is still an item."""
    item = texts[Field.ITEM]
    first = next(filter(None, row.cells))
    if not any(texts[field] for field in IDENTIFYING):
        return any(_TOTAL.fullmatch(word) for cell in row.cells for word in cell.split())
    if item in items or texts[Field.DESCRIPTION] or texts[Field.PINNED]:
        return False
    if item and _is_total_label(item, order):
        place = texts[Field.LOCATION] or texts[Field.STILLAGE]
        return not place or (item == first and Field.ORDER in texts and not texts[Field.ORDER])
    # A sum may have been drawn under every column of numbers, those of codes too.
    codes = [texts[field] for field in IDENTIFYING if texts[field]]
    labelled = _is_total_label(first, order) or _is_total_label(codes[0], order)
    return labelled and all(figure(code) or _is_total_label(code, order) for code in codes)


def is_remark(row: Row, texts: Texts, items: Container[str]) -> bool:
    """Whether the row is a caption or a footer, such as "Page 1 of 2"."""
    if not any(texts[field] for field in (*IDENTIFYING, *NUMBERS)):
        return not (texts[Field.ORDER] and texts[Field.DESCRIPTION])
    first, *others = filter(None, row.cells)
    return not others and len(first.split()) > 2 and first not in items


def _is_total_label(text: str, order: str) -> bool:
    """Such as "Total:", "Summe K1" or "K1 Total"."""
    return _TOTAL.fullmatch(text.removeprefix(order).removesuffix(order).strip()) is not None
