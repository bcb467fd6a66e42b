"""Why a study cannot be made."""

from enum import Enum, auto


class AdviceCause(Enum):
    NO_USABLE_ORDER = auto()
    NO_USABLE_STILLAGE = auto()
    NO_ORDERS = auto()
    ORDER_LEFT_OUT = auto()
    STOCK_INCOMPLETE = auto()
    UNEVEN_ZONE = auto()
