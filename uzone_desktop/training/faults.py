"""Why a drill, a move in one or a profile is refused."""

from enum import Enum, auto


class TrainingCause(Enum):
    NO_USABLE_STILLAGE = auto()
    OVERLOAD = auto()
    NO_NAME = auto()
    NAME_TOO_LONG = auto()
    NAME_TAKEN = auto()
    IMPOSSIBLE_RESULT = auto()
