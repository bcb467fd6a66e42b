"""`uzone shift mark`, `list` and `close`."""

import argparse
from collections.abc import Iterable

from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day import marks
from uzone_desktop.day.closing import end_shift
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Project
from uzone_desktop.model.status import Status, in_due_order, order_status
from uzone_desktop.text.day import describe_closing, describe_problem, format_date_time, status_name


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("outcome", choices=["picked", "cancelled"])
    parser.add_argument("orders", nargs="+", metavar="ORDER", help=tr("an open order's name"))


def mark(desk: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    """All or none."""
    orders = [desk.order(name) for name in dict.fromkeys(arguments.orders)]
    if arguments.outcome == "picked":
        marked = [marks.mark_picked(desk.project, order, desk.now) for order in orders]
    else:
        marked = [marks.mark_cancelled(order, desk.now) for order in orders]
    desk.save(desk.project.with_orders(marked))
    return _listing(desk.project, marked)


def list_orders(desk: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    return _listing(desk.project, desk.project.orders)


def close(desk: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    before = desk.project.orders_by_name
    desk.save(end_shift(desk.project, desk.now))
    closed = [name for name in before if name not in desk.project.orders_by_name]
    left = _listing(desk.project, desk.project.orders)
    headline = describe_closing(len(closed), len(desk.project.orders))
    return ActionReport({"closed": closed, **left.facts}, [headline, *left.lines])


def _listing(project: Project, orders: Iterable[Order]) -> ActionReport:
    facts, rows = [], []
    for order in in_due_order(orders):
        state, problem = order_status(project, order), describe_problem(project, order)
        facts.append(
            {
                "order": order.name,
                "state": state.public_name,
                "revision": len(order.sheets),
                "due": order.due and order.due.isoformat(),
                "destination": order.destination,
                "sheet_outdated": state is Status.SHEET_OUTDATED,
                "short": bool(order.balance.short),
                "problem": problem,
            }
        )
        due = format_date_time(order.due) if order.due else ""
        rows.append((order.name, status_name(state), due, order.destination, problem))
    return ActionReport({"orders": facts}, align_columns(rows))
