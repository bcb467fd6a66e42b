"""The orders that a study works on: the project's own, a sample of them, or simulated ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from uzone_desktop.advice.arrays import Flags, Floats, Ints
from uzone_desktop.advice.baskets import Basket, Placement
from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.simulation import (
    BUSIEST,
    Simulation,
    demand_shares,
    drawn,
    paper_weights,
)
from uzone_desktop.advice.watch import Watch
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.weights import micrograms

SEED = 2022
FEW_ORDERS = 30  # fewer make every figure rough, and none can be spared for a test
SIMULATED_ORDERS = 300
_PICKS_AN_ORDER = 30  # a sample of larger orders holds fewer, so that it takes no longer


@dataclass(frozen=True)
class Basis:
    """Where a study's orders came from."""

    studied: int
    available: int  # 0 if they are simulated
    left_out: int = 0  # looked at, but they cannot be planned
    simulation: Simulation | None = None
    invented_demand: bool = False  # nothing says which items are busy, so a seed did

    @property
    def sampled(self) -> bool:
        return self.studied + self.left_out < self.available


@dataclass(frozen=True, eq=False)
class History:
    project: Project
    baskets: Sequence[Basket]  # in a seeded random order
    demand: Floats  # [stillage]: what ranks its contents
    basis: Basis

    @property
    def today(self) -> Placement:
        return np.arange(len(self.project.zone.stillages))

    @property
    def movable(self) -> Ints:
        """The stillages whose contents may change: in use, and holding nothing that is pinned."""
        pinned = {item.stillage for item in self.project.items if item.pinned}
        usable = self.project.zone.usable_stillages
        return np.array([at - 1 for at in usable if at not in pinned], dtype=np.int64)

    @property
    def stocked(self) -> Flags:
        """[stillage]: whether anything is known to be in it."""
        holding = np.isin(self.today + 1, list(self.project.items_by_stillage))
        return holding | (self.demand > 0) | (_line_counts(self.project) > 0)

    @property
    def skew(self) -> float:
        """The share of the demand that goes to the busiest fifth of the stocked stillages."""
        shares = np.sort(self.demand[self.stocked])[::-1].cumsum() / self.demand.sum()
        return float(np.interp(BUSIEST * len(shares), range(len(shares) + 1), [0, *shares]))


def history_of(
    project: Project, simulation: Simulation, watch: Watch, most_orders: int = 400
) -> History:
    """Raises `Refusal` if there are orders but none can be planned."""
    orders = [order for order in project.orders if order.lines or order.unresolved]
    if not orders:
        return _simulated(project, simulation)
    baskets: list[Basket] = []
    faults: list[Fault] = []
    picks_left = most_orders * _PICKS_AN_ORDER
    for index in np.random.default_rng(SEED).permutation(len(orders)):
        watch.check()
        try:
            baskets.append(Basket.of(project.problem(as_stocked(orders[index], project))))
        except Refusal as refusal:
            faults.append(refusal.fault)
            continue
        picks_left -= len(baskets[-1].weights)
        if len(baskets) == most_orders or (picks_left <= 0 and len(baskets) >= FEW_ORDERS):
            break
    if not baskets:
        raise Refusal(AdviceCause.NO_USABLE_ORDER, problem=faults[0])
    demand = blended_demand(project, _line_counts(project))
    return History(project, baskets, demand, Basis(len(baskets), len(orders), len(faults)))


def as_stocked(order: Order, project: Project) -> Order:
    """An old order is picked where its items are today, whatever its pick list said then."""
    lines = (
        replace(line, stillage=item.stillage)
        if (item := project.items_by_code.get(line.item))
        and item.stillage not in (None, line.stillage)
        else line
        for line in order.lines
    )
    return replace(order, lines=tuple(lines))


def stated_demand(project: Project) -> Floats:
    """[stillage]: the sum of its items' pick frequencies, or NaN if none has one."""
    demand = np.full(len(project.zone.stillages), np.nan)
    for stillage, items in project.items_by_stillage.items():
        stated = [item.pick_frequency for item in items if item.pick_frequency is not None]
        if stated and stillage not in project.zone.out_of_use:
            demand[stillage - 1] = sum(stated)
    return demand


def blended_demand(project: Project, counts: Floats) -> Floats:
    """Pick frequencies where they are stated, brought to the scale of the counted picks."""
    stated = stated_demand(project)
    known = ~np.isnan(stated)
    if not stated[known].any():
        return counts
    return np.where(known, stated * max(counts[known].sum(), 1) / stated[known].sum(), counts)


def _line_counts(project: Project) -> Floats:
    stillages = np.fromiter(_stillages_picked(project), np.int64)
    return np.bincount(stillages - 1, minlength=len(project.zone.stillages)).astype(float)


def _stillages_picked(project: Project) -> Iterator[int]:
    homes = {item.code: item.stillage for item in project.items}
    usable = set(project.zone.usable_stillages)
    for order in project.orders:
        for line in order.lines:
            stillage = homes.get(line.item) or line.stillage
            if stillage is not None and stillage in usable:
                yield stillage


def _simulated(project: Project, simulation: Simulation) -> History:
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
    lines, capacity = min(simulation.lines, len(ranked)), micrograms(project.settings.capacity)
    baskets = [
        drawn(demand, paper_weights(lines, capacity, random), random)
        for _ in range(SIMULATED_ORDERS)
    ]
    basis = Basis(len(baskets), 0, 0, replace(simulation, lines=lines), not stated.any())
    return History(project, baskets, demand, basis)
