"""The list of what an import has found, the gravest first."""

from collections.abc import Iterable

from uzone_desktop.faults import describe
from uzone_desktop.importing import Finding, Severity
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.importing.wording import severity_name
from uzone_desktop.ui.widgets.tables import RowsModel, TableColumn

_SEVERITY, MESSAGE_COLUMN = 0, 2


class FindingsModel(RowsModel[Finding]):
    def __init__(self) -> None:
        super().__init__(
            [
                TableColumn("", lambda finding: severity_name(finding.severity)),
                TableColumn("", _place),
                TableColumn("", lambda finding: describe(finding.fault)),
            ]
        )

    def show_findings(self, findings: Iterable[Finding]) -> None:
        self.show_rows(sorted(findings, key=lambda finding: -finding.severity))

    def colour(self, row: Finding, column: int) -> str | None:
        if row.severity is Severity.NOTE:
            return colours().muted
        if column != _SEVERITY:
            return None
        return colours().danger if row.severity is Severity.ERROR else colours().warning


def _place(finding: Finding) -> str:
    return tr("Row {number}", number=finding.row) if finding.row else ""
