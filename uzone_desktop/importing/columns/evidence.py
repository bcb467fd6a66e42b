"""What a column's values say about its meaning."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache

from uzone_desktop.importing import headers
from uzone_desktop.importing.cells import PRICE, figure, is_blank, is_error
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import NUMBERS, Field, Status
from uzone_desktop.importing.items import ItemIndex
from uzone_desktop.importing.locations import Locations
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape.side_rows import is_rule
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import known_unit
from uzone_desktop.importing.vocabulary import Meaning, Rank, key, vocabulary, words
from uzone_desktop.model import Project

_SAMPLE_ROWS = 2000
_SAMPLE_CELLS = 100_000
_POSITION_DIGITS = 6  # SAP counts 10, 0001 or 900001
_SMALL_DIGITS = 3


class Support(IntEnum):
    """How well a column's values bear out a meaning."""

    REFUTED = 0
    BLANK = 1
    UNLIKELY = 2
    NEUTRAL = 3
    SOME = 4  # some are the project's own items or locations
    MOST = 5


class Column:
    def __init__(self, index: int, heading: str, rows: Sequence[Row]) -> None:
        self.index, self.heading, self._rows = index, heading, rows
        self.meanings = headers.meanings(heading)

    @cached_property
    def cells(self) -> list[str]:
        return [row.cell(self.index) for row in self._rows]

    @cached_property
    def values(self) -> list[str]:
        return [cell for cell in self.cells if not is_blank(cell) and not is_error(cell)]

    @cached_property
    def blank(self) -> bool:
        """Not if its formulas have failed: they were meant to say something."""
        return all(map(is_blank, self.cells))

    def share(self, test: Callable[[str], object]) -> float:
        """Of its distinct values, the part that pass."""
        distinct = set(self.values)
        return sum(bool(test(value)) for value in distinct) / max(len(distinct), 1)

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > 0.5

    def counts(self, digits: int = _SMALL_DIGITS) -> bool:
        """Whether it holds only small whole numbers, which match an item or a bin by chance."""
        return all(each.isdigit() and len(each.lstrip("0")) <= digits for each in self.values)


def sampled_columns(table: Table, mapping: ColumnMapping) -> list[Column]:
    """With the first rows that are lines. A column that is to be ignored comes out blank."""
    header = mapping.header(table)
    sample = mapping.body(table)[: min(_SAMPLE_ROWS, _SAMPLE_CELLS // max(table.width, 1))]
    rows = [row for row in sample if row.cells != header.cells and not is_rule(row)]
    rows = [row for row in rows if sum(map(bool, row.cells)) > 1] or rows  # not captions
    blank = [Row(row.number, ()) for row in rows]
    return [
        Column(at, "", blank) if at in mapping.ignored else Column(at, header.cell(at), rows)
        for at in range(table.width)
    ]


class Evidence:
    """The project's own codes, as witnesses."""

    def __init__(self, project: Project) -> None:
        self.items, self.locations = ItemIndex(project.items), Locations(project.zone)

    def support(self, column: Column, meaning: Meaning) -> Support:
        if not column.values:
            return Support.BLANK if column.blank or not column.meanings else Support.NEUTRAL
        if meaning.field is Field.ITEM:
            return self._as_items(column)
        if meaning.field is Field.LOCATION:
            return _by_share(column.share(self.locations.coded))
        if _refutes(column, meaning):
            return Support.REFUTED
        unreadable = (meaning.field in NUMBERS and not column.mostly(figure)) or (
            meaning.field is Field.DUE and not column.mostly(is_date)
        )
        return Support.UNLIKELY if unreadable else Support.NEUTRAL

    def _as_items(self, column: Column) -> Support:
        known = _by_share(column.share(self.items.__contains__))
        if vocabulary().has("position", column.heading):
            if vocabulary().has("number", column.heading) and column.counts():
                return Support.REFUTED  # "No." counts the rows
            bare = len(words(column.heading)) == 1
            if column.counts(_POSITION_DIGITS if bare else _SMALL_DIGITS):
                return Support.NEUTRAL if known is Support.MOST else Support.UNLIKELY
        wordy = known is Support.NEUTRAL and column.mostly(lambda v: " " in v and v[0] != "[")
        return Support.UNLIKELY if wordy else known


def is_flag(column: Column) -> bool:
    """Whether it says yes, no or when to the status in its heading, as "Cancelled" may."""
    known = vocabulary()
    past = "date" not in words(column.heading)  # a "Cancel date" is a deadline
    return flagged_status(column.heading) is not None and all(
        known.has("yes", value) or known.has("no", value) or (past and _is_day(value))
        for value in column.values
    )


@lru_cache(maxsize=1024)
def flagged_status(heading: str) -> Status | None:
    """Other than open, which a blank flag would leave unclear."""
    known = vocabulary()
    status = known.statuses.get("".join(w for w in words(heading) if not known.has("flag", w)))
    return None if status is Status.OPEN else status


def holds_statuses(column: Column) -> bool:
    """Not if it only says "Complete", which may as well be how the order is to be shipped."""
    known = vocabulary()
    statuses = {known.statuses.get(key(value)) for value in set(column.values)}
    if Status.CANCELLED in statuses:
        return column.share(_may_be_a_status) >= 0.5
    if known.occurs("other-status", column.heading):  # a payment may be complete, too
        return False
    if known.occurs("status", column.heading):
        return column.share(_may_be_a_status) > 0
    return None not in statuses and len(statuses) > 1


def _is_day(text: str) -> bool:
    return is_date(text) and not figure(text)


def _by_share(share: float) -> Support:
    return Support.MOST if share > 0.5 else Support.SOME if share else Support.NEUTRAL


def _refutes(column: Column, meaning: Meaning) -> bool:
    vague = meaning.rank is Rank.POSSIBLE or not meaning.exact
    match meaning.field:
        case Field.ORDER:
            return meaning.rank is Rank.POSSIBLE and _numbers_rows(column)
        case Field.UNIT | Field.BASE_UNIT:
            return column.mostly(figure) or (vague and not column.share(known_unit))
        case Field.PICKED:  # a 0 or a 1 is a quantity, as far as anyone can tell
            counts = column.mostly(figure)
            return (is_flag(column) or not counts) if vague else (is_flag(column) and not counts)
        case Field.ACTION:
            return not column.share(lambda value: vocabulary().has("put-down", value))
        case Field.STATUS:  # "State" may be Ohio, and "Confirmed" a date or a quantity
            return vague and not column.share(_may_be_a_status)
        case Field.LOT:  # "Charge" may be money, and "Serial no." the row's
            counted = meaning.rank > Rank.SURE and column.counts() and _numbers_rows(column)
            return counted or column.mostly(PRICE.fullmatch)
        case Field.DUE_TIME:
            return vague and not column.mostly(lambda value: is_date(value) or value.isdigit())
        case Field.QUANTITY | Field.REMAINING | Field.FACTOR:
            return (vague or meaning.rank > Rank.SURE) and _holds_words(column)
    return False


def _may_be_a_status(text: str) -> bool:
    known = vocabulary()
    return key(text) in known.statuses or (
        not figure(text) and (len(text) == 1 or known.has("yes", text))
    )


def _holds_words(column: Column) -> bool:
    return column.mostly(lambda v: known_unit(v) or (vocabulary().has("yes", v) and not figure(v)))


def _numbers_rows(column: Column) -> bool:
    """Whether every row has a number of its own, or else a label such as "Total"."""
    numbers = [cell for cell in column.cells if cell.isdigit()]
    others = (cell for cell in column.cells if not cell.isdigit())
    labels = all(" " in cell or vocabulary().has("total", cell) for cell in others)
    return labels and len(set(numbers)) == len(numbers) > 1
