"""`uzone shift import`."""

import argparse
from dataclasses import replace
from pathlib import Path

from uzone_desktop.cli import console, imports, inputs
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day.merge_result import ChangeKind, OrderChange
from uzone_desktop.importing import FileKind
from uzone_desktop.importing.pending_import import PendingImport
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer
from uzone_desktop.text.importing import describe_row_counts
from uzone_desktop.text.order_changes import describe_order_change, summarise_import

_LEFT_OUT = (ChangeKind.ELSEWHERE, ChangeKind.FINISHED)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pick_list", type=Path, metavar="PICKLIST", help=tr("the orders"))
    add(
        "--missing",
        choices=[each.value for each in MissingAnswer],
        help=tr("for unprinted orders that the file lacks (default: keep)"),
    )
    add(
        "--repeats",
        choices=[each.value for each in RepeatAnswer],
        help=tr("what a printed or closed order is when it comes in for another day"),
    )
    add(
        "--open-only",
        action=argparse.BooleanOptionalAction,
        help=tr("such files list only what is still open; this is remembered"),
    )
    add("--stock", type=Path, metavar="FILE", help=tr("each stillage's code, item and unit weight"))
    imports.add_arguments(parser)


def import_pick_list(desk: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    project, sound = desk.project, True
    if arguments.stock:
        with inputs.name_file_in_refusals(arguments.stock):
            stock = imports.read_and_report(arguments.stock, FileKind.STOCK, project, arguments)
        project, sound = stock.applied_to(project), not stock.errors
    with inputs.name_file_in_refusals(arguments.pick_list):
        reading = imports.read_and_report(
            arguments.pick_list, FileKind.PICK_LIST, project, arguments
        )
    if any(finding.row is None for finding in reading.errors) or not reading.orders:
        return ActionReport({"orders": [], "left_out": []}, [], ExitCode.BAD_INPUT)
    arrival = PendingImport.of(reading, project, desk.history)
    if arguments.open_only is not None:
        arrival = arrival.with_answers(replace(arrival.answers, open_only=arguments.open_only))
    answers = replace(
        arrival.answers,
        missing=MissingAnswer(arguments.missing) if arguments.missing else arrival.answers.missing,
        repeats=RepeatAnswer(arguments.repeats) if arguments.repeats else arrival.answers.repeats,
    )
    intake = arrival.merge(answers)
    desk.save(intake.project)
    for effect in intake.effects:
        _remark_on(effect)
    if answers.open_only is None and intake.has_shrunk_printed_lines:
        console.note(Fault(CommandCause.GIVE_OPEN_ONLY))
    kept = [effect for effect in intake.effects if effect.change not in _LEFT_OUT]
    facts: dict[str, object] = {
        "orders": [_as_json(effect) for effect in kept],
        "left_out": [{"order": each.name, "reason": each.change} for each in intake.of(*_LEFT_OUT)],
    }
    rows = [
        (e.name, e.change, describe_order_change(e))
        for e in kept
        if e.change != ChangeKind.UNCHANGED
    ]
    sound = sound and not reading.errors and not intake.of(ChangeKind.UNCLEAR)
    lines = [*align_columns(rows), summarise_import(intake.effects), describe_row_counts(reading)]
    return ActionReport(facts, lines, ExitCode.DONE if sound else ExitCode.BAD_INPUT)


def _as_json(effect: OrderChange) -> dict[str, str]:
    return {"order": effect.name, "change": effect.change, "details": describe_order_change(effect)}


def _remark_on(effect: OrderChange) -> None:
    if effect.change is ChangeKind.UNCLEAR:
        details = {"order": effect.name, "question": describe_order_change(effect)}
        console.error(Fault(CommandCause.REPEAT_UNCLEAR, details))
    elif effect.stale:
        console.warning(Fault(CommandCause.STALE_EXPORT, {"order": effect.name}))
