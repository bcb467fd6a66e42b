"""`uzone shift mark`, `list` and `close`."""

import argparse
from collections.abc import Iterable

from uzone_desktop.cli.shift.desk import Desk, Report, aligned
from uzone_desktop.day import marks
from uzone_desktop.day.closing import closed_day
from uzone_desktop.day.status import Status, in_due_order, status
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Project
from uzone_desktop.text.day import closing_result, due_time, problem_with, status_name


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("outcome", choices=["picked", "cancelled"])
    parser.add_argument("orders", nargs="+", metavar="ORDER", help=tr("an open order's name"))


def mark(desk: Desk, arguments: argparse.Namespace) -> Report:
    """All or none."""
    orders = [desk.order(name) for name in dict.fromkeys(arguments.orders)]
    if arguments.outcome == "picked":
        marked = [marks.picked(desk.project, order, desk.now) for order in orders]
    else:
        marked = [marks.cancelled(order, desk.now) for order in orders]
    desk.save(desk.project.with_orders(marked))
    return _listing(desk.project, marked)


def list_orders(desk: Desk, arguments: argparse.Namespace) -> Report:
    return _listing(desk.project, desk.project.orders)


def close(desk: Desk, arguments: argparse.Namespace) -> Report:
    before = desk.project.orders_by_name
    desk.save(closed_day(desk.project, desk.now))
    closed = [name for name in before if name not in desk.project.orders_by_name]
    left = _listing(desk.project, desk.project.orders)
    headline = closing_result(len(closed), len(desk.project.orders))
    return Report({"closed": closed, **left.facts}, [headline, *left.lines])


def _listing(project: Project, orders: Iterable[Order]) -> Report:
    facts, rows = [], []
    for order in in_due_order(orders):
        state, problem = status(project, order), problem_with(project, order)
        facts.append(
            {
                "order": order.name,
                "state": state.public,
                "revision": len(order.sheets),
                "due": order.due and order.due.isoformat(),
                "destination": order.destination,
                "sheet_outdated": state is Status.SHEET_OUTDATED,
                "short": bool(order.balance.short),
                "problem": problem,
            }
        )
        due = due_time(order.due) if order.due else ""
        rows.append((order.name, status_name(state), due, order.destination, problem))
    return Report({"orders": facts}, aligned(rows))
