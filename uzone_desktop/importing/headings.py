"""Finds what a heading may mean, going by its words alone."""

import re
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import dropwhile

from uzone_desktop.importing.fields import ITEM_OR_LOCATION, QUANTITIES, ErpStatus, Field
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.units import PIECES, find_known_unit, kilograms_in, unit_of
from uzone_desktop.importing.vocabulary import (
    Certainty,
    HeadingMeaning,
    split_words,
    vocabulary,
    word_key,
)

HEADER_SEARCH_ROWS = 50
_LONGEST_HEADING = 80
_BRACKETS = re.compile(r"\((.*?)\)|\[(.*?)\]")
_QUALIFIED = (Field.LOCATION, Field.WAREHOUSE, Field.UNIT)
_OF_ANY_PATH = (Field.QUANTITY, Field.UNIT)

# A bare "weight" may be that of a piece or of the line.
BARE_WEIGHT = HeadingMeaning(Field.UNIT_WEIGHT, Certainty.LIKELY)


@lru_cache(maxsize=8192)
def heading_meanings(heading: str) -> Sequence[HeadingMeaning]:
    """Return the possible meanings of a heading.

    There may be several: "Reference" is an order in Odoo and an item in French.
    """
    if not heading or len(heading) > _LONGEST_HEADING:
        return ()
    if "/" in heading and (weight := _weight_meanings(heading)):  # Weight/unit is no weight unit
        return weight
    if exact := _listed_meanings(heading):
        return exact
    bare = _BRACKETS.sub("", heading)
    loose = _listed_meanings(bare) or _listed_meanings(_without_unit(bare))
    if not loose and "/" in bare:  # Odoo writes the path to a field: Operations/Product
        last = _listed_meanings(bare.rpartition("/")[2])
        loose = [
            each for each in last if each.rank < Certainty.POSSIBLE or each.field in _OF_ANY_PATH
        ]
    loose = loose or _qualified_quantity(bare) or _qualified_name(bare)
    return [each._replace(exact=False) for each in loose] or _weight_meanings(heading)


def weight_unit_in_heading(heading: str) -> str:
    """Return the unit in a heading such as "Weight (g)" or "weight_lb", or ""."""
    parts = split_words(heading)
    if parts[:1] == ("gr",) and vocabulary().occurs_in("weight", heading):  # gross, not grams
        parts = parts[1:]
    return next(filter(kilograms_in, parts), "")


def quantity_unit_in_heading(heading: str) -> str:
    """Return the unit in a heading such as "Qty (boxes)" or "Menge in kg", or ""."""
    bracketed = (text for pair in _BRACKETS.findall(heading) for text in pair)
    last = () if _listed_meanings(heading) else split_words(heading)[1:][-1:]
    if unit_of(heading) != PIECES and find_known_unit(heading):  # just "Boxes"
        return heading
    return next(filter(find_known_unit, (*bracketed, *last)), "")


def pack_in_heading(heading: str) -> str:
    """Return the pack in a heading such as "Pieces per box", or "" if it names no specific one."""
    before, last = ("", "", *split_words(heading))[-2:]
    known, unit = vocabulary(), find_known_unit(last)
    named = unit and unit.kind == "pack" and known.has("per", before)
    return last if named and not known.has("any-pack", last) else ""


def named_fields(row: Row) -> set[Field]:
    return {known[0].field for cell in row.cells if (known := heading_meanings(cell))}


def find_header(rows: Sequence[Row]) -> Row | None:
    """Return the top row that names the most fields, or None if no row names two.

    A row that names the item or its location is preferred. The first row wins a tie.
    """

    def fitness(row: Row) -> tuple[bool, bool, int]:
        named = named_fields(row)
        return len(named) > 1, not named.isdisjoint(ITEM_OR_LOCATION), len(named)

    best = max(rows[:HEADER_SEARCH_ROWS], key=fitness, default=None)
    return best if best and len(named_fields(best)) > 1 else None


def header_fields(rows: Sequence[Row]) -> set[Field]:
    header = find_header(rows)
    return named_fields(header) if header else set()


def _listed_meanings(heading: str) -> Sequence[HeadingMeaning]:
    return vocabulary().headings.get(vocabulary().heading_key(heading), ())


def _without_unit(heading: str) -> str:
    """Return "qty" for a heading such as "Qty in kg", or "" if it is not a quantity and a unit."""
    *rest, last = split_words(heading) or ("",)
    name = " ".join(rest).removesuffix(" in")
    counts = any(each.field is Field.QUANTITY for each in _listed_meanings(name))
    return name if counts and find_known_unit(last) else ""


def _qualified_quantity(heading: str) -> Sequence[HeadingMeaning]:
    """Return the meanings of a heading such as "Qté restante" or "bereits geliefert".

    There are too many of these to list them all.
    """
    known = vocabulary()
    qualifier = " ".join(word for word in split_words(heading) if not known.has("quantity", word))
    if listed := [each for each in _listed_meanings(qualifier) if each.field in QUANTITIES]:
        return listed
    finished = known.statuses.get(word_key(qualifier)) is ErpStatus.FINISHED
    return (HeadingMeaning(Field.PICKED, Certainty.LIKELY),) if finished else ()


def _qualified_name(heading: str) -> Sequence[HeadingMeaning]:
    """Return the meanings of a heading such as "Source warehouse" or "Default bin"."""
    name = " ".join(dropwhile(partial(vocabulary().has, "qualifier"), split_words(heading)))
    return [each for each in _listed_meanings(name) if each.field in _QUALIFIED]


def _weight_meanings(heading: str) -> Sequence[HeadingMeaning]:
    parts, known = split_words(heading), vocabulary()
    if not parts or any(part.isdigit() for part in parts):
        return ()
    says_weight = known.occurs_in("weight", heading)
    if not (says_weight or kilograms_in(parts[0]) or parts[-1] in ("kg", "lb", "lbs")):
        return ()
    if known.occurs_in("not-a-line-weight", heading):
        return ()
    if known.occurs_in("per-line", known.heading_key(heading).replace("lineitem", "item")):
        return (HeadingMeaning(Field.LINE_WEIGHT, Certainty.SURE),)
    if known.occurs_in("per-piece", heading):
        return (HeadingMeaning(Field.UNIT_WEIGHT, Certainty.SURE),)
    return (BARE_WEIGHT,) if says_weight or len(parts) == 1 else ()
