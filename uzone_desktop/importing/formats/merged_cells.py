"""Copies the value of a cell that is merged over several rows into each of them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.importing.table import Row, Table


class MergedRange(NamedTuple):
    first: int  # row numbers, both included
    last: int
    column: int


def fill_merged_cells(table: Table, spans: Iterable[MergedRange]) -> Table:
    """Return the table with each merged cell's value repeated in the rows that it covers.

    A row with nothing of its own stays blank: it only makes the row above it taller.
    """
    tall = [span for span in spans if span.last > span.first]
    if not tall:
        return table
    positions = {row.number: index for index, row in enumerate(table.rows)}
    rows, merged = list(table.rows), set()
    for first, last, column in tall:
        start = positions.get(first)
        value = "" if start is None else rows[start].cell(column)
        for index in range(start + 1, len(rows)) if value and start is not None else ():
            number, cells = rows[index]
            if number > last or (number, column) in merged:
                break
            before = cells[:column] + ("",) * (column - len(cells))
            rows[index] = Row(number, (*before, value, *cells[column + 1 :]))
            merged.add((number, column))
    return replace(table, rows=tuple(rows), merged=frozenset(merged))
