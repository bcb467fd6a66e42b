"""The orders that a study works on: open and closed ones, a sample of them, or simulated ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Flags, Floats, Ints, Placement
from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.simulation import (
    BUSIEST,
    Simulation,
    demand_shares,
    draw_order,
    paper_weights,
)
from uzone_desktop.advice.stock import StockLookup, blended_demand, stated_demand
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.model.weights import micrograms

SEED = 2022
FEW_ORDERS = 30  # fewer make every figure rough, and none can be spared for a test
SIMULATED_ORDERS = 300
MOST_ORDERS = 400
_PICKS_AN_ORDER = 30  # a sample of larger orders holds fewer, so that it takes no longer


@dataclass(frozen=True)
class WorkloadOrigin:
    """Where a study's orders came from."""

    studied: int
    available: int  # 0 if they are simulated
    left_out: int = 0  # looked at, but they cannot be planned
    simulation: Simulation | None = None
    invented_demand: bool = False  # nothing says which items are busy, so a seed did
    closed: int = 0  # of those available

    @property
    def sampled(self) -> bool:
        return self.studied + self.left_out < self.available


@dataclass(frozen=True, eq=False)
class Workload:
    project: Project
    baskets: Sequence[CompactOrder]  # in a seeded random order
    demand: Floats  # [stillage]: what ranks its contents
    basis: WorkloadOrigin
    counts: Floats | float = 0.0  # [stillage]: the order lines that are picked there

    @property
    def today(self) -> Placement:
        return np.arange(len(self.project.zone.stillages))

    @property
    def movable(self) -> Ints:
        """The stillages whose contents may change: in use, and holding nothing that is pinned."""
        pinned = {at for item in self.project.items if item.pinned for at in item.stillages}
        usable = self.project.zone.usable_stillages
        return np.array([at - 1 for at in usable if at not in pinned], dtype=np.int64)

    @cached_property
    def stocked(self) -> Flags:
        """[stillage]: whether anything is known to be in it."""
        lines = (line for order in wanted_orders(self.project.orders) for line in order.lines)
        named = {line.stillage for line in lines if line.location and line.stillage}
        return np.isin(self.today + 1, [*self.project.items_by_stillage, *named]) | self._busy

    @property
    def sources(self) -> Ints:
        """The stillages that orders may be picked from."""
        in_use = np.isin(self.today + 1, self.project.zone.usable_stillages)
        return np.flatnonzero((self.stocked & in_use) | self._busy)

    @property
    def _busy(self) -> Flags:
        return self.demand + self.counts > 0

    @property
    def skew(self) -> float:
        """The share of the demand that goes to the busiest fifth of the stocked stillages."""
        shares = np.sort(self.demand[self.stocked])[::-1].cumsum() / self.demand.sum()
        return float(np.interp(BUSIEST * len(shares), range(len(shares) + 1), [0, *shares]))


def workload_of(
    project: Project,
    simulation: Simulation,
    job: Job,
    most_orders: int = MOST_ORDERS,
    past: Sequence[Order] = (),
) -> Workload:
    """`past` are closed orders. Raises `Refusal` if there are orders but none can be planned."""
    closed = wanted_orders(past)
    orders = wanted_orders(project.orders) + closed
    if not orders:
        return _simulated_workload(project, simulation)
    stock = StockLookup(project)
    baskets: list[CompactOrder] = []
    faults: list[Fault] = []
    picks_left = most_orders * _PICKS_AN_ORDER
    for index in np.random.default_rng(SEED).permutation(len(orders)):
        job.advance(0)
        try:
            baskets.append(stock.basket(orders[index]))
        except Refusal as refusal:
            faults.append(refusal.fault)
            continue
        picks_left -= len(baskets[-1].weights)
        if len(baskets) == most_orders or (picks_left <= 0 and len(baskets) >= FEW_ORDERS):
            break
    if not baskets:
        raise Refusal(AdviceCause.NO_USABLE_ORDER, problem=faults[0])
    counts = stock.line_counts(orders)
    basis = WorkloadOrigin(len(baskets), len(orders), len(faults), closed=len(closed))
    return Workload(project, baskets, blended_demand(project, counts), basis, counts)


def study_inputs(project: Project) -> object:
    """All that a study depends on. Planning, printing and the terms of payback change none."""
    settings = project.settings
    walking = settings.capacity, settings.walking_speed, settings.depot_factor, settings.depot_rule
    orders = [(order.lines, order.unresolved) for order in wanted_orders(project.orders)]
    return project.zone, project.items, walking, settings.exchange, orders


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
    baskets = [
        draw_order(demand, paper_weights(lines, capacity, random), random)
        for _ in range(SIMULATED_ORDERS)
    ]
    basis = WorkloadOrigin(len(baskets), 0, 0, replace(simulation, lines=lines), not stated.any())
    return Workload(project, baskets, demand, basis)
