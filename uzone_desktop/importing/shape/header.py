"""Where the headings are. They may stand in two rows, as "Quantity" does above "To pick"."""

from bisect import bisect_left

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import scan_number
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import find_known_unit


def find_header_row(table: Table) -> int:
    """Its number, or 0 if the table has no headings."""
    top = table.rows[: headings.HEADER_SEARCH_ROWS]
    known = headings.find_header(top)
    if known is None:
        # Headings in another language: the first full row, unless it holds numbers.
        first = max(top, key=lambda row: sum(map(bool, row.cells)))
        return 0 if any(map(scan_number, first.cells)) else first.number
    lower = next(iter(table.below(known.number)), None)
    if lower is None or any(map(scan_number, lower.cells)):
        return known.number
    return lower.number if _known(header_at(table, lower.number)) > _known(known) else known.number


def header_at(table: Table, number: int) -> Row:
    """The row of this number, with the one above it worked in if that belongs to it."""
    index = bisect_left(table.rows, number, key=lambda row: row.number)
    if index == len(table.rows) or table.rows[index].number != number:
        return Row(0, ())
    row = table.rows[index]
    return (index and _as_one(table.rows[index - 1], row)) or row


def _as_one(upper: Row, lower: Row) -> Row | None:
    """The two rows as one, if that makes more of the headings known than either has."""
    if lower.number != upper.number + 1 or any(map(scan_number, lower.cells)):
        return None
    cells, group = [], ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(column), lower.cell(column)
        group = above or (group if below else "")  # a merged cell spans the blanks to its right
        cells.append(_joined(group, below, own=bool(above)))
    both = Row(lower.number, tuple(cells))
    return both if _known(both) > max(_known(upper), _known(lower)) else None


def _joined(above: str, below: str, *, own: bool) -> str:
    if not above or not below or above == below:
        return above or below
    if own and find_known_unit(below):
        return f"{above} ({below.strip('()[]')})"
    whole = f"{above} {below}"
    return next(filter(headings.heading_meanings, (whole, f"{below} {above}", below)), whole)


def _known(row: Row) -> int:
    """Two columns that are both called "Quantity" count once."""
    return len({cell for cell in row.cells if headings.heading_meanings(cell)})
