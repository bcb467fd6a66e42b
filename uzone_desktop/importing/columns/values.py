"""What a column's values say about its meaning."""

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
    """How well a column's values bear out a meaning."""

    REFUTED = 0
    BLANK = 1
    UNLIKELY = 2
    NEUTRAL = 3
    SOME = 4  # some are the project's own items or locations
    MOST = 5


class SampledColumn:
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
    def blank(self) -> bool:
        """Not if its formulas have failed: they were meant to say something."""
        return all(map(is_blank, self.cells))

    def share(self, test: Callable[[str], object]) -> float:
        """Of its distinct values, the part that pass."""
        distinct = set(self.values)
        return sum(bool(test(value)) for value in distinct) / max(len(distinct), 1)

    def is_mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > 0.5

    def counts(self, digits: int = _SMALL_DIGITS) -> bool:
        """Whether it holds only small whole numbers, which match an item or a bin by chance."""
        return all(each.isdigit() and len(each.lstrip("0")) <= digits for each in self.values)


def sample_columns(table: Table, mapping: ColumnMapping) -> list[SampledColumn]:
    """With the first rows that are lines. A column that is to be ignored comes out blank."""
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
    """The project's own codes, as witnesses."""

    def __init__(self, project: Project) -> None:
        self.items, self.locations = ItemIndex(project.items), LocationIndex(project.zone)

    def support(self, column: SampledColumn, meaning: HeadingMeaning) -> ValueSupport:
        if not column.values:
            return (
                ValueSupport.BLANK if column.blank or not column.meanings else ValueSupport.NEUTRAL
            )
        if meaning.field is Field.ITEM:
            return self._as_items(column)
        if meaning.field is Field.LOCATION:
            return _by_share(column.share(self.locations.stillages_with_code))
        if _refutes(column, meaning):
            return ValueSupport.REFUTED
        unreadable = (meaning.field in NUMBERS and not column.is_mostly(scan_number)) or (
            meaning.field is Field.DUE and not column.is_mostly(is_date)
        )
        return ValueSupport.UNLIKELY if unreadable else ValueSupport.NEUTRAL

    def _as_items(self, column: SampledColumn) -> ValueSupport:
        known = _by_share(column.share(self.items.__contains__))
        if vocabulary().has("position", column.heading):
            if vocabulary().has("number", column.heading) and column.counts():
                return ValueSupport.REFUTED  # "No." counts the rows
            bare = len(split_words(column.heading)) == 1
            if column.counts(_POSITION_DIGITS if bare else _SMALL_DIGITS):
                return ValueSupport.NEUTRAL if known is ValueSupport.MOST else ValueSupport.UNLIKELY
        wordy = known is ValueSupport.NEUTRAL and column.is_mostly(
            lambda v: " " in v and v[0] != "["
        )
        return ValueSupport.UNLIKELY if wordy else known


def is_status_flag(column: SampledColumn) -> bool:
    """Whether it says yes, no or when to the status in its heading, as "Cancelled" may."""
    known = vocabulary()
    past = "date" not in split_words(column.heading)  # a "Cancel date" is a deadline
    return status_in_heading(column.heading) is not None and all(
        known.has("yes", value) or known.has("no", value) or (past and _is_day(value))
        for value in column.values
    )


@lru_cache(maxsize=1024)
def status_in_heading(heading: str) -> ErpStatus | None:
    """Other than open, which a blank flag would leave unclear."""
    known = vocabulary()
    status = known.statuses.get(
        "".join(w for w in split_words(heading) if not known.has("flag", w))
    )
    return None if status is ErpStatus.OPEN else status


def holds_statuses(column: SampledColumn) -> bool:
    """Not if it only says "Complete", which may as well be how the order is to be shipped."""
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


def _by_share(share: float) -> ValueSupport:
    return (
        ValueSupport.MOST if share > 0.5 else ValueSupport.SOME if share else ValueSupport.NEUTRAL
    )


def _refutes(column: SampledColumn, meaning: HeadingMeaning) -> bool:
    vague = meaning.rank is Certainty.POSSIBLE or not meaning.exact
    match meaning.field:
        case Field.ORDER:
            return meaning.rank is Certainty.POSSIBLE and _numbers_rows(column)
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
        case Field.LOT:  # "Charge" may be money, and "Serial no." the row's
            counted = meaning.rank > Certainty.SURE and column.counts() and _numbers_rows(column)
            return counted or column.is_mostly(PRICE.fullmatch)
        case Field.DUE_TIME:
            return vague and not column.is_mostly(lambda value: is_date(value) or value.isdigit())
        case Field.QUANTITY | Field.REMAINING | Field.FACTOR:
            return (vague or meaning.rank > Certainty.SURE) and _holds_words(column)
    return False


def _may_be_a_status(text: str) -> bool:
    known = vocabulary()
    return word_key(text) in known.statuses or (
        not scan_number(text) and (len(text) == 1 or known.has("yes", text))
    )


def _holds_words(column: SampledColumn) -> bool:
    return column.is_mostly(
        lambda v: find_known_unit(v) or (vocabulary().has("yes", v) and not scan_number(v))
    )


def _numbers_rows(column: SampledColumn) -> bool:
    """Whether every row has a number of its own, or else a label such as "Total"."""
    numbers = [cell for cell in column.cells if cell.isdigit()]
    others = (cell for cell in column.cells if not cell.isdigit())
    labels = all(" " in cell or vocabulary().has("total", cell) for cell in others)
    return labels and len(set(numbers)) == len(numbers) > 1
