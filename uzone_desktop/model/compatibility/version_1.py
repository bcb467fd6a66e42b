"""Rules for orders from a version-1 project, which kept no lots, units or due times."""

from dataclasses import replace
from datetime import date

from uzone_desktop.model.line import OrderLine

_ANY_LOT = "any lot"  # in place of the line's id


def allow_any_lot(line: OrderLine) -> OrderLine:
    """Mark a printed line as standing for its item in whichever lot and unit the ERP names."""
    return replace(line, id=_ANY_LOT)


def is_of_any_lot(line: OrderLine) -> bool:
    return line.id == _ANY_LOT


def may_be_from_an_earlier_day(printed: date, due: date, today: date) -> bool:
    """Return whether an order without a due time may be yesterday's run of a standing order."""
    return printed < min(today, due)
