"""Giving each field to the column with the best claim, and noting where two have the same."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.importing.cells import estimate_number
from uzone_desktop.importing.columns.values import SampledColumn, ValueChecker, ValueSupport
from uzone_desktop.importing.fields import NUMBERS, QUANTITIES, WEIGHTS, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.mapping import ColumnDoubt, ColumnMapping
from uzone_desktop.importing.vocabulary import Certainty, HeadingMeaning, split_words, vocabulary

# The wrong one of two columns would change the picks.
_DECISIVE = {Field.ORDER, Field.ITEM, Field.LOCATION, Field.STILLAGE, *QUANTITIES, *WEIGHTS}
_KNOWN_TO_THE_PROJECT = (Field.ITEM, Field.LOCATION)


class ColumnCandidate(NamedTuple):
    column: SampledColumn
    meaning: HeadingMeaning
    support: ValueSupport

    @property
    def strength(self) -> tuple[int, int, bool, bool]:
        """Values count for more than headings. An "Order ID" beside a number is a database's."""
        for_people = split_words(self.column.heading)[-1:] != ("id",)
        return self.support, -self.meaning.rank, self.meaning.exact, for_people


class ColumnMatcher:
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

    def claims(self, field: Field) -> list[ColumnCandidate]:
        """Of the columns that no other field has taken, the strongest first."""
        taken = self.mapping.meanings
        claims = (
            ColumnCandidate(column, meaning, self._evidence.support(column, meaning))
            for column, meanings in zip(self._columns, self._meanings, strict=True)
            for meaning in meanings
            if meaning.field is field and taken.get(column.index, field) is field
        )
        sound = (claim for claim in claims if claim.support > ValueSupport.REFUTED)
        return sorted(sound, key=lambda claim: claim.strength, reverse=True)

    def assign_all(self, field: Field) -> None:
        for claim in self.claims(field):
            self.mapping = self.mapping.with_role(claim.column.index, field)

    def assign_best(self, field: Field) -> None:
        claims = self.claims(field)
        if field in _KNOWN_TO_THE_PROJECT and self._award_by_values(field, claims):
            return
        if field is Field.WAREHOUSE:  # of plant and storage location, the one that differs
            claims.sort(key=lambda claim: len(set(claim.column.values)) < 2)
        if not claims:
            return
        best, *others = claims
        self.mapping = self.mapping.with_role(best.column.index, field)
        equals = (each.column for each in others if each.strength == best.strength)
        rival = next((each for each in equals if columns_differ(best.column, each, field)), None)
        if rival and field in _DECISIVE:
            self._doubt(ImportCause.RIVAL_COLUMNS, field, best.column, rival)

    def _award_by_values(self, field: Field, claims: Sequence[ColumnCandidate]) -> bool:
        """The column whose values are known items is the item, whatever it is called."""
        if claims and claims[0].support >= ValueSupport.SOME:
            return False
        taken, meaning = self.mapping.meanings, HeadingMeaning(field, Certainty.POSSIBLE)
        for column, meanings in zip(self._columns, self._meanings, strict=True):
            free = column.index not in taken and all(
                each.field is Field.DESCRIPTION for each in meanings
            )
            known = free and self._evidence.support(column, meaning) is ValueSupport.MOST
            if known and not column.counts():
                self.mapping = self.mapping.with_role(column.index, field)
                if claims and claims[0].support is ValueSupport.NEUTRAL:
                    self._doubt(ImportCause.COLUMN_BY_VALUES, field, column, claims[0].column)
                return True
        return False

    def _doubt(
        self, cause: ImportCause, field: Field, column: SampledColumn, rival: SampledColumn
    ) -> None:
        doubt = ColumnDoubt(cause, field, column.index, rival.index)
        self.mapping = replace(self.mapping, doubts=(*self.mapping.doubts, doubt))


def columns_differ(one: SampledColumn, other: SampledColumn, field: Field) -> bool:
    """Whether it matters which of the two is read."""
    pairs = set(zip(one.cells, other.cells, strict=True))
    if field is Field.ORDER:  # two names for the same orders do no harm
        named = [pair for pair in pairs if all(pair)]
        return any(len(set(names)) < len(named) for names in zip(*named, strict=True))
    if field in NUMBERS:
        return any(estimate_number(a) != estimate_number(b) for a, b in pairs)
    return any(a != b for a, b in pairs)
