"""`uzone solve`: plan every order of a pick list."""

import argparse
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from uzone_desktop.cli import console, flags, inputs, plan_output
from uzone_desktop.cli.arriving_plans import ArrivingPlans
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.planning import (
    add_batch_arguments,
    add_total_time,
    checked_total_time,
    chosen_batch_settings,
)
from uzone_desktop.cli.sheet_flags import add_sheet_arguments, chosen_sheet_options
from uzone_desktop.day.batching import plan_batches
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.day.sheets import make_sheet
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, FixedDepot, Order, Problem, Project, Refusal, Solver
from uzone_desktop.model.sheet import Sheet


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser)
    add = parser.add_argument
    add("--capacity", type=flags.exact_number, metavar="KG", help=tr("what the cart takes"))
    add(
        "--depot-factor",
        type=flags.real_number,
        metavar="V",
        help=tr("moving the depot V metres counts as walking one"),
    )
    add(
        "--depot",
        type=flags.real_number,
        metavar="X",
        help=tr("fix the depot X metres from the entrance"),
    )
    add("--solver", choices=[solver.value for solver in Solver], help=tr("how to plan"))
    add("--time-limit", type=flags.real_number, metavar="SECONDS", help=tr("for each order"))
    add_total_time(parser)
    add_batch_arguments(parser)
    add_sheet_arguments(parser)
    add("--json", action="store_true", help=tr("print the plans as JSON"))
    add("--pdf", type=Path, metavar="FILE", help=tr("also write the route sheets"))


def run(arguments: argparse.Namespace) -> int:
    project, is_sound, row_counts = inputs.load(
        arguments,
        capacity=arguments.capacity,
        depot_factor=arguments.depot_factor,
        depot_rule=None if arguments.depot is None else FixedDepot(arguments.depot),
        solver=arguments.solver and Solver(arguments.solver),
        time_limit=arguments.time_limit,
    )
    project = replace(
        project, batching=chosen_batch_settings(project.batching, arguments), batches=()
    )
    problems, seconds = _problems(project), checked_total_time(arguments)
    planned = [order for order in project.orders if order.name in problems]
    if in_batches := arguments.batch is not None or project.batching.is_on:
        parts = [part.as_order() for part in PrintJob.of(project, planned).parts]
        project = replace(project, batches=tuple(plan_batches(project, parts, seconds)))
    refusal = None
    with ArrivingPlans({} if in_batches else problems, project.settings, seconds) as plans:
        try:
            if arguments.pdf:  # first, since whoever reads the output may stop listening
                _write_sheets(arguments, project, planned, None if in_batches else plans)
        except Refusal as error:
            refusal = error  # the routes are still worth having
        project = project.with_plans(plans.wait_for_all())
    if arguments.json:
        (plan_output.print_batches_json if in_batches else plan_output.print_json)(project)
    else:
        plan_output.print_text(project)
        if planned:
            console.say()
            console.say(row_counts)
    if refusal:
        raise refusal
    is_whole = is_sound and len(planned) == len(project.orders)
    return ExitCode.DONE if is_whole else ExitCode.BAD_INPUT


def _write_sheets(
    arguments: argparse.Namespace,
    project: Project,
    orders: list[Order],
    plans: ArrivingPlans | None,
) -> None:
    """Write the PDF. Without `plans`, the routes are those of the project's batches."""
    if not orders:
        raise Refusal(CommandCause.NOTHING_TO_PRINT, file=arguments.pdf)
    from uzone_desktop.drawing.sheets.route import growing_route_booklet
    from uzone_desktop.printing.pdf import write_pdf
    from uzone_desktop.printing.printout import Printout

    job, now = PrintJob.of(replace(project, pickers=()), orders), datetime.now()
    options = chosen_sheet_options(project, arguments)

    if plans is None:
        printout = Printout(sheets=tuple(job.plan_sheets(now)))
    else:

        def sheet_at(index: int) -> Sheet:
            part = job.parts[index]
            return make_sheet(project, part, plans.wait_for(part.order.name), now)

        printout = Printout(partial(growing_route_booklet, len(job.parts), sheet_at))
    booklet = printout.booklet(options)
    with inputs.check_output_file(arguments.pdf, arguments):
        for fault in write_pdf(arguments.pdf, booklet, options).warnings:
            console.warning(fault)


def _problems(project: Project) -> dict[str, Problem]:
    """Return the problem of each order that can be planned, by name, and report the others."""
    problems = {}
    for order in project.orders:
        try:
            problems[order.name] = project.problem(order)
        except Refusal as refusal:
            details = {"order": order.name, "problem": refusal.fault}
            console.error(Fault(CommandCause.ORDER_NOT_PLANNED, details))
    return problems
