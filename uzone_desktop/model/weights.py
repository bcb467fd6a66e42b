"""Weights are decimal kilograms, so that 0.1 + 0.2 fits in 0.3."""

from decimal import ROUND_DOWN, Decimal

from uzone_desktop.model.faults import ModelCause, require_within

RESOLUTION = Decimal("1e-9")
WEIGHT_LIMITS = (0, 100_000)


def exact_weight(kilograms: Decimal) -> Decimal:
    """Return the weight rounded to whole micrograms, without trailing zeros.

    Rounding is down, so that the pieces of a line that exactly fills the cart still fit when their
    weight was found by division.
    """
    trimmed = kilograms.quantize(RESOLUTION, ROUND_DOWN).normalize()
    return Decimal(format(trimmed + 0, "f"))


def checked_unit_weight(kilograms: Decimal | None, item: str) -> Decimal | None:
    """Return the exact weight of one piece, or raise `Refusal`. An unknown weight stays None."""
    if kilograms is None:
        return None
    require_within(float(kilograms), WEIGHT_LIMITS, ModelCause.WEIGHT, item=item)
    return exact_weight(kilograms)


def micrograms(kilograms: Decimal) -> int:
    return int(kilograms / RESOLUTION)
