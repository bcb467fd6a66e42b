"""The reasons why a solver refuses a problem."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class RoutingCause(Cause):
    """The reasons why `solve` raises `Refusal`."""

    CENTRE_LINE_ONLY = mark(
        "This solver keeps the depot on the centre line. "
        "To place it anywhere on the floor, choose the automatic or the exact solver."
    )
