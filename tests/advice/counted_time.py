"""A clock that advances a millisecond at each look, so that a busy machine changes no result."""

import itertools
from types import SimpleNamespace

_READERS = ["advice.placement.clock", "cli.advise"]


def count_time(monkeypatch):
    ticks = itertools.count()
    clock = SimpleNamespace(monotonic=lambda: next(ticks) / 1000)
    for module in _READERS:
        monkeypatch.setattr(f"uzone_desktop.{module}.time", clock)
