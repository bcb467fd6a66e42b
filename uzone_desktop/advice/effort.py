"""What an order costs: walking, and its share of exchanging the stillages that it empties."""

from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.arrays import Floats
from uzone_desktop.model import Settings, Zone

NOTICEABLE = 0.005  # a smaller share of the effort is not worth changing anything for


class Effort(NamedTuple):
    """Minutes for the average order."""

    walking: float
    exchange: float = 0.0

    @property
    def total(self) -> float:
        return self.walking + self.exchange


class Saving(NamedTuple):
    minutes: float  # for the average order; negative for a loss
    share: float  # of the effort before

    @classmethod
    def between(cls, before: float, after: float) -> "Saving":
        return cls(before - after, 1 - after / before if before else 0.0)

    @property
    def noticeable(self) -> bool:
        return self.share >= NOTICEABLE


def exchange_minutes(zone: Zone, settings: Settings) -> Floats:
    """[stillage]: for one exchange. Levels between the top and the floor lie evenly between."""
    effort = settings.exchange
    from_the_top = np.linspace(effort.upper_minutes, effort.lower_minutes, zone.levels)
    return np.tile(from_the_top, zone.column_count)


def exchange_rates(zone: Zone, settings: Settings) -> Floats:
    """[stillage]: minutes for each kilogram taken; zero without a stillage capacity."""
    return exchange_minutes(zone, settings) / (settings.exchange.stillage_capacity or np.inf)
