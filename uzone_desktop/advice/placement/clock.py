"""Shares a time limit out among the phases of a search."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from uzone_desktop.jobs import Cancelled, Job

_PATIENCE = 8  # rounds without a gain that end a phase early


class Clock:
    def __init__(self, job: Job, time_limit: float) -> None:
        self._whole, self._started, self.limit = job, time.monotonic(), time_limit
        self._deadline = math.inf
        # To the work inside a phase, the phase's end looks like being cancelled.
        self.job = Job(lambda: job.cancelled() or time.monotonic() > self._deadline)

    def seconds_until(self, share: float) -> float:
        elapsed = time.monotonic() - self._started
        self._whole.advance(elapsed / self.limit)
        return share * self.limit - elapsed

    @contextmanager
    def until(self, share: float) -> Iterator[None]:
        """What is inside is cut short when that share of the time has gone."""
        self._deadline = self._started + share * self.limit
        try:
            yield
        except Cancelled:
            if self._whole.cancelled():
                raise
        finally:
            self._deadline = math.inf

    def repeat(self, improve: Callable[[], bool], share: float, patience: int = _PATIENCE) -> None:
        with self.until(share):
            idle = 0
            while idle < patience and self.seconds_until(share) > 0:
                idle = 0 if improve() else idle + 1
