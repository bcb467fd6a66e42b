"""What an option saves, against what it takes to move the stillages for it."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import wanted_orders

LEAST_USEFUL_SHARE = 0.005  # a smaller share of the effort is not worth changing anything for
_LARGEST_SHIFT = 500  # orders
_DEFAULT_SHIFT = 100


class Saving(NamedTuple):
    """How much less effort an option takes than today, in minutes and as a share."""

    minutes: float = 0.0  # for the average order; negative for a loss
    share: float = 0.0  # of the effort before

    @classmethod
    def between(cls, before: float, after: float) -> "Saving":
        return cls(before - after, 1 - after / before if before else 0.0)

    @property
    def is_noticeable(self) -> bool:
        return self.share >= LEAST_USEFUL_SHARE


class CostBenefit(NamedTuple):
    """What one option of a study saves, and how many stillages must move for it.

    Every study's first option is to leave things as they are.
    """

    saving: Saving = Saving()
    moves: int = 0  # of stillages
    by_chance: bool = False  # other orders might well show no saving

    @property
    def is_clear(self) -> bool:
        """Return whether the saving is both large enough and certain enough to recommend."""
        return self.saving.is_noticeable and not self.by_chance


class PaybackTerms(NamedTuple):
    """The assumptions that turn an option's saving and moves into minutes of real work.

    At 100 orders a shift, saving 0.01 minutes an order saves 1 minute a shift. Four moves of 5
    minutes then pay back in 20 shifts, and leave a net gain of 40 minutes after 60.
    """

    orders: int  # in a shift
    move_minutes: float
    shifts: int  # within which the moves must pay

    @classmethod
    def of(cls, project: Project, past: Sequence[Order] = ()) -> "PaybackTerms":
        payback = project.settings.payback
        orders = payback.orders_a_shift or usual_orders_per_shift(project, past)
        return cls(orders, payback.move_minutes, payback.shifts)

    def cost(self, cost_benefit: CostBenefit) -> float:
        return cost_benefit.moves * self.move_minutes

    def saved_a_shift(self, cost_benefit: CostBenefit) -> float:
        return cost_benefit.saving.minutes * self.orders

    def net(self, cost_benefit: CostBenefit) -> float:
        """Return the minutes gained over all the shifts, once the moves are paid for."""
        return self.saved_a_shift(cost_benefit) * self.shifts - self.cost(cost_benefit)

    def payback(self, cost_benefit: CostBenefit) -> int | None:
        """Return the number of shifts after which the moves are paid for, or None for never."""
        saved = self.saved_a_shift(cost_benefit)
        return math.ceil(self.cost(cost_benefit) / saved) if saved > 0 else None

    def pays(self, cost_benefit: CostBenefit) -> bool:
        """Return whether the saving is clear, and pays for its moves within the shifts."""
        return cost_benefit.is_clear and self.net(cost_benefit) > 0

    def best(self, cost_benefits: Sequence[CostBenefit]) -> int:
        """Return the index of the option that pays best, or 0 if none clearly pays."""
        paying = [at for at, cost_benefit in enumerate(cost_benefits) if self.pays(cost_benefit)]
        return max(paying, key=lambda at: self.net(cost_benefits[at]), default=0)


def usual_orders_per_shift(project: Project, past: Sequence[Order] = ()) -> int:
    """Estimate how many orders a shift picks: the median of the days in `past`.

    Without closed orders it is the number of open ones, if that could be one shift's work.
    """
    times = (order.printed or order.outcome.picked for order in past)
    days = Counter(time.date() for time in times if time)
    # The oldest day may have been read only in part.
    if counts := [count for day, count in days.items() if day != min(days) or len(days) == 1]:
        return round(median(counts))
    count = len(wanted_orders(project.orders))
    return count if 0 < count <= _LARGEST_SHIFT else _DEFAULT_SHIFT
