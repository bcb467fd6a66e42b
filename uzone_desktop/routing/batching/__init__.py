"""Chooses batches and their routes together, so that the sum of the routes is short.

1. Orders are cut into blocks by due time, so that the time grows only linearly.
2. In a block, `search` finds good batches by their estimated lengths, gives the most promising
   their true routes, and picks the best set of them that holds each order once.
3. Each chosen batch gets its route from the project's solver, and the whole is validated.
"""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Order, Plan, Problem, Settings, Zone
from uzone_desktop.model.batch import Batch, BatchSettings, batch_problem
from uzone_desktop.model.validation import validate_batches
from uzone_desktop.routing.native_libraries import prepare_ortools
from uzone_desktop.routing.options import SolveOptions
from uzone_desktop.routing.shift import plan_shift

_LARGEST_BLOCK = 200  # orders
_GROUPING_SHARE = 0.75  # of the time limit; the rest is for the routes


@dataclass(frozen=True)
class BatchRequest:
    """Orders to pick in batches.

    Attributes:
        orders: Those to group. Each must have lines, and all its lines must be pickable.
        zone: Where they are picked.
        settings: The cart, the depot rule and the solver.
        batching: Which orders may be picked together.
        chosen: Batches that the supervisor has chosen, which need only a route.
    """

    orders: Sequence[Order]
    zone: Zone
    settings: Settings
    batching: BatchSettings
    chosen: Sequence[Sequence[Order]] = ()


@dataclass(frozen=True)
class _Group:
    orders: Sequence[Order]
    plan: Plan | None = None  # by the default solver, if the search has needed it
    by_hand: bool = False


def solve_batches(
    request: BatchRequest, seconds: float | None = None, job: Job = SILENT_JOB
) -> list[Batch]:
    """Return validated batches that hold each order once, the most urgent first.

    The same request gives the same batches, unless the time limit cuts the search short.

    Args:
        request: The orders and the rules.
        seconds: The time limit. Every order gets a batch and a route even if that takes longer.
        job: Hears how much is done.

    Raises:
        Refusal: An order cannot be planned, or the solver cannot follow the depot rule.
        Cancelled: The job was cancelled.
    """
    began, limit = time.perf_counter(), math.inf if seconds is None else seconds
    groups, is_proven = _group(request, began + _GROUPING_SHARE * limit, job.stage(0, 0.9))
    groups += (_Group(orders, by_hand=True) for orders in request.chosen)
    groups.sort(key=lambda group: min(map(_due, group.orders)))
    left = None if seconds is None else max(began + seconds - time.perf_counter(), 0.0)
    plans = _routes(groups, request, left, job)
    is_proven = is_proven and all(plan.optimal for plan in plans)
    batches = [
        Batch(
            tuple(o.name for o in group.orders),
            plan,
            group.by_hand,
            is_proven and not group.by_hand,
        )
        for group, plan in zip(groups, plans, strict=True)
    ]
    every_order = [order for group in (request.orders, *request.chosen) for order in group]
    validate_batches(batches, every_order, request.zone, request.settings, request.batching)
    return batches


def _group(request: BatchRequest, deadline: float, job: Job) -> tuple[list[_Group], bool]:
    """Return the groups, and whether no other grouping is shorter."""
    prepare_ortools()
    from uzone_desktop.routing.batching.pricing import BatchPricer
    from uzone_desktop.routing.batching.search import find_grouping

    in_totes = sorted(filter(request.batching.fits_tote, request.orders), key=_due)
    groups = [_Group([o]) for o in request.orders if not request.batching.fits_tote(o)]
    is_proven, done = True, 0
    for independent in _independent_sets(in_totes, request.batching):
        blocks = list(_blocks(independent, request.batching.size))
        for block in blocks:
            now, share = time.perf_counter(), len(block) / (len(in_totes) - done)
            stage = job.stage(done / len(in_totes), (done + len(block)) / len(in_totes))
            pricer = BatchPricer(block, request.zone, request.settings, request.batching, stage)
            grouping = find_grouping(pricer, now + share * (deadline - now), stage)
            groups += (
                _Group([block[at] for at in members], pricer.plans.get(members))
                for members in grouping.batches
            )
            is_proven = is_proven and grouping.is_proven and len(blocks) == 1
            done += len(block)
    return groups, is_proven


def _independent_sets(
    orders: Sequence[Order], batching: BatchSettings
) -> Iterator[Sequence[Order]]:
    """Cut orders in due order wherever no batch can reach across. One without a time fits any."""
    start = 0
    if batching.window is not None and all(order.due for order in orders):
        for at in range(1, len(orders)):
            if _due(orders[at]) - _due(orders[at - 1]) > timedelta(minutes=batching.window):
                yield orders[start:at]
                start = at
    if orders:
        yield orders[start:]


def _blocks(orders: Sequence[Order], batch_size: int) -> Iterator[Sequence[Order]]:
    """Cut the orders into about equal blocks, each of which fills whole batches."""
    count = math.ceil(len(orders) / _LARGEST_BLOCK)
    size = batch_size * math.ceil(len(orders) / count / batch_size)
    return (orders[start : start + size] for start in range(0, len(orders), size))


def _routes(
    groups: Sequence[_Group], request: BatchRequest, seconds: float | None, job: Job
) -> list[Plan]:
    """Return each group's plan by the project's solver. A proven one is not planned again."""
    options = SolveOptions.from_settings(request.settings)
    plans: dict[str, Plan] = {}
    problems: dict[str, Problem] = {}
    for key, group in ((str(at), group) for at, group in enumerate(groups)):
        if group.plan and options.solver is group.plan.solver:
            plans[key] = group.plan
        if key not in plans or not plans[key].optimal:
            problems[key] = batch_problem(group.orders, request.zone, request.settings)
    for key, plan in plan_shift(problems, options, job, seconds):
        if plan.improves_on(plans.get(key)):
            plans[key] = plan
    if job.cancelled():
        raise Cancelled
    return [plans[str(at)] for at in range(len(groups))]


def _due(order: Order) -> datetime:
    return order.due or datetime.max
