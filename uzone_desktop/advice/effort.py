"""What an order costs: walking, and its share of exchanging the stillages that it empties."""

from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Floats
from uzone_desktop.model import Settings, Zone


class Effort(NamedTuple):
    """The minutes that the average order spends on walking and on exchanging empty stillages."""

    walking: float
    exchange: float = 0.0

    @property
    def total(self) -> float:
        return self.walking + self.exchange


def exchange_minutes(zone: Zone, settings: Settings) -> Floats:
    """Return the minutes that it takes to exchange each stillage for a full one.

    They rise evenly from a column's top to its floor: with 2 minutes on top and 5 on the floor,
    four levels take 2, 3, 4 and 5.
    """
    upper, lower = settings.exchange.upper_minutes, settings.exchange.lower_minutes
    return np.concatenate([np.linspace(upper, lower, len(stack)) for stack in zone.stacks])


def exchange_rates(zone: Zone, settings: Settings) -> Floats:
    """Return each stillage's exchange minutes for one kilogram taken from it.

    An exchange of 5 minutes for every 100 kg gives 0.05. Without a stillage capacity, exchanges do
    not count and all rates are 0.
    """
    return exchange_minutes(zone, settings) / (settings.exchange.stillage_capacity or np.inf)
