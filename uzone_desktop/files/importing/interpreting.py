"""From a table and its mapping to orders or stock."""

from collections.abc import Mapping
from dataclasses import replace

from uzone_desktop.files.importing.columns import column_findings
from uzone_desktop.files.importing.fields import Content
from uzone_desktop.files.importing.findings import ImportCause, Severity, about_file, in_row_order
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.pick_lists import read_orders
from uzone_desktop.files.importing.reading import Reading
from uzone_desktop.files.importing.records import Records
from uzone_desktop.files.importing.row_reader import ItemIndex
from uzone_desktop.files.importing.stock import read_stock
from uzone_desktop.files.importing.table import Progress, Table, unwatched
from uzone_desktop.model import Project


def interpret(
    table: Table,
    mapping: ColumnMapping,
    project: Project,
    new_codes: Mapping[int, str] | None = None,
    progress: Progress = unwatched,
) -> Reading:
    """Read every row against the project, whose stillages are first given any `new_codes`."""
    general = Reading((*table.findings, *column_findings(table, mapping)), codes=new_codes or {})
    if general.errors:
        return Reading(general.findings)
    project = general.applied_to(project)
    records = Records(table, mapping, ItemIndex(project.items), progress)
    if mapping.content is Content.STOCK:
        reading = read_stock(records, project)
    else:
        reading = read_orders(records, project, table.name)
    findings = [*general.findings, *records.findings, *reading.findings]
    if reading.empty and not reading.errors:
        findings.append(about_file(Severity.ERROR, ImportCause.NO_LINES))
    codes = {**general.codes, **reading.codes}
    return replace(reading, findings=in_row_order(findings), codes=codes)
