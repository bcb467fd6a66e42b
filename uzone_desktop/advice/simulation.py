"""The paper's generator of orders (section 5.1), for a zone that has no history yet."""

from dataclasses import dataclass

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Ints

SKEWS = (0.4, 0.6, 0.8)  # the share of the picks that goes to the busiest fifth of the items
PAPER_SKEW = 0.6
LINE_LIMITS = (1, 200)
BUSIEST_SHARE = 0.2


@dataclass(frozen=True)
class Simulation:
    """Says how to make up orders: how uneven the demand is, and how many lines each has."""

    skew: float = PAPER_SKEW
    lines: int = 10


def demand_shares(count: int, skew: float) -> Floats:
    """Return the share of the picks for each of `count` items, the busiest first.

    The busiest fraction x of the items gets (1 + s) x / (s + x) of the picks, which is Bender's
    Pareto curve. For a skew of 0.6, s is 0.2, so that x = 0.2 gets 60 %.
    """
    shape = BUSIEST_SHARE * (1 - skew) / (skew - BUSIEST_SHARE)
    ranks = np.linspace(0, 1, count + 1)
    return np.diff((1 + shape) * ranks / (shape + ranks))


def paper_weights(count: int, capacity: int, random: np.random.Generator) -> Ints:
    """Draw pick weights as the paper does: 1 to 5 kg for a 15 kg cart, else in proportion."""
    return random.integers(1, 6, count) * (capacity // 15)


def draw_order(demand: Floats, weights: Ints, random: np.random.Generator) -> CompactOrder:
    """Make up an order of these weights, from stillages drawn in proportion to their demand."""
    wanted = np.flatnonzero(demand)
    drawn = wanted[np.argsort(random.exponential(size=len(wanted)) / demand[wanted])]
    return CompactOrder(np.resize(drawn, len(weights)), weights)
