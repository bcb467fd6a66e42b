"""A project in the shape in which it is written.

The model's field names are the file's keys, and a new field is saved without an edit here. The file
differs from the model in three ways only:

- A depot rule says which kind it is.
- A sheet gives its zone, its settings and its batch as indices into three lists, since many sheets
  share them. The route of a batch is kept with the batch.
- A field of `Project` with the metadata `{"saved": False}` is left out.
"""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, fields, make_dataclass, replace
from functools import cache
from inspect import signature
from typing import Any, ClassVar, Generic, TypeVar, cast, get_type_hints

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
from uzone_desktop.model.questions import WaitingOrder
from uzone_desktop.model.sheet import Sheet, SheetBatch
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
    batch: int | None = None  # type: ignore[assignment]


@dataclass(frozen=True)
class _StoredSheetBatch(SheetBatch):
    plan: Plan | None = None


@dataclass(frozen=True)
class _StoredOrder(Order):
    sheets: tuple[_StoredSheet, ...] = ()


@dataclass(frozen=True)
class _StoredWaitingOrder(WaitingOrder):
    order: _StoredOrder


_REQUIRED = ("zone", "settings", "items", "orders")  # in the order in which they are written
_TYPES = get_type_hints(Project)
_SAVED = {each.name: each for each in fields(Project) if each.metadata.get("saved", True)}
_ORDER_LISTS = [name for name in _SAVED if _TYPES[name] == tuple[Order, ...]]


def _declare_stored_project() -> type[Any]:
    """Return a dataclass with the saved fields of `Project`, and the lists for its sheets."""
    types = _TYPES | dict.fromkeys(_ORDER_LISTS, tuple[_StoredOrder, ...])
    types |= {"settings": _StoredSettings, "waiting": tuple[_StoredWaitingOrder, ...]}
    optional = [
        (name, types[name], field(default=each.default, default_factory=each.default_factory))
        for name, each in _SAVED.items()
        if name not in _REQUIRED
    ]
    sheet_lists = [
        ("sheet_zones", tuple[Zone, ...], ()),
        ("sheet_settings", tuple[_StoredSettings, ...], ()),
        ("sheet_batches", tuple[_StoredSheetBatch, ...], ()),
    ]
    required = [(name, types[name]) for name in _REQUIRED]
    return make_dataclass("StoredProject", [*required, *optional, *sheet_lists], frozen=True)


StoredProject = _declare_stored_project()


def to_stored(project: Project) -> Any:
    """Return the project as a `StoredProject`."""
    shared = _SharedBySheets()
    values = {name: getattr(project, name) for name in _SAVED}
    values["settings"] = _store_settings(project.settings)
    values["batches"] = tuple(
        replace(batch, plan=_without_infinities(batch.plan)) for batch in project.batches
    )
    for name in _ORDER_LISTS:
        values[name] = tuple(_store_order(order, shared) for order in values[name])
    return StoredProject(
        **values,
        sheet_zones=tuple(shared.zones.values),
        sheet_settings=tuple(map(_store_settings, shared.settings.values)),
        sheet_batches=tuple(
            _convert(batch, _StoredSheetBatch, plan=_without_infinities(plan))
            for batch, plan in shared.batches.values
        ),
    )


def from_stored(stored: Any) -> Project:
    """Return the project that a `StoredProject` holds. Raises `Refusal` if it is not sound."""
    shared = _SharedBySheets(
        _Numbering(stored.sheet_zones),
        _Numbering(map(_restore_settings, stored.sheet_settings)),
        _Numbering((_convert(batch, SheetBatch), batch.plan) for batch in stored.sheet_batches),
    )
    values = {name: getattr(stored, name) for name in _SAVED}
    values["settings"] = _restore_settings(stored.settings)
    values["waiting"] = tuple(
        _convert(each, WaitingOrder, order=_restore_order(each.order, shared))
        for each in stored.waiting
    )
    for name in _ORDER_LISTS:
        values[name] = tuple(_restore_order(order, shared) for order in values[name])
    return Project(**values)


class _Numbering(Generic[_Value]):
    """A list that holds each value once, so that the file can refer to it by its index."""

    def __init__(self, values: Iterable[_Value] = ()) -> None:
        self.values = list(values)
        self._indices: dict[str, list[int]] = {}

    def index_of(self, value: _Value, name: str = "") -> int:
        """Return the value's index, and add it if it is new. Equal values need the same `name`."""
        candidates = self._indices.setdefault(name, [])
        for index in candidates:
            if self.values[index] is value or self.values[index] == value:
                return index
        candidates.append(len(self.values))
        self.values.append(value)
        return candidates[-1]

    def at(self, index: int, order: str) -> _Value:
        if not 0 <= index < len(self.values):
            raise Refusal(FormatCause.UNSOUND_PLAN, order=order)
        return self.values[index]


@dataclass(frozen=True)
class _SharedBySheets:
    zones: _Numbering[Zone] = field(default_factory=_Numbering)
    settings: _Numbering[Settings] = field(default_factory=_Numbering)
    batches: _Numbering[tuple[SheetBatch, Plan | None]] = field(default_factory=_Numbering)


def _store_settings(settings: Settings) -> _StoredSettings:
    rule = settings.depot_rule
    return _convert(settings, _StoredSettings, depot_rule=_convert(rule, _STORED_RULES[type(rule)]))


def _restore_settings(stored: _StoredSettings) -> Settings:
    rule = stored.depot_rule
    return _convert(stored, Settings, depot_rule=rule.model(**asdict(rule)))


def _store_order(order: Order, shared: _SharedBySheets) -> Order:
    sheets = tuple(_store_sheet(sheet, shared) for sheet in order.sheets)
    plan = _without_infinities(order.plan)
    if not sheets and plan is order.plan:
        return order
    return _convert(order, _StoredOrder, sheets=sheets, plan=plan)


def _restore_order(stored: _StoredOrder, shared: _SharedBySheets) -> Order:
    sheets = tuple(_restore_sheet(sheet, shared) for sheet in stored.sheets)
    return _convert(stored, Order, sheets=sheets)


def _store_sheet(sheet: Sheet, shared: _SharedBySheets) -> _StoredSheet:
    """Return the sheet as it is written, and add what it refers to to the shared lists."""
    batch = sheet.batch
    return _convert(
        sheet,
        _StoredSheet,
        zone=shared.zones.index_of(sheet.zone),
        settings=shared.settings.index_of(sheet.settings),
        batch=shared.batches.index_of((batch, sheet.plan), batch.code) if batch else None,
        plan=None if batch else _without_infinities(sheet.plan),
    )


def _restore_sheet(stored: _StoredSheet, shared: _SharedBySheets) -> Sheet:
    batch, plan = None, stored.plan
    if stored.batch is not None:
        batch, plan = shared.batches.at(stored.batch, stored.order)
    return _convert(
        stored,
        Sheet,
        zone=shared.zones.at(stored.zone, stored.order),
        settings=shared.settings.at(stored.settings, stored.order),
        batch=batch,
        plan=plan,
    )


def _convert(value: Any, kind: type[_Value], **changes: object) -> _Value:
    """Return an object of another class that has the value's fields, with these changes."""
    names = _common_fields(cast(Hashable, type(value)), cast(Hashable, kind))
    return kind(**{name: getattr(value, name) for name in names} | changes)


@cache
def _common_fields(one: Any, other: Any) -> list[str]:
    return [each.name for each in fields(one) if each.name in signature(other).parameters]


def _without_infinities(plan: Plan | None) -> Plan | None:
    """Drop the solver's statistics that JSON cannot hold. They are no reason to fail a save."""
    if plan is None or all(map(math.isfinite, plan.statistics.values())):
        return plan
    finite = {name: count for name, count in plan.statistics.items() if math.isfinite(count)}
    return replace(plan, statistics=finite)
