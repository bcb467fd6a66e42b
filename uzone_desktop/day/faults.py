"""Why something cannot be done with an order today."""

from enum import Enum, auto


class DayCause(Enum):
    NO_SUCH_ORDER = auto()
    NOT_PLANNED = auto()
    SHEET_OVERTAKEN = auto()
    PRINT_UNCONFIRMED = auto()
    ON_PAPER = auto()
    IS_CANCELLED = auto()
    NOTHING_TO_VOID = auto()
    MORE_THAN_PICKED = auto()
    NOT_FILED = auto()
