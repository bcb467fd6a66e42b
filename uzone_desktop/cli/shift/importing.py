"""Implements `uzone shift import`."""

import argparse
from dataclasses import replace
from pathlib import Path

from uzone_desktop.cli import console, imports, inputs
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.answering import warn_of_checks
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day.merge_result import ChangeKind, MergeResult, OrderChange
from uzone_desktop.day.to_check import list_checks
from uzone_desktop.importing import FileKind
from uzone_desktop.importing.pending_import import PendingImport
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer, SourceAnswers
from uzone_desktop.model.questions import Question
from uzone_desktop.storage.disk import modification_time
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
        help=tr("what a printed or closed order is when it comes with another due time"),
    )
    add(
        "--open-only",
        action=argparse.BooleanOptionalAction,
        help=tr("such files list only what is still open; this is remembered"),
    )
    add("--remember", action="store_true", help=tr("keep this run's flags for files like this one"))
    add("--stock", type=Path, metavar="FILE", help=tr("each stillage's code, item and unit weight"))
    imports.add_arguments(parser)


def import_pick_list(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    opened.require_history()
    project, is_sound = opened.project, True
    if arguments.stock:
        with inputs.name_file_in_refusals(arguments.stock):
            stock = imports.read_and_report(arguments.stock, FileKind.STOCK, project, arguments)
        project, is_sound = stock.parsed.applied_to(project), not stock.parsed.errors
    with inputs.name_file_in_refusals(arguments.pick_list):
        parsed, source = imports.read_and_report(
            arguments.pick_list, FileKind.PICK_LIST, project, arguments, asks=True
        )
    if parsed.is_refused:
        return ActionReport({"orders": [], "left_out": []}, [], ExitCode.BAD_INPUT)
    if source:
        project = replace(project, routine=project.routine.with_source(source))
    modified = modification_time(arguments.pick_list)
    pending = PendingImport.of(parsed, project, opened.history, modified)
    answers = _with_flags(pending.answers, arguments)
    remembered = (
        answers if arguments.remember else replace(pending.answers, open_only=answers.open_only)
    )
    result = pending.with_answers(remembered).merge(answers)
    opened.save(result.project)
    _report(result, answers)
    kept = [change for change in result.changes if change.kind not in _LEFT_OUT]
    facts: dict[str, object] = {
        "orders": [_as_json(change) for change in kept],
        "left_out": [{"order": each.name, "reason": each.kind} for each in result.of(*_LEFT_OUT)],
    }
    rows = [
        (c.name, c.kind, describe_order_change(c)) for c in kept if c.kind != ChangeKind.UNCHANGED
    ]
    is_sound = is_sound and not parsed.errors and not result.of(ChangeKind.UNCLEAR)
    lines = [*align_columns(rows), summarise_import(result.changes), describe_row_counts(parsed)]
    return ActionReport(facts, lines, ExitCode.DONE if is_sound else ExitCode.BAD_INPUT)


def _with_flags(answers: SourceAnswers, arguments: argparse.Namespace) -> SourceAnswers:
    return replace(
        answers,
        missing=MissingAnswer(arguments.missing) if arguments.missing else answers.missing,
        repeats=RepeatAnswer(arguments.repeats) if arguments.repeats else answers.repeats,
        open_only=answers.open_only if arguments.open_only is None else arguments.open_only,
    )


def _as_json(change: OrderChange) -> dict[str, str]:
    return {"order": change.name, "change": change.kind, "details": describe_order_change(change)}


def _report(result: MergeResult, answers: SourceAnswers) -> None:
    """Name each order that was left as it was or taken by a rule, and the open questions."""
    checks = list_checks(result.project)
    waiting = {check.order.name for check in checks if check.waiting}
    for change in result.changes:
        details = {"order": change.name}
        if change.kind is ChangeKind.UNCLEAR:
            details["question"] = describe_order_change(change)
            console.error(Fault(CommandCause.REPEAT_UNCLEAR, details))
        elif change.is_from_older_file and change.name not in waiting:
            console.warning(Fault(CommandCause.STALE_EXPORT, details))
        elif change.assumed is RepeatAnswer.NEW:
            console.note(Fault(CommandCause.TAKEN_AS_NEW, details))
        elif change.assumed and change.known and change.known.outcome.picked:
            console.note(Fault(CommandCause.TAKEN_AS_SAME, details))
    # The errors above, and those about rows, have named these already.
    named = {(change.name, Question.REPEAT) for change in result.of(ChangeKind.UNCLEAR)}
    named |= {(change.name, Question.HELD) for change in result.changes}
    warn_of_checks(result.project, (c for c in checks if (c.order.name, c.question) not in named))
    if answers.open_only is None and result.has_shrunk_printed_lines:
        console.note(Fault(CommandCause.GIVE_OPEN_ONLY))
