"""The master problem (4.1.1). Numbers in brackets are those of the paper's formulas.

Each tour is named after its leader, the pick with the highest number. Here the picks are numbered
by their distance from the first plan's depot, so that the leaders decide most of the walk.
"""

import math
from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from ortools.math_opt.python import mathopt

from uzone_desktop.routing.ring import Floats, Ring
from uzone_desktop.routing.run import Run

Candidate = dict[int, list[int]]  # each tour's picks, sorted, by its leader
Cut: TypeAlias = mathopt.UpperBoundedLinearExpression
_Members = dict[int, mathopt.Variable]  # the paper's z for one leader: is this pick on its tour?

_FINEST_WEIGHT_STEPS = 100_000  # to a full cart; any finer would drown in the solver's tolerance


class BendersMaster:
    def __init__(self, run: Run) -> None:
        self.model = mathopt.Model()
        self._ring = ring = run.ring
        self._zone = run.problem.zone
        self._weights, self._capacity = _rounded_weights(ring)
        self._pair_tours = _shortest_pair_tours(ring)
        self._depot = self._add_depot()
        self._tours: dict[int, _Members] = {}
        lengths = []
        picks = ring.depot_costs(run.depot).reach[:, 0].argsort(kind="stable").tolist()
        for count, leader in enumerate(picks, 1):
            run.check()
            self._tours[leader] = self._add_tour(leader, picks[:count])
            lengths.append(self._add_length(leader, self._tours[leader]))
        self._share_out_picks()
        total = mathopt.fast_sum(lengths) + self._depot / ring.depot_factor
        self._total = mathopt.as_flat_linear_expression(total)
        self.model.minimize(self._total)  # (8)
        self.choices = {
            chosen: (leader, pick)
            for leader, members in self._tours.items()
            for pick, chosen in members.items()
        }

    @property
    def leader_choices(self) -> list[mathopt.Variable]:
        return [members[leader] for leader, members in self._tours.items()]

    def candidate(self, solution: Mapping[mathopt.Variable, float]) -> Candidate | None:
        """Return the tours for these values of `choices`, or None unless each pick is made once."""
        chosen = sorted(self.choices[choice] for choice, value in solution.items() if value > 0.5)
        if sorted(pick for _, pick in chosen) != list(range(self._ring.size)):
            return None
        tours: Candidate = {}
        for leader, pick in chosen:
            tours.setdefault(leader, []).append(pick)
        return tours

    def at_most(self, total: float) -> Cut:
        return self._total <= total

    def forbid(self, tours: Candidate) -> Cut:
        """Return a cut that makes at least one of these picks leave its leader."""
        choices = [self._tours[leader][pick] for leader, picks in tours.items() for pick in picks]
        return mathopt.fast_sum(choices) <= len(choices) - 1

    def add(self, constraint: mathopt.BoundedLinearTypes) -> None:
        self.model.add_linear_constraint(constraint)

    def _add_depot(self) -> mathopt.Variable:
        areas = self._ring.areas
        depot = self.model.add_variable(lb=areas[0].low.x, ub=areas[-1].high.x)  # (19)
        if len(areas) > 1:
            marks = {self.model.add_binary_variable(): area.low.x for area in areas}
            self.add(mathopt.fast_sum(marks) == 1)
            self.add(mathopt.fast_sum(x * used for used, x in marks.items()) == depot)
        return depot

    def _add_tour(self, leader: int, picks: list[int]) -> _Members:
        members = {pick: self.model.add_binary_variable() for pick in picks}  # (7)
        for pick in picks[:-1]:
            self.add(members[pick] <= members[leader])  # (5)
        load = mathopt.fast_sum(self._weights[pick] * chosen for pick, chosen in members.items())
        self.add(load <= self._capacity * members[leader])  # (6), with no room unless it is walked
        return members

    def _share_out_picks(self) -> None:
        for pick in self._tours:
            choices = (members[pick] for members in self._tours.values() if pick in members)
            self.add(mathopt.fast_sum(choices) == 1)  # (4)
        fewest_tours = -(-int(self._ring.weights.sum()) // self._ring.capacity)
        self.add(mathopt.fast_sum(self.leader_choices) >= fewest_tours)

    def _add_length(self, leader: int, members: _Members) -> mathopt.Variable:
        zone = self._zone
        length = self.model.add_variable(lb=0, ub=2 * zone.length + 4 * zone.width)  # (18)
        self._bound_by_box(length, members)
        self._bound_by_pairs(length, leader, members)
        return length

    def _bound_by_box(self, length: mathopt.Variable, members: _Members) -> None:
        """Add the paper's bound on the length, from how far the tour reaches in each direction."""
        zone, add_variable = self._zone, self.model.add_variable
        ahead, behind = (add_variable(lb=0, ub=zone.length + zone.gap) for _ in range(2))  # (16)
        left, right = (add_variable(lb=0, ub=zone.width / 2) for _ in range(2))  # (17)
        for pick, chosen in members.items():
            x, y = self._ring.points[pick].tolist()
            self.add(ahead >= x * chosen - self._depot)  # (9)
            self.add(behind >= self._depot - ((x - zone.length) * chosen + zone.length))  # (10)
            self.add((left if y > 0 else right) >= abs(y) * chosen)  # (11) or (12); both can't bind
        self.add(length >= math.sqrt(2) * (ahead + behind + left + right))  # (13)
        self.add(length >= 2 * (ahead + behind))  # (14)
        self.add(length >= 2 * (left + right))  # (15)

    def _bound_by_pairs(self, length: mathopt.Variable, leader: int, members: _Members) -> None:
        """Add our own bound: a tour is no shorter than one to its leader and any one other pick.

        So it is no shorter than their mean by weight either, which is the bound that still holds
        when the linear relaxation spreads the picks thinly over many tours.
        """
        pairs = self._pair_tours[leader].tolist()
        beyond_leader = length - pairs[leader] * members[leader]
        detours = {pick: (pairs[pick] - pairs[leader]) * chosen for pick, chosen in members.items()}
        for detour in detours.values():
            self.add(beyond_leader >= detour)
        if room := self._capacity - self._weights[leader]:
            shares = (self._weights[pick] / room * detour for pick, detour in detours.items())
            self.add(beyond_leader >= mathopt.fast_sum(shares))


def _rounded_weights(ring: Ring) -> tuple[list[int], int]:
    """Return the weights and the capacity as small integers. What truly fits still fits."""
    weights = ring.weights.tolist()
    step = max(math.gcd(ring.capacity, *weights), ring.capacity // _FINEST_WEIGHT_STEPS)
    return [weight // step for weight in weights], ring.capacity // step


def _shortest_pair_tours(ring: Ring) -> Floats:
    """Return as [pick, pick] the length of a tour to just these two, from their best depot."""
    x, y = ring.points[:, :1], np.abs(ring.points[:, 1:])
    # The walk from one to the other by way of the centre line is shortest like a reflected ray.
    reflection = x + (x.T - x) * y / np.maximum(y + y.T, 1e-12)
    depot = reflection.clip(ring.areas[0].low.x, ring.areas[-1].high.x)
    tours: Floats = ring.distances + np.hypot(x - depot, y) + np.hypot(x.T - depot, y.T)
    return tours
