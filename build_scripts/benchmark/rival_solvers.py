"""Solves an order with a fixed depot by PyVRP or OR-Tools, as a vehicle routing problem."""

import math
from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from uzone_desktop.model import InvalidPlan, Point, Problem, validate_plan
from uzone_desktop.model.weights import micrograms
from uzone_desktop.routing import baseline_plan, plan_for

_UNITS_A_METRE = 1000
_SPARE_VEHICLES = 2


class Fleet(NamedTuple):
    """A vehicle routing problem in whole numbers. Place 0 is the depot, and the picks follow."""

    places: list[Point]
    distances: list[list[int]]
    loads: list[int]
    capacity: int
    vehicles: int


Rival = Callable[[Fleet, float], list[list[int]]]  # each trip's picks, after so many seconds


def measured_total(rival: Rival, seconds: float, task: tuple[Problem, Point]) -> float | None:
    """Run the rival and return its total by our own measure, or None if its plan is invalid."""
    problem, depot = task
    plan = plan_for(problem, rival(_fleet(problem, depot), seconds), depot)
    try:
        validate_plan(plan, problem)
    except InvalidPlan:
        return None
    return plan.total


def _fleet(problem: Problem, depot: Point) -> Fleet:
    places = [depot, *(problem.zone.pick_point(pick.stillage) for pick in problem.picks)]
    loads = [0, *(micrograms(pick.weight) for pick in problem.picks)]
    capacity = micrograms(problem.capacity)
    unit = math.gcd(capacity, *loads)
    return Fleet(
        places,
        [[round(_UNITS_A_METRE * math.dist(start, end)) for end in places] for start in places],
        [load // unit for load in loads],
        capacity // unit,
        len(baseline_plan(problem).trips) + _SPARE_VEHICLES,
    )


def _pyvrp(fleet: Fleet, seconds: float) -> list[list[int]]:
    import pyvrp
    from pyvrp.stop import MaxRuntime

    model = pyvrp.Model()
    locations = [model.add_location(*place) for place in fleet.places]
    model.add_depot(locations[0])
    model.add_vehicle_type(fleet.vehicles, fleet.capacity)
    for location, load in zip(locations[1:], fleet.loads[1:], strict=True):
        model.add_client(location, load)
    for start, distances in zip(locations, fleet.distances, strict=True):
        for end, distance in zip(locations, distances, strict=True):
            model.add_edge(start, end, distance)
    best = model.solve(MaxRuntime(seconds), collect_stats=False, display=False).best
    return [[visit.idx for visit in route if visit.is_client()] for route in best.routes()]


def _or_tools(fleet: Fleet, seconds: float) -> list[list[int]]:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    indices = pywrapcp.RoutingIndexManager(len(fleet.places), fleet.vehicles, 0)
    model = pywrapcp.RoutingModel(indices)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(fleet.distances))
    model.AddVectorDimension(fleet.loads, fleet.capacity, True, "load")
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromTimedelta(timedelta(seconds=seconds))
    solution = model.SolveWithParameters(search)
    trips: list[list[int]] = [[] for _ in range(fleet.vehicles)]
    for place in range(1, len(fleet.places)) if solution else ():
        trips[solution.Value(model.VehicleVar(indices.NodeToIndex(place)))].append(place - 1)
    return trips


RIVALS: dict[str, Rival] = {"PyVRP": _pyvrp, "OR-Tools routing": _or_tools}
