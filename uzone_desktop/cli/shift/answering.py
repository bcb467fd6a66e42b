"""Implements `uzone shift answer`, and reports the To check list for the other actions."""

import argparse
from collections.abc import Iterable

from uzone_desktop.cli import console
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject
from uzone_desktop.day.answers import answer_checks, remember_answer
from uzone_desktop.day.to_check import Check, list_checks
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.model.questions import Answer
from uzone_desktop.text.to_check import describe_check, question_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "answer",
        choices=[answer.value for answer in Answer],
        metavar="ANSWER",
        help=", ".join(Answer),
    )
    add("orders", nargs="*", metavar="ORDER", help=tr("an order in the To check list"))
    add("--all", action="store_true", help=tr("every entry that this answer fits"))
    add("--for-good", action="store_true", help=tr("also for later files of the same source"))


def answer(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    """Answer the entries of all the named orders, or none."""
    opened.require_history()
    given, project = Answer(arguments.answer), opened.project
    fitting = [check for check in list_checks(project) if given in check.question.answers]
    if not (arguments.all or arguments.orders):
        raise Refusal(CommandCause.GIVE_ORDERS)
    for name in arguments.orders:
        if all(check.order.name != name for check in fitting):
            raise Refusal(CommandCause.NO_SUCH_QUESTION, order=name, answer=given)
    checks = [check for check in fitting if arguments.all or check.order.name in arguments.orders]
    if arguments.for_good:
        project = remember_answer(project, checks, given)
    find_closed = opened.history.closed_with_same_names
    opened.save(answer_checks(project, checks, given, find_closed, opened.now))
    facts: dict[str, object] = {
        "answered": [check.order.name for check in checks],
        "to_check": checks_as_json(opened.project, list_checks(opened.project)),
    }
    done = trn("{count} entry is answered.", "{count} entries are answered.", len(checks))
    return ActionReport(facts, [done])


def warn_of_checks(project: Project, checks: Iterable[Check]) -> None:
    for check in checks:
        answers = " | ".join(check.question.answers)
        details = {
            "order": check.order.name,
            "question": _words(project, check),
            "answers": answers,
        }
        cause = CommandCause.TO_CHECK if answers else CommandCause.TO_CORRECT
        console.warning(Fault(cause, details))


def checks_as_json(project: Project, checks: Iterable[Check]) -> list[dict[str, object]]:
    return [
        {
            "order": check.order.name,
            "question": check.question,
            "text": _words(project, check),
            "answers": check.question.answers,
        }
        for check in checks
    ]


def _words(project: Project, check: Check) -> str:
    return f"{question_text(check.question)} {describe_check(project, check)}"
