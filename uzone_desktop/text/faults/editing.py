"""Sentences for refused edits of the zone and its items."""

from enum import Enum

from uzone_desktop.files.pasting import PasteCause
from uzone_desktop.model.editing import EditCause as Cause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.TARGET_OUT_OF_USE: mark("Stillage {location} is out of use, so nothing can go there."),
    Cause.NOTHING_TO_COUNT: mark("The first code needs a number to count on from, as in A-01-1."),
    Cause.LAST_COLUMN: mark("A side needs one column. To clear it, give that column no levels."),
    PasteCause.TOO_MANY_ROWS: mark(
        "At most {limit} rows can be pasted. Save them as a file and import that."
    ),
    PasteCause.NO_CODE_COLUMN: mark("The pasted headings name no column of item codes."),
    PasteCause.CODE_REPEATED: mark("{item} is already in row {first} of what was pasted."),
    PasteCause.NO_STILLAGE_NUMBER: mark(
        "Row {row}: “{text}” is not the number of a stillage. "
        "Paste one column of codes, or stillage numbers with their codes beside them."
    ),
    PasteCause.PAST_THE_END: mark(
        "The pasted column has {count} cells, but there is room for only {room} from here down."
    ),
}
