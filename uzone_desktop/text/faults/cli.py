"""What only the command line reports. The causes are here because `cli` lies above `text`."""

from enum import Enum, auto

from uzone_desktop.text.language import mark


class CommandCause(Enum):
    ORDER_NOT_PLANNED = auto()
    IN_FILE = auto()


SENTENCES: dict[Enum, str] = {
    CommandCause.ORDER_NOT_PLANNED: mark("Order {order} is not planned. {problem}"),
    CommandCause.IN_FILE: mark("{file}: {problem}"),
}
