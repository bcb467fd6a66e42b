"""Keeps a project together with the right history.

Without the right history, closed orders would be printed again. The project remembers its last
`Filing`, and the history lists all of them, so each can tell whether the other is its partner.
"""

import filecmp
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.day.recognising import has_seen_due_time
from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.filing import Filing
from uzone_desktop.storage.atomic import replace_file, temporary_path
from uzone_desktop.storage.disk import refusal_for_write_error
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.system import copy_permissions

_ENDINGS = ("-journal", "")


class PairingCause(Cause):
    MISSING = mark("This project's history, {file}, is missing.")
    EMPTY = mark("This project's history, {file}, is empty.")
    OLDER = mark("The history in {file} is older than this project, or belongs to another one.")
    RESTORED = mark(
        "This project is older than its history. These orders have been closed since, and are not "
        "printed again: {orders}. Check whether any other sheets are out."
    )


class Pairing(NamedTuple):
    """A project after it has been compared with its history."""

    project: Project
    fault: Fault | None = None  # nothing may be imported or printed until this is settled
    notice: Fault | None = None


def pair_with_history(path: Path, project: Project) -> Pairing:
    """Check the history beside the project's file, and catch up with it if it is newer."""
    history = OrderHistory(history_path(path))
    try:
        if fault := history_fault(history_path(path), project):
            return Pairing(project, fault)
        later = history.filings(project.filing.number + 1)
        if not later:
            return Pairing(project)
        filed = history.filed_after(project.filing)
        namesakes = history.closed_with_same_names(project.orders)
    except Refusal as refusal:
        return Pairing(project, refusal.fault)

    def is_closed(order: Order) -> bool:
        closed = (each for each in namesakes.get(order.name, ()) if each.id in filed)
        return order.id in filed or any(_is_same_order(each, order) for each in closed)

    gone = [order.name for order in project.orders if is_closed(order)]
    caught_up = replace(
        project,
        orders=tuple(order for order in project.orders if order.name not in gone),
        closed=tuple(order for order in project.closed if order.id not in filed),
        filing=later[-1],
        has_history=True,
    )
    notice = Fault(PairingCause.RESTORED, {"orders": ", ".join(gone)}) if gone else None
    return Pairing(caught_up, notice=notice)


def history_fault(file: Path, project: Project) -> Fault | None:
    """Return why this is not the history that the project expects, or None if it is.

    Raises:
        Refusal: The file cannot be read.
    """
    history, expected = OrderHistory(file), project.filing
    if not project.has_history:
        return None
    if not history.has_file():
        return Fault(PairingCause.MISSING, {"file": file})
    if history.is_empty():
        return Fault(PairingCause.EMPTY, {"file": file})
    if expected.number and history.filings(expected.number)[:1] != [expected]:
        return Fault(PairingCause.OLDER, {"file": file})
    return None


def use_history(path: Path, project: Project, file: Path) -> None:
    """Put a copy of this history beside the project's file. Any other there is set aside.

    Raises:
        Refusal: It is not the project's history, or cannot be copied. Nothing is changed then.
    """
    if fault := history_fault(file, project):
        raise Refusal(fault.cause, fault.details)
    target = history_path(path)
    copy = temporary_path(target)
    try:
        if target.exists() and filecmp.cmp(file, target, shallow=False):
            return  # such as the same file by another path
        OrderHistory(file).copy_to(copy)
        _set_aside(target)
        copy_permissions(path, copy)
        replace_file(copy, target)
    except OSError as error:
        raise refusal_for_write_error(error) from error
    finally:
        with suppress(OSError):
            copy.unlink()


def start_new_history(path: Path, project: Project) -> Project:
    """Set aside any history beside the project's file, and return the project expecting none.

    Raises:
        Refusal: The history cannot be renamed.
    """
    try:
        _set_aside(history_path(path))
    except OSError as error:
        raise refusal_for_write_error(error) from error
    return replace(project, has_history=False, filing=Filing())


def _is_same_order(closed: Order, order: Order) -> bool:
    return has_seen_due_time(closed, order) or not (closed.due or order.due)


def _set_aside(file: Path) -> None:
    """Rename a history and its journal together. SQLite would apply the journal to a new file."""
    names = (f"{file.name}.replaced{f'-{number}' if number > 1 else ''}" for number in count(1))
    free = next(
        name for name in names if not any(file.with_name(name + end).exists() for end in _ENDINGS)
    )
    for ending in _ENDINGS:
        if (part := file.with_name(file.name + ending)).exists():
            replace_file(part, file.with_name(free + ending))
