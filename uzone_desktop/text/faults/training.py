"""Sentences for what training refuses."""

from enum import Enum

from uzone_desktop.text.language import mark
from uzone_desktop.training.faults import TrainingCause as Cause

SENTENCES: dict[Enum, str] = {
    Cause.NO_USABLE_STILLAGE: mark(
        "Every stillage is out of use, so there is nothing to practise on. Ask your supervisor."
    ),
    Cause.OVERLOAD: mark(
        "Too heavy: that would make {load}\N{NO-BREAK SPACE}kg, "
        "and the cart takes {capacity}\N{NO-BREAK SPACE}kg."
    ),
    Cause.NO_NAME: mark("The name is missing."),
    Cause.NAME_TOO_LONG: mark("A name can have at most {limit} characters."),
    Cause.NAME_TAKEN: mark(
        "There is already a profile called {name}. Use that one, or another name."
    ),
    Cause.IMPOSSIBLE_RESULT: mark("Its score, time or number of hints is impossible."),
}
