"""The options that a caller gives to a solver, and the progress that the solver reports."""

from dataclasses import dataclass

from uzone_desktop.model import Plan, Settings, Solver


@dataclass(frozen=True)
class SolveOptions:
    """The options for one call of `solve`.

    Attributes:
        solver: The method that finds the route.
        time_limit: Seconds for one order, from when the solver's libraries are loaded.
        seed: The search's random seed. The same seed gives the same plan, unless time runs out.
    """

    solver: Solver = Solver.AUTO
    time_limit: float = Settings.time_limit
    seed: int = 0

    @classmethod
    def from_settings(cls, settings: Settings) -> "SolveOptions":
        """Return options with the solver and the time limit of a project's `settings`."""
        return cls(settings.solver, settings.time_limit)


@dataclass(frozen=True)
class Progress:
    """A report that a solver sends whenever its plan or its bound has become better.

    Attributes:
        seconds: The time since the solver started.
        plan: The best plan so far, or None if there is none yet.
        lower_bound: No plan is shorter than this many metres. None if no bound is proven yet.
    """

    seconds: float
    plan: Plan | None
    lower_bound: float | None
