"""The one way in which long work reports its progress and learns that it should stop."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")


class Cancelled(Exception):
    """The user called the work off. There is nothing more to tell them."""


@dataclass(frozen=True)
class Job:
    """Takes the reports of running work and tells it when to stop. Any thread may use it."""

    cancelled: Callable[[], bool] = lambda: False
    report: Callable[[Any], None] = lambda _progress: None  # a fraction, or an early result

    def advance(self, fraction: float) -> None:
        """Report how much is done. Raises `Cancelled`, for work that is no use half done."""
        if self.cancelled():
            raise Cancelled
        self.report(fraction)

    def each(self, values: Iterable[T]) -> Iterator[T]:
        """Yield the values, and raise `Cancelled` before the next one once the job is cancelled."""
        for value in values:
            if self.cancelled():
                raise Cancelled
            yield value

    def stage(self, start: float, end: float) -> "Job":
        """Return a job for a part of the work, whose progress counts from `start` to `end`."""
        return Job(self.cancelled, lambda done: self.report(start + done * (end - start)))


SILENT_JOB = Job()
