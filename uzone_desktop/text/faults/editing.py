"""Sentences for refused edits of the zone and its items."""

from enum import Enum

from uzone_desktop.model.editing import EditCause as Cause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.TARGET_OUT_OF_USE: mark("Stillage {location} is out of use, so nothing can go there."),
}
