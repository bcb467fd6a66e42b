"""A project in the shape in which it is written.

The model's field names are the file's keys, and a new field is saved without an edit here. The file
differs from the model in three ways only:

- A depot rule says which kind it is.
- A sheet gives its zone and settings as indices into two lists, since a day's sheets share them.
- A field of `Project` with the metadata `{"saved": False}` is left out.
"""

import math
from dataclasses import dataclass, field, fields, make_dataclass, replace
from typing import Any, ClassVar, TypeVar, get_type_hints

from msgspec import Struct
from msgspec.structs import asdict

from uzone_desktop.model import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    MarkedDepot,
    MovableDepot,
    Order,
    Plan,
    Project,
    Refusal,
    Settings,
    Zone,
)
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.versioned_json import FormatCause

_Value = TypeVar("_Value")


class _StoredRule(Struct, tag_field="kind"):
    model: ClassVar[type[DepotRule]]


class _StoredMovable(_StoredRule, tag="movable"):
    model = MovableDepot


class _StoredFixed(_StoredRule, tag="fixed"):
    model = FixedDepot
    x: float


class _StoredMarked(_StoredRule, tag="marked"):
    model = MarkedDepot
    marks: tuple[float, ...]


class _StoredAnywhere(_StoredRule, tag="anywhere"):
    model = AnywhereDepot
    clearance: float


_AnyStoredRule = _StoredMovable | _StoredFixed | _StoredMarked | _StoredAnywhere
_STORED_RULES = {stored.model: stored for stored in _StoredRule.__subclasses__()}


@dataclass(frozen=True)
class _StoredSettings(Settings):
    depot_rule: _AnyStoredRule = field(default_factory=_StoredMovable)  # type: ignore[assignment]


@dataclass(frozen=True)
class _StoredSheet(Sheet):
    zone: int  # type: ignore[assignment]
    settings: int  # type: ignore[assignment]


@dataclass(frozen=True)
class _StoredOrder(Order):
    sheets: tuple[_StoredSheet, ...] = ()


_REQUIRED = ("zone", "settings", "items", "orders")  # in the order in which they are written
_TYPES = get_type_hints(Project)
_SAVED = {each.name: each for each in fields(Project) if each.metadata.get("saved", True)}
_ORDER_LISTS = [name for name in _SAVED if _TYPES[name] == tuple[Order, ...]]


def _declare_stored_project() -> type[Any]:
    """Return a dataclass with the saved fields of `Project`, and the two lists for its sheets."""
    types = _TYPES | dict.fromkeys(_ORDER_LISTS, tuple[_StoredOrder, ...])
    types["settings"] = _StoredSettings
    optional = [
        (name, types[name], field(default=each.default, default_factory=each.default_factory))
        for name, each in _SAVED.items()
        if name not in _REQUIRED
    ]
    sheet_lists = [
        ("sheet_zones", tuple[Zone, ...], ()),
        ("sheet_settings", tuple[_StoredSettings, ...], ()),
    ]
    required = [(name, types[name]) for name in _REQUIRED]
    return make_dataclass("StoredProject", [*required, *optional, *sheet_lists], frozen=True)


StoredProject = _declare_stored_project()


def to_stored(project: Project) -> Any:
    """Return the project as a `StoredProject`."""
    zones: list[Zone] = []
    settings: list[Settings] = []
    values = {name: getattr(project, name) for name in _SAVED}
    values["settings"] = _store_settings(project.settings)
    for name in _ORDER_LISTS:
        values[name] = tuple(_store_order(order, zones, settings) for order in values[name])
    sheet_settings = tuple(map(_store_settings, settings))
    return StoredProject(**values, sheet_zones=tuple(zones), sheet_settings=sheet_settings)


def from_stored(stored: Any) -> Project:
    """Return the project that a `StoredProject` holds. Raises `Refusal` if it is not sound."""
    settings = tuple(map(_restore_settings, stored.sheet_settings))
    values = {name: getattr(stored, name) for name in _SAVED}
    values["settings"] = _restore_settings(stored.settings)
    for name in _ORDER_LISTS:
        orders = (_restore_order(order, stored.sheet_zones, settings) for order in values[name])
        values[name] = tuple(orders)
    return Project(**values)


def _store_settings(settings: Settings) -> _StoredSettings:
    rule = settings.depot_rule
    return _convert(settings, _StoredSettings, depot_rule=_convert(rule, _STORED_RULES[type(rule)]))


def _restore_settings(stored: _StoredSettings) -> Settings:
    rule = stored.depot_rule
    return _convert(stored, Settings, depot_rule=rule.model(**asdict(rule)))


def _store_order(order: Order, zones: list[Zone], settings: list[Settings]) -> Order:
    """Return the order as it is written, and add what its sheets need to the two lists."""
    sheets = tuple(
        _convert(
            sheet,
            _StoredSheet,
            zone=_index_in(zones, sheet.zone),
            settings=_index_in(settings, sheet.settings),
            plan=_without_infinities(sheet.plan),
        )
        for sheet in order.sheets
    )
    plan = _without_infinities(order.plan)
    if not sheets and plan is order.plan:
        return order
    return _convert(order, _StoredOrder, sheets=sheets, plan=plan)


def _restore_order(
    stored: _StoredOrder, zones: tuple[Zone, ...], settings: tuple[Settings, ...]
) -> Order:
    sheets = []
    for sheet in stored.sheets:
        if not (0 <= sheet.zone < len(zones) and 0 <= sheet.settings < len(settings)):
            raise Refusal(FormatCause.UNSOUND_PLAN, order=stored.name)
        zone, its_settings = zones[sheet.zone], settings[sheet.settings]
        sheets.append(_convert(sheet, Sheet, zone=zone, settings=its_settings))
    return _convert(stored, Order, sheets=tuple(sheets))


def _convert(value: Any, kind: type[_Value], **changes: object) -> _Value:
    """Return an object of another class that has the value's fields, with these changes."""
    return kind(**{each.name: getattr(value, each.name) for each in fields(value)} | changes)


def _index_in(known: list[_Value], value: _Value) -> int:
    """Return the value's index in the list, to which it is added if it is new."""
    if value not in known:
        known.append(value)
    return known.index(value)


def _without_infinities(plan: Plan | None) -> Plan | None:
    """Drop the solver's statistics that JSON cannot hold. They are no reason to fail a save."""
    if plan is None or all(map(math.isfinite, plan.statistics.values())):
        return plan
    finite = {name: count for name, count in plan.statistics.items() if math.isfinite(count)}
    return replace(plan, statistics=finite)
