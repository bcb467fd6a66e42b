"""Chooses among the sheets of a workbook or a web archive."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from uzone_desktop.importing import headings
from uzone_desktop.importing.fields import AMOUNTS, ITEM_OR_LOCATION, Field, FileKind
from uzone_desktop.importing.findings import ImportCause, Severity, file_finding
from uzone_desktop.importing.table import Table
from uzone_desktop.model import Refusal


class SheetCollection(Protocol):
    sheets: Sequence[str]
    visible_sheets: Sequence[str]

    def table(self, sheet: str) -> Table: ...


def choose_sheet(book: SheetCollection, content: FileKind, sheet: str | None) -> Table:
    if sheet is None:
        sheet, table = _find_likeliest_sheet(book, content)
    elif sheet in book.sheets:
        table = book.table(sheet)
    else:
        raise Refusal(ImportCause.NO_SUCH_SHEET, sheet=sheet, sheets=", ".join(book.sheets))
    return replace(table, sheet=sheet, sheets=tuple(book.sheets))


def _find_likeliest_sheet(book: SheetCollection, content: FileKind) -> tuple[str, Table]:
    """Return the visible sheet whose headings fit best, with a warning if others may be meant."""
    tables, refusals = {}, {}
    for sheet in book.visible_sheets:
        try:
            tables[sheet] = book.table(sheet)
        except Refusal as refusal:
            refusals[sheet] = refusal
    fitness = {sheet: _rate_sheet(table, content) for sheet, table in tables.items()}
    fitting = [sheet for sheet, (fits, *_) in fitness.items() if fits]
    if refusals and not fitting:
        raise next(iter(refusals.values()))
    if not fitness:
        raise Refusal(ImportCause.EMPTY)
    best = max(fitness, key=fitness.__getitem__)
    others = ", ".join(sheet for sheet in (*fitting, *refusals) if sheet != best)
    if not others:
        return best, tables[best]
    warning = file_finding(Severity.WARNING, ImportCause.OTHER_SHEETS, sheet=best, others=others)
    return best, replace(tables[best], findings=(*tables[best].findings, warning))


def _rate_sheet(table: Table, content: FileKind) -> tuple[bool, int, bool]:
    header = headings.find_header(table.rows)
    if header is None or header is table.rows[-1]:
        return False, 0, bool(table.rows)
    named = headings.named_fields(header)
    ordered = not named.isdisjoint([Field.ORDER] if content is FileKind.STOCK else AMOUNTS)
    fits = not named.isdisjoint(ITEM_OR_LOCATION) and ordered == (content is FileKind.PICK_LIST)
    return fits, len(named.intersection(content.fields)), True
