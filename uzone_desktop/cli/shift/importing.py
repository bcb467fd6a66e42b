"""`uzone shift import`."""

import argparse
from dataclasses import replace
from pathlib import Path

from uzone_desktop.cli import console, imports, inputs
from uzone_desktop.cli.console import Exit
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.desk import Desk, Report, aligned
from uzone_desktop.day.effects import Change, Effect
from uzone_desktop.importing import Content
from uzone_desktop.importing.arrival import Arrival
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.model.routine import Missing, Repeat
from uzone_desktop.text.effects import effect_in_words, tally
from uzone_desktop.text.importing import account

_LEFT_OUT = (Change.ELSEWHERE, Change.FINISHED)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pick_list", type=Path, metavar="PICKLIST", help=tr("the orders"))
    add(
        "--missing",
        choices=[each.value for each in Missing],
        help=tr("for unprinted orders that the file lacks (default: keep)"),
    )
    add(
        "--repeats",
        choices=[each.value for each in Repeat],
        help=tr("what a printed or closed order is when it comes in for another day"),
    )
    add(
        "--open-only",
        action=argparse.BooleanOptionalAction,
        help=tr("such files list only what is still open; this is remembered"),
    )
    add("--stock", type=Path, metavar="FILE", help=tr("each stillage's code, item and unit weight"))
    imports.add_arguments(parser)


def take_in(desk: Desk, arguments: argparse.Namespace) -> Report:
    project, sound = desk.project, True
    if arguments.stock:
        with inputs.naming(arguments.stock):
            stock = imports.read(arguments.stock, Content.STOCK, project, arguments)
        project, sound = stock.applied_to(project), not stock.errors
    with inputs.naming(arguments.pick_list):
        reading = imports.read(arguments.pick_list, Content.PICK_LIST, project, arguments)
    if any(finding.row is None for finding in reading.errors) or not reading.orders:
        return Report({"orders": [], "left_out": []}, [], Exit.BAD_INPUT)
    arrival = Arrival.of(reading, project, desk.history)
    if arguments.open_only is not None:
        arrival = arrival.remembering(replace(arrival.answers, open_only=arguments.open_only))
    answers = replace(
        arrival.answers,
        missing=Missing(arguments.missing) if arguments.missing else arrival.answers.missing,
        repeats=Repeat(arguments.repeats) if arguments.repeats else arrival.answers.repeats,
    )
    intake = arrival.taken_in(answers)
    desk.save(intake.project)
    for effect in intake.effects:
        _remark_on(effect)
    if answers.open_only is None and intake.puts_back:
        console.note(Fault(CommandCause.GIVE_OPEN_ONLY))
    kept = [effect for effect in intake.effects if effect.change not in _LEFT_OUT]
    facts: dict[str, object] = {
        "orders": [_as_json(effect) for effect in kept],
        "left_out": [{"order": each.name, "reason": each.change} for each in intake.of(*_LEFT_OUT)],
    }
    rows = [(e.name, e.change, effect_in_words(e)) for e in kept if e.change != Change.UNCHANGED]
    sound = sound and not reading.errors and not intake.of(Change.UNCLEAR)
    lines = [*aligned(rows), tally(intake.effects), account(reading)]
    return Report(facts, lines, Exit.DONE if sound else Exit.BAD_INPUT)


def _as_json(effect: Effect) -> dict[str, str]:
    return {"order": effect.name, "change": effect.change, "details": effect_in_words(effect)}


def _remark_on(effect: Effect) -> None:
    if effect.change is Change.UNCLEAR:
        details = {"order": effect.name, "question": effect_in_words(effect)}
        console.error(Fault(CommandCause.REPEAT_UNCLEAR, details))
    elif effect.stale:
        console.warning(Fault(CommandCause.STALE_EXPORT, {"order": effect.name}))
