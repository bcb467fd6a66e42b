"""The orders that a study works on: open and closed ones, a sample of them, or simulated ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Flags, Floats, Ints, Placement
from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.simulation import (
    BUSIEST_SHARE,
    Simulation,
    demand_shares,
    draw_order,
    paper_weights,
)
from uzone_desktop.advice.stock import StockLookup, blended_demand, stated_demand
from uzone_desktop.advice.weight_limits import WeightLimits
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.model.weights import micrograms

SEED = 2022
FEW_ORDERS = 30  # fewer make every figure rough, and none can be spared for a test
SIMULATED_ORDERS = 300
MOST_ORDERS = 400
_PICKS_AN_ORDER = 30  # a sample of larger orders holds fewer, so that it takes no longer


@dataclass(frozen=True)
class WorkloadOrigin:
    """Says how many orders a study used, and whether they are real or simulated."""

    studied: int
    available: int  # 0 if they are simulated
    left_out: int = 0  # looked at, but they cannot be planned
    simulation: Simulation | None = None
    invented_demand: bool = False  # nothing says which items are busy, so a seed did
    closed: int = 0  # of those available

    @property
    def is_sampled(self) -> bool:
        return self.studied + self.left_out < self.available


@dataclass(frozen=True, eq=False)
class Workload:
    """The input of every study: a project, its orders as arrays, and how busy each stillage is."""

    project: Project
    orders: Sequence[CompactOrder]  # in a seeded random order
    demand: Floats  # [stillage]: what ranks its contents
    origin: WorkloadOrigin
    pieces: Floats  # [stillage]: the kilograms of its heaviest piece
    counts: Floats | float = 0.0  # [stillage]: the order lines that are picked there
    batch_size: float = 1.0  # how many real orders the average one of `orders` stands for

    @property
    def today(self) -> Placement:
        """Return the placement in which nothing moves."""
        return np.arange(len(self.project.zone.stillages))

    def minutes(self, metres: float) -> float:
        """Return the minutes that one real order takes if the average route is this long."""
        return self.project.settings.minutes(metres) / self.batch_size

    @property
    def movable(self) -> Ints:
        """Return the stillages whose contents may move."""
        return self.weight_limits.movable

    @cached_property
    def weight_limits(self) -> WeightLimits:
        """Return the limits for the stillages that are in use and hold no pinned item."""
        pinned = {at for item in self.project.items if item.pinned for at in item.stillages}
        usable = self.project.zone.usable_stillages
        free = np.array([at - 1 for at in usable if at not in pinned], dtype=np.int64)
        return WeightLimits(self.project.zone, self.pieces, free)

    @cached_property
    def stocked(self) -> Flags:
        """Return, for each stillage, whether anything is known to be in it."""
        lines = (line for order in wanted_orders(self.project.orders) for line in order.lines)
        named = {line.stillage for line in lines if line.location and line.stillage}
        return np.isin(self.today + 1, [*self.project.items_by_stillage, *named]) | self._has_demand

    @property
    def pickable(self) -> Ints:
        """Return the stillages that orders may be picked from."""
        in_use = np.isin(self.today + 1, self.project.zone.usable_stillages)
        return np.flatnonzero((self.stocked & in_use) | self._has_demand)

    @property
    def _has_demand(self) -> Flags:
        return self.demand + self.counts > 0

    @property
    def skew(self) -> float:
        """Return the share of the demand that the busiest fifth of the stocked stillages gets."""
        shares = np.sort(self.demand[self.stocked])[::-1].cumsum() / self.demand.sum()
        return float(np.interp(BUSIEST_SHARE * len(shares), range(len(shares) + 1), [0, *shares]))


def workload_of(
    project: Project,
    simulation: Simulation,
    job: Job,
    most_orders: int = MOST_ORDERS,
    past: Sequence[Order] = (),
) -> Workload:
    """Collect the orders to study: the project's open ones and the closed ones in `past`.

    Of more than `most_orders`, a seeded sample is taken. If there are none, they are made up as
    `simulation` says. Raises `Refusal` if there are orders but none can be planned.
    """
    closed = wanted_orders(past)
    wanted = wanted_orders(project.orders) + closed
    if not wanted:
        return _simulated_workload(project, simulation)
    stock = StockLookup(project)
    orders: list[CompactOrder] = []
    sampled: list[Order] = []
    faults: list[Fault] = []
    picks_left = most_orders * _PICKS_AN_ORDER
    for index in np.random.default_rng(SEED).permutation(len(wanted)):
        job.advance(0)
        try:
            orders.append(stock.compact_order(wanted[index]))
        except Refusal as refusal:
            faults.append(refusal.fault)
            continue
        sampled.append(wanted[index])
        picks_left -= len(orders[-1].weights)
        if len(orders) == most_orders or (picks_left <= 0 and len(orders) >= FEW_ORDERS):
            break
    if not orders:
        raise Refusal(AdviceCause.NO_USABLE_ORDER, problem=faults[0])
    counts = stock.line_counts(wanted)
    origin = WorkloadOrigin(len(orders), len(wanted), len(faults), closed=len(closed))
    pieces = stock.heaviest_pieces(wanted)
    routes, demand = _batched(orders, sampled, project.batching), blended_demand(project, counts)
    return Workload(project, routes, demand, origin, pieces, counts, len(orders) / len(routes))


def _batched(
    compact: Sequence[CompactOrder], orders: Sequence[Order], batching: BatchSettings
) -> Sequence[CompactOrder]:
    """Join the orders into batches in due order, if batches are on.

    Planning finds better batches, but those depend on the placement, and would favour today's.
    """
    if not batching.is_on:
        return compact
    batches: list[list[int]] = []
    last: list[int] = []
    for at in sorted(range(len(orders)), key=lambda at: orders[at].due or datetime.max):
        if not batching.fits_tote(orders[at]):
            batches.append([at])
        elif last and batching.permits([orders[each] for each in (*last, at)]):
            last.append(at)
        else:
            batches.append(last := [at])
    mixed = np.random.default_rng(SEED).permutation(len(batches))
    return [CompactOrder.joined([compact[at] for at in batches[each]]) for each in mixed]


def study_inputs(project: Project) -> object:
    """Return a value that changes whenever an edit of the project makes a study out of date.

    Planning, printing and the terms of payback do not change it.
    """
    settings = project.settings
    walking = settings.capacity, settings.walking_speed, settings.depot_factor, settings.depot_rule
    orders = [(order.lines, order.unresolved) for order in wanted_orders(project.orders)]
    return project.zone, project.items, walking, settings.exchange, project.batching, orders


def _simulated_workload(project: Project, simulation: Simulation) -> Workload:
    usable = project.zone.usable_stillages
    if not usable:
        raise Refusal(AdviceCause.NO_USABLE_STILLAGE)
    random = np.random.default_rng(SEED)
    stocked = [at for at in usable if at in project.items_by_stillage] or usable
    shuffled = random.permutation(stocked) - 1
    stated = np.nan_to_num(stated_demand(project))
    ranked = shuffled[np.argsort(-stated[shuffled], kind="stable")]
    demand = np.zeros(len(stated))
    demand[ranked] = demand_shares(len(ranked), simulation.skew)
    if stated.any():  # equal frequencies must not be told apart, or stillages would move for luck
        equals = np.unique(stated[ranked], return_inverse=True)[1]
        demand[ranked] = (np.bincount(equals, demand[ranked]) / np.bincount(equals))[equals]
    lines, capacity = min(simulation.lines, len(ranked)), micrograms(project.settings.capacity)
    orders = [
        draw_order(demand, paper_weights(lines, capacity, random), random)
        for _ in range(SIMULATED_ORDERS)
    ]
    origin = WorkloadOrigin(len(orders), 0, 0, replace(simulation, lines=lines), not stated.any())
    routes = _batched(orders, [Order("simulated")] * len(orders), project.batching)
    pieces = StockLookup(project).heaviest_pieces(())
    return Workload(project, routes, demand, origin, pieces, batch_size=len(orders) / len(routes))
