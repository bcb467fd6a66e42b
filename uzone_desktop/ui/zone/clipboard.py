"""Items to and from a spreadsheet, by way of the clipboard."""

import csv
import html
import io
from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from uzone_desktop.importing.formats.delimited import guarded
from uzone_desktop.importing.pasting import packs_text
from uzone_desktop.model import Item, Zone
from uzone_desktop.text.zones import locations
from uzone_desktop.ui.widgets.exporting import local_decimal_mark

_AS_TEXT = ''' style='mso-number-format:"\\@"' sdnum="1033;0;@"'''  # for Excel, then LibreOffice
_NUMBER_COLUMNS = (2, 4)


def copy_items(items: Sequence[Item], zone: Zone, columns: int) -> None:
    """As plain cells, and as a table that tells a spreadsheet to keep the zeros of 0017."""
    rows = [_cells(item, zone)[:columns] for item in items]
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(rows)
    data = QMimeData()
    data.setText(text.getvalue())
    data.setHtml(f'<meta charset="utf-8"><table>{"".join(map(_html_row, rows))}</table>')
    QGuiApplication.clipboard().setMimeData(data)


def _cells(item: Item, zone: Zone) -> list[str]:
    return [
        guarded(item.code),
        guarded(item.description),
        _figure(item.unit_weight),
        guarded(locations(zone, item.stillages)),
        _figure(item.pick_frequency),
        guarded(item.unit),
        guarded(packs_text(item)),
    ]


def _figure(value: Decimal | float | None) -> str:
    if value is None:
        return ""
    return format(Decimal(str(value)).normalize(), "f").replace(".", local_decimal_mark())


def _html_row(cells: Sequence[str]) -> str:
    tags = (
        f"<td{'' if column in _NUMBER_COLUMNS else _AS_TEXT}>{html.escape(cell)}</td>"
        for column, cell in enumerate(cells)
    )
    return f"<tr>{''.join(tags)}</tr>"
