"""A dynamic programme held as arrays, so that it can be run on many inputs and thinned out.

Every state is an input, or the least of several sums of two earlier states. The last is the goal.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.ring import Flags, Floats

Indices = NDArray[np.intp]


class StateLayer(NamedTuple):
    """States that do not depend on each other. They are numbered on from the layer before."""

    starts: Indices  # [state]: its first sum; the others follow, up to the next state's
    left: Indices  # [sum]
    right: Indices  # [sum]


class Recurrence:
    def __init__(self, inputs: int, layers: Iterable[StateLayer]) -> None:
        self._inputs = inputs
        self._layers = [layer for layer in layers if len(layer.starts)]
        self._firsts = np.cumsum([inputs, *(len(layer.starts) for layer in self._layers)])

    def values(self, inputs: Floats) -> Floats:
        """Return the value of every state for these inputs, as [state]."""
        values = np.empty(self._firsts[-1])
        values[: self._inputs] = inputs
        for layer, states in self._numbered():
            sums = values.take(layer.left)
            sums += values.take(layer.right)
            np.minimum.reduceat(sums, layer.starts, out=values[states])
        return values

    def inputs_summed(self, values: Floats) -> Iterator[int]:
        """Yield the inputs that add up to the goal's value, from left to right."""
        waiting = [len(values) - 1]
        while waiting:
            if (state := waiting.pop()) < self._inputs:
                yield state
                continue
            depth = int(self._firsts.searchsorted(state, side="right")) - 1
            starts, left, right = self._layers[depth]
            own = state - self._firsts[depth]
            sums = slice(starts[own], starts[own + 1] if own + 1 < len(starts) else None)
            least = sums.start + (values[left[sums]] + values[right[sums]]).argmin()
            waiting += int(right[least]), int(left[least])

    def no_sums(self) -> list[Flags]:
        """Return false flags as [layer][sum], to be filled in by `mark`."""
        return [np.zeros(len(layer.left), dtype=bool) for layer in self._layers]

    def mark(self, marks: list[Flags], values: Floats, limit: float) -> None:
        """Mark each sum through which the goal can stay below the limit."""
        leeway = np.zeros(len(values))  # by how much a state may exceed its value
        leeway[-1] = limit - values[-1]
        for marked, (layer, states) in reversed(list(zip(marks, self._numbered(), strict=True))):
            live = np.flatnonzero(leeway[states] > 0)
            counts = np.diff(layer.starts, append=len(layer.left))[live]
            sums = (layer.starts[live] - counts.cumsum() + counts).repeat(counts)
            sums += np.arange(len(sums))
            heads = (live + states.start).repeat(counts)
            left, right = layer.left[sums], layer.right[sums]
            # In this order the least sum of a state has exactly the state's leeway.
            spare = leeway[heads] - (values[left] + values[right] - values[heads])
            kept = spare > 0
            marked[sums[kept]] = True
            np.maximum.at(leeway, left[kept], spare[kept])
            np.maximum.at(leeway, right[kept], spare[kept])

    def with_only(self, marks: list[Flags]) -> "Recurrence":
        """Return the recurrence with only the marked sums, and the states that still have one."""
        kept = np.ones(self._firsts[-1], dtype=bool)
        counts = []
        for marked, (layer, states) in zip(marks, self._numbered(), strict=True):
            counts.append(np.add.reduceat(marked, layer.starts, dtype=np.intp))
            kept[states] = counts[-1] > 0
        numbers = kept.cumsum() - 1
        layers = (
            StateLayer(starts_of(each), numbers[layer.left[marked]], numbers[layer.right[marked]])
            for layer, marked, each in zip(self._layers, marks, counts, strict=True)
        )
        return Recurrence(self._inputs, layers)

    def _numbered(self) -> Iterator[tuple[StateLayer, slice]]:
        return zip(self._layers, map(slice, self._firsts, self._firsts[1:]), strict=False)


def starts_of(counts: Indices) -> Indices:
    """Return each state's first sum, given its number of sums. States with none are left out."""
    starts: Indices = (counts.cumsum() - counts)[counts > 0]
    return starts
