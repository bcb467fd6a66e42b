"""What is said of a stop, on screen and on paper."""

from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import OrderLine, Pick


def quantity_at_stop(stop: Pick, line: OrderLine) -> str:
    """Such as "2.5 m", or "4 of 10" where the line is more than the cart holds."""
    whole = quantity(line.quantity, line.unit)
    if stop.quantity == line.quantity:
        return whole
    return tr("{part} of {whole}", part=quantity(stop.quantity), whole=whole)
