"""What the project remembers about importing, so that nobody is asked twice."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from uzone_desktop.model.source import Source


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
    """The supervisor's answers for all pick lists of one source. None means not answered."""

    missing: MissingAnswer | None = None
    repeats: RepeatAnswer | None = None
    open_only: bool | None = None  # it lists only what is open, so what shrinks has been picked


@dataclass(frozen=True)
class ImportSettings:
    """The project's other areas, its watched folder and the answers for each source."""

    elsewhere: tuple[str, ...] = ()  # locations in other areas; * is any text, ? one character
    answers: Mapping[str, SourceAnswers] = field(default_factory=dict, hash=False)  # by source
    watched_folder: str = ""
    seen_exports: tuple[str, ...] = ()  # a stamp for each file there that has been dealt with
    sources: tuple[Source, ...] = ()

    def is_elsewhere(self, location: str) -> bool:
        """Return whether a location belongs to another area of the warehouse."""
        return bool(
            location.strip() and self._other_areas_regex.fullmatch("".join(location.split()))
        )

    @cached_property
    def _other_areas_regex(self) -> re.Pattern[str]:
        return re.compile("|".join(map(_pattern_to_regex, self.elsewhere)), re.IGNORECASE)


def _pattern_to_regex(pattern: str) -> str:
    """Turn a pattern into a regular expression. Unlike in `fnmatch`, brackets are plain text."""
    squeezed = re.sub(r"\*+", "*", "".join(pattern.split()))
    return re.escape(squeezed).replace(r"\*", ".*").replace(r"\?", ".")
