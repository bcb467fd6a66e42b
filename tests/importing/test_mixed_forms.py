"""One list, written in random mixes of the forms that exports take."""

import csv
import io
from collections import Counter
from decimal import Decimal
from typing import NamedTuple

import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.importing.helpers import read_file
from uzone_desktop.model import Item, Project, Zone

PACK = 10
ITEMS = {"AXLE": 3, "470022": 4, "CAP": 19, "HOSE": 40}
PROJECT = Project(
    Zone(codes={stillage: f"R-{stillage:02}" for stillage in range(1, 45)}),
    tuple(
        Item(code, "", Decimal("0.01"), stillage, unit="m" * (code == "HOSE"))
        for code, stillage in ITEMS.items()
    ),
)
LANGUAGES = [
    "Order,Material,Bin,Quantity,UoM,Conversion factor,Picked,Qty remaining,Status,Open,Cancelled",
    "Auftrag,Artikel,Lagerplatz,Menge,ME,Faktor,Kommissioniert,Restmenge,Status,offen,storniert",
    "Commande,Article,Emplacement,Qté,Unité,Colisage,Qté prélevée,Reliquat,Statut,Ouvert,Annulé",
]
WORDS = "order item bin quantity unit factor picked remaining status open cancelled"


class Line(NamedTuple):
    order: str
    item: str
    open: int
    done: int
    boxed: bool
    cancelled: bool


class Form(NamedTuple):
    language: str
    container: str  # a separator, or "xlsx"
    numbers: str
    orders: str
    progress: str
    codes: str
    location: str
    extras: frozenset


AMOUNTS = st.sampled_from([1, 2, 4, 25, 1000, 2000, 1500])
LINES = st.builds(
    Line,
    st.sampled_from(["K1", "K2", "4711"]),
    st.sampled_from(list(ITEMS)),
    AMOUNTS,
    st.just(0) | AMOUNTS,
    st.booleans(),
    st.sampled_from([False, False, True]),
)
FORMS = st.builds(
    Form,
    st.sampled_from(LANGUAGES),
    st.sampled_from([",", ";", "\t", "xlsx"]),
    st.sampled_from(["plain", "grouped", "decimals"]),
    st.sampled_from(["column", "first row", "caption", "above each table", "group row"]),
    st.sampled_from(["none", "picked", "remaining", "both"]),
    st.sampled_from(["plain", "padded", "bracketed", "parent"]),
    st.sampled_from(["none", "code", "path"]),
    st.frozensets(st.sampled_from(["units", "status", "positions", "row ids", "pages", "totals"])),
)


def written_number(value, form):
    if form.container == "xlsx":
        return value
    text = {"plain": f"{value}", "grouped": f"{value:,}", "decimals": f"{value:,.3f}"}[form.numbers]
    return text.translate(str.maketrans(".,", ",.")) if form.container == ";" else text


def cells_of(line, number, first, form):
    word = dict(zip(WORDS.split(), form.language.split(","), strict=True))
    boxed = line.boxed and "units" in form.extras and line.item != "HOSE"
    done = line.done * (form.progress != "none")
    code = {
        "padded": line.item.zfill(18) if line.item.isdigit() else line.item,
        "bracketed": f"[{line.item}] Some part",
        "parent": f"Parts : {line.item}",
    }.get(form.codes, line.item)
    place = "WH/Stock/" * (form.location == "path") + PROJECT.zone.label(ITEMS[line.item])
    columns = [
        (form.orders in ("column", "group row"), word["order"], line.order),
        (form.orders == "first row", word["order"], line.order * first),
        ("row ids" in form.extras and form.orders != "group row", "ID", 100 + number),
        ("positions" in form.extras, "Item", f"{10 * number:04}"),
        (True, word["item"], code),
        (form.location != "none", word["bin"], place),
        (True, word["quantity"], written_number(line.open + done, form)),
        (
            "units" in form.extras,
            word["unit"],
            "m" if line.item == "HOSE" else "BOX" if boxed else "EA",
        ),
        ("units" in form.extras, word["factor"], PACK if boxed else 1),
        (form.progress in ("picked", "both"), word["picked"], written_number(done, form)),
        (
            form.progress in ("remaining", "both"),
            word["remaining"],
            written_number(line.open, form),
        ),
        ("status" in form.extras, word["status"], word["cancelled" if line.cancelled else "open"]),
    ]
    cancelled = line.cancelled and "status" in form.extras
    pieces = 0 if cancelled else line.open * (PACK if boxed else 1)
    return {heading: cell for shown, heading, cell in columns if shown}, pieces


def rows_and_picks(lines, form):
    label, *_, quantity = form.language.split(",")[:4]
    rows, picks, previous = [], Counter(), None
    for number, line in enumerate(sorted(lines), 1):
        first, previous = line.order != previous, line.order
        cells, pieces = cells_of(line, number, first, form)
        picks[line.order, line.item] += pieces
        caption = [f"{label} {line.order}"]
        if first and form.orders == "above each table":
            rows += [caption, list(cells)]
        elif not rows or ("pages" in form.extras and number % 2):
            rows.append(list(cells))
        if first and form.orders == "caption":
            rows.append(caption)
        if first and form.orders == "group row":
            rows.append(
                [f"{line.order} (2)", *(9 if each == quantity else "" for each in list(cells)[1:])]
            )
        rows.append(list(cells.values()))
    if "totals" in form.extras:
        rows.append(["Total", *(9 if each == quantity else "" for each in list(cells)[1:])])
    return rows, +picks


def write(path, rows, container):
    if container == "xlsx":
        with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=container).writerows(rows)
        path.write_bytes(text.getvalue().encode())


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(LINES, min_size=1, max_size=5), FORMS)
def test_every_mix_gives_the_same_picks_or_a_refusal(tmp_path_factory, lines, form):
    path = tmp_path_factory.getbasetemp() / "mixed.dat"
    rows, right = rows_and_picks(lines, form)
    write(path, rows, form.container)
    reading = read_file(path, PROJECT)
    picks = Counter()
    for order in reading.orders:
        for line in order.lines:
            assert line.stillage == ITEMS[line.item]
            picks[order.name, line.item] += line.quantity
    assert sum(reading.row_counts.values()) == len(rows)
    if reading.errors:  # a refusal is right only for a number that can be read in two ways
        assert {error.fault.cause.name for error in reading.errors} == {"AMBIGUOUS_NUMBER"}
        right = {key: pieces for key, pieces in right.items() if key[0] not in reading.held_orders}
        picks = {key: pieces for key, pieces in picks.items() if key[0] not in reading.held_orders}
    assert dict(picks) == dict(right)
