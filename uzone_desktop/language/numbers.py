"""Formats numbers and units for the current language."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

from uzone_desktop.language.translation import tr, trc, trn

_LOAD_STEP = Decimal("0.1")  # kilograms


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
    """Format an amount with its unit, such as "4", "2.5 m" or "3 rolls"."""
    if not unit:
        return number(amount)
    return f"{number(amount)}\N{NO-BREAK SPACE}{unit_name(unit, amount)}"


def unit_name(unit: str, amount: int | Decimal = 1) -> str:
    """Translate a unit that the importer knows. Symbols and the ERP's own units stay the same."""
    count = 1 if amount == 1 else 2
    names = {
        "pair": lambda: trn("pair", "pairs", count),
        "set": lambda: trn("set", "sets", count),
        "roll": lambda: trn("roll", "rolls", count),
        "sheet": lambda: trn("sheet", "sheets", count),
        "tube": lambda: trn("tube", "tubes", count),
        "can": lambda: trn("can", "cans", count),
        "bottle": lambda: trn("bottle", "bottles", count),
        "inch": lambda: trn("inch", "inches", count),
        "CTN": lambda: trc("a unit", "CTN"),
        "CASE": lambda: trc("a unit", "CASE"),
        "BAG": lambda: trc("a unit", "BAG"),
        "CRATE": lambda: trc("a unit", "CRATE"),
    }
    return names[unit]() if unit in names else unit


def decimals_needed(weights: Iterable[Decimal]) -> int:
    """Return the fewest decimals that show every weight to the gram, so that a column lines up."""
    return max(
        (len(f"{weight:.3f}".rstrip("0").partition(".")[2]) for weight in weights), default=0
    )


def metres(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}m", number=number(value, 1))


def load_number(load: float | Decimal, capacity: float | Decimal | None = None) -> str:
    """Format a total weight to a tenth of a kilogram, without the unit.

    Rounding never carries it across `capacity`, or down to nothing. On a 15 kg cart 15.04 reads
    15.1, and on a 12.25 kg cart 12.25 reads 12.2.
    """
    exact = Decimal(str(round(load, 9)))
    shown = (exact / _LOAD_STEP).to_integral_value(ROUND_HALF_UP) * _LOAD_STEP
    if capacity is not None:
        limit = Decimal(str(capacity))
        if shown <= limit < exact:
            shown += _LOAD_STEP
        elif exact <= limit < shown:
            shown -= _LOAD_STEP
    if exact and not shown:
        return number(exact if capacity is not None and capacity < _LOAD_STEP else _LOAD_STEP)
    return number(shown, 1)


def load_kilograms(load: float | Decimal, capacity: float | Decimal | None = None) -> str:
    """Format a total weight such as "22.3 kg", rounded as by `load_number`."""
    return tr("{number}\N{NO-BREAK SPACE}kg", number=load_number(load, capacity))


def kilograms(value: float | Decimal) -> str:
    """Format the weight of one piece, or a limit, to the gram. A total is `load_kilograms`."""
    to_the_gram = round(float(value), 3) or value  # but less than a gram is not nothing
    return tr("{number}\N{NO-BREAK SPACE}kg", number=number(to_the_gram))


def minutes(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}min", number=number(value, 1 if abs(value) < 100 else 0))


def seconds(value: float) -> str:
    return tr("{number}\N{NO-BREAK SPACE}s", number=number(value, 2 if value < 10 else 1))


def percent(fraction: float, decimals: int = 0) -> str:
    return tr("{number}\N{NO-BREAK SPACE}%", number=number(100 * fraction, decimals))
