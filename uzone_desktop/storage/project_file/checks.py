"""Checking the plans in a project file again, since anyone may have edited the file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from functools import partial

from uzone_desktop.model import InvalidPlan, Order, Plan, Problem, Project, Refusal, validate_plan
from uzone_desktop.model.batch import batch_problem
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.weights import WEIGHT_LIMITS
from uzone_desktop.storage.versioned_json import FormatCause


def check_plans(project: Project) -> None:
    """Validate every current plan and every sheet. Raises `Refusal`, which names the order."""
    checked_routes: set[int] = set()  # the sheets of a batch share one `Plan` object
    for order in (*project.orders, *project.closed):
        with _refuse_for(order.name):
            if order.plan:
                _check_plan(order.plan, partial(project.problem, order))
            for sheet in order.sheets:
                _check_stillages(sheet)
                if sheet.plan and id(sheet.plan) not in checked_routes:
                    checked_routes.add(id(sheet.plan))
                    _check_numbers(sheet.plan)
                    validate_plan(sheet.plan, _problem_of_sheet(sheet))
    for batch in project.batches:
        with _refuse_for(", ".join(batch.orders)):
            if batch.plan:
                _check_plan(batch.plan, partial(project.batch_problem, batch))


@contextmanager
def _refuse_for(order: str) -> Iterator[None]:
    try:
        yield
    except (InvalidPlan, Refusal) as error:
        raise Refusal(FormatCause.UNSOUND_PLAN, order=order) from error


def _check_plan(plan: Plan, problem_of: Callable[[], Problem | None]) -> None:
    _check_numbers(plan)
    with suppress(Refusal):  # an outdated plan has nothing to be measured by
        if (problem := problem_of()) and problem.fingerprint == plan.basis:
            validate_plan(plan, problem)


def _check_stillages(sheet: Sheet) -> None:
    for line in (*sheet.pick, *sheet.put_back):
        for stillage in line.stillages:
            sheet.zone.require_stillage(stillage)


def _problem_of_sheet(sheet: Sheet) -> Problem:
    parts = sheet.batch.totes if sheet.batch else (sheet,)
    if not parts:
        raise InvalidPlan("the batch has no totes")
    orders = [Order(part.order, part.pick) for part in parts]
    return batch_problem(orders, sheet.zone, sheet.settings)


def _check_numbers(plan: Plan) -> None:
    lightest, heaviest = WEIGHT_LIMITS
    for _, _, quantity, weight in (stop for trip in plan.trips for stop in trip.stops):
        if not (weight.is_finite() and lightest <= weight <= heaviest):
            raise InvalidPlan("a stop has an impossible weight")
        if not Decimal(quantity).is_finite():
            raise InvalidPlan("a stop has an impossible quantity")
