"""The kinds of question in the To check list, and their answers. The values are public."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from uzone_desktop.model.order import Order


class Answer(StrEnum):
    """A one-click answer to an entry of the To check list."""

    CAME_OUT = "came-out"
    PRINT_AGAIN = "print-again"
    SAME = "same"
    NEW = "new"
    APPLY = "apply"
    IGNORE = "ignore"
    SEEN = "seen"
    STILL_GOOD = "still-good"
    KEEP = "keep"
    PICKED = "picked"
    CANCELLED = "cancelled"
    PRINT_REMAINDER = "print-remainder"
    ALREADY_PICKED = "already-picked"
    PICKED_SHORT = "picked-short"
    PUT_BACK = "put-back"
    FOLLOW_UP = "follow-up"
    WRITE_OFF = "write-off"

    @property
    def changes_sheets(self) -> bool:
        """Whether the answer changes the record of the paper, which Undo cannot take back."""
        return self in (Answer.PRINT_AGAIN, Answer.CAME_OUT)


class Question(StrEnum):
    """What an entry of the To check list is about. The list shows them in this sequence."""

    UNCONFIRMED = "unconfirmed"  # nobody knows whether a sheet came out of the printer
    DUE_EARLIER = "due-earlier"
    REPEAT = "repeat"  # a known name came with another due time
    OLDER_FILE = "older-file"  # an older file would change the order or bring it back
    MISSING = "missing"  # a pick list lacks an order that is not printed
    DROPPED_OUT = "dropped-out"  # a pick list lacks an order that is out
    SHRUNK = "shrunk"  # a printed line fell, and we do not know what that means in this source
    FINISHED_SHORT = "finished-short"  # the ERP finished the order with less than we printed
    REMAINDER = "remainder"  # the ERP still wants goods that we have as picked
    OUTDATED = "outdated"  # something on a sheet that is out has changed
    HELD = "held"
    SHORT = "short"  # pieces were missing, and no remedy has been chosen

    @property
    def answers(self) -> tuple[Answer, ...]:
        """The possible answers. A held order has none: it is corrected, or printed in part."""
        return _ANSWERS.get(self, ())

    @property
    def is_about_source(self) -> bool:
        """Whether it comes from a habit of the ERP, so that its answer can be remembered."""
        return self in _ABOUT_SOURCE


_ANSWERS = {
    Question.UNCONFIRMED: (Answer.CAME_OUT, Answer.PRINT_AGAIN),
    Question.DUE_EARLIER: (Answer.SEEN, Answer.PRINT_AGAIN),
    Question.REPEAT: (Answer.SAME, Answer.NEW),
    Question.OLDER_FILE: (Answer.IGNORE, Answer.APPLY),
    Question.MISSING: (Answer.KEEP, Answer.CANCELLED),
    Question.DROPPED_OUT: (Answer.PICKED, Answer.CANCELLED),
    Question.SHRUNK: (Answer.ALREADY_PICKED, Answer.PUT_BACK),
    Question.FINISHED_SHORT: (Answer.PICKED_SHORT, Answer.PUT_BACK),
    Question.REMAINDER: (Answer.ALREADY_PICKED, Answer.PRINT_REMAINDER),
    Question.OUTDATED: (Answer.STILL_GOOD, Answer.PRINT_AGAIN),
    Question.SHORT: (Answer.FOLLOW_UP, Answer.WRITE_OFF),
}
_ABOUT_SOURCE = {
    Question.REPEAT,
    Question.OLDER_FILE,
    Question.MISSING,
    Question.DROPPED_OUT,
    Question.SHRUNK,
    Question.FINISHED_SHORT,
    Question.REMAINDER,
}


@dataclass(frozen=True)
class WaitingOrder:
    """An order from a pick list that is kept back until its question is answered.

    Attributes:
        question: `REPEAT` or `OLDER_FILE`.
        order: As the file had it. Its lines name their locations, and have no stillage numbers.
        source: The key of the file's source.
        known_due: When the order that we have under this name is due.
        known_closed: When that order was closed, if it is.
    """

    question: Question
    order: Order
    source: str = ""
    known_due: datetime | None = None
    known_closed: datetime | None = None
