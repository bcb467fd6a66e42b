"""What a column can mean. The values are public: remembered mappings and `--column` use them."""

from enum import StrEnum


class Field(StrEnum):
    ORDER = "order"
    ITEM = "item"
    DESCRIPTION = "description"
    LOCATION = "location"
    STILLAGE = "stillage"
    QUANTITY = "quantity"
    UNIT_WEIGHT = "unit-weight"
    LINE_WEIGHT = "line-weight"
    WEIGHT_UNIT = "weight-unit"
    ACTION = "action"  # take or place, where a file lists each pick as both
    PICK_FREQUENCY = "pick-frequency"
    PINNED = "pinned"


IDENTIFYING = (Field.ITEM, Field.LOCATION, Field.STILLAGE)
WEIGHTS = (Field.UNIT_WEIGHT, Field.LINE_WEIGHT)
NUMBERS = (Field.QUANTITY, *WEIGHTS, Field.PICK_FREQUENCY)


class Content(StrEnum):
    """What a file is read as."""

    PICK_LIST = "pick-list"
    STOCK = "stock"

    @property
    def fields(self) -> list[Field]:
        return [field for field in Field if field not in _FOREIGN[self]]


_FOREIGN = {
    Content.PICK_LIST: {Field.PICK_FREQUENCY, Field.PINNED},
    Content.STOCK: {Field.ORDER, Field.QUANTITY, Field.LINE_WEIGHT, Field.ACTION},
}
