import numpy as np
import pytest
from hypothesis import given

from tests.routing.strategies import problems, random_problem, whole_grams
from uzone_desktop.jobs import Job
from uzone_desktop.model import AnywhereDepot, Ending, Point, Solver, Zone
from uzone_desktop.routing import SolveOptions, plan_for, solve
from uzone_desktop.routing.depot_search import best_position
from uzone_desktop.routing.plans import groups_in_stillage_order
from uzone_desktop.routing.ring import Ring
from uzone_desktop.routing.run import Interrupted, Run
from uzone_desktop.routing.search import Search
from uzone_desktop.routing.search.annealing import Annealing
from uzone_desktop.routing.search.construction import furthest_first
from uzone_desktop.routing.search.districts import District, Districts
from uzone_desktop.routing.tours import Tours

PATIENT = SolveOptions(time_limit=120)


def require_partition(problem, groups):
    assert sorted(pick for group in groups for pick in group) == list(range(len(problem.picks)))
    assert all(trip.load <= problem.capacity for trip in plan_for(problem, groups, Point(0)).trips)


def annealed(problem, groups, steps):
    ring, rng = Ring(problem), np.random.default_rng(0)
    districts = Districts(ring, [District(groups, Point(1))], cells=4000)
    annealing = Annealing(districts, rng)
    annealing.cool(steps, lambda: None)
    return annealing.best_groups()[0]


@given(problems(min_lines=1, max_lines=30))
def test_the_construction_makes_every_pick_once_within_the_capacity(problem):
    require_partition(problem, furthest_first(Ring(problem), Point(1), lean=2.0))


@given(problems(min_lines=1, max_lines=30, weights=whole_grams))
def test_annealing_keeps_a_plan_feasible_and_never_lengthens_it(problem):
    before = groups_in_stillage_order(problem)
    after = annealed(problem, before, steps=5)
    require_partition(problem, after)
    assert (
        plan_for(problem, after, Point(1)).total <= plan_for(problem, before, Point(1)).total + 1e-9
    )


def test_annealing_mends_overloaded_trips():
    problem = random_problem(3, 12, grams=(2000, 3000))
    require_partition(problem, annealed(problem, [range(12)], steps=100))


def test_a_large_order_is_searched_in_districts_and_beats_the_dp():
    problem = random_problem(4, 300, Zone(100, 4), step=1)
    run = Run(problem, PATIENT)
    search = Search(run)
    constructed = run.total
    search.improve()
    assert run.result(Ending.FINISHED).total < constructed
    assert constructed <= solve(problem, SolveOptions(Solver.DP, 120)).total


def test_hundreds_of_light_picks_start_no_longer_than_the_sweep():
    problem = random_problem(1, 600, Zone(150, 4), grams=(5, 60), step=1, capacity=8)
    run = Run(problem, PATIENT)
    Search(run)
    assert run.total <= solve(problem, SolveOptions(Solver.SWEEP, 120)).total + 1e-9


def test_a_round_that_is_cut_short_keeps_what_it_has_found():
    polls = []
    run = Run(
        random_problem(6, 60, Zone(20, 4), step=1), PATIENT, Job(lambda: polls and polls.pop())
    )
    search, constructed = Search(run), run.total
    polls += [True] + [False] * 40
    with pytest.raises(Interrupted):
        search.improve()
    assert run.total < constructed


@pytest.mark.parametrize("polls", [1, 10, 100, 200])
def test_cancelling_at_any_stage_keeps_the_best_plan(polls):
    heard, answers = [], iter([False] * polls)
    plan = solve(
        random_problem(6, 60, Zone(20, 4), step=1),
        PATIENT,
        lambda: next(answers, True),
        heard.append,
    )
    assert plan.ending is Ending.CANCELLED
    assert plan.total == min(progress.plan.total for progress in heard)


def test_a_level_valley_does_not_swamp_the_depot_search():
    # Moving the depot towards the one pick saves exactly what it costs.
    problem = random_problem(1, 1, Zone(250, 4), depot_factor=0.5, depot_rule=AnywhereDepot())
    ring, tried = Ring(problem), []

    def totals(costs):
        tried.append(len(costs.moving))
        return Tours(ring, [[0]]).totals(costs)

    best_position(ring, totals)
    assert sum(tried) < 50_000
