"""Loads the known words: resources/vocabulary.toml, and the user's additions to it."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum
from functools import cache, lru_cache
from typing import Literal, NamedTuple

import msgspec

from uzone_desktop.importing.fields import ErpStatus, Field
from uzone_desktop.importing.findings import Finding, ImportCause, Severity, file_finding
from uzone_desktop.model.source import IGNORED
from uzone_desktop.paths import RESOURCES, user_folder

_FILE_NAME = "vocabulary.toml"
_SHORTEST_STEM = 4  # shorter words turn up inside others by chance
_CAPITAL_IN_A_WORD = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ACCENT = re.compile("[\u0300-\u036f]")
_E_FOR_AN_UMLAUT = re.compile("(?<=[aou])e")
_WORD = re.compile(r"[^\W_]+")

WordList = Literal[
    "number", "filler", "pieces", "yes", "no", "put-down", "total", "position", "error", "page",
    "flag", "weight", "per-piece", "per-line", "not-a-line-weight", "base", "changes-quantity",
    "harmless", "quantity", "dozen", "holding", "per", "any-pack", "for", "qualifier", "status",
    "other-status", "unit", "variant", "type", "not-a-pick", "purchase", "not-a-variant",
    "line-number", "taken-off", "picked-in-a-delivery", "delivery", "erpnext",
    "two-way-status", "two-way-base-quantity", "two-way-remaining", "two-way-picked",
]  # fmt: skip


class Certainty(IntEnum):
    """How surely a heading has a meaning."""

    SURE = 0
    LIKELY = 1
    POSSIBLE = 2


class HeadingMeaning(NamedTuple):
    field: Field
    rank: Certainty
    exact: bool = True  # False if a part of the heading had to be passed over


class Unit(NamedTuple):
    name: str  # its one spelling; blank for pieces
    kind: str  # "pieces", "counted", "pack", or what it measures
    size: Decimal | None = None  # of a measure, in the unit of size 1 of its kind


@lru_cache(maxsize=8192)
def split_words(text: str) -> tuple[str, ...]:
    """Return the text's words in lower case, without accents or punctuation.

    Stück and Stueck give the same word.
    """
    spaced = _CAPITAL_IN_A_WORD.sub(" ", text.replace("#", " no "))
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", spaced).casefold())
    return tuple(_WORD.findall(_E_FOR_AN_UMLAUT.sub("", plain)))


@lru_cache(maxsize=8192)
def word_key(text: str) -> str:
    """Return a key that is equal for different spellings of a word."""
    return "".join(split_words(text.casefold())) or text.strip()


@dataclass(frozen=True)
class _Measure:
    size: Decimal
    words: str = ""

    def __post_init__(self) -> None:
        if not (self.size.is_finite() and self.size > 0):
            raise ValueError("Expected a size above 0")


class _VocabularyFile(msgspec.Struct, forbid_unknown_fields=True):
    headings: dict[Field, dict[Literal["sure", "likely", "possible"], str]] = {}
    beside: dict[str, dict[str, str]] = {}
    statuses: dict[ErpStatus, str] = {}
    measures: dict[str, dict[str, _Measure]] = {}
    counted: dict[str, str] = {}
    packs: dict[str, str] = {}
    words: dict[WordList, str] = {}
    months: dict[int, str] = {}
    abbreviations: dict[str, str] = {}


@dataclass
class Vocabulary:
    """The known words, keyed by `word_key`, or by `heading_key` for headings."""

    headings: dict[str, list[HeadingMeaning]] = field(default_factory=dict)
    beside: dict[str, dict[str, list[HeadingMeaning]]] = field(default_factory=dict)
    statuses: dict[str, ErpStatus] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    months: dict[str, int] = field(default_factory=dict)
    abbreviations: dict[str, str] = field(default_factory=dict)
    lists: dict[WordList, set[str]] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()

    def has(self, name: WordList, text: str) -> bool:
        return word_key(text) in self.lists[name]

    def occurs_in(self, name: WordList, heading: str) -> bool:
        """Return whether a word of the list is a word of the heading, or the stem of one."""
        parts = split_words(heading)
        joined = "".join(parts)
        return any(
            word in parts or (len(word) >= _SHORTEST_STEM and word in joined)
            for word in self.lists[name]
        )

    def heading_key(self, heading: str) -> str:
        parts = (word for word in split_words(heading) if word not in self.lists["filler"])
        parts = (self.abbreviations.get(word, word) for word in parts)
        return word_key("".join(parts).replace("quantity", "qty"))

    def _add_words(self, file: _VocabularyFile) -> None:
        self.abbreviations |= {
            word_key(short): word
            for word, text in file.abbreviations.items()
            for short in _split_list(text)
        }
        # A status that the user lists is no longer in doubt.
        stated = {word_key(w) for text in file.statuses.values() for w in _split_list(text)}
        self.lists.get("two-way-status", set()).difference_update(stated)
        for name, text in file.words.items():
            self.lists.setdefault(name, set()).update(map(word_key, _split_list(text)))
        self.statuses |= {
            word_key(w): at for at, text in file.statuses.items() for w in _split_list(text)
        }
        self.months |= {
            word_key(w): at for at, text in file.months.items() for w in _split_list(text)
        }
        self.units |= dict.fromkeys(self.lists["pieces"], Unit("", "pieces"))
        for unit, spellings in _units(file):
            self.units |= {word_key(word): unit for word in (unit.name, *_split_list(spellings))}
        self.headings |= self._meanings(file)
        for heading, others in file.beside.items():
            special = self.beside.setdefault(self.heading_key(heading), {})
            for target, text in others.items():
                meant = [] if target == IGNORED else [HeadingMeaning(Field(target), Certainty.SURE)]
                special |= dict.fromkeys(map(self.heading_key, _split_list(text)), meant)

    def _meanings(self, file: _VocabularyFile) -> dict[str, list[HeadingMeaning]]:
        meanings: dict[str, list[HeadingMeaning]] = {}
        for meant, ranks in file.headings.items():
            for rank, text in ranks.items():
                for name in _split_list(text):
                    numbers = self.lists["number"] if "#" in name else [""]
                    for spelling in (name.replace("#", f" {number} ") for number in numbers):
                        known = meanings.setdefault(self.heading_key(spelling), [])
                        if all(each.field is not meant for each in known):
                            known.append(HeadingMeaning(meant, Certainty[rank.upper()]))
        return meanings


@cache
def vocabulary() -> Vocabulary:
    """Return the vocabulary, which is loaded once.

    A word that the user lists has only the meanings that the user gives it.
    """
    known = Vocabulary()
    known._add_words(_parse_file((RESOURCES / _FILE_NAME).read_bytes()))
    additions = user_folder() / _FILE_NAME
    try:
        known._add_words(_parse_file(additions.read_bytes()))
    except FileNotFoundError:
        pass
    except (OSError, ValueError, msgspec.ValidationError) as error:
        cause = ImportCause.BAD_VOCABULARY
        known.findings = (file_finding(Severity.WARNING, cause, file=additions, reason=str(error)),)
    return known


def _parse_file(data: bytes) -> _VocabularyFile:
    return msgspec.convert(tomllib.loads(data.decode("utf-8-sig")), _VocabularyFile, str_keys=True)


def _split_list(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def _units(file: _VocabularyFile) -> Iterator[tuple[Unit, str]]:
    for kind, measures in file.measures.items():
        for name, measure in measures.items():
            yield Unit(name, kind, measure.size), measure.words
    for kind, listed in (("counted", file.counted), ("pack", file.packs)):
        for name, spellings in listed.items():
            yield Unit(name, kind), spellings
