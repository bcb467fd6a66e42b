"""Shares a number of steps out among the phases of a search, with the clock only as a backstop.

Steps are counted the same on every run, so the same orders give the same advice however busy the
computer is. A step is about the work of filling one cell of a table of trips.
"""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from uzone_desktop.jobs import Cancelled, Job


class SearchBudget:
    """Counts the steps of a search, reports its progress, and stops it when the time is up.

    Attributes:
        steps: How many the whole search may take.
        job: For the work inside `until_time_is_up`, to which the backstop looks like a Cancel.
        cut_short: Whether the clock stopped any work, so that another run may give another result.
    """

    def __init__(self, job: Job, steps: float, seconds: float = math.inf) -> None:
        self.steps, self.cut_short = steps, False
        self.job = Job(lambda: job.cancelled() or self._is_past_deadline())
        self._whole, self._started, self._seconds = job, time.monotonic(), seconds
        self._spent, self._deadline = 0.0, math.inf

    def spend(self, steps: float) -> None:
        self._spent += steps

    def has_steps_until(self, share: float) -> bool:
        """Return whether less than this share of all steps is spent, and report the progress."""
        self._whole.advance(min(self._spent / self.steps, 1))
        return self._spent < share * self.steps

    @contextmanager
    def until_time_is_up(self, share: float) -> Iterator[None]:
        """Leave the block early if this share of the seconds passes before it ends."""
        self._deadline = self._started + share * self._seconds
        try:
            yield
        except Cancelled:
            if self._whole.cancelled():
                raise
            self.cut_short = True
        finally:
            self._deadline = math.inf

    def repeat(self, improve: Callable[[], bool], share: float, patience: int) -> None:
        """Call `improve` until `share` of the steps is spent, or `patience` calls in a row fail."""
        failures = 0
        while failures < patience and self.has_steps_until(share):
            if self._is_past_deadline():
                raise Cancelled
            failures = 0 if improve() else failures + 1

    def _is_past_deadline(self) -> bool:
        return time.monotonic() > self._deadline
