"""What there is to say about a mapping before any row is read."""

from collections.abc import Iterator

from uzone_desktop.files.importing import headers
from uzone_desktop.files.importing.cells import figure
from uzone_desktop.files.importing.fields import IDENTIFYING, Content, Field
from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity, about_file
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.table import Table


def column_findings(table: Table, mapping: ColumnMapping) -> Iterator[Finding]:
    """An error among these means that no row can be read."""
    if not any(field in mapping.columns for field in IDENTIFYING):
        yield about_file(Severity.ERROR, ImportCause.NO_ITEM_COLUMN)
        return
    if mapping.content is Content.PICK_LIST:
        yield from _missing_columns(table, mapping)
    header = mapping.header(table)
    for field in sorted(mapping.doubts):
        column = mapping.columns[field]
        heading = header.cell(column)
        bare = headers.meaning(heading) == headers.BARE_WEIGHT and mapping.content != Content.STOCK
        cause = ImportCause.WEIGHT_TAKEN_PER_PIECE if bare else ImportCause.REPEATED_COLUMN
        yield about_file(Severity.WARNING, cause, heading=heading, column=column + 1)


def _missing_columns(table: Table, mapping: ColumnMapping) -> Iterator[Finding]:
    ignored = [column for column in range(table.width) if mapping.field_at(column) is None]
    sample = mapping.body(table)[: headers.HEADER_SEARCH_ROWS]
    unread = [cell for row in sample for column in ignored if (cell := row.cell(column))]
    if Field.QUANTITY not in mapping.columns:
        if any(map(figure, unread)):  # they may be the quantities, under an unknown heading
            yield about_file(Severity.ERROR, ImportCause.NO_QUANTITY_COLUMN)
        else:
            yield about_file(Severity.WARNING, ImportCause.ONE_OF_EACH)
    if Field.ORDER not in mapping.columns:
        severity = Severity.WARNING if unread else Severity.NOTE
        yield about_file(severity, ImportCause.ONE_ORDER, order=table.name)
