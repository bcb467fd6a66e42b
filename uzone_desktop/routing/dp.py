"""The dynamic programme (the paper's section 4.2.2): the best way to cut the ring into stretches.

The paper starts at every pick. But a stretch that is too heavy for one trip has a cut inside it in
every plan, so the starts within the shortest such stretch give the same result.
"""

import numpy as np

from uzone_desktop.routing.faults import require_centre_line
from uzone_desktop.routing.ring import Floats
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.stretches import StretchPlanner

_STAGES_BETWEEN_CHECKS = 16


def solve(run: Run) -> None:
    require_centre_line(run.problem)
    DynamicProgramme(run).search()


class DynamicProgramme(StretchPlanner):
    """Stage k is reached when all picks before `origin` + k are made."""

    @property
    def _origin(self) -> int:
        return int(self.longest.argmin()) + 1

    def walked(self, lengths: Floats) -> Floats:
        shortest: Floats = self._full_circles(self._stages(self._arrivals(lengths))).min(axis=0)
        return shortest

    def chosen(self, lengths: Floats) -> list[range]:
        arrivals = self._arrivals(lengths)
        stages = self._stages(arrivals)
        start = int(self._full_circles(stages).argmin())
        origin, stage, stretches = self._origin, start + self.ring.size, []
        while stage > start:
            span = min(len(lengths), stage)
            ways = stages[stage - span : stage, start] + arrivals[stage, -span:]
            previous = stage - span + int(ways.argmin())
            stretches.append(range(origin + previous, origin + stage))
            stage = previous
        return stretches

    def _arrivals(self, lengths: Floats) -> Floats:
        """[stage, stretch, position]: the stretches that end at each stage, the longest first."""
        stages = np.arange(self.ring.size + self.longest.min())[:, None]
        extra = np.arange(len(lengths))[::-1]
        arrivals: Floats = lengths[extra, (self._origin + stages - extra - 1) % self.ring.size]
        return arrivals

    def _stages(self, arrivals: Floats) -> Floats:
        """[stage, start, position]: the shortest walk from the start's stage to this one."""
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
