"""Reads a row again after it has been corrected, without the file that it came from."""

from dataclasses import replace

from uzone_desktop.importing.cells import DecimalMark, scan_number
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.conventions import FileConventions
from uzone_desktop.importing.lines.line_reader import LineReader
from uzone_desktop.importing.lines.project_index import ProjectIndex
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.lines.statuses import OPEN
from uzone_desktop.importing.lines.unresolved import IN_DOUBT, WHOLE_LINE
from uzone_desktop.importing.shape.records import FieldTexts, Record
from uzone_desktop.importing.table import Row, clean_text
from uzone_desktop.model import OrderLine, Project, Refusal, UnresolvedLine
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.line_fields import LINE_FIELDS


def resolve_line(
    unresolved: UnresolvedLine, project: Project, decimal_mark: DecimalMark | None = None
) -> OrderLine:
    """Return the row as an order line, or raise `Refusal` with the first thing still wrong."""
    if unresolved.unknown_status and unresolved.quantity.endswith(IN_DOUBT):
        raise Refusal(ImportCause.HELD_BY_STATUS, status=unresolved.unknown_status)
    for number in (unresolved.quantity, unresolved.unit_weight):
        if number.endswith(IN_DOUBT):
            text = number.removesuffix(IN_DOUBT)
            written = scan_number(text.removeprefix(WHOLE_LINE))
            is_ambiguous = written and written.is_ambiguous
            raise Refusal(
                ImportCause.AMBIGUOUS_NUMBER if is_ambiguous else ImportCause.IN_DOUBT, text=text
            )
    weight = clean_text(unresolved.unit_weight)
    weight_field = Field.LINE_WEIGHT if weight.startswith(WHOLE_LINE) else Field.UNIT_WEIGHT
    texts = {
        Field.ITEM: unresolved.item,
        Field.LOCATION: unresolved.location,
        Field.QUANTITY: unresolved.quantity,
        Field.UNIT: unresolved.unit,
        Field.DESCRIPTION: unresolved.description,
        weight_field: weight.removeprefix(WHOLE_LINE),
    }
    record = Record(
        Row(unresolved.row, ()), FieldTexts({f: clean_text(t) for f, t in texts.items()})
    )
    project_index = ProjectIndex(project, ImportSettings())  # the line is known to be for this zone
    entry = LineReader(
        RowReader(record, FileConventions(decimal_mark, decimal_mark)), project_index
    ).read(OPEN)
    if not isinstance(entry.line, OrderLine):
        fault = max(entry.findings, key=lambda finding: finding.severity).fault
        raise Refusal(fault.cause, fault.details)
    kept = {field.name: getattr(unresolved, field.name) for field in LINE_FIELDS}
    return replace(
        entry.line, details=unresolved.details, id=unresolved.id, due=unresolved.due, **kept
    )
