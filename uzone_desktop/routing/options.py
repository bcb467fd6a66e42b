"""What a caller tells a solver, and what it hears back on the way."""

from dataclasses import dataclass

from uzone_desktop.model import Plan, Settings, Solver


@dataclass(frozen=True)
class SolveOptions:
    solver: Solver = Solver.AUTO
    time_limit: float = Settings.time_limit  # seconds
    seed: int = 0

    @classmethod
    def from_settings(cls, settings: Settings) -> "SolveOptions":
        return cls(settings.solver, settings.time_limit)


@dataclass(frozen=True)
class Progress:
    """Sent whenever the plan or the bound has become better."""

    seconds: float
    plan: Plan | None  # the best so far
    lower_bound: float | None
