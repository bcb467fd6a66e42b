"""The .uzone file, as docs/project-format.md describes it.

The model's field names are the file's keys. A change to them needs a new version and an upgrade.
"""

import math
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, ClassVar

from msgspec import Struct
from msgspec.structs import asdict

from uzone_desktop.files.disk import write_file
from uzone_desktop.files.versioned_json import FormatCause, JsonFormat, read_limited
from uzone_desktop.model import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    InvalidPlan,
    Item,
    MarkedDepot,
    MovableDepot,
    Order,
    Project,
    Refusal,
    Settings,
    Zone,
    validate_plan,
)
from uzone_desktop.model.weights import WEIGHT_LIMITS

PROJECT_SUFFIX = ".uzone"


def load_project(path: Path) -> Project:
    """Raises `Refusal`, which says why the file cannot be read or where it is damaged."""
    return project_from_bytes(read_limited(path))


def save_project(path: Path, project: Project) -> None:
    """Raises `Refusal`, and then the old file is still whole."""
    write_file(path, project_to_bytes(project))


def project_to_bytes(project: Project) -> bytes:
    rule = project.settings.depot_rule
    stored_rule = _STORED_RULES[type(rule)](**_fields_of(rule))
    settings = _StoredSettings(**_fields_of(project.settings, depot_rule=stored_rule))
    orders = tuple(map(_with_finite_statistics, project.orders))
    return _FORMAT.to_bytes(_StoredProject(project.zone, settings, project.items, orders))


def project_from_bytes(data: bytes) -> Project:
    stored = _FORMAT.from_bytes(data)
    stored_rule = stored.settings.depot_rule
    rule = stored_rule.model(**asdict(stored_rule))
    settings = Settings(**_fields_of(stored.settings, depot_rule=rule))
    project = Project(stored.zone, stored.items, settings, stored.orders)
    for order in project.orders:
        try:
            _check_plan(project, order)
        except InvalidPlan as error:
            raise Refusal(FormatCause.UNSOUND_PLAN, order=order.name) from error
    return project


class _StoredRule(Struct, tag_field="kind"):
    """In the file, a depot rule has to say which of the four it is."""

    model: ClassVar[type[DepotRule]]


class _Movable(_StoredRule, tag="movable"):
    model = MovableDepot


class _Fixed(_StoredRule, tag="fixed"):
    model = FixedDepot
    x: float


class _Marked(_StoredRule, tag="marked"):
    model = MarkedDepot
    marks: tuple[float, ...]


class _Anywhere(_StoredRule, tag="anywhere"):
    model = AnywhereDepot
    clearance: float


_STORED_RULES = {stored.model: stored for stored in _StoredRule.__subclasses__()}


@dataclass(frozen=True)
class _StoredSettings(Settings):
    depot_rule: _Movable | _Fixed | _Marked | _Anywhere = field(default_factory=_Movable)  # type: ignore[assignment]


@dataclass(frozen=True)
class _StoredProject:
    zone: Zone
    settings: _StoredSettings
    items: tuple[Item, ...]
    orders: tuple[Order, ...]


_FORMAT = JsonFormat("uzone-project", _StoredProject)


def _fields_of(value: Any, **changes: object) -> dict[str, Any]:
    return {each.name: getattr(value, each.name) for each in fields(value)} | changes


def _with_finite_statistics(order: Order) -> Order:
    """JSON has no infinity, and a solver's count is no reason to fail a save."""
    if order.plan is None:
        return order
    finite = {name: count for name, count in order.plan.statistics.items() if math.isfinite(count)}
    return replace(order, plan=replace(order.plan, statistics=finite))


def _check_plan(project: Project, order: Order) -> None:
    if order.plan is None:
        return
    lightest, heaviest = WEIGHT_LIMITS
    weights = (stop.weight for trip in order.plan.trips for stop in trip.stops)
    if not all(weight.is_finite() and lightest <= weight <= heaviest for weight in weights):
        raise InvalidPlan("a stop has an impossible weight")
    try:
        problem = project.problem(order)
    except Refusal:
        return
    if order.plan.basis == problem.fingerprint:  # an outdated plan has nothing to be measured by
        validate_plan(order.plan, problem)
