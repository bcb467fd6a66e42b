"""From a table and its mapping to orders or stock."""

from dataclasses import replace

from uzone_desktop.importing.columns.doubts import column_findings, unread_cells
from uzone_desktop.importing.fields import Content, Field
from uzone_desktop.importing.findings import (
    Fate,
    ImportCause,
    Severity,
    about_file,
    in_row_order,
)
from uzone_desktop.importing.lines.catalogue import Catalogue, Supplied
from uzone_desktop.importing.lines.orders import read_orders
from uzone_desktop.importing.lines.stock import read_stock
from uzone_desktop.importing.lines.style import Style
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.memory import signature
from uzone_desktop.importing.reading import Reading
from uzone_desktop.importing.shape.records import Records
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.vocabulary import vocabulary
from uzone_desktop.jobs import UNWATCHED, Job
from uzone_desktop.model import Project
from uzone_desktop.model.routine import Routine

_NOTHING = Supplied()


def interpret(
    table: Table,
    mapping: ColumnMapping,
    project: Project,
    supplied: Supplied = _NOTHING,
    job: Job = UNWATCHED,
) -> Reading:
    """Read every row against the project, and against what the user has supplied for it."""
    findings = [*vocabulary().findings, *table.findings, *column_findings(table, mapping)]
    header = mapping.header(table)
    source = signature(Row(header.number, tuple(sorted(header.cells))), mapping.content)
    if any(finding.severity is Severity.ERROR for finding in findings):
        unread = dict.fromkeys((row.number for row in mapping.body(table)), Fate.ERROR)
        fates = {row.number: unread.get(row.number, Fate.HEADING) for row in table.rows}
        return Reading(tuple(findings), source=source, fates=fates, content=mapping.content)
    routine = Routine((*project.routine.elsewhere, *supplied.elsewhere))
    catalogue = Catalogue(project, routine, supplied.packs)
    rows = Records(table, mapping, catalogue.items, job.stage(0, 0.2))
    records, style, job = list(rows), Style.of(table, mapping, rows.units), job.stage(0.2, 1)
    if mapping.content is Content.STOCK:
        reading = read_stock(records, style, catalogue, job)
    else:
        reading = read_orders(table, records, style, catalogue, job)
        if Field.ORDER not in mapping.columns and not all(each.order for each in records):
            several = unread_cells(table, mapping) or len(reading.orders) > 1
            severity = Severity.WARNING if several else Severity.NOTE
            findings.append(about_file(severity, ImportCause.ONE_ORDER, order=table.name))
    found = [
        finding
        for finding in (*findings, *rows.findings, *reading.findings)
        if not (supplied.items_are_new and finding.fault.cause is ImportCause.MOSTLY_UNKNOWN_ITEMS)
    ]
    if reading.empty and not reading.errors:
        found.append(about_file(Severity.ERROR, ImportCause.NO_LINES))
    return replace(
        reading,
        findings=in_row_order(found),
        source=source,
        fates={**rows.fates, **reading.fates},
        elsewhere=supplied.elsewhere,
        content=mapping.content,
    )
