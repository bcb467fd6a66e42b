"""Generates seeded order histories with and without a pattern, for measuring optimised storage."""

from collections.abc import Callable
from decimal import Decimal

import numpy as np

from uzone_desktop.advice.simulation import demand_shares
from uzone_desktop.model import Item, Order, OrderLine, Project, Zone

Draw = Callable[[], set[int]]  # the items of one order
Pattern = Callable[[int, np.random.Generator], Draw]


def independent(count: int, random: np.random.Generator) -> Draw:
    """Return a draw with the paper's 20/60 demand. An order takes about a quarter of the items."""
    shares = demand_shares(count, 0.6)
    return lambda: set(random.choice(count, count // 4, replace=False, p=shares).tolist())


def kits(count: int, random: np.random.Generator) -> Draw:
    """Return a draw from five separate families. An order takes most of one, and any two items."""
    families = np.array_split(random.permutation(count), 5)

    def draw() -> set[int]:
        family = families[random.choice(5, p=[0.3, 0.25, 0.2, 0.15, 0.1])]
        return {*family[random.random(len(family)) < 0.8], *random.choice(count, 2)}

    return draw


def overlapping_kits(count: int, random: np.random.Generator) -> Draw:
    """Return a draw from six families of a quarter of the items each, sharing the popular ones."""
    shares = demand_shares(count, 0.4)
    families = [random.choice(count, count // 4, replace=False, p=shares) for _ in range(6)]

    def draw() -> set[int]:
        family = families[random.integers(6)]
        return {*family[random.random(len(family)) < 0.85], random.choice(count, p=shares)}

    return draw


def paired_kits(count: int, random: np.random.Generator) -> Draw:
    """Return a draw from eight small families, of which an order takes most of two."""
    families = np.array_split(random.permutation(count), 8)

    def draw() -> set[int]:
        items = np.concatenate([families[at] for at in random.choice(8, 2, replace=False)])
        return {*items[random.random(len(items)) < 0.85], int(random.integers(count))}

    return draw


def generated(pattern: Pattern, orders: int, seed: int, zone: Zone | None = None) -> Project:
    """Return a project with such orders, and one item of 1 to 5 kg placed in each stillage.

    The items are placed at random.
    """
    zone, random = zone or Zone(), np.random.default_rng(seed)
    items = [
        Item(f"P{number}", "", Decimal(int(random.integers(1, 6))), stillage)
        for number, stillage in enumerate(random.permutation(zone.stillages).tolist(), 1)
    ]
    lines = [OrderLine(item.code, 1, item.unit_weight, item.stillage) for item in items]
    draw = pattern(len(items), random)
    made = (Order(f"K{n}", tuple(lines[at] for at in sorted(draw()))) for n in range(orders))
    return Project(zone, tuple(items), orders=tuple(made))
