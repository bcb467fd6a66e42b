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


class TrainingMode(StrEnum):
    WATCH = "watch"
    FIND = "find"
    ROUTE = "route"
    WALK = "walk"
    CHANGE = "change"
    TOTES = "totes"

    @property
    def is_quiz(self) -> bool:
        """Return whether a round asks questions, instead of leading through one order."""
        return self in (TrainingMode.FIND, TrainingMode.CHANGE, TrainingMode.TOTES)


# Finishing earns one star; these scores earn the second and the third.
_STAR_SCORES = {
    TrainingMode.WATCH: (100, 100),
    TrainingMode.FIND: (60, 90),
    TrainingMode.ROUTE: (90, 98),
    TrainingMode.WALK: (80, 100),
    TrainingMode.CHANGE: (70, 100),
    TrainingMode.TOTES: (70, 100),
}


@dataclass(frozen=True)
class RoundResult:
    mode: TrainingMode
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
        """Return the stars earned, from 1 to 3. The third is only for a round without hints."""
        earned = 1 + sum(self.score >= needed for needed in _STAR_SCORES[self.mode])
        return min(earned, MOST_STARS - 1) if self.hints else earned


@dataclass(frozen=True)
class TraineeProfile:
    name: str
    results: tuple[RoundResult, ...] = ()  # oldest first

    def __post_init__(self) -> None:
        name = unicodedata.normalize("NFC", " ".join(self.name.split()))
        if not name:
            raise Refusal(TrainingCause.NO_NAME)
        if len(name) > LONGEST_NAME:
            raise Refusal(TrainingCause.NAME_TOO_LONG, limit=LONGEST_NAME)
        object.__setattr__(self, "name", name)

    def with_results(self, *results: RoundResult) -> "TraineeProfile":
        return replace(self, results=(*self.results, *results))

    def rounds(self, mode: TrainingMode, level: int | None = None) -> list[RoundResult]:
        return [each for each in self.results if each.mode is mode and level in (None, each.level)]

    def best_score(self, mode: TrainingMode, level: int | None = None) -> int | None:
        return max((result.score for result in self.rounds(mode, level)), default=None)

    def stars(self, mode: TrainingMode, level: int | None = None) -> int:
        return max((result.stars for result in self.rounds(mode, level)), default=0)

    def recent_misses(self) -> Counter[str]:
        recent = self.rounds(TrainingMode.FIND)[-_ROUNDS_REMEMBERED:]
        return Counter(code for result in recent for code in result.missed)
