"""Why an exercise, a move in one or a trainee's profile is refused."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class TrainingCause(Cause):
    NO_USABLE_STILLAGE = mark(
        "Every stillage is out of use, so there is nothing to practise on. Ask your supervisor."
    )
    OVERLOAD = mark(
        "Too heavy: that would make {load}\N{NO-BREAK SPACE}kg, "
        "and the cart takes {capacity}\N{NO-BREAK SPACE}kg."
    )
    NO_NAME = mark("The name is missing.")
    NAME_TOO_LONG = mark("A name can have at most {limit} characters.")
    NAME_TAKEN = mark("There is already a profile called {name}. Use that one, or another name.")
    IMPOSSIBLE_RESULT = mark("Its score, time or number of hints is impossible.")
