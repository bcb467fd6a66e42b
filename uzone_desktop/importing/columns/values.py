"""Judges what a column means by its values."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import PRICE, is_blank, is_formula_error, scan_number
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import NUMBERS, ErpStatus, Field
from uzone_desktop.importing.items import ItemIndex
from uzone_desktop.importing.locations import LocationIndex
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape.row_kinds import is_divider
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import find_known_unit
from uzone_desktop.importing.vocabulary import (
    Certainty,
    HeadingMeaning,
    split_words,
    vocabulary,
    word_key,
)
from uzone_desktop.model import Project

_SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 100_000
_POSITION_DIGITS = 6  # SAP counts 10, 0001 or 900001
_SMALL_DIGITS = 3


class ValueSupport(IntEnum):
    """How well a column's values support a meaning."""

    REFUTED = 0
    BLANK = 1
    UNLIKELY = 2
    NEUTRAL = 3
    SOME = 4  # some are the project's own items or locations
    MOST = 5


class SampledColumn:
    """A column's heading, and its cells in the first rows."""

    def __init__(self, index: int, heading: str, rows: Sequence[Row]) -> None:
        self.index, self.heading, self._rows = index, heading, rows
        self.meanings = headings.heading_meanings(heading)

    @cached_property
    def cells(self) -> list[str]:
        return [row.cell(self.index) for row in self._rows]

    @cached_property
    def values(self) -> list[str]:
        return [cell for cell in self.cells if not is_blank(cell) and not is_formula_error(cell)]

    @cached_property
    def is_blank(self) -> bool:
        """Return whether all cells are blank. A failed formula does not count as blank."""
        return all(map(is_blank, self.cells))

    def share(self, test: Callable[[str], object]) -> float:
        """Return the fraction of the column's distinct values that pass the test."""
        distinct = set(self.values)
        return sum(bool(test(value)) for value in distinct) / max(len(distinct), 1)

    def is_mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > 0.5

    def has_only_small_numbers(self, digits: int = _SMALL_DIGITS) -> bool:
        """Return whether all values are small whole numbers, which may match a code by chance."""
        return all(each.isdigit() and len(each.lstrip("0")) <= digits for each in self.values)


def sample_columns(table: Table, mapping: ColumnMapping) -> list[SampledColumn]:
    """Return each column with its cells in the first lines. An ignored column is blank."""
    header = mapping.header(table)
    sample = mapping.body(table)[: min(_SAMPLE_ROWS, _SAMPLE_CELLS // max(table.width, 1))]
    rows = [row for row in sample if row.cells != header.cells and not is_divider(row)]
    rows = [row for row in rows if sum(map(bool, row.cells)) > 1] or rows  # not captions
    blank = [Row(row.number, ()) for row in rows]
    return [
        SampledColumn(at, "", blank)
        if at in mapping.ignored
        else SampledColumn(at, header.cell(at), rows)
        for at in range(table.width)
    ]


class ValueChecker:
    """Rates how well a column's values fit a meaning, using the project's items and locations."""

    def __init__(self, project: Project) -> None:
        self.items, self.locations = ItemIndex(project.items), LocationIndex(project.zone)

    def support(self, column: SampledColumn, meaning: HeadingMeaning) -> ValueSupport:
        if not column.values:
            return (
                ValueSupport.BLANK
                if column.is_blank or not column.meanings
                else ValueSupport.NEUTRAL
            )
        if meaning.field is Field.ITEM:
            return self._support_as_items(column)
        if meaning.field is Field.LOCATION:
            return _support_from_share(column.share(self.locations.stillages_with_code))
        if _is_refuted(column, meaning):
            return ValueSupport.REFUTED
        unreadable = (meaning.field in NUMBERS and not column.is_mostly(scan_number)) or (
            meaning.field is Field.DUE and not column.is_mostly(is_date)
        )
        return ValueSupport.UNLIKELY if unreadable else ValueSupport.NEUTRAL

    def _support_as_items(self, column: SampledColumn) -> ValueSupport:
        known = _support_from_share(column.share(self.items.__contains__))
        if vocabulary().has("position", column.heading):
            if vocabulary().has("number", column.heading) and column.has_only_small_numbers():
                return ValueSupport.REFUTED  # "No." counts the rows
            bare = len(split_words(column.heading)) == 1
            if column.has_only_small_numbers(_POSITION_DIGITS if bare else _SMALL_DIGITS):
                return ValueSupport.NEUTRAL if known is ValueSupport.MOST else ValueSupport.UNLIKELY
        wordy = known is ValueSupport.NEUTRAL and column.is_mostly(
            lambda v: " " in v and v[0] != "["
        )
        return ValueSupport.UNLIKELY if wordy else known


def is_status_flag(column: SampledColumn) -> bool:
    """Return whether the heading is a status such as "Cancelled", above yes, no or dates."""
    known = vocabulary()
    past = "date" not in split_words(column.heading)  # a "Cancel date" is a deadline
    return status_in_heading(column.heading) is not None and all(
        known.has("yes", value) or known.has("no", value) or (past and _is_day(value))
        for value in column.values
    )


@lru_cache(maxsize=1024)
def status_in_heading(heading: str) -> ErpStatus | None:
    """Return the status that the heading names, or None.

    "Open" also gives None, because a blank cell under it would be unclear.
    """
    known = vocabulary()
    status = known.statuses.get(
        "".join(w for w in split_words(heading) if not known.has("flag", w))
    )
    return None if status is ErpStatus.OPEN else status


def has_statuses(column: SampledColumn) -> bool:
    """Return whether the column's values look like statuses.

    "Complete" alone is not enough, because it may say how the order is to be shipped.
    """
    known = vocabulary()
    statuses = {known.statuses.get(word_key(value)) for value in set(column.values)}
    if ErpStatus.CANCELLED in statuses:
        return column.share(_may_be_a_status) >= 0.5
    if known.occurs_in("other-status", column.heading):  # a payment may be complete, too
        return False
    if known.occurs_in("status", column.heading):
        return column.share(_may_be_a_status) > 0
    return None not in statuses and len(statuses) > 1


def _is_day(text: str) -> bool:
    return is_date(text) and not scan_number(text)


def _support_from_share(share: float) -> ValueSupport:
    return (
        ValueSupport.MOST if share > 0.5 else ValueSupport.SOME if share else ValueSupport.NEUTRAL
    )


def _is_refuted(column: SampledColumn, meaning: HeadingMeaning) -> bool:
    """Return whether the column's values rule out this meaning of its heading."""
    vague = meaning.rank is Certainty.POSSIBLE or not meaning.exact
    match meaning.field:
        case Field.ORDER:
            return meaning.rank is Certainty.POSSIBLE and _has_number_per_row(column)
        case Field.UNIT | Field.BASE_UNIT:
            return column.is_mostly(scan_number) or (vague and not column.share(find_known_unit))
        case Field.PICKED:  # a 0 or a 1 is a quantity, as far as anyone can tell
            counts = column.is_mostly(scan_number)
            return (
                (is_status_flag(column) or not counts)
                if vague
                else (is_status_flag(column) and not counts)
            )
        case Field.ROW_TYPE:
            return not column.share(lambda value: vocabulary().has("put-down", value))
        case Field.STATUS:  # "State" may be Ohio, and "Confirmed" a date or a quantity
            return vague and not column.share(_may_be_a_status)
        case Field.LOT:  # "Charge" may be money, and "Serial no." the row's number
            counted = (
                meaning.rank > Certainty.SURE
                and column.has_only_small_numbers()
                and _has_number_per_row(column)
            )
            return counted or column.is_mostly(PRICE.fullmatch)
        case Field.DUE_TIME:
            return vague and not column.is_mostly(lambda value: is_date(value) or value.isdigit())
        case Field.QUANTITY | Field.REMAINING | Field.FACTOR:
            return (vague or meaning.rank > Certainty.SURE) and _has_units_or_yes_words(column)
    return False


def _may_be_a_status(text: str) -> bool:
    known = vocabulary()
    return word_key(text) in known.statuses or (
        not scan_number(text) and (len(text) == 1 or known.has("yes", text))
    )


def _has_units_or_yes_words(column: SampledColumn) -> bool:
    return column.is_mostly(
        lambda v: find_known_unit(v) or (vocabulary().has("yes", v) and not scan_number(v))
    )


def _has_number_per_row(column: SampledColumn) -> bool:
    """Return whether every row has a number of its own, or else a label such as "Total"."""
    numbers = [cell for cell in column.cells if cell.isdigit()]
    others = (cell for cell in column.cells if not cell.isdigit())
    labels = all(" " in cell or vocabulary().has("total", cell) for cell in others)
    return labels and len(set(numbers)) == len(numbers) > 1
