"""What an order costs: walking, and its share of exchanging the stillages that it empties."""

from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Floats
from uzone_desktop.model import Settings, Zone


class Effort(NamedTuple):
    """Minutes for the average order."""

    walking: float
    exchange: float = 0.0

    @property
    def total(self) -> float:
        return self.walking + self.exchange


def exchange_minutes(zone: Zone, settings: Settings) -> Floats:
    """[stillage]: for one exchange. Levels between a column's top and the floor lie evenly."""
    upper, lower = settings.exchange.upper_minutes, settings.exchange.lower_minutes
    return np.concatenate([np.linspace(upper, lower, len(stack)) for stack in zone.stacks])


def exchange_rates(zone: Zone, settings: Settings) -> Floats:
    """[stillage]: minutes for each kilogram taken; zero without a stillage capacity."""
    return exchange_minutes(zone, settings) / (settings.exchange.stillage_capacity or np.inf)
