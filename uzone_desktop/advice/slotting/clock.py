"""Shares a time limit out among the phases of a search."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from uzone_desktop.advice.watch import OutOfTime, Watch

_PATIENCE = 8  # rounds without a gain that end a phase early


class Clock:
    def __init__(self, watch: Watch, time_limit: float) -> None:
        self._watch, self._started, self.limit = watch, time.monotonic(), time_limit

    def seconds_until(self, share: float) -> float:
        elapsed = time.monotonic() - self._started
        self._watch.report(elapsed / self.limit)
        return share * self.limit - elapsed

    @contextmanager
    def until(self, share: float) -> Iterator[None]:
        """What is inside is cut short when that share of the time has gone."""
        self._watch.deadline = self._started + share * self.limit
        try:
            with suppress(OutOfTime):
                yield
        finally:
            self._watch.deadline = math.inf

    def repeat(self, improve: Callable[[], bool], share: float, patience: int = _PATIENCE) -> None:
        with self.until(share):
            idle = 0
            while idle < patience and self.seconds_until(share) > 0:
                idle = 0 if improve() else idle + 1
