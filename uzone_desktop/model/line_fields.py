"""The text fields of an order line, such as its lot and its note, each declared once.

Code that compares, joins, shows, prints, exports or searches these fields goes through this module
and never names one of them. CONTRIBUTING.md lists the steps for adding a field.
"""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Protocol

from uzone_desktop.language.translation import mark, tr

# Further columns of the pick list that are printed beside a line, each as (heading, text).
Details = tuple[tuple[str, str], ...]


class _HasItem(Protocol):
    @property
    def item(self) -> str: ...


class _HasDetails(Protocol):
    @property
    def details(self) -> Details: ...


@dataclass(frozen=True)
class LineField:
    """A text that a line of an order can carry.

    Attributes:
        name: The attribute of the line. It is also the JSON key, the heading in exports, and the
            column's role in a pick list.
        title: The untranslated title of a column that shows the field.
        wording: The untranslated phrase that shows the text on its own, or None for the bare text.
        tells_goods_apart: Whether lines that differ in it are different goods, which are never
            added up. Otherwise it is a remark, and joined lines keep the remarks of all.
        is_searched: Whether the search boxes find an order by this text.
    """

    name: str
    title: str
    wording: str | None
    tells_goods_apart: bool = False
    is_searched: bool = False

    @property
    def label(self) -> str:
        """The column title in the current language."""
        return tr(self.title)

    def text(self, line: object) -> str:
        """Return this field's text in a line, or in anything else that has the field."""
        text: str = getattr(line, self.name)
        return text

    def phrase(self, line: object) -> str:
        """Return the text as it is shown on its own, such as "Lot 4711", or "" if it is blank."""
        text = self.text(line)
        return tr(self.wording, **{self.name: text}) if text and self.wording else text


LOT = LineField("lot", mark("Lot"), mark("Lot {lot}"), tells_goods_apart=True, is_searched=True)
VARIANT = LineField("variant", mark("Variant"), None, tells_goods_apart=True, is_searched=True)
NOTE = LineField("note", mark("Note"), mark("Note: {note}"))

LINE_FIELDS: tuple[LineField, ...] = (LOT, VARIANT, NOTE)
GOODS_FIELDS = tuple(field for field in LINE_FIELDS if field.tells_goods_apart)
REMARK_FIELDS = tuple(field for field in LINE_FIELDS if not field.tells_goods_apart)


def goods_texts(line: object) -> dict[str, Any]:
    """Return the texts that tell a line's goods apart, by field name."""
    return {field.name: field.text(line) for field in GOODS_FIELDS}


def goods_phrases(line: object) -> list[str]:
    """Return what is shown beside a line's item, such as ["Lot 4711", "Size: 38"]."""
    return [phrase for field in GOODS_FIELDS if (phrase := field.phrase(line))]


def remarks(line: _HasDetails) -> Hashable:
    """Return a value that is equal for two lines with the same remarks and details."""
    return (*(field.text(line) for field in REMARK_FIELDS), line.details)


def remark_phrases(line: _HasDetails) -> list[str]:
    """Return a line's remarks and details with their labels, such as ["Note: Fragile"]."""
    phrases = [phrase for field in REMARK_FIELDS if (phrase := field.phrase(line))]
    return phrases + [f"{heading}: {text}" for heading, text in line.details if text]


def join_remarks(lines: Iterable[_HasDetails]) -> dict[str, Any]:
    """Return the remarks and details of the one line that replaces these, by attribute.

    Texts are sorted, so that the result is the same in whatever order a file lists its rows.
    """
    lines = list(lines)
    joined: dict[str, Any] = {
        field.name: "; ".join(sorted({field.text(line) for line in lines} - {""}))
        for field in REMARK_FIELDS
    }
    by_heading: dict[str, set[str]] = {}
    for line in lines:
        for heading, text in line.details:
            by_heading.setdefault(heading, set()).add(text)
    details = tuple((heading, ", ".join(sorted(texts))) for heading, texts in by_heading.items())
    return {**joined, "details": details}


def search_texts(line: _HasItem) -> list[str]:
    """Return the texts of a line by which a search finds its order."""
    texts = (field.text(line) for field in LINE_FIELDS if field.is_searched)
    return [line.item, *filter(None, texts)]
