"""What is wrong, as data. The `text` package turns it into a sentence in the user's language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto


@dataclass(frozen=True)
class Fault:
    """A cause, from any layer's own enumeration, and the values that its sentence names."""

    cause: Enum
    details: Mapping[str, object] = field(default_factory=dict)


class Refusal(ValueError):
    """Raised for input that cannot be accepted. It is the user's to mend, not a bug."""

    def __init__(self, cause: Enum, details: Mapping[str, object] | None = None, /, **more: object):
        self.fault = Fault(cause, {**(details or {}), **more})
        # Passed on positionally so that the exception survives pickling between processes.
        super().__init__(cause, self.fault.details)

    def __str__(self) -> str:
        # The one import from a layer above: a traceback should read as the window's message does.
        from uzone_desktop.text.faults import describe

        try:
            return describe(self.fault)
        except KeyError:  # a cause of someone else's, or one raised without its details
            return f"{self.fault.cause.name}: {dict(self.fault.details)}"


class ModelCause(Enum):
    """Why a zone, item, order or setting is refused."""

    ARM_COLUMNS = auto()
    END_COLUMNS = auto()
    LEVELS = auto()
    STILLAGE_WIDTH = auto()
    GAP = auto()
    NO_SUCH_STILLAGE = auto()
    STILLAGE_OUT_OF_USE = auto()
    CAPACITY = auto()
    WALKING_SPEED = auto()
    DEPOT_FACTOR = auto()
    TIME_LIMIT = auto()
    EXCHANGE_MINUTES = auto()
    STILLAGE_CAPACITY = auto()
    DEPOT_OUTSIDE = auto()
    DEPOT_MARKS = auto()
    CLEARANCE = auto()
    NO_ITEM_CODE = auto()
    NO_ORDER_NAME = auto()
    DUPLICATE_ITEM = auto()
    DUPLICATE_ORDER = auto()
    QUANTITY = auto()
    WEIGHT = auto()
    PICK_FREQUENCY = auto()
    PIECE_TOO_HEAVY = auto()
    ITEM_NOT_PLACED = auto()
    UNRESOLVED_LINES = auto()
    TOO_MANY_PICKS = auto()
    PACK_SIZE = auto()
    HANDLING_SECONDS = auto()
    COLUMN_LEVELS = auto()
    NO_STILLAGES = auto()
    UNEVEN_ZONE = auto()


def require_within(
    value: float, limits: tuple[float, float], cause: ModelCause, **details: object
) -> None:
    """Refuse a value outside the limits, which are inclusive. NaN is outside any."""
    low, high = limits
    if not low <= value <= high:
        raise Refusal(cause, details, value=value, low=low, high=high)
