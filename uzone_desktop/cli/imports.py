"""Reads a pick list or a stock file. Flags stand in for the choices in the window's preview."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from functools import partial
from pathlib import Path

from uzone_desktop.cli import console, flags
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.importing import (
    ColumnMapping,
    DateOrder,
    DecimalMark,
    Field,
    FileKind,
    Finding,
    ImportCause,
    ParsedFile,
    ProjectAdditions,
    RowStatus,
    Severity,
    Table,
    WeightUnit,
    guess_mapping,
    interpret,
    read_table,
)
from uzone_desktop.importing.headings import HEADER_SEARCH_ROWS
from uzone_desktop.importing.locations import suggest_area_patterns
from uzone_desktop.importing.shape.header import find_header_row, header_at
from uzone_desktop.importing.table import Row
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.text.importing import describe_row_counts

_REPORTERS = {
    Severity.NOTE: console.note,
    Severity.WARNING: console.warning,
    Severity.ERROR: console.error,
}
_REMEDIES: dict[Enum, Enum] = {
    ImportCause.AMBIGUOUS_NUMBER: CommandCause.GIVE_DECIMAL_MARK,
    ImportCause.ENCODING_GUESSED: CommandCause.GIVE_ENCODING,
    ImportCause.OTHER_SHEETS: CommandCause.GIVE_SHEET,
    ImportCause.NO_ITEM_COLUMN: CommandCause.GIVE_COLUMN,
    ImportCause.NO_QUANTITY_COLUMN: CommandCause.GIVE_COLUMN,
    ImportCause.WEIGHT_TAKEN_PER_PIECE: CommandCause.GIVE_COLUMN,
    ImportCause.REPEATED_COLUMN: CommandCause.GIVE_COLUMN,
    ImportCause.RIVAL_COLUMNS: CommandCause.GIVE_COLUMN,
    ImportCause.ALL_OR_REMAINING: ImportCause.GIVE_REMAINING,
    ImportCause.MOSTLY_UNKNOWN_ITEMS: CommandCause.GIVE_COLUMN,
    ImportCause.COLUMN_IGNORED: ImportCause.GIVE_IGNORE,
    ImportCause.TAKEN_AS_STATUS: ImportCause.GIVE_IGNORE,
    ImportCause.HIDDEN_ROWS: ImportCause.GIVE_HIDDEN_ROWS,
    ImportCause.AMBIGUOUS_DATES: ImportCause.GIVE_DATE_ORDER,
    ImportCause.UNKNOWN_STATUS: ImportCause.GIVE_STATUS,
    ImportCause.UNKNOWN_PACK: ImportCause.GIVE_PACK,
    ImportCause.UNKNOWN_CONVERSION: ImportCause.GIVE_PACK,
    ImportCause.UNKNOWN_LOCATION: CommandCause.GIVE_STOCK,
    ImportCause.UNKNOWN_ITEM: CommandCause.GIVE_STOCK,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("where a file leaves a choice")).add_argument
    add("--decimal-mark", choices=["point", "comma"], help=tr("for numbers such as 1.234"))
    add("--encoding", type=flags.encoding, metavar="NAME", help=tr("such as cp1250"))
    add("--sheet", metavar="NAME", help=tr("the sheet that holds the pick list"))
    add(
        "--column",
        type=flags.column,
        action="append",
        default=[],
        metavar="FIELD=HEADING",
        help=tr("what a column of the pick list holds; give its heading or its number"),
    )
    add(
        "--weight-unit",
        choices=[unit.value for unit in WeightUnit],
        help=tr("of the pick list's weights, where its rows state none"),
    )
    add(
        "--date-order",
        choices=[order.value for order in DateOrder],
        help=tr("for dates such as 03/04/2026"),
    )
    add("--hidden-rows", choices=["read", "skip"], help=tr("those that a spreadsheet hides"))
    repeatable = partial(add, action="append", default=[])
    repeatable(
        "--status",
        type=flags.status,
        metavar="WORD=MEANING",
        help=tr("whether a status means open, finished or cancelled"),
    )
    repeatable("--pack", type=flags.pack, metavar="ITEM:UNIT=SIZE", help=tr("such as ARM:BOX=10"))
    repeatable(
        "--elsewhere",
        type=flags.pattern,
        metavar="PATTERN",
        help=tr("locations in other areas, such as 07-*"),
    )


def read_and_report(
    path: Path, content: FileKind, project: Project, arguments: argparse.Namespace
) -> ParsedFile:
    """Also reports the findings."""
    is_pick_list = content is FileKind.PICK_LIST
    table = read_table(path, content, arguments.sheet if is_pick_list else None, arguments.encoding)
    if is_pick_list:
        mapping = _mapping(table, project, arguments.column)
        if arguments.weight_unit:
            mapping = replace(mapping, weight_unit=WeightUnit(arguments.weight_unit))
        if arguments.date_order:
            mapping = replace(mapping, date_order=DateOrder(arguments.date_order))
        for word, status in arguments.status:
            mapping = mapping.with_status(word, status)
    else:
        mapping = guess_mapping(table, content, project)
    if arguments.decimal_mark:
        mapping = replace(mapping, decimal_mark=DecimalMark[arguments.decimal_mark.upper()])
    if arguments.hidden_rows:
        mapping = replace(mapping, skip_hidden=arguments.hidden_rows == "skip")
    supplied = ProjectAdditions(tuple(arguments.elsewhere), tuple(arguments.pack))
    reading = interpret(table, mapping, project, supplied)
    _report(reading.findings, path, project)
    # Scripts take any word on standard error for trouble, so a plain file is not mentioned there.
    if set(reading.row_counts) - {RowStatus.READ, RowStatus.HEADING}:
        console.note(
            Fault(ImportCause.ACCOUNT, {"file": path, "account": describe_row_counts(reading)})
        )
    return reading


def _mapping(
    table: Table, project: Project, columns: Sequence[tuple[Field | None, str]]
) -> ColumnMapping:
    named = {heading.casefold() for _, heading in columns if not heading.isdecimal()}
    header = _header(table, named)
    given = [(field, _column(table, header, heading)) for field, heading in columns]
    ignored = frozenset(column for field, column in given if field is None)
    header_row = header.number if named else None
    mapping = guess_mapping(table, FileKind.PICK_LIST, project, header_row, ignored)
    for field, column in given:
        mapping = mapping.with_role(column, field)
    return mapping


def _header(table: Table, named: set[str]) -> Row:
    """The usual one, unless the flags name headings that only another row has."""

    def count(row: Row) -> int:
        return sum(cell.casefold() in named for cell in row.cells)

    usual = header_at(table, find_header_row(table))
    best = max([usual, *table.rows[:HEADER_SEARCH_ROWS]], key=count)
    return usual if count(usual) else header_at(table, best.number)


def _column(table: Table, header: Row, heading: str) -> int:
    """By its heading, by the lower of its two, or by its number."""
    own = next((row for row in table.rows if row.number == header.number), header)
    for row in (header, own):
        if heading.casefold() in (headings := [cell.casefold() for cell in row.cells]):
            return headings.index(heading.casefold())
    if heading.isdecimal() and 1 <= int(heading[:9]) <= table.width:
        return int(heading) - 1
    raise Refusal(ImportCause.NO_SUCH_COLUMN, column=heading)


def _report(findings: Sequence[Finding], path: Path, project: Project) -> None:
    for finding in findings:
        cause = CommandCause.IN_ROW if finding.row else CommandCause.IN_FILE
        details = {"file": path, "row": finding.row, "problem": finding.fault}
        _REPORTERS[finding.severity](Fault(cause, details))
    stocked = project.items or project.zone.codes
    for remedy in dict.fromkeys(_REMEDIES.get(finding.fault.cause) for finding in findings):
        if remedy and not (stocked and remedy is CommandCause.GIVE_STOCK):
            console.note(Fault(remedy))
    for pattern in suggest_area_patterns(findings, project.zone)[:1]:
        console.note(Fault(ImportCause.GIVE_ELSEWHERE, {"pattern": pattern}))
