"""Reads a pick list or a stock file. Flags stand in for the choices in the window's preview."""

import argparse
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from enum import Enum
from pathlib import Path

from uzone_desktop.cli import console, flags
from uzone_desktop.files.importing import (
    ColumnMapping,
    Content,
    DecimalMark,
    Field,
    Finding,
    ImportCause,
    Reading,
    Severity,
    Table,
    WeightUnit,
    guess_mapping,
    interpret,
    read_table,
)
from uzone_desktop.files.importing.headers import HEADER_SEARCH_ROWS
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.text.faults.cli import CommandCause
from uzone_desktop.text.language import tr

_REPORTERS = {
    Severity.NOTE: console.note,
    Severity.WARNING: console.warning,
    Severity.ERROR: console.error,
}
_REMEDIES: dict[Enum, CommandCause] = {
    ImportCause.AMBIGUOUS_NUMBER: CommandCause.GIVE_DECIMAL_MARK,
    ImportCause.ENCODING_GUESSED: CommandCause.GIVE_ENCODING,
    ImportCause.OTHER_SHEETS: CommandCause.GIVE_SHEET,
    ImportCause.NO_ITEM_COLUMN: CommandCause.GIVE_COLUMN,
    ImportCause.NO_QUANTITY_COLUMN: CommandCause.GIVE_COLUMN,
    ImportCause.WEIGHT_TAKEN_PER_PIECE: CommandCause.GIVE_COLUMN,
    ImportCause.REPEATED_COLUMN: CommandCause.GIVE_COLUMN,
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


def read(path: Path, content: Content, project: Project, arguments: argparse.Namespace) -> Reading:
    """Also reports the findings."""
    is_pick_list = content is Content.PICK_LIST
    table = read_table(path, content, arguments.sheet if is_pick_list else None, arguments.encoding)
    if is_pick_list:
        mapping = _mapping(table, project, arguments.column)
        if arguments.weight_unit:
            mapping = replace(mapping, weight_unit=WeightUnit(arguments.weight_unit))
    else:
        mapping = guess_mapping(table, content, project)
    if arguments.decimal_mark:
        mapping = replace(mapping, decimal_mark=DecimalMark[arguments.decimal_mark.upper()])
    reading = interpret(table, mapping, project)
    _report(reading.findings, path, stocked=bool(project.items or project.zone.codes))
    return reading


def _mapping(table: Table, project: Project, columns: Sequence[tuple[Field, str]]) -> ColumnMapping:
    named = {heading.casefold() for _, heading in columns if not heading.isdecimal()}
    rows = Counter(
        row.number
        for row in table.rows[:HEADER_SEARCH_ROWS]
        for cell in row.cells
        if cell.casefold() in named
    )
    header_row = max(rows, key=rows.__getitem__, default=None)
    mapping = guess_mapping(table, Content.PICK_LIST, project, header_row)
    headings = [cell.casefold() for cell in mapping.header(table).cells]
    for field, heading in columns:
        if heading.casefold() in headings:
            mapping = mapping.assigned(headings.index(heading.casefold()), field)
        elif heading.isdecimal() and 1 <= int(heading[:9]) <= table.width:
            mapping = mapping.assigned(int(heading) - 1, field)
        else:
            raise Refusal(ImportCause.NO_SUCH_COLUMN, column=heading)
    return mapping


def _report(findings: Sequence[Finding], path: Path, stocked: bool) -> None:
    for finding in findings:
        cause = CommandCause.IN_ROW if finding.row else CommandCause.IN_FILE
        details = {"file": path, "row": finding.row, "problem": finding.fault}
        _REPORTERS[finding.severity](Fault(cause, details))
    for remedy in dict.fromkeys(_REMEDIES.get(finding.fault.cause) for finding in findings):
        if remedy and not (stocked and remedy is CommandCause.GIVE_STOCK):
            console.note(Fault(remedy))
