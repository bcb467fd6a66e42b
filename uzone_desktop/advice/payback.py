"""What an option saves, against what it takes to move the stillages for it."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import wanted_orders

LEAST_USEFUL_SHARE = 0.005  # a smaller share of the effort is not worth changing anything for
_BUSIEST_SHIFT = 500  # orders
_ROUND_SHIFT = 100


class Saving(NamedTuple):
    minutes: float = 0.0  # for the average order; negative for a loss
    share: float = 0.0  # of the effort before

    @classmethod
    def between(cls, before: float, after: float) -> "Saving":
        return cls(before - after, 1 - after / before if before else 0.0)

    @property
    def noticeable(self) -> bool:
        return self.share >= LEAST_USEFUL_SHARE


class CostBenefit(NamedTuple):
    """An option as it is weighed. Every study's first is to leave things as they are."""

    saving: Saving = Saving()
    moves: int = 0  # of stillages
    by_chance: bool = False  # other orders might well show no saving

    @property
    def clear(self) -> bool:
        return self.saving.noticeable and not self.by_chance


class PaybackTerms(NamedTuple):
    """The assumptions that turn an offer into minutes of real work."""

    orders: int  # in a shift
    move_minutes: float
    shifts: int  # within which the moves must pay

    @classmethod
    def of(cls, project: Project, past: Sequence[Order] = ()) -> "PaybackTerms":
        payback = project.settings.payback
        orders = payback.orders_a_shift or usual_orders_per_shift(project, past)
        return cls(orders, payback.move_minutes, payback.shifts)

    def cost(self, offer: CostBenefit) -> float:
        return offer.moves * self.move_minutes

    def saved_a_shift(self, offer: CostBenefit) -> float:
        return offer.saving.minutes * self.orders

    def net(self, offer: CostBenefit) -> float:
        """The minutes that are left at the end of the shifts, once the moves are paid for."""
        return self.saved_a_shift(offer) * self.shifts - self.cost(offer)

    def payback(self, offer: CostBenefit) -> int | None:
        """The shifts after which the moves are paid for. None if they never are."""
        saved = self.saved_a_shift(offer)
        return math.ceil(self.cost(offer) / saved) if saved > 0 else None

    def best(self, offers: Sequence[CostBenefit]) -> int:
        """The index of the one that pays best, or 0 if none clearly pays."""
        paying = [at for at, offer in enumerate(offers) if offer.clear and self.net(offer) > 0]
        return max(paying, key=lambda at: self.net(offers[at]), default=0)


def usual_orders_per_shift(project: Project, past: Sequence[Order] = ()) -> int:
    """The orders of a middling day in the history, or else the open ones if a shift can be so."""
    times = (order.printed or order.outcome.picked for order in past)
    days = Counter(time.date() for time in times if time)
    # The oldest day may have been read only in part.
    if counts := [count for day, count in days.items() if day != min(days) or len(days) == 1]:
        return round(median(counts))
    count = len(wanted_orders(project.orders))
    return count if 0 < count <= _BUSIEST_SHIFT else _ROUND_SHIFT
