"""The paper's generator of orders (section 5.1), for a zone that has no history yet."""

from dataclasses import dataclass

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Ints

SKEWS = (0.4, 0.6, 0.8)  # the share of the picks that goes to the busiest fifth of the items
PAPER_SKEW = 0.6
LINE_LIMITS = (1, 200)
BUSIEST = 0.2


@dataclass(frozen=True)
class Simulation:
    skew: float = PAPER_SKEW
    lines: int = 10


def demand_shares(count: int, skew: float) -> Floats:
    """[rank]: Bender's Pareto curve, (1 + s) x / (s + x), cut into equal steps."""
    shape = BUSIEST * (1 - skew) / (skew - BUSIEST)
    ranks = np.linspace(0, 1, count + 1)
    return np.diff((1 + shape) * ranks / (shape + ranks))


def paper_weights(count: int, capacity: int, random: np.random.Generator) -> Ints:
    """1 to 5 kg for a cart of 15, and in proportion for any other."""
    return random.integers(1, 6, count) * (capacity // 15)


def draw_order(demand: Floats, weights: Ints, random: np.random.Generator) -> CompactOrder:
    """An order of these weights, from different stillages drawn in proportion to their demand."""
    wanted = np.flatnonzero(demand)
    by_luck = wanted[np.argsort(random.exponential(size=len(wanted)) / demand[wanted])]
    return CompactOrder(np.resize(by_luck, len(weights)), weights)
