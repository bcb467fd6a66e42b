"""How a study reports its progress, keeps to its time and is cancelled."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

_Step = TypeVar("_Step")


class Cancelled(Exception):
    """Ends a study from any depth. Half a comparison is no answer, so nothing is returned."""


class OutOfTime(Exception):
    """Ends one phase of a search, which keeps the best that it has found."""


class Watch:
    def __init__(
        self,
        stop: Callable[[], bool] = lambda: False,
        on_progress: Callable[[float], None] = lambda fraction: None,
    ) -> None:
        self.stop = stop
        self.report = on_progress
        self.deadline = math.inf  # on the clock of `time.monotonic`

    def check(self) -> None:
        if self.stop():
            raise Cancelled
        if time.monotonic() > self.deadline:
            raise OutOfTime

    def through(self, steps: Sequence[_Step], start: float = 0, end: float = 1) -> Iterator[_Step]:
        """The steps, reported as that part of the whole study."""
        for done, step in enumerate(steps):
            self.report(start + (end - start) * done / len(steps))
            yield step
