"""Finds the headings. They may take two rows, such as "Quantity" above "To pick"."""

from bisect import bisect_left

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import scan_number
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import find_known_unit


def find_header_row(table: Table) -> int:
    """Return the number of the header row, or 0 if the table has no headings."""
    top = table.rows[: headings.HEADER_SEARCH_ROWS]
    known = headings.find_header(top)
    if known is None:
        # Headings in another language: the first full row, unless it holds numbers.
        first = max(top, key=lambda row: sum(map(bool, row.cells)))
        return 0 if any(map(scan_number, first.cells)) else first.number
    lower = next(iter(table.below(known.number)), None)
    if lower is None or any(map(scan_number, lower.cells)):
        return known.number
    return (
        lower.number
        if _count_known_headings(header_at(table, lower.number)) > _count_known_headings(known)
        else known.number
    )


def header_at(table: Table, number: int) -> Row:
    """Return the row with this number, joined with the row above if both are headings."""
    index = bisect_left(table.rows, number, key=lambda row: row.number)
    if index == len(table.rows) or table.rows[index].number != number:
        return Row(0, ())
    row = table.rows[index]
    return (index and _join_header_rows(table.rows[index - 1], row)) or row


def _join_header_rows(upper: Row, lower: Row) -> Row | None:
    """Return the two rows as one, or None unless that has more known headings than either."""
    if lower.number != upper.number + 1 or any(map(scan_number, lower.cells)):
        return None
    cells, group = [], ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(column), lower.cell(column)
        group = above or (group if below else "")  # a merged cell spans the blanks to its right
        cells.append(_join_headings(group, below, own=bool(above)))
    both = Row(lower.number, tuple(cells))
    return (
        both
        if _count_known_headings(both)
        > max(_count_known_headings(upper), _count_known_headings(lower))
        else None
    )


def _join_headings(above: str, below: str, *, own: bool) -> str:
    if not above or not below or above == below:
        return above or below
    if own and find_known_unit(below):
        return f"{above} ({below.strip('()[]')})"
    whole = f"{above} {below}"
    return next(filter(headings.heading_meanings, (whole, f"{below} {above}", below)), whole)


def _count_known_headings(row: Row) -> int:
    """Count the row's known headings. Two columns that are both called "Quantity" count once."""
    return len({cell for cell in row.cells if headings.heading_meanings(cell)})
