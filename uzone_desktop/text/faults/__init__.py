"""Sentences for the faults that the Qt-free layers report: one module for each list of causes."""

from collections.abc import Mapping
from decimal import Decimal
from enum import Enum

from uzone_desktop.model import Fault
from uzone_desktop.text.faults import (
    advice,
    cli,
    day,
    editing,
    importing,
    model,
    routing,
    sheets,
    storage,
    training,
)
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import number

SENTENCES: Mapping[Enum, str] = {
    **advice.SENTENCES,
    **cli.SENTENCES,
    **day.SENTENCES,
    **editing.SENTENCES,
    **importing.SENTENCES,
    **model.SENTENCES,
    **routing.SENTENCES,
    **storage.SENTENCES,
    **sheets.SENTENCES,
    **training.SENTENCES,
}


def describe(fault: Fault) -> str:
    """The fault as a plain-text sentence in the current language."""
    values = {name: _written(value) for name, value in fault.details.items()}
    return tr(SENTENCES[fault.cause], **values)


def _written(value: object) -> str:
    if isinstance(value, Fault):
        return describe(value)
    return number(value) if isinstance(value, float | Decimal) else str(value)
