"""What the supervisor has said once about the ERP's exports, and should not be asked again."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property


class MissingAnswer(StrEnum):
    """What becomes of an unprinted order that an export no longer lists."""

    KEEP = "keep"
    CANCEL = "cancel"


class RepeatAnswer(StrEnum):
    """What a known order is when it comes in for another day."""

    SAME = "same"
    NEW = "new"


@dataclass(frozen=True)
class SourceAnswers:
    """For one source of exports. None means: ask."""

    missing: MissingAnswer | None = None
    repeats: RepeatAnswer | None = None
    open_only: bool | None = None  # it lists only what is open, so what shrinks has been picked


@dataclass(frozen=True)
class ImportSettings:
    elsewhere: tuple[str, ...] = ()  # locations in other areas; * is any text, ? one character
    answers: Mapping[str, SourceAnswers] = field(default_factory=dict, hash=False)  # by source
    watched_folder: str = ""
    seen_exports: tuple[str, ...] = ()  # a stamp for each file there that has been dealt with

    def is_elsewhere(self, location: str) -> bool:
        return bool(location.strip() and self._areas.fullmatch("".join(location.split())))

    @cached_property
    def _areas(self) -> re.Pattern[str]:
        return re.compile("|".join(map(_expression, self.elsewhere)), re.IGNORECASE)


def _expression(pattern: str) -> str:
    """Not `fnmatch`: brackets are ordinary characters in a location."""
    squeezed = re.sub(r"\*+", "*", "".join(pattern.split()))
    return re.escape(squeezed).replace(r"\*", ".*").replace(r"\?", ".")
