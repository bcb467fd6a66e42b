"""What a caller tells a solver, and what it hears back on the way."""

from dataclasses import dataclass

from uzone_desktop.model import Plan, Settings, Solver


@dataclass(frozen=True)
class SolveOptions:
    """How to solve.

    Attributes:
        solver: Which one.
        time_limit: Seconds for one order, from when the solver's libraries are loaded.
        seed: Of the search. The same seed gives the same plan, unless time cuts it short.
    """

    solver: Solver = Solver.AUTO
    time_limit: float = Settings.time_limit
    seed: int = 0

    @classmethod
    def from_settings(cls, settings: Settings) -> "SolveOptions":
        """The solver and the time limit of a project's `settings`."""
        return cls(settings.solver, settings.time_limit)


@dataclass(frozen=True)
class Progress:
    """Sent whenever the plan or the bound has become better.

    Attributes:
        seconds: Since the solver started.
        plan: The best so far, if there is one yet.
        lower_bound: In metres, if one is proven yet.
    """

    seconds: float
    plan: Plan | None
    lower_bound: float | None
