"""`uzone self-test`: try each part of this installation on the sample project."""

import argparse
import importlib
import os
import pkgutil
import sys
import tempfile
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

import uzone_desktop
from uzone_desktop.cli import console
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.importing import FileKind, guess_mapping, interpret, read_table
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.language.translation import available_languages, tr, trn, use_language
from uzone_desktop.model import Order, Project, Refusal, Solver, validate_plan
from uzone_desktop.model.outcome import Outcome
from uzone_desktop.paths import MANUAL, RESOURCES

_TIME_LIMIT = 60.0  # seconds; far more than the smallest order needs, even on a slow PC
_WORKERS = 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add nothing, since this command takes no arguments."""


def run(arguments: argparse.Namespace) -> int:
    with _scratch_home() as folder:
        failures = sum(not _passes(title, check) for title, check in _checks(folder).items())
    if failures:
        console.say(trn("{count} check has failed.", "{count} checks have failed.", failures))
        return ExitCode.FAILED
    console.say(tr("Everything works."))
    return ExitCode.DONE


def _checks(folder: Path) -> dict[str, Callable[[], None]]:
    return {
        tr("Program files"): _load_everything,
        **{tr("Solver {name}", name=solver.value): partial(_solve, solver) for solver in Solver},
        tr("Planning on every core"): _plan_shift,
        tr("Excel files"): partial(_write_and_read_workbook, folder / "stock.xlsx"),
        tr("Words of pick lists"): _read_vocabulary,
        tr("History"): partial(_file_and_find_order, folder / "project.uzone"),
        tr("Window"): _draw_window,
        tr("Route sheet as PDF"): partial(_write_pdf, folder / "route.pdf"),
    }


def _passes(title: str, check: Callable[[], None]) -> bool:
    try:
        check()
    except Exception:
        console.say(tr("FAILED: {check}", check=title))
        sys.stdout.flush()
        traceback.print_exc()
        return False
    console.say(tr("passed: {check}", check=title))
    sys.stdout.flush()  # after a crash, the last line tells how far it got
    return True


@contextmanager
def _scratch_home() -> Iterator[Path]:
    """Stands in for the user's folder, whose preferences are neither read nor changed."""
    before = os.environ.get("UZONE_HOME")
    with tempfile.TemporaryDirectory(prefix="uzone-", ignore_cleanup_errors=True) as folder:
        os.environ["UZONE_HOME"] = folder
        try:
            yield Path(folder)
        finally:
            if before is None:
                del os.environ["UZONE_HOME"]
            else:
                os.environ["UZONE_HOME"] = before


def _sample() -> Project:
    from uzone_desktop.storage.project_file import load_project

    return load_project(RESOURCES / "sample.uzone")


def _smallest_order(project: Project) -> Order:
    """Return the smallest order that has a route to plan and print."""
    orders = (order for order in project.orders if order.lines and not order.begun)
    return min(filter(partial(_can_be_planned, project), orders), key=lambda each: len(each.lines))


def _can_be_planned(project: Project, order: Order) -> bool:
    try:
        return bool(project.problem(order).picks)
    except Refusal:
        return False


def _load_everything() -> None:
    for module in pkgutil.walk_packages(uzone_desktop.__path__, "uzone_desktop."):
        importlib.import_module(module.name)
    for language in available_languages():
        with use_language(language):
            tr("Depot")
    if not any(MANUAL.glob("*/*.md")):
        raise FileNotFoundError(f"there are no help pages in {MANUAL}")


def _solve(solver: Solver) -> None:
    from uzone_desktop.routing import SolveOptions, solve

    project = _sample()
    problem = project.problem(_smallest_order(project))
    plan = solve(problem, SolveOptions(solver, _TIME_LIMIT))
    validate_plan(plan, problem)
    if solver.traits.proves and not plan.optimal:
        raise RuntimeError(f"the solver ended without a proof: {plan.ending}")


def _plan_shift() -> None:
    """Always in processes, which so small a shift would not be thought worth."""
    from uzone_desktop.routing import SolveOptions
    from uzone_desktop.routing.shift.schedule import Schedule
    from uzone_desktop.routing.shift.workers import plan_in_workers

    project = _sample()
    problems = dict.fromkeys(["K1", "K2", "K3"], project.problem(_smallest_order(project)))
    schedule = Schedule(problems, SolveOptions(time_limit=_TIME_LIMIT), None, _WORKERS)
    plans = dict(plan_in_workers(schedule, Solver.AUTO, SILENT_JOB, _WORKERS))
    for name, problem in problems.items():
        validate_plan(plans[name], problem)


def _write_and_read_workbook(path: Path) -> None:
    from uzone_desktop.exports import export_stock

    project = _sample()
    export_stock(path, project)
    empty = replace(project, items=(), orders=())
    table = read_table(path, FileKind.STOCK)
    reading = interpret(table, guess_mapping(table, FileKind.STOCK, empty), empty)
    if set(reading.applied_to(empty).items) != set(project.items):
        raise RuntimeError("the items read are not those written")


def _read_vocabulary() -> None:
    from uzone_desktop.importing.vocabulary import vocabulary, word_key

    if word_key("Menge") not in vocabulary().headings:
        raise RuntimeError("the vocabulary lacks the usual headings")


def _file_and_find_order(project_path: Path) -> None:
    from uzone_desktop.storage.history import OrderHistory

    lines = _smallest_order(_sample()).lines
    order = Order("K1", lines, outcome=Outcome(closed=datetime.now()), id="1")
    OrderHistory(project_path, [order]).file_closed_orders()
    if [each.lines for each in OrderHistory(project_path).latest_with_names([order.name])] != [
        lines
    ]:
        raise RuntimeError("the order found is not the one filed")


def _draw_window() -> None:
    from uzone_desktop.ui.window.self_test import draw_every_workspace

    draw_every_workspace(_sample())


def _write_pdf(path: Path) -> None:
    from uzone_desktop.printing.pdf import write_route_pdf
    from uzone_desktop.routing import SolveOptions, solve

    project = _sample()
    order = _smallest_order(project)
    plan = solve(project.problem(order), SolveOptions(Solver.DP))
    project = project.with_plans({order.name: plan})
    write_route_pdf(path, project, [project.orders_by_name[order.name]])
    if b"/FontFile" not in path.read_bytes():
        raise RuntimeError("the PDF holds no text")
