"""Checking the plans in a project file again, since anyone may have edited the file."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import partial

from uzone_desktop.model import InvalidPlan, Order, Plan, Problem, Project, Refusal, validate_plan
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.weights import WEIGHT_LIMITS
from uzone_desktop.storage.versioned_json import FormatCause


def check_plans(project: Project) -> None:
    """Validate every current plan and every sheet. Raises `Refusal`, which names the order."""
    for order in (*project.orders, *project.closed):
        try:
            if order.plan:
                _check_plan(order.plan, partial(project.problem, order))
            for sheet in order.sheets:
                _check_sheet(sheet)
        except InvalidPlan as error:
            raise Refusal(FormatCause.UNSOUND_PLAN, order=order.name) from error


def _check_plan(plan: Plan, problem_of: Callable[[], Problem]) -> None:
    _check_numbers(plan)
    with suppress(Refusal):  # an outdated plan has nothing to be measured by
        if (problem := problem_of()).fingerprint == plan.basis:
            validate_plan(plan, problem)


def _check_sheet(sheet: Sheet) -> None:
    try:
        for line in (*sheet.pick, *sheet.put_back):
            for stillage in line.stillages:
                sheet.zone.require_stillage(stillage)
        if sheet.plan:
            _check_numbers(sheet.plan)
            order = Order(sheet.order, sheet.pick)
            validate_plan(sheet.plan, Problem.from_order(order, sheet.zone, sheet.settings))
    except Refusal as refusal:
        raise InvalidPlan("the sheet does not fit its zone") from refusal


def _check_numbers(plan: Plan) -> None:
    lightest, heaviest = WEIGHT_LIMITS
    for _, _, quantity, weight in (stop for trip in plan.trips for stop in trip.stops):
        if not (weight.is_finite() and lightest <= weight <= heaviest):
            raise InvalidPlan("a stop has an impossible weight")
        if not Decimal(quantity).is_finite():
            raise InvalidPlan("a stop has an impossible quantity")
