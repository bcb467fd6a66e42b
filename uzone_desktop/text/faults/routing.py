"""Sentences for problems that a solver refuses."""

from enum import Enum

from uzone_desktop.routing import RoutingCause as Cause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.CENTRE_LINE_ONLY: mark(
        "This solver keeps the depot on the centre line. "
        "To place it anywhere on the floor, choose the automatic or the exact solver."
    ),
}
