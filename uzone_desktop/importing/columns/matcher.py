"""Gives each field to the column that fits it best, and notes where two fit equally well."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.importing.cells import estimate_number
from uzone_desktop.importing.columns.values import SampledColumn, ValueChecker, ValueSupport
from uzone_desktop.importing.fields import NUMBERS, QUANTITIES, WEIGHTS, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.mapping import ColumnDoubt, ColumnMapping
from uzone_desktop.importing.vocabulary import Certainty, HeadingMeaning, split_words, vocabulary

# For these fields, choosing the wrong one of two columns would change the picks.
_DECISIVE = {Field.ORDER, Field.ITEM, Field.LOCATION, Field.STILLAGE, *QUANTITIES, *WEIGHTS}
_KNOWN_TO_THE_PROJECT = (Field.ITEM, Field.LOCATION)


class ColumnCandidate(NamedTuple):
    column: SampledColumn
    meaning: HeadingMeaning
    support: ValueSupport

    @property
    def strength(self) -> tuple[int, int, bool, bool]:
        """Return a sort key in which values count for more than headings.

        An "Order ID" loses a tie with an order number, because it is usually a database's own key.
        """
        for_people = split_words(self.column.heading)[-1:] != ("id",)
        return self.support, -self.meaning.rank, self.meaning.exact, for_people


class ColumnMatcher:
    """Builds up `mapping` by assigning columns to one field at a time."""

    def __init__(
        self, blank: ColumnMapping, columns: Sequence[SampledColumn], evidence: ValueChecker
    ) -> None:
        self.mapping, self._columns, self._evidence = blank, columns, evidence
        known = vocabulary()
        names = [known.heading_key(column.heading) for column in columns]
        special = dict(pair for name in names for pair in known.beside.get(name, {}).items())
        self._meanings = [
            special.get(name, column.meanings) for name, column in zip(names, columns, strict=True)
        ]

    @property
    def has_candidates(self) -> bool:
        fields = self.mapping.content.fields
        return any(each.field in fields for meanings in self._meanings for each in meanings)

    def candidates(self, field: Field) -> list[ColumnCandidate]:
        """Return the field's possible columns that no other field has taken, the best first."""
        taken = self.mapping.meanings
        candidates = (
            ColumnCandidate(column, meaning, self._evidence.support(column, meaning))
            for column, meanings in zip(self._columns, self._meanings, strict=True)
            for meaning in meanings
            if meaning.field is field and taken.get(column.index, field) is field
        )
        sound = (candidate for candidate in candidates if candidate.support > ValueSupport.REFUTED)
        return sorted(sound, key=lambda candidate: candidate.strength, reverse=True)

    def assign_all(self, field: Field) -> None:
        for candidate in self.candidates(field):
            self.mapping = self.mapping.with_role(candidate.column.index, field)

    def assign_best(self, field: Field) -> None:
        candidates = self.candidates(field)
        if field in _KNOWN_TO_THE_PROJECT and self._assign_by_values(field, candidates):
            return
        if field is Field.WAREHOUSE:  # of plant and storage location, prefer the one that varies
            candidates.sort(key=lambda candidate: len(set(candidate.column.values)) < 2)
        if not candidates:
            return
        best, *others = candidates
        self.mapping = self.mapping.with_role(best.column.index, field)
        equals = (each.column for each in others if each.strength == best.strength)
        rival = next((each for each in equals if columns_differ(best.column, each, field)), None)
        if rival and field in _DECISIVE:
            self._add_doubt(ImportCause.RIVAL_COLUMNS, field, best.column, rival)

    def _assign_by_values(self, field: Field, candidates: Sequence[ColumnCandidate]) -> bool:
        """Give the field to a column of known items or locations, whatever its heading is.

        Return whether that was done.
        """
        if candidates and candidates[0].support >= ValueSupport.SOME:
            return False
        taken, meaning = self.mapping.meanings, HeadingMeaning(field, Certainty.POSSIBLE)
        for column, meanings in zip(self._columns, self._meanings, strict=True):
            free = column.index not in taken and all(
                each.field is Field.DESCRIPTION for each in meanings
            )
            known = free and self._evidence.support(column, meaning) is ValueSupport.MOST
            if known and not column.has_only_small_numbers():
                self.mapping = self.mapping.with_role(column.index, field)
                if candidates and candidates[0].support is ValueSupport.NEUTRAL:
                    self._add_doubt(
                        ImportCause.COLUMN_BY_VALUES, field, column, candidates[0].column
                    )
                return True
        return False

    def _add_doubt(
        self, cause: ImportCause, field: Field, column: SampledColumn, rival: SampledColumn
    ) -> None:
        doubt = ColumnDoubt(cause, field, column.index, rival.index)
        self.mapping = replace(self.mapping, doubts=(*self.mapping.doubts, doubt))


def columns_differ(one: SampledColumn, other: SampledColumn, field: Field) -> bool:
    """Return whether it matters which of the two columns is read as the field."""
    pairs = set(zip(one.cells, other.cells, strict=True))
    if field is Field.ORDER:  # two names for the same orders do no harm
        named = [pair for pair in pairs if all(pair)]
        return any(len(set(names)) < len(named) for names in zip(*named, strict=True))
    if field in NUMBERS:
        return any(estimate_number(a) != estimate_number(b) for a, b in pairs)
    return any(a != b for a, b in pairs)
