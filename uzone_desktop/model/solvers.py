"""The solvers, and what each can do. Other code asks these traits, never which solver it has."""

from dataclasses import dataclass
from enum import IntEnum, StrEnum, auto

from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.depot import AnywhereDepot, DepotRule


class Speed(IntEnum):
    """How long a solver takes to finish an order. The quickest comes first."""

    INSTANT = auto()  # milliseconds at any size
    INSTANT_IF_SMALL = auto()  # a larger order may take the whole time limit
    SLOW = auto()  # any order may take the whole time limit


@dataclass(frozen=True)
class SolverTraits:
    """What a solver can do.

    Attributes:
        title: Its name for users, before translation.
        speed: How long it takes to finish an order.
        proves: Given time, it proves that a small order's plan is the shortest.
        leaves_centre_line: It can place the depot anywhere on the floor.
        from_paper: It is there to be compared with the paper, so no other method may improve
            its plans.
    """

    title: str
    speed: Speed
    proves: bool = False
    leaves_centre_line: bool = False
    from_paper: bool = False


class Solver(StrEnum):
    """A method that finds a route. `routing.solvers.load_solver` has the code of each."""

    AUTO = "auto"
    SWEEP = "sweep"
    DP = "dp"
    BENDERS = "benders"
    EXACT = "exact"

    @property
    def traits(self) -> SolverTraits:
        return _TRAITS[self]

    @property
    def label(self) -> str:
        """The solver's name for users, in the current language."""
        return tr(self.traits.title)

    def can_follow(self, rule: DepotRule) -> bool:
        """Return whether the solver can plan with this depot rule."""
        return self.traits.leaves_centre_line or not isinstance(rule, AnywhereDepot)


_TRAITS = {
    Solver.AUTO: SolverTraits(
        mark("Automatic (recommended)"),
        Speed.INSTANT_IF_SMALL,
        proves=True,
        leaves_centre_line=True,
    ),
    Solver.SWEEP: SolverTraits(mark("Sweep"), Speed.INSTANT, from_paper=True),
    Solver.DP: SolverTraits(mark("Dynamic programme"), Speed.INSTANT, from_paper=True),
    Solver.BENDERS: SolverTraits(
        mark("Benders decomposition"), Speed.SLOW, proves=True, from_paper=True
    ),
    Solver.EXACT: SolverTraits(
        mark("Exact"), Speed.INSTANT_IF_SMALL, proves=True, leaves_centre_line=True
    ),
}
