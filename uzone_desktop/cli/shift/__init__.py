"""`uzone shift`: the working day without the window, with a module for each group of actions."""

import argparse
import json
from pathlib import Path

from uzone_desktop.cli import console
from uzone_desktop.cli.shift import answering, closing, importing, marking, printing
from uzone_desktop.cli.shift.project_access import ActionReport, open_project
from uzone_desktop.language.translation import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    for name, purpose, add_own, act in [
        ("import", tr("take in a pick list"), importing.add_arguments, importing.import_pick_list),
        ("print", tr("plan and print all that is due"), printing.add_arguments, printing.print_due),
        ("mark", tr("mark orders as picked or cancelled"), marking.add_arguments, marking.mark),
        ("list", tr("list the open orders"), None, marking.list_orders),
        (
            "answer",
            tr("answer entries of the To check list"),
            answering.add_arguments,
            answering.answer,
        ),
        ("close", tr("end the shift"), closing.add_close_arguments, closing.close),
        ("reopen", tr("bring closed orders back"), closing.add_reopen_arguments, closing.reopen),
        (
            "history",
            tr("replace a history that is lost"),
            closing.add_history_arguments,
            closing.replace_history,
        ),
    ]:
        action = actions.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        action.add_argument("project", type=Path, metavar="PROJECT", help=tr("a .uzone file"))
        if add_own:
            add_own(action)
        action.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
        action.set_defaults(act=act)


def run(arguments: argparse.Namespace) -> int:
    with open_project(arguments.project) as opened:
        report: ActionReport = arguments.act(opened, arguments)
    if arguments.json:
        print(json.dumps(report.facts))
    else:
        for line in report.lines:
            console.say(line)
    return report.exit_code
