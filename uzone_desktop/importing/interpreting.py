"""From a table and its mapping to orders or stock."""

from dataclasses import replace

from uzone_desktop.importing.columns.checks import column_findings, unread_cells
from uzone_desktop.importing.fields import Field, FileKind
from uzone_desktop.importing.findings import (
    ImportCause,
    RowStatus,
    Severity,
    file_finding,
    sort_by_row,
)
from uzone_desktop.importing.lines.conventions import FileConventions
from uzone_desktop.importing.lines.orders import read_orders
from uzone_desktop.importing.lines.project_index import ProjectAdditions, ProjectIndex
from uzone_desktop.importing.lines.stock import read_stock
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.memory import header_signature
from uzone_desktop.importing.parsed_file import ParsedFile
from uzone_desktop.importing.shape.records import RecordReader
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.vocabulary import vocabulary
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Project
from uzone_desktop.model.import_settings import ImportSettings

_NOTHING = ProjectAdditions()


def interpret(
    table: Table,
    mapping: ColumnMapping,
    project: Project,
    supplied: ProjectAdditions = _NOTHING,
    job: Job = SILENT_JOB,
) -> ParsedFile:
    """Read every row against the project, and against what the user has supplied for it."""
    findings = [*vocabulary().findings, *table.findings, *column_findings(table, mapping)]
    header = mapping.header(table)
    source = header_signature(Row(header.number, tuple(sorted(header.cells))), mapping.content)
    if any(finding.severity is Severity.ERROR for finding in findings):
        unread = dict.fromkeys((row.number for row in mapping.body(table)), RowStatus.ERROR)
        fates = {row.number: unread.get(row.number, RowStatus.HEADING) for row in table.rows}
        return ParsedFile(
            tuple(findings), source=source, row_statuses=fates, content=mapping.content
        )
    routine = ImportSettings((*project.routine.elsewhere, *supplied.elsewhere))
    catalogue = ProjectIndex(project, routine, supplied.packs)
    rows = RecordReader(table, mapping, catalogue.items, job.stage(0, 0.2))
    records, style, job = (
        list(rows),
        FileConventions.of(table, mapping, rows.units),
        job.stage(0.2, 1),
    )
    if mapping.content is FileKind.STOCK:
        reading = read_stock(records, style, catalogue, job)
    else:
        reading = read_orders(table, records, style, catalogue, job)
        if Field.ORDER not in mapping.columns and not all(each.order for each in records):
            several = unread_cells(table, mapping) or len(reading.orders) > 1
            severity = Severity.WARNING if several else Severity.NOTE
            findings.append(file_finding(severity, ImportCause.ONE_ORDER, order=table.name))
    found = [
        finding
        for finding in (*findings, *rows.findings, *reading.findings)
        if not (supplied.items_are_new and finding.fault.cause is ImportCause.MOSTLY_UNKNOWN_ITEMS)
    ]
    if reading.empty and not reading.errors:
        found.append(file_finding(Severity.ERROR, ImportCause.NO_LINES))
    return replace(
        reading,
        findings=sort_by_row(found),
        source=source,
        row_statuses={**rows.row_statuses, **reading.row_statuses},
        elsewhere=supplied.elsewhere,
        content=mapping.content,
    )
