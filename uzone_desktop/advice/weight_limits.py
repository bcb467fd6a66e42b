"""Keeps heavy pieces off the levels that must not hold them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from uzone_desktop.advice.compact_orders import Flags, Floats, Ints, Placement
from uzone_desktop.model import Zone
from uzone_desktop.routing.estimates import column_points, columns_of


@dataclass(frozen=True, eq=False)
class WeightLimits:
    """Says which contents are allowed in which stillage, and corrects placements that break that.

    Attributes:
        pieces: The heaviest piece in each stillage today, in kilograms. 0 if none is known.
        free: The stillages whose contents may move if their weight allows it.
    """

    zone: Zone
    pieces: Floats
    free: Ints

    @cached_property
    def limits(self) -> Floats:
        """Return the heaviest piece allowed in each stillage, which is infinite without a limit."""
        return np.array(
            [float(self.zone.heaviest_piece(at) or "inf") for at in self.zone.stillages]
        )

    @cached_property
    def movable(self) -> Ints:
        """Return the free stillages, without those whose contents have no allowed place to go.

        If five heavy items can share only four places on the floor, one that stands too high today
        stays there. So every one of the stillages returned can be given an allowed place.
        """
        movable = self.free
        while True:
            pieces, limits = self.pieces[movable], self.limits[movable]
            too_heavy = np.sort(pieces) > np.sort(limits)
            if not too_heavy.any():
                return movable
            limit = np.sort(limits)[too_heavy].max()
            stranded = np.where((pieces > limit) & (limits <= limit), pieces, 0).argmax()
            movable = np.delete(movable, stranded)

    @cached_property
    def is_binding(self) -> bool:
        """Return whether some movable contents are too heavy for some place."""
        pieces, limits = self.pieces[self.movable], self.limits[self.movable]
        return bool(pieces.max(initial=0) > limits.min(initial=np.inf))

    def allows(self, contents: Ints | int, places: Ints | int) -> Flags:
        allowed: Flags = self.pieces[contents] <= self.limits[places]
        return allowed

    def corrected(self, placement: Placement) -> Placement:
        """Return the placement with all movable contents on a level that may hold them.

        Contents that stand too high change places with the nearest lighter ones on an allowed
        level. The heaviest go first, so that none of them has to move again.
        """
        if not self.is_binding:
            return placement
        placement, movable = placement.copy(), self.movable
        while len(too_high := movable[~self.allows(movable, placement[movable])]):
            heavy = int(too_high[self.pieces[too_high].argmax()])
            is_lighter = self.pieces[movable] < self.pieces[heavy]
            partners = movable[is_lighter & self.allows(heavy, placement[movable])]
            apart = np.hypot(
                *(self._points[placement[partners]] - self._points[placement[heavy]]).T
            )
            partner = partners[apart.argmin()]
            placement[[heavy, partner]] = placement[[partner, heavy]]
        return placement

    @cached_property
    def _points(self) -> Floats:
        return column_points(self.zone)[columns_of(self.zone)]
