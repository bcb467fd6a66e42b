"""An order: what to pick, and the plan last made for it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from uzone_desktop.model.faults import ModelCause, Refusal, require_within
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.weights import checked_unit_weight

QUANTITY_LIMITS = (1, 1_000_000)


@dataclass(frozen=True)
class OrderLine:
    item: str
    quantity: int
    unit_weight: Decimal | None  # None: not known, so counted as zero and warned of
    stillage: int | None  # None: the item is not placed, so the order cannot be planned
    description: str = ""

    def __post_init__(self) -> None:
        if not self.item.strip():
            raise Refusal(ModelCause.NO_ITEM_CODE)
        require_within(self.quantity, QUANTITY_LIMITS, ModelCause.QUANTITY, item=self.item)
        object.__setattr__(self, "unit_weight", checked_unit_weight(self.unit_weight, self.item))

    @property
    def weight(self) -> Decimal:
        return self.quantity * (self.unit_weight or Decimal(0))


@dataclass(frozen=True)
class UnresolvedLine:
    """A row of a pick list that could not be read, kept as text until someone mends it."""

    row: int
    item: str = ""
    location: str = ""
    quantity: str = ""
    unit_weight: str = ""
    description: str = ""


@dataclass(frozen=True)
class Order:
    name: str
    lines: tuple[OrderLine, ...] = ()
    unresolved: tuple[UnresolvedLine, ...] = ()
    plan: Plan | None = None  # may be outdated: read it through `Project.current_plan`
    printed: datetime | None = None  # when its sheet was last printed
    rerouted: bool = False  # its route or a location on it has changed since then

    def __post_init__(self) -> None:
        if not self.name.strip():
            raise Refusal(ModelCause.NO_ORDER_NAME)

    @property
    def weight(self) -> Decimal:
        return sum((line.weight for line in self.lines), Decimal(0))

    @property
    def line_count(self) -> int:
        return len(self.lines) + len(self.unresolved)

    @property
    def unweighed_items(self) -> list[str]:
        return list(dict.fromkeys(line.item for line in self.lines if line.unit_weight is None))

    def with_stillages(self, moved: Callable[[int | None], int | None]) -> "Order":
        lines = (replace(line, stillage=moved(line.stillage)) for line in self.lines)
        return replace(self, lines=tuple(lines))
