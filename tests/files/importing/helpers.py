"""A small stocked zone, and reading text against it the short way."""

from dataclasses import replace
from decimal import Decimal

from uzone_desktop.files.importing import (
    Content,
    Severity,
    guess_mapping,
    interpret,
    read_table,
    table_of_text,
)
from uzone_desktop.model import Item, Project, Zone

HEADER = "order,stillage,item,quantity,unit weight\n"
EMPTY = Project()
STOCKED = Project(
    Zone(codes={3: "L-02-U", 4: "L-02-D", 19: "E-01-U", 40: "R-03-D"}),
    (
        Item("AXLE", "Rear axle", Decimal("3.5"), 3),
        Item("0042", "Split pin", Decimal("0.004"), 19),
        Item("CAP", "Dust cap", Decimal("0.05"), 40),
        Item("PLUG", "Drain plug", Decimal("0.08"), 40),
        Item("SPARE"),
    ),
)


def read(text, project=EMPTY, content=Content.PICK_LIST, **choices):
    table = table_of_text(text, "list")
    return interpret(table, replace(guess_mapping(table, content, project), **choices), project)


def read_file(path, project=EMPTY, content=Content.PICK_LIST, **options):
    table = read_table(path, content, **options)
    return interpret(table, guess_mapping(table, content, project), project)


def picks(reading):
    """Each line as (order, stillage, item, quantity, unit weight)."""
    return [
        (order.name, line.stillage, line.item, line.quantity, _float(line.unit_weight))
        for order in reading.orders
        for line in order.lines
    ]


def said(reading, least=Severity.WARNING):
    """Each finding as (row, name of its cause)."""
    return [(f.row, f.fault.cause.name) for f in reading.findings if f.severity >= least]


def _float(weight):
    return None if weight is None else float(weight)
