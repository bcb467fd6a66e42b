"""Measures a candidate with its best depot position (4.1.2) and makes the cuts (4.1.3)."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from uzone_desktop.model import Problem
from uzone_desktop.routing.benders.master import BendersMaster, Candidate, Cut
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.tours import Tours

EPSILON = 0.001  # metres
STATISTICS = ("optimality_cuts", "progression_cuts", "widened_cuts", "overload_cuts")


class Slave:
    def __init__(self, run: Run, master: BendersMaster) -> None:
        self._run = run
        self._ring = run.ring
        self._master = master

    @property
    def target(self) -> float:
        """The total that a plan must beat. No cut rules out a plan that does."""
        return self._run.total - EPSILON

    def cuts(self, candidate: Candidate) -> list[Cut]:
        """Return cuts that rule the candidate out, and keep it if it is the best plan so far."""
        if overloads := self._overload_cuts(candidate):
            return overloads
        groups = list(candidate.values())
        tours = Tours(self._ring, groups)
        depot = tours.best_depot()
        cuts = [self.optimality_cut()] if self._run.offer(groups, depot) else []
        return [*cuts, self._progression_cut(candidate, tours.walks(depot))]

    def optimality_cut(self) -> Cut:
        """Return the paper's cut (20), which limits the master's total to `target`."""
        self._run.count("optimality_cuts")
        return self._master.at_most(self.target)

    def _progression_cut(self, candidate: Candidate, walks: list[list[int]]) -> Cut:
        """Return the paper's cut (21), widened to all picks if it might rule out a better plan.

        A tour that loses an inner stop has a longer edge, where the depot may fit in more cheaply.
        But no tour gets shorter by gaining a stop, so the corners alone give a bound.
        """
        self._run.count("progression_cuts")
        corners = {pick for walk in walks for pick in corner_picks(self._run.problem, walk)}
        kept = {leader: sorted(corners.intersection(picks)) for leader, picks in candidate.items()}
        if kept != candidate and self._shortest_total(kept) < self.target:
            self._run.count("widened_cuts")
            kept = candidate
        return self._master.forbid(kept)

    def _shortest_total(self, candidate: Candidate) -> float:
        tours = Tours(self._ring, list(candidate.values()))
        return tours.total(tours.best_depot())

    def _overload_cuts(self, candidate: Candidate) -> list[Cut]:
        """Return cuts for tours that fit only by the master's rounded weights or its tolerance."""
        weights = self._ring.weights
        cuts = [
            self._master.forbid({leader: [pick for pick in picks if weights[pick]]})
            for leader, picks in candidate.items()
            if weights[picks].sum() > self._ring.capacity
        ]
        self._run.count("overload_cuts", len(cuts))
        return cuts


def corner_picks(problem: Problem, walk: Sequence[int]) -> Iterator[int]:
    """Yield the paper's Λ: the picks next to the depot, and in each side's outermost columns."""
    yield from (walk[0], walk[-1])
    places = {pick: problem.zone.place(problem.picks[pick].stillage) for pick in sorted(walk)}
    for _, on_side in groupby(places, key=lambda pick: places[pick].side):
        columns = {pick: places[pick].column for pick in on_side}
        ends = (min(columns.values()), max(columns.values()))
        yield from (pick for pick, column in columns.items() if column in ends)
