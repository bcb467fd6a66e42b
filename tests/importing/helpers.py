"""A small stocked zone, and reading text against it the short way."""

from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal

import pytest

from uzone_desktop.importing import (
    FileKind,
    ProjectAdditions,
    Severity,
    guess_mapping,
    interpret,
    read_table,
    read_text_table,
)
from uzone_desktop.model import Item, Project, Refusal, Zone

HEADER = "order,stillage,item,quantity,unit weight\n"
EMPTY = Project()
NOTHING = ProjectAdditions()
STOCKED = Project(
    Zone(codes={3: "L-02-U", 4: "L-02-D", 19: "E-01-U", 40: "R-03-D"}),
    (
        Item("AXLE", "Rear axle", Decimal("3.5"), 3),
        Item("0042", "Split pin", Decimal("0.004"), 19),
        Item("CAP", "Dust cap", Decimal("0.05"), 40),
        Item("PLUG", "Drain plug", Decimal("0.08"), 40),
        Item("SPARE"),
        Item("HOSE", "Air hose", Decimal("0.2"), 4, unit="m", packs=(("roll", Decimal(25)),)),
        Item(
            "RIVET", "", Decimal("0.002"), 21, packs=(("Box", Decimal(50)),), other_stillages=(4,)
        ),
    ),
)


def read(text, project=EMPTY, content=FileKind.PICK_LIST, supplied=NOTHING, **choices):
    table = read_text_table(text, "list")
    mapping = replace(guess_mapping(table, content, project), **choices)
    return interpret(table, mapping, project, supplied)


def read_file(path, project=EMPTY, content=FileKind.PICK_LIST, **options):
    table = read_table(path, content, **options)
    return interpret(table, guess_mapping(table, content, project), project)


def picks(reading):
    """Each line as (order, stillage, item, quantity, unit weight)."""
    return [
        (order.name, line.stillage, line.item, line.quantity, _float(line.unit_weight))
        for order in reading.orders
        for line in order.lines
    ]


def amounts(reading):
    """Each line as (item, quantity, unit, kilograms in all)."""
    return [
        (line.item, float(line.quantity), line.unit, float(line.weight))
        for order in reading.orders
        for line in order.lines
    ]


def demand(reading):
    """Each demand row as (item, open, done)."""
    return [(row.item, row.open, row.done) for order in reading.orders for row in order.demand.rows]


def said(reading, least=Severity.WARNING):
    """Each finding as (row, name of its cause)."""
    return [(f.row, f.fault.cause.name) for f in reading.findings if f.severity >= least]


@contextmanager
def refused(cause):
    with pytest.raises(Refusal) as refusal:
        yield
    assert refusal.value.fault.cause.name == cause


def _float(weight):
    return None if weight is None else float(weight)
