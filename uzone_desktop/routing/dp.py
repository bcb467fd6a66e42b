"""The dynamic programme (the paper's section 4.2.2): the best way to cut the ring into stretches.

The paper starts at every pick. But a stretch that is too heavy for one trip has a cut inside it in
every plan, so the starts within the shortest such stretch give the same result.
"""

from functools import cached_property

import numpy as np

from uzone_desktop.routing.ring import Flags, Floats
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.stretches import Stretches, StretchPlanner

_STAGES_BETWEEN_CHECKS = 16


def solve(run: Run) -> None:
    DynamicProgramme(run).search()


class DynamicProgramme(StretchPlanner):
    """The paper's dynamic programme. At stage k, all picks before `origin` + k are made."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        size, self._span = self.ring.size, int(self.longest.max(initial=1))
        self._origin = int(self.longest.argmin()) + 1 if size else 0
        self._starts = int(self.longest.min(initial=size))

    @property
    def cells(self) -> int:
        return (self.ring.size + self._starts) * self._span

    @property
    def work(self) -> int:
        """The number of additions for one depot position."""
        return self.cells * self._starts

    def walked(self, reach: Floats) -> Floats:
        shortest: Floats = self._full_circles(self._stages(self._arrivals(reach))).min(axis=0)
        return shortest

    def chosen(self, reach: Floats) -> list[range]:
        arrivals = self._arrivals(reach)
        stages = self._stages(arrivals)
        start = int(self._full_circles(stages).argmin())
        origin, stage, stretches = self._origin, start + self.ring.size, []
        while stage > start:
            span = min(self._span, stage)
            ways = stages[stage - span : stage, start] + arrivals[stage, -span:]
            previous = stage - span + int(ways.argmin())
            stretches.append(range(origin + previous, origin + stage))
            stage = previous
        return stretches

    @cached_property
    def _stretches(self) -> tuple[Stretches, Flags]:
        """The stretches that end at each stage of a lap, longest first, and which are too heavy."""
        counts = np.tile(np.arange(self._span, 0, -1), self.ring.size)
        firsts = (self._origin + np.arange(len(counts)) // self._span - counts) % self.ring.size
        return Stretches(self.ring, firsts, counts), counts > self.longest[firsts]

    def _arrivals(self, reach: Floats) -> Floats:
        """Return as [stage, stretch, position] the lengths of the stretches that end at a stage."""
        stretches, too_heavy = self._stretches
        lengths = stretches.lengths(reach)
        lengths[too_heavy] = np.inf
        lap = lengths.reshape(self.ring.size, self._span, -1)
        return np.concatenate([lap, lap[: self._starts]])

    def _stages(self, arrivals: Floats) -> Floats:
        """Return as [stage, start, position] the shortest walk from each start to each stage."""
        count, longest, positions = arrivals.shape
        starts = count - self.ring.size
        stages = np.full((count, starts, positions), np.inf)
        stages[0, 0] = 0.0
        for stage in range(1, count):
            if stage % _STAGES_BETWEEN_CHECKS == 0:
                self.run.check()
            span = min(longest, stage)
            ways = stages[stage - span : stage] + arrivals[stage, -span:, None]
            np.minimum.reduce(ways, out=stages[stage])
            if stage < starts:
                stages[stage, stage] = 0.0
        return stages

    def _full_circles(self, stages: Floats) -> Floats:
        starts = np.arange(stages.shape[1])
        return stages[starts + self.ring.size, starts]
