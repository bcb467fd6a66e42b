"""Implements `uzone shift mark` and `uzone shift list`."""

import argparse
from collections.abc import Iterable

from uzone_desktop.cli import console
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.answering import checks_as_json, warn_of_checks
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day import marks
from uzone_desktop.day.to_check import list_checks
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Order, Project
from uzone_desktop.model.due import public_due
from uzone_desktop.model.status import Status, in_due_order, order_status
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.day import describe_problem, order_state_name


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("outcome", choices=["picked", "cancelled"])
    parser.add_argument("orders", nargs="+", metavar="ORDER", help=tr("an open order's name"))


def mark(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    """Mark all the named orders, or none."""
    orders = [opened.order(name) for name in dict.fromkeys(arguments.orders)]
    if arguments.outcome == "picked":
        marked = [marks.mark_picked(opened.project, order, opened.now) for order in orders]
    else:
        marked = [marks.mark_cancelled(order, opened.now) for order in orders]
    opened.save(opened.project.with_orders(marked))
    return order_listing(opened.project, marked)


def list_orders(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    if opened.history_fault:
        console.warning(Fault(CommandCause.GIVE_HISTORY, {"problem": opened.history_fault}))
    project = opened.project
    checks, listing = list_checks(project), order_listing(project, project.orders)
    warn_of_checks(project, checks)
    return listing._replace(facts={**listing.facts, "to_check": checks_as_json(project, checks)})


def order_listing(project: Project, orders: Iterable[Order]) -> ActionReport:
    """Return these orders with their states, the most urgent first."""
    facts, rows = [], []
    for order in in_due_order(orders):
        state, problem = order_status(project, order), describe_problem(project, order)
        facts.append(
            {
                "order": order.name,
                "state": state.public_name,
                "revision": len(order.sheets),
                "due": order.due and public_due(order.due).isoformat(),
                "destination": order.destination,
                "sheet_outdated": state is Status.SHEET_OUTDATED,
                "short": bool(order.balance.short),
                "problem": problem,
            }
        )
        due = format_date_time(order.due) if order.due else ""
        rows.append(
            (order.name, order_state_name(project, order, state), due, order.destination, problem)
        )
    return ActionReport({"orders": facts}, align_columns(rows))
