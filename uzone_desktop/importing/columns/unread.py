"""Says what kind of thing an unread column holds, by its heading and its values."""

import re
from functools import cached_property
from itertools import groupby, islice, pairwise

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import estimate_number, is_blank, scan_number
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import QUANTITIES, Field
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.table import Row, StoredNumber, Table
from uzone_desktop.importing.vocabulary import vocabulary

_SAMPLE_ROWS = 2000
_MONEY = re.compile(r"[-+]?[$€£]? ?[\d.,' ]*\d[.,]\d{2,} ?(?:[$€£%]|[A-Z]{3})?|[$€£] ?[\d.,]+")
_DOCUMENT_NUMBER = re.compile(r"\d{4,}|(?=.*\d)(?=.*[^\W\d])[\w#/.-]{2,30}|[\d#/.-]{5,30}")
_FIRST_LINE_NUMBERS = {0, 1, 10, 100, 1000, 10000}
_LEAST_ROW_ID = 1000
_LARGEST_LIKELY_QUANTITY = 9999
# A second column of these kinds may still tell two rows apart.
_DISTINGUISHING_ROLES = {Field.ITEM, Field.LOT, Field.VARIANT, Field.ROW_TYPE}


class UnreadColumn:
    """A column without a role, judged by the first rows in which it is filled."""

    def __init__(self, table: Table, mapping: ColumnMapping, index: int) -> None:
        self.index, self.heading = index, mapping.header(table).cell(index)
        self._body = table.below(mapping.header_row)
        self._orders = mapping.columns.get(Field.ORDER)

    @cached_property
    def _rows(self) -> list[Row]:
        filled = (
            row for row in self._body if (cell := row.cell(self.index)) and not is_blank(cell)
        )
        return list(islice(filled, _SAMPLE_ROWS))

    @cached_property
    def _values(self) -> list[str]:
        cells = [row.cell(self.index) for row in self._rows]
        # Headings may be repeated on each page. But a column "Engraved" may hold only that word.
        return [cell for cell in cells if cell != self.heading] or cells

    @cached_property
    def is_line_number(self) -> bool:
        """Return whether heading and values say that the column numbers each order's lines."""
        is_named = vocabulary().has("line-number", self.heading)
        return is_named and all(value.isdecimal() for value in self._values)

    @property
    def is_type(self) -> bool:
        known = vocabulary()
        return known.occurs_in("type", self.heading) and not known.occurs_in(
            "variant", self.heading
        )

    @cached_property
    def may_tell_goods_apart(self) -> bool:
        """Return whether the column holds words or codes that could name a variant.

        Prices, amounts, times and row numbers do not.
        """
        known, values = vocabulary(), self._values
        if known.occurs_in("variant", self.heading) and not self._is_money:
            return True
        roles = {each.field for each in headings.heading_meanings(self.heading)}
        if (roles and roles.isdisjoint(_DISTINGUISHING_ROLES)) or self._is_harmless:
            return False
        is_time = all(is_date(value) and not value.isdecimal() for value in values)
        return not (is_time or (is_quantity_heading(self.heading) and self._is_numeric))

    @property
    def may_be_quantities(self) -> bool:
        numbers = [estimate_number(value) for value in self._values if scan_number(value)]
        is_small = any(
            abs(each) <= _LARGEST_LIKELY_QUANTITY for each in numbers if each is not None
        )
        if is_quantity_heading(self.heading):
            return bool(numbers)
        is_mostly_numbers = 2 * len(numbers) > len(self._values)
        return is_small and is_mostly_numbers and not self._is_harmless

    @property
    def may_be_orders(self) -> bool:
        """Return whether the column has runs of document numbers, with one run for each number."""
        known, values = vocabulary(), self._values
        runs = [value for value, _ in groupby(values)]
        is_other = self.is_type or self._is_money or known.occurs_in("variant", self.heading)
        if is_other or headings.heading_meanings(self.heading) or self.is_line_number:
            return False
        if not 1 < len(runs) == len(set(runs)) < len(values):
            return False
        is_time = all(is_date(value) and not value.isdecimal() for value in runs)
        return not is_time and all(map(_DOCUMENT_NUMBER.fullmatch, runs))

    @property
    def _is_harmless(self) -> bool:
        is_named = vocabulary().occurs_in("not-a-variant", self.heading)
        return is_named or self.is_line_number or self._is_money or self._is_row_counter

    @property
    def _is_numeric(self) -> bool:
        return all(map(scan_number, self._values))

    @property
    def _is_money(self) -> bool:
        """Return whether the column holds numbers of which some have cents.

        Not all need have them, because a spreadsheet stores 4.20 as 4.2.
        """
        values = self._values
        if not any(map(_MONEY.fullmatch, values)):
            return False
        return all(
            isinstance(v, StoredNumber) or scan_number(v) or _MONEY.fullmatch(v) for v in values
        )

    @property
    def _is_row_counter(self) -> bool:
        """Return whether the values rise through the file, or through each order from 1 or 10."""
        rows = [row for row in self._rows if row.cell(self.index).isdecimal()]
        if len(rows) != len(self._values) or len(rows) < 2:
            return False
        numbers = [int(row.cell(self.index)[:18]) for row in rows]
        if numbers[0] >= _LEAST_ROW_ID and all(a < b for a, b in pairwise(numbers)):
            return True
        last: dict[str, int] = {}
        for row, number in zip(rows, numbers, strict=True):
            order = "" if self._orders is None else row.cell(self._orders)
            if number <= last.get(order, -1):
                return False
            last[order] = number
        steps = {b - a for a, b in pairwise(numbers) if b > a}
        return numbers[0] in _FIRST_LINE_NUMBERS and min(steps, default=1) == max(numbers[0], 1)


def is_quantity_heading(heading: str) -> bool:
    if meanings := headings.heading_meanings(heading):
        return any(each.field in (*QUANTITIES, Field.FACTOR) for each in meanings)
    known = vocabulary()
    return known.occurs_in("changes-quantity", heading) and not known.occurs_in("harmless", heading)
