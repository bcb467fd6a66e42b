"""Lists every set of picks that fits the cart, as a bit mask."""

import numpy as np

from uzone_desktop.routing.ring import Flags, Floats, Ints, Ring
from uzone_desktop.routing.tours import Edges


class Subsets:
    """Sets of picks, in blocks by their last pick: that pick alone, then added to earlier sets."""

    def __init__(self, ring: Ring, masks: Ints, weights: Ints, parents: list[Ints]) -> None:
        self._ring, self._parents = ring, parents
        self.masks, self.weights = masks, weights
        octets = masks.astype("<u4").view(np.uint8).reshape(-1, 4)
        # [set, pick]
        self.members: Flags = np.unpackbits(octets, 1, ring.size, "little").view(bool)

    @classmethod
    def that_fit(cls, ring: Ring, most: int) -> "Subsets | None":
        """Return all sets that fit the cart, or None if there are more than `most`."""
        masks, weights = np.zeros((2, 0), dtype=np.int64)
        parents = []
        for pick, weight in enumerate(ring.weights.tolist()):
            roomy = (weights <= ring.capacity - weight).nonzero()[0]
            masks = np.concatenate([masks, [1 << pick], masks[roomy] + (1 << pick)])
            weights = np.concatenate([weights, [weight], weights[roomy] + weight])
            parents.append(roomy)
            if len(masks) > most:
                return None
        return cls(ring, masks, weights, parents)

    def lengths(self, reach: Floats) -> Floats:
        """Return the length of each set's trip, as [set, position].

        A set's path from its first pick to its last extends the path of its parent.
        """
        size, count = self._ring.size, len(self.masks)
        edges = Edges(self._ring, *np.divmod(np.arange(size * size), size))
        detours = edges.detours(reach)
        firsts, lasts = self.members.argmax(axis=1), np.frexp(self.masks)[1] - 1
        paths, least, start = np.zeros(count), np.full((count, reach.shape[1]), np.inf), 0
        for pick, parents in enumerate(self._parents):
            block, steps = slice(start + 1, start + 1 + len(parents)), lasts[parents] * size + pick
            paths[block] = paths[parents] + edges.lengths[steps]
            np.minimum(least.take(parents, 0), detours.take(steps, 0), out=least[block])
            start = block.stop
        chords = lasts * size + firsts
        np.minimum(least, detours.take(chords, 0), out=least)
        least += (paths + edges.lengths[chords])[:, None]
        return least
