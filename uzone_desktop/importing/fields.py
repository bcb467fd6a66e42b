"""Lists what a column can mean. The values are public: saved mappings and `--column` use them."""

from enum import StrEnum


class Field(StrEnum):
    ORDER = "order"
    ITEM = "item"
    DESCRIPTION = "description"
    LOCATION = "location"
    STILLAGE = "stillage"
    WAREHOUSE = "warehouse"
    QUANTITY = "quantity"  # all that was ordered
    REMAINING = "remaining"
    PICKED = "picked"
    SUBTRACT = "subtract"  # pieces that are taken off the quantity, such as backordered ones
    UNIT = "unit"
    FACTOR = "factor"  # how many base units one unit holds
    BASE_QUANTITY = "base-quantity"
    BASE_UNIT = "base-unit"
    PACKS = "packs"
    UNIT_WEIGHT = "unit-weight"
    LINE_WEIGHT = "line-weight"
    WEIGHT_UNIT = "weight-unit"
    STATUS = "status"
    ORDER_STATUS = "order-status"  # stated once, it holds for the order's further rows
    ROW_TYPE = "action"  # take or place, where a file lists each pick as both
    LOT = "lot"
    VARIANT = "variant"
    DUE = "due"
    DUE_TIME = "due-time"
    DESTINATION = "destination"
    NOTE = "note"
    SHOW = "show"  # printed on the sheet under its heading
    PICK_FREQUENCY = "pick-frequency"
    PINNED = "pinned"


ITEM_OR_LOCATION = (Field.ITEM, Field.LOCATION, Field.STILLAGE)
AMOUNTS = (Field.QUANTITY, Field.BASE_QUANTITY, Field.REMAINING)  # any one says how much to pick
QUANTITIES = (*AMOUNTS, Field.PICKED, Field.SUBTRACT)
WEIGHTS = (Field.UNIT_WEIGHT, Field.LINE_WEIGHT)
NUMBERS = (*QUANTITIES, Field.FACTOR, *WEIGHTS, Field.PICK_FREQUENCY)
STATUSES = (Field.STATUS, Field.ORDER_STATUS)
# Several columns may have these roles.
REPEATABLE = (*STATUSES, Field.SUBTRACT, Field.VARIANT, Field.NOTE, Field.SHOW)


class FileKind(StrEnum):
    """Whether a file is read as a pick list or as a stock file."""

    PICK_LIST = "pick-list"
    STOCK = "stock"

    @property
    def fields(self) -> list[Field]:
        if self is FileKind.STOCK:
            return [field for field in Field if field in _ITEM_FIELDS | _STOCK_ONLY_FIELDS]
        return [field for field in Field if field not in _STOCK_ONLY_FIELDS]


_STOCK_ONLY_FIELDS = {Field.PACKS, Field.PICK_FREQUENCY, Field.PINNED}
_ITEM_FIELDS = {
    *(*ITEM_OR_LOCATION, Field.WAREHOUSE, Field.DESCRIPTION),
    *(Field.UNIT, Field.FACTOR, Field.BASE_UNIT, Field.UNIT_WEIGHT, Field.WEIGHT_UNIT),
}


class ErpStatus(StrEnum):
    """The meaning of a word in a status column."""

    OPEN = "open"
    FINISHED = "finished"
    CANCELLED = "cancelled"
