"""What the project remembers about importing, so that nobody is asked twice."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from uzone_desktop.model.questions import Answer, Question
from uzone_desktop.model.source import Source, patterns_to_regex


class MissingAnswer(StrEnum):
    """What becomes of an unprinted order that a pick list no longer has."""

    KEEP = "keep"
    CANCEL = "cancel"


class RepeatAnswer(StrEnum):
    """What a known order is when it comes with another due time."""

    SAME = "same"
    NEW = "new"


@dataclass(frozen=True)
class SourceAnswers:
    """The supervisor's answers for all pick lists of one source. None means not answered."""

    missing: MissingAnswer | None = None
    repeats: RepeatAnswer | None = None
    open_only: bool | None = None  # it lists only what is open, so what shrinks has been picked
    others: Mapping[Question, Answer] = field(default_factory=dict, hash=False)

    @property
    def by_question(self) -> dict[Question, Answer]:
        """Every remembered answer, by its question."""
        given = dict(self.others)
        for question, (name, meanings) in _OWN_FIELDS.items():
            answers = {value: answer for answer, value in meanings.items()}
            if (value := getattr(self, name)) is not None:
                given[question] = answers[value]
        return given

    def with_answer(self, question: Question, answer: Answer | None) -> "SourceAnswers":
        """Return the answers with one more remembered, or with one forgotten if it is None."""
        if question in _OWN_FIELDS:
            name, meanings = _OWN_FIELDS[question]
            return replace(self, **{name: meanings[answer] if answer else None})  # type: ignore[arg-type]
        others = {each: given for each, given in self.others.items() if each is not question}
        return replace(self, others=others | ({question: answer} if answer else {}))


# The merge of orders reads these three, so each has a field of its own.
_OWN_FIELDS: dict[Question, tuple[str, dict[Answer, object]]] = {
    Question.MISSING: (
        "missing",
        {Answer.KEEP: MissingAnswer.KEEP, Answer.CANCELLED: MissingAnswer.CANCEL},
    ),
    Question.REPEAT: ("repeats", {Answer.SAME: RepeatAnswer.SAME, Answer.NEW: RepeatAnswer.NEW}),
    Question.SHRUNK: ("open_only", {Answer.ALREADY_PICKED: True, Answer.PUT_BACK: False}),
}


@dataclass(frozen=True)
class ImportSettings:
    """The project's other areas, its watched folder, its sources and the answers for each."""

    elsewhere: tuple[str, ...] = ()  # locations in other areas; * is any text, ? one character
    answers: Mapping[str, SourceAnswers] = field(default_factory=dict, hash=False)  # by source
    watched_folder: str = ""
    seen_exports: tuple[str, ...] = ()  # a stamp for each file there that has been dealt with
    sources: tuple[Source, ...] = ()
    # For each source, when its newest imported file was modified, in seconds since 1970.
    file_times: Mapping[str, float] = field(default_factory=dict, hash=False)

    def is_elsewhere(self, location: str) -> bool:
        """Return whether a location belongs to another area of the warehouse."""
        return bool(
            location.strip() and self._other_areas_regex.fullmatch("".join(location.split()))
        )

    def answers_for(self, source: str) -> SourceAnswers:
        return self.answers.get(source, SourceAnswers())

    def with_answers(self, source: str, answers: SourceAnswers) -> "ImportSettings":
        if answers == self.answers_for(source):
            return self
        return replace(self, answers={**self.answers, source: answers})

    def with_source(self, source: Source) -> "ImportSettings":
        """Return the settings in which the source replaces the one with its key, or is added."""
        by_key = {each.key: each for each in (*self.sources, source)}
        return replace(self, sources=tuple(by_key.values()))

    def without_source(self, key: str) -> "ImportSettings":
        """Return the settings without a source and its answers."""
        return replace(
            self,
            sources=tuple(each for each in self.sources if each.key != key),
            answers={each: given for each, given in self.answers.items() if each != key},
        )

    @cached_property
    def _other_areas_regex(self) -> re.Pattern[str]:
        return patterns_to_regex(self.elsewhere)
