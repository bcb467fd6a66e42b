"""Generates orders like those of a real zone: weights to the gram and several pieces a line."""

import math
import random
from decimal import Decimal

from uzone_desktop.model import Order, OrderLine, Problem, Settings, Zone

# By lines. Up to 60 they are the zones of the paper's Table 2.
ZONES = {15: Zone(9, 4), 30: Zone(20, 4), 60: Zone(20, 4), 150: Zone(40, 4), 400: Zone(100, 4)}

_MEDIAN_GRAMS = 600
_SIGMA = 0.8  # of the unit weight's logarithm
_MOST_PIECES = 8
_LIGHT_GRAMS = (5, 60)
_LIGHT_ZONE = Zone(250, 4)


def unit_weight(rng: random.Random) -> Decimal:
    """Return a random weight in kilograms: log-normal, to the gram, and at most a cartload."""
    grams = max(1, round(rng.lognormvariate(math.log(_MEDIAN_GRAMS), _SIGMA)))
    return min(Decimal(grams) / 1000, Settings.capacity)


def pieces(rng: random.Random) -> int:
    return rng.randint(1, _MOST_PIECES)


def gram_order(lines: int, seed: int) -> Problem:
    """Return an order with each line in another random stillage of the zone for that size."""
    rng, zone = random.Random(f"{lines} {seed}"), ZONES[lines]
    stillages = rng.sample(zone.stillages, lines)
    return _problem(zone, [OrderLine(f"P{s}", pieces(rng), unit_weight(rng), s) for s in stillages])


def light_order(lines: int, seed: int) -> Problem:
    """Return an order of single pieces of a few grams, so that a trip has hundreds of stops."""
    rng = random.Random(f"light {lines} {seed}")
    stillages = rng.sample(_LIGHT_ZONE.stillages, lines)
    weights = (Decimal(rng.randint(*_LIGHT_GRAMS)) / 1000 for _ in stillages)
    rows = [OrderLine(f"P{s}", 1, weight, s) for s, weight in zip(stillages, weights, strict=True)]
    return _problem(_LIGHT_ZONE, rows)


def _problem(zone: Zone, lines: list[OrderLine]) -> Problem:
    return Problem.from_order(Order("K1", tuple(lines)), zone, Settings())
