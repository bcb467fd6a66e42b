"""Formats numbers and units for the current language."""

from collections.abc import Iterable
from decimal import Decimal

from uzone_desktop.language.translation import tr, trc


def decimal_separator() -> str:
    return trc("decimal separator", ".")


def number(value: float | Decimal, decimals: int | None = None) -> str:
    """Format a number with that many decimals, or else with as many as it needs.

    Thousands are never grouped: 1.234 must not be open to two readings on a sheet or in a cell.
    """
    if decimals is None:
        digits = f"{value:.9f}".rstrip("0").removesuffix(".")
    else:
        digits = f"{value:z.{decimals}f}"
    return digits.replace(".", decimal_separator())


def quantity(amount: int | Decimal, unit: str = "") -> str:
    """Format an amount with its unit, such as "4" or "2.5 m"."""
    return f"{number(amount)}\N{NO-BREAK SPACE}{unit}" if unit else number(amount)


def decimals_needed(weights: Iterable[Decimal]) -> int:
    """Return the fewest decimals that show every weight to the gram, so that a column lines up."""
    return max(
        (len(f"{weight:.3f}".rstrip("0").partition(".")[2]) for weight in weights), default=0
    )


def metres(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}m", number=number(value, 1))


def kilograms(value: float | Decimal) -> str:
    to_the_gram = round(float(value), 3) or value  # but less than a gram is not nothing
    return tr("{number}\N{NO-BREAK SPACE}kg", number=number(to_the_gram))


def minutes(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}min", number=number(value, 1 if abs(value) < 100 else 0))


def seconds(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}s", number=number(value, 2 if value < 10 else 1))


def percent(fraction: float, decimals: int = 0) -> str:
    return tr("{number}\N{NO-BREAK SPACE}%", number=number(100 * fraction, decimals))
