"""The one way in which long work reports its progress and learns that it should stop."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


class Cancelled(Exception):
    """The user called the work off. There is nothing more to tell them."""


@dataclass(frozen=True)
class Job:
    """What running work sees of whoever waits for it. It may be used from any thread."""

    cancelled: Callable[[], bool] = lambda: False
    report: Callable[[Any], None] = lambda _progress: None  # a fraction, or an early result

    def advance(self, fraction: float) -> None:
        """Report how much is done. Raises `Cancelled`, for work that is no use half done."""
        if self.cancelled():
            raise Cancelled
        self.report(fraction)

    def stage(self, start: float, end: float) -> "Job":
        """For a part of the work: its fractions from 0 to 1 count from `start` to `end`."""
        return Job(self.cancelled, lambda done: self.report(start + done * (end - start)))


SILENT_JOB = Job()
