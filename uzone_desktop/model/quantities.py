"""Quantities are whole numbers for pieces, and exact decimals for measured goods."""

import math
from decimal import Decimal

from uzone_desktop.faults import Refusal
from uzone_desktop.model.faults import ModelCause, require_within

Quantity = int | Decimal

QUANTITY_LIMITS = (1, 1_000_000)
_RESOLUTION = Decimal("1e-6")


def exact_quantity(amount: Quantity) -> Quantity:
    """Return the amount as an `int` if it is whole, and otherwise with six decimals at most."""
    if not isinstance(amount, Decimal):
        return amount
    rounded = amount.quantize(_RESOLUTION)
    return int(rounded) if rounded == int(rounded) else rounded.normalize()


def checked_quantity(amount: Quantity, item: str) -> Quantity:
    """Return the exact quantity, or raise `Refusal` if it is zero, negative or too large."""
    if not isinstance(amount, Decimal):
        require_within(amount, QUANTITY_LIMITS, ModelCause.QUANTITY, item=item)
    elif not (amount.is_finite() and _RESOLUTION <= amount < 1):
        value = float(amount) if amount.is_finite() else math.nan
        require_within(value, QUANTITY_LIMITS, ModelCause.QUANTITY, item=item)
    return exact_quantity(amount)


def require_pack_size(size: Decimal, item: str) -> None:
    if not (size.is_finite() and 0 < size <= QUANTITY_LIMITS[1]):
        raise Refusal(ModelCause.PACK_SIZE, item=item, value=size, high=QUANTITY_LIMITS[1])
