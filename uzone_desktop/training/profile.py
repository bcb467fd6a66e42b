"""A trainee and the rounds they have played. The field names are the profile file's keys."""

import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from uzone_desktop.model import Refusal
from uzone_desktop.training.faults import TrainingCause

LONGEST_NAME = 60  # characters
MOST_STARS = 3
_LONGEST_ROUND = 1e9  # seconds
_ROUNDS_REMEMBERED = 5  # of Find it: after so many, a mistake is forgiven


class Mode(StrEnum):
    WATCH = "watch"
    FIND = "find"
    ROUTE = "route"
    WALK = "walk"
    CHANGE = "change"


# Finishing earns one star; these scores earn the second and the third.
_STAR_SCORES = {
    Mode.WATCH: (100, 100),
    Mode.FIND: (60, 90),
    Mode.ROUTE: (90, 98),
    Mode.WALK: (80, 100),
    Mode.CHANGE: (70, 100),
}


@dataclass(frozen=True)
class Result:
    mode: Mode
    finished: datetime
    score: int  # per cent
    seconds: float
    level: int | None = None  # of Route it, from 1
    order: str = ""  # empty for a generated exercise
    hints: int = 0
    missed: tuple[str, ...] = ()  # the item and location codes not found in Find it

    def __post_init__(self) -> None:
        if not (0 <= self.score <= 100 and 0 <= self.seconds <= _LONGEST_ROUND and self.hints >= 0):
            raise Refusal(TrainingCause.IMPOSSIBLE_RESULT)

    @property
    def stars(self) -> int:
        """The last star is only for a round without hints."""
        earned = 1 + sum(self.score >= needed for needed in _STAR_SCORES[self.mode])
        return min(earned, MOST_STARS - 1) if self.hints else earned


@dataclass(frozen=True)
class Profile:
    name: str
    results: tuple[Result, ...] = ()  # oldest first

    def __post_init__(self) -> None:
        name = unicodedata.normalize("NFC", " ".join(self.name.split()))
        if not name:
            raise Refusal(TrainingCause.NO_NAME)
        if len(name) > LONGEST_NAME:
            raise Refusal(TrainingCause.NAME_TOO_LONG, limit=LONGEST_NAME)
        object.__setattr__(self, "name", name)

    def with_results(self, *results: Result) -> "Profile":
        return replace(self, results=(*self.results, *results))

    def rounds(self, mode: Mode, level: int | None = None) -> list[Result]:
        return [each for each in self.results if each.mode is mode and level in (None, each.level)]

    def best_score(self, mode: Mode, level: int | None = None) -> int | None:
        return max((result.score for result in self.rounds(mode, level)), default=None)

    def stars(self, mode: Mode, level: int | None = None) -> int:
        return max((result.stars for result in self.rounds(mode, level)), default=0)

    def recent_misses(self) -> Counter[str]:
        recent = self.rounds(Mode.FIND)[-_ROUNDS_REMEMBERED:]
        return Counter(code for result in recent for code in result.missed)
