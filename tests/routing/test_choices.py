"""Orders in which picks may be made at several stillages, against trying every choice."""

import random
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.builders import problem_of
from tests.routing.brute_force import optimum
from tests.routing.strategies import problems, random_problem
from uzone_desktop.model import (
    AnywhereDepot,
    Ending,
    FixedDepot,
    Refusal,
    Solver,
    validate_plan,
)
from uzone_desktop.model.plan import PROOF_TOLERANCE
from uzone_desktop.routing import RoutingCause, SolveOptions, choices, solve
from uzone_desktop.routing.choices import subsets
from uzone_desktop.routing.choices.search import ChoiceSearch

PATIENT = SolveOptions(time_limit=120)


@st.composite
def problems_with_choices(draw):
    problem = draw(problems(min_lines=2, max_lines=6))
    stillages = st.sampled_from(problem.zone.stillages)
    others = [draw(st.lists(stillages, min_size=1, max_size=most)) for most in (2, 1)]
    others += [[]] * (len(problem.picks) - len(others))
    return replace(problem, alternatives=draw(st.permutations(others)))


def with_choices(problem, picks, stillages=2):
    rng = random.Random(len(problem.picks))
    chosen = rng.sample(range(len(problem.picks)), picks)
    alternatives = [
        rng.sample(problem.zone.stillages, stillages - 1) if pick in chosen else []
        for pick in range(len(problem.picks))
    ]
    return replace(problem, alternatives=alternatives)


def every_choice(problem):
    return [problem.with_choice(each) for each in product(*problem.permitted_stillages)]


@pytest.fixture
def poor_search(monkeypatch):
    """So that the proof has to find the best plan itself."""
    monkeypatch.setattr(ChoiceSearch, "_annealed", lambda _, trips: trips)


def solve_by(proof, problem, options=PATIENT, **more):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(choices, "_FEW_CHOICES", 0)
        if proof == "enumeration":
            patch.setattr(subsets, "_MOST_SUMS", 0)
        return solve(problem, options, **more)


@pytest.mark.usefixtures("poor_search")
@settings(max_examples=25)
@given(problems_with_choices(), st.sampled_from([Solver.AUTO, Solver.EXACT]))
def test_both_proofs_agree_with_enumeration(problem, solver):
    shortest = min(map(optimum, every_choice(problem)))
    for proof in ("subsets", "enumeration"):
        plan = solve_by(proof, problem, replace(PATIENT, solver=solver))
        assert plan.optimal and plan.ending is Ending.FINISHED
        assert plan.lower_bound <= shortest + 1e-6
        assert plan.total == pytest.approx(shortest, abs=PROOF_TOLERANCE)


@pytest.mark.usefixtures("poor_search")
@pytest.mark.parametrize("grams", [(100, 900), (500, 6000)])
def test_both_proofs_agree_on_fifteen_lines_with_three_choices(grams):
    problem = with_choices(random_problem(1, 15, grams=grams, step=1), 3)
    at_once, one_by_one = (solve_by(proof, problem) for proof in ("subsets", "enumeration"))
    assert at_once.optimal and one_by_one.optimal
    assert "choices" not in at_once.statistics
    assert at_once.total == pytest.approx(one_by_one.total, abs=PROOF_TOLERANCE)


def test_a_small_order_is_proven_even_if_every_pick_has_a_choice():
    problem = with_choices(random_problem(2, 12), 12, stillages=3)
    plan = solve(problem, PATIENT)
    assert plan.optimal and plan.basis == problem.fingerprint
    assert plan.total == pytest.approx(solve(problem.as_chosen(plan), PATIENT).total, abs=0.005)


def test_of_two_stillages_in_one_column_the_usual_one_is_taken():
    problem = replace(problem_of((8, 1)), alternatives=[[7]])
    assert [stop.stillage for stop in solve(problem).trips[0].stops] == [8]


def test_many_choices_are_made_well_and_not_called_optimal():
    """Every pick stands far off, and also in the first column, where a plan is easy to know."""
    far = problem_of(*[(15 + line % 14, 5) for line in range(30)], depot_rule=FixedDepot(0))
    problem = replace(far, alternatives=[[1]] * 30)
    heard = []
    plan = solve(problem, PATIENT, lambda: len(heard) > 0, heard.append)
    assert plan.total == pytest.approx(10 * far.walk_length(plan.depot, plan.trips[0].stops[:1]))
    assert set(problem.choice_of(plan)) == {1}
    assert not plan.optimal and plan.ending is Ending.CANCELLED


@pytest.mark.parametrize("proof", ["subsets", "enumeration"])
def test_every_plan_and_bound_on_the_way_holds(proof):
    problem, heard = with_choices(random_problem(3, 10), 2), []
    plan = solve_by(proof, problem, on_progress=heard.append)
    totals = [progress.plan.total for progress in heard]
    assert totals == sorted(totals, reverse=True) and totals[-1] == plan.total
    for progress in heard:
        validate_plan(progress.plan, problem)
        assert (progress.lower_bound or 0) <= plan.total


@pytest.mark.parametrize("solver", Solver)
@pytest.mark.parametrize("picks", [2, 9])
def test_without_time_there_is_still_a_plan(solver, picks):
    problem = with_choices(random_problem(4, 9), picks)
    plan = solve(problem, SolveOptions(solver, time_limit=0))
    validate_plan(plan, problem)
    assert plan.ending is Ending.TIME_LIMIT and plan.lower_bound is None


def test_a_warm_start_keeps_its_choice_unless_there_is_a_better():
    problem = with_choices(random_problem(5, 9), 5)
    best = solve(problem, PATIENT)
    assert solve(problem, SolveOptions(time_limit=0), warm_start=best).same_route(best)


@pytest.mark.parametrize("solver", [Solver.SWEEP, Solver.DP, Solver.BENDERS])
def test_the_papers_solvers_try_each_of_a_few_choices(solver):
    problem, options = with_choices(random_problem(6, 5), 2), replace(PATIENT, solver=solver)
    plan = solve(problem, options)
    each = [solve(fixed, options) for fixed in every_choice(problem)]
    assert plan.total == pytest.approx(min(one.total for one in each), abs=PROOF_TOLERANCE)
    assert plan.optimal == (solver is Solver.BENDERS)


def test_of_many_choices_they_try_a_good_one():
    usual, options = random_problem(7, 12), replace(PATIENT, solver=Solver.DP)
    plan = solve(with_choices(usual, 12), options)
    assert plan.total < 0.9 * solve(usual, options).total
    assert plan.lower_bound is None


def test_they_still_refuse_a_depot_anywhere():
    problem = with_choices(random_problem(8, 5, depot_rule=AnywhereDepot()), 2)
    with pytest.raises(Refusal) as refused:
        solve(problem, SolveOptions(Solver.SWEEP, time_limit=0))
    assert refused.value.fault.cause is RoutingCause.CENTRE_LINE_ONLY
