"""These have moved to `ui.widgets.waiting` and `jobs`."""

from uzone_desktop.jobs import Cancelled
from uzone_desktop.ui.widgets.waiting import WaitingDialog, wait_for

__all__ = ["Cancelled", "WaitingDialog", "wait_for"]
