"""`uzone solve`: plan every order of a pick list."""

import argparse
from pathlib import Path

from uzone_desktop.cli import console, flags, inputs, plan_output
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.planning import add_total_time, plan_orders
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, FixedDepot, Order, Problem, Project, Refusal, Solver
from uzone_desktop.model.status import in_due_order


def summary() -> str:
    return tr("Plan every order of a pick list.")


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
    add("--depot", type=flags.real_number, metavar="X", help=tr("fix the depot X metres in"))
    add("--solver", choices=[solver.value for solver in Solver], help=tr("how to plan"))
    add("--time-limit", type=flags.real_number, metavar="SECONDS", help=tr("for each order"))
    add_total_time(parser)
    add("--json", action="store_true", help=tr("print the plans as JSON"))
    add("--pdf", type=Path, metavar="FILE", help=tr("also write the route sheets"))


def run(arguments: argparse.Namespace) -> int:
    project, sound, account = inputs.load(
        arguments,
        capacity=arguments.capacity,
        depot_factor=arguments.depot_factor,
        depot_rule=None if arguments.depot is None else FixedDepot(arguments.depot),
        solver=arguments.solver and Solver(arguments.solver),
        time_limit=arguments.time_limit,
    )
    project = plan_orders(project, _problems(project), arguments.total_time)
    planned = [order for order in project.orders if order.plan]
    try:
        if arguments.pdf:  # first, since whoever reads the output may stop listening
            _write_sheets(arguments, project, in_due_order(planned))
    finally:
        if arguments.json:
            plan_output.print_json(planned)
        else:
            plan_output.print_text(planned, project)
            if planned:
                console.say()
                console.say(account)
    return ExitCode.DONE if sound and len(planned) == len(project.orders) else ExitCode.BAD_INPUT


def _write_sheets(arguments: argparse.Namespace, project: Project, orders: list[Order]) -> None:
    if not orders:
        raise Refusal(CommandCause.NOTHING_TO_PRINT, file=arguments.pdf)
    from uzone_desktop.printing.pdf import write_route_pdf

    with inputs.check_output_file(arguments.pdf, arguments):
        for fault in write_route_pdf(arguments.pdf, project, orders):
            console.warning(fault)


def _problems(project: Project) -> dict[str, Problem]:
    """Those of the sound orders, by name. The other orders are reported."""
    problems = {}
    for order in project.orders:
        try:
            problems[order.name] = project.problem(order)
        except Refusal as refusal:
            details = {"order": order.name, "problem": refusal.fault}
            console.error(Fault(CommandCause.ORDER_NOT_PLANNED, details))
    return problems
