"""Keeps the project's batches: those that the supervisor chose, and those that are planned."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.day.faults import DayCause
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.batch import Batch, BatchSettings, batch_problem, can_join_batch
from uzone_desktop.model.order import due_time_of
from uzone_desktop.model.status import in_due_order


def pick_together(project: Project, names: Collection[str]) -> Project:
    """Make one batch of these orders, whatever the batch settings say.

    Raises:
        Refusal: There are too many, or one of them is printed or held.
    """
    BatchSettings(size=len(names))  # refuses too many
    orders = in_due_order(project.orders_by_name[name] for name in names)
    for order in orders:
        if not can_join_batch(order, by_hand=True) or project.fault(order):
            raise Refusal(DayCause.CANNOT_JOIN_BATCH, order=order.name)
    batch = Batch(tuple(order.name for order in orders), by_hand=True)
    return replace(project, batches=(*_batches_without(project, names), batch))


def pick_alone(project: Project, names: Collection[str]) -> Project:
    """Take these orders out of their batches, and keep them out."""
    alone = (Batch((name,), by_hand=True) for name in names)
    return replace(project, batches=(*_batches_without(project, names), *alone))


def release_batches(project: Project, names: Collection[str]) -> Project:
    """Let planning group these orders again."""
    return replace(project, batches=_batches_without(project, names))


def _batches_without(project: Project, names: Collection[str]) -> tuple[Batch, ...]:
    batches = []
    for batch in project.batches:
        staying = tuple(name for name in batch.orders if name not in names)
        if staying == batch.orders:
            batches.append(batch)
        elif staying:
            batches.append(Batch(staying, by_hand=batch.by_hand))
    return tuple(batches)


class BatchWork(NamedTuple):
    """What planning has to do so that some orders all have a current batch."""

    ready: list[Batch]
    to_route: list[Batch]  # their orders are settled
    to_group: list[Order]

    @property
    def is_done(self) -> bool:
        return not (self.to_route or self.to_group)


def batchable_orders(project: Project) -> list[Order]:
    """Return each order that batches concern, with the lines that its route would pick."""
    return [
        Order(order.name, project.lines_to_plan(order), due=due_time_of(order.lines, order))
        for order in in_due_order(project.orders)
        if is_batchable(project, order) and not project.fault(order)
    ]


def is_batchable(project: Project, order: Order) -> bool:
    """Return whether the order is to be planned with others, by hand or by the settings."""
    batch = project.batches_by_order.get(order.name)
    if batch and batch.by_hand:
        return can_join_batch(order, by_hand=True)
    return project.batching.is_on and can_join_batch(order)


def is_in_planned_batch(project: Project, order: Order) -> bool:
    batch = project.batches_by_order.get(order.name)
    return batch is not None and project.is_batch_planned(batch)


def find_batch_work(project: Project, orders: Sequence[Order]) -> BatchWork:
    """Sort the orders into batches that hold, and work for the planner.

    If any order has no batch, all are grouped anew, since it may fit well with any of them. Only
    batches chosen by hand stay.

    Args:
        project: Its batches and batch settings are used.
        orders: Batchable orders, or the parts of them that are to be printed.
    """
    by_name = {order.name: order for order in orders}
    ready, to_route = [], []
    for batch in project.batches:
        staying = tuple(name for name in batch.orders if name in by_name)
        if staying == batch.orders and _is_planned(project, batch, by_name):
            ready.append(batch)
        elif staying and batch.by_hand:
            to_route.append(Batch(staying, by_hand=True))
    if sum(len(batch.orders) for batch in (*ready, *to_route)) == len(orders):
        return BatchWork(ready, to_route, [])
    ready = [batch for batch in ready if batch.by_hand]
    chosen = {name for batch in (*ready, *to_route) for name in batch.orders}
    return BatchWork(ready, to_route, [order for order in orders if order.name not in chosen])


def plan_batches(
    project: Project, orders: Sequence[Order], seconds: float | None, job: Job = SILENT_JOB
) -> list[Batch]:
    """Return planned batches that hold each of the orders once.

    Args:
        project: The zone, the settings and the batches so far.
        orders: As for `find_batch_work`.
        seconds: The time limit, or None for no limit.
        job: Hears how much is done.

    Raises:
        Cancelled: The job was cancelled.
    """
    work = find_batch_work(project, orders)
    if work.is_done:
        return work.ready
    from uzone_desktop.routing.batching import BatchRequest, solve_batches

    by_name = {order.name: order for order in orders}
    fixed = [[by_name[name] for name in batch.orders] for batch in work.to_route]
    request = BatchRequest(work.to_group, project.zone, project.settings, project.batching, fixed)
    return work.ready + solve_batches(request, seconds, job)


def store_batches(project: Project, batches: Iterable[Batch]) -> Project:
    """Keep newly planned batches, unless the supervisor has chosen otherwise meanwhile."""
    by_hand = {
        batch.orders: batch
        for old in project.batches
        if old.by_hand and (batch := _without_printed_orders(project, old)).orders
    }
    chosen = {name for names in by_hand for name in names}
    planned = []
    for batch in batches:
        if batch.by_hand and batch.orders in by_hand:
            by_hand[batch.orders] = batch
        elif not batch.by_hand and chosen.isdisjoint(batch.orders):
            planned.append(batch)
    stored = (*by_hand.values(), *planned)
    return project if stored == project.batches else replace(project, batches=stored)


def _without_printed_orders(project: Project, batch: Batch) -> Batch:
    known = project.orders_by_name
    staying = tuple(name for name in batch.orders if name in known and not known[name].begun)
    return batch if staying == batch.orders else Batch(staying, by_hand=True)


def _is_planned(project: Project, batch: Batch, by_name: dict[str, Order]) -> bool:
    members = [by_name[name] for name in batch.orders]
    if batch.plan and (batch.by_hand or project.batching.permits(members)):
        with suppress(Refusal):
            problem = batch_problem(members, project.zone, project.settings)
            return batch.plan.basis == problem.fingerprint
    return False
