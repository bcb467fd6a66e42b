"""A project in the shape in which it is written.

The model's field names are the file's keys. A change to them needs a new version and an upgrade.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, ClassVar, TypeVar, cast

from msgspec import Struct
from msgspec.structs import asdict

from uzone_desktop.model import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    Item,
    MarkedDepot,
    MovableDepot,
    Order,
    Plan,
    Project,
    Refusal,
    Settings,
    Zone,
)
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.versioned_json import FormatCause

_Value = TypeVar("_Value")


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
class StoredSettings(Settings):
    depot_rule: _Movable | _Fixed | _Marked | _Anywhere = field(default_factory=_Movable)  # type: ignore[assignment]

    @classmethod
    def of(cls, settings: Settings) -> "StoredSettings":
        rule = settings.depot_rule
        return _as(cls, settings, depot_rule=_as(_STORED_RULES[type(rule)], rule))

    def restored(self) -> Settings:
        return _as(Settings, self, depot_rule=self.depot_rule.model(**asdict(self.depot_rule)))


@dataclass(frozen=True)
class _StoredSheet(Sheet):
    """A day's sheets share a few zones and settings, so each only says which."""

    zone: int  # type: ignore[assignment]
    settings: int  # type: ignore[assignment]


@dataclass(frozen=True)
class StoredOrder(Order):
    sheets: tuple[_StoredSheet, ...] = ()

    @classmethod
    def of(cls, order: Order, zones: list[Zone], settings: list[Settings]) -> "StoredOrder":
        """What its sheets need is added to the two lists."""
        sheets = tuple(
            _as(
                _StoredSheet,
                sheet,
                zone=_listed(sheet.zone, zones),
                settings=_listed(sheet.settings, settings),
                plan=_finite(sheet.plan),
            )
            for sheet in order.sheets
        )
        plan = _finite(order.plan)
        if not sheets and plan is order.plan:
            return cast(StoredOrder, order)  # it is written the same
        return _as(cls, order, sheets=sheets, plan=plan)

    def restored(self, zones: Sequence[Zone], settings: Sequence[Settings]) -> Order:
        for sheet in self.sheets:
            if not (0 <= sheet.zone < len(zones) and 0 <= sheet.settings < len(settings)):
                raise Refusal(FormatCause.UNSOUND_PLAN, order=self.name)
        sheets = (
            _as(Sheet, sheet, zone=zones[sheet.zone], settings=settings[sheet.settings])
            for sheet in self.sheets
        )
        return _as(Order, self, sheets=tuple(sheets))


@dataclass(frozen=True)
class StoredProject:
    zone: Zone
    settings: StoredSettings
    items: tuple[Item, ...]
    orders: tuple[StoredOrder, ...]
    routine: ImportSettings = field(default_factory=ImportSettings)
    closed: tuple[StoredOrder, ...] = ()
    has_history: bool = False
    sheet_zones: tuple[Zone, ...] = ()
    sheet_settings: tuple[StoredSettings, ...] = ()

    @classmethod
    def of(cls, project: Project) -> "StoredProject":
        zones: list[Zone] = []
        settings: list[Settings] = []

        def stored(orders: Iterable[Order]) -> tuple[StoredOrder, ...]:
            return tuple(StoredOrder.of(order, zones, settings) for order in orders)

        return cls(
            project.zone,
            StoredSettings.of(project.settings),
            project.items,
            stored(project.orders),
            project.routine,
            stored(project.closed),
            project.has_history,
            tuple(zones),
            tuple(map(StoredSettings.of, settings)),
        )

    def restored(self) -> Project:
        settings = [each.restored() for each in self.sheet_settings]
        orders, closed = (
            tuple(order.restored(self.sheet_zones, settings) for order in orders)
            for orders in (self.orders, self.closed)
        )
        return Project(
            self.zone,
            self.items,
            self.settings.restored(),
            orders,
            self.routine,
            closed,
            self.has_history,
        )


def _as(kind: type[_Value], value: Any, **changes: object) -> _Value:
    return kind(**{each.name: getattr(value, each.name) for each in fields(value)} | changes)


def _listed(value: _Value, known: list[_Value]) -> int:
    if value not in known:
        known.append(value)
    return known.index(value)


def _finite(plan: Plan | None) -> Plan | None:
    """JSON has no infinity, and a solver's count is no reason to fail a save."""
    if plan is None or all(map(math.isfinite, plan.statistics.values())):
        return plan
    finite = {name: count for name, count in plan.statistics.items() if math.isfinite(count)}
    return replace(plan, statistics=finite)
