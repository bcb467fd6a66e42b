"""The column names that are understood, and finding them above a table."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.files.importing.cells import WeightUnit, weight_unit
from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.table import Row

HEADER_SEARCH_ROWS = 50
_LONGEST_HEADING = 80

# Where a file has several of a field's names, the earliest here wins. # is "No.", "Code" or such.
_NAMES = {
    Field.ORDER: """order #, order, order name, auftrag #, auftrags #, auftrag, warehouse order,
        lagerauftrag, transfer order #, transfer order, tanum, to #, transportauftrag,
        transportauftrags #, source #, herkunfts #, transfer, kommissionierauftrag, pick list #,
        pick list, sales order #, sales order, work order #, work order, production order,
        kundenauftrag, fertigungsauftrag, bestell #, bestellung, delivery, lieferung, kit #, kit,
        document #, beleg #, id""",
    Field.ITEM: """item #, item (item locations), item code (item locations), artikel #,
        material #, matnr, part ipn, part #, product #, produkt #, article #, sku, sku #, teile #,
        sach #, art #, item, artikel, material, code, product, produkt, article, ipn, part""",
    Field.DESCRIPTION: """description, item description, product description, part description,
        material description, bezeichnung, artikelbezeichnung, beschreibung, produktbeschreibung,
        produktkurzbeschreibung, materialkurztext, kurztext, maktx, item name, product name,
        part name, item name (item locations), artikelname, name""",
    Field.LOCATION: """source storage bin, source bin, vlpla, von lagerplatz,
        warehouse (item locations), location name, bin #, bin location, location code, storage bin,
        lagerplatz #, lagerplatz, lgpla, pick location, source location, from location, from bin,
        bin, location, location #, stellplatz, lagerfach, fach, platz, slot, from, von, lagerort""",
    Field.STILLAGE: "stillage, stillage #, gitterbox, gitterbox #",
    Field.QUANTITY: """qty (in stock uom) (item locations), qty (in stock uom), stock qty,
        qty (base), menge (basis), qty to pick, pick qty, src trgt qty buom, source target qty,
        vsolm, zielmenge bme, allocated qty, qty, menge, zielmenge, sollmenge, entnahmemenge,
        anzahl, stückzahl, order qty, ordered qty, qty ordered, required qty, qty required,
        bestellmenge, demand, pieces, pcs, stück, stk, qty picked""",
    Field.LINE_WEIGHT: "brgew, ntgew",
    Field.WEIGHT_UNIT: """weight unit, weight uom, unit of weight, weight unit of measure, gewei,
        gewichtseinheit, gewichtseinh, gewicht einheit, wun""",
    Field.ACTION: "action type, aktionsart, action, aktion",
    Field.PICK_FREQUENCY: """pick frequency, frequency, picks, pickhäufigkeit, häufigkeit,
        zugriffshäufigkeit, zugriffe""",
    Field.PINNED: "pinned, fixed, fixiert, angeheftet, festplatz",
}
_NUMBER_WORDS = ("no", "nr", "number", "nummer", "code", "id")
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_WEIGHT = re.compile(r"weight|gewicht|\b(?:wt|wgt|gew|mass|masse)\b")
_PER_PIECE = re.compile(r"unit|piece|each|item|einzel|stuck|artikel|einheit|\b(?:pcs?|ea|stk?)\b")
_PER_LINE = re.compile(r"total|line|loading|extended|gesamt|ladung|position|zeile|summe")
_NOT_THE_LINE = re.compile(r"max|limit|capacity|tare|tara|order|auftrag|volum|price|preis")


class Meaning(NamedTuple):
    field: Field
    rank: int  # among the field's names: the lowest is the surest


# A bare "weight" may be that of a piece or of the line.
BARE_WEIGHT = Meaning(Field.UNIT_WEIGHT, 1)


def words(text: str) -> list[str]:
    """Lower case, without accents or punctuation; Stück and Stueck come out alike."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text.replace("#", " no "))
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", spaced).casefold())
    return re.findall(r"[^\W_]+", re.sub("(?<=[aou])e", "", plain))


def _key(name: str) -> str:
    return "".join(words(name)).replace("quantity", "qty")


def _known_names() -> dict[str, Meaning]:
    meanings: dict[str, Meaning] = {}
    for field, names in _NAMES.items():
        for rank, name in enumerate(names.split(",")):
            for number in _NUMBER_WORDS:
                meanings.setdefault(_key(name.replace("#", number)), Meaning(field, rank))
    return meanings


_MEANINGS = _known_names()
_AFTER_EXACT_NAMES = 100


@lru_cache(maxsize=4096)
def meaning(heading: str) -> Meaning | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    if "/" in heading and (weight := _weight_meaning(heading)):  # Weight/unit is no weight unit
        return weight
    if exact := _MEANINGS.get(_key(heading)):
        return exact
    if loose := _MEANINGS.get(_key(_BRACKETS.sub("", heading))):
        return Meaning(loose.field, loose.rank + _AFTER_EXACT_NAMES)
    return _weight_meaning(heading)


def heading_unit(heading: str) -> WeightUnit | None:
    """The unit in a heading such as "Weight (g)" or "weight_lb"."""
    parts = words(heading)
    if parts[:1] == ["gr"] and _WEIGHT.search(" ".join(parts)):  # gross, not grams
        del parts[0]
    return next(filter(None, map(weight_unit, parts)), None)


def named_fields(row: Row) -> set[Field]:
    return {known.field for cell in row.cells if cell and (known := meaning(cell))}


def find_header(rows: Sequence[Row]) -> Row | None:
    """The first of the top rows that names the most fields, and at least two."""
    best = max(rows[:HEADER_SEARCH_ROWS], key=lambda row: len(named_fields(row)), default=None)
    return best if best and len(named_fields(best)) > 1 else None


def header_fields(rows: Sequence[Row]) -> set[Field]:
    header = find_header(rows)
    return named_fields(header) if header else set()


def _weight_meaning(heading: str) -> Meaning | None:
    parts = words(heading)
    text = " ".join(parts)
    if not parts or _NOT_THE_LINE.search(text) or any(part.isdigit() for part in parts):
        return None
    if not (_WEIGHT.search(text) or weight_unit(parts[0]) or parts[-1] in ("kg", "lb", "lbs")):
        return None
    if _PER_LINE.search(text):
        return Meaning(Field.LINE_WEIGHT, 0)
    if _PER_PIECE.search(text):
        return Meaning(Field.UNIT_WEIGHT, 0)
    return BARE_WEIGHT if _WEIGHT.search(text) or len(parts) == 1 else None
