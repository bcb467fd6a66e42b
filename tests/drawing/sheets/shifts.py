"""Planned projects to print."""

import random
from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from uzone_desktop.day.sheets import next_sheet
from uzone_desktop.language import translation
from uzone_desktop.model import Item, Order, OrderLine, Project, Settings, Solver, Zone
from uzone_desktop.routing import SolveOptions, solve

PRINTED = datetime(2026, 3, 2, 6, 5)
DESCRIPTIONS = ["Hex bolt M8 × 40, zinc plated", "Hinge, left", "Bearing housing 62 mm", "Seal kit"]


def coded_zone(*size):
    stillages = Zone(*size).stillages
    codes = {number: f"A-{(number + 1) // 2:02}-{1 + number % 2}" for number in stillages}
    return Zone(*size, codes=codes)


def planned(*orders, zone=None, capacity=15, items=()):
    """A project in which every order that can be planned is."""
    project = Project(zone or Zone(), items, Settings(capacity=Decimal(capacity)), orders)
    sound = [order for order in orders if project.fault(order) is None]
    options = SolveOptions(Solver.SWEEP)
    return project.with_plans({each.name: solve(project.problem(each), options) for each in sound})


def shift(orders=1, lines=15, zone=None, capacity=15):
    zone, dice = zone or coded_zone(), random.Random(4)
    items = tuple(
        Item(f"ART-{1000 + at}", dice.choice(DESCRIPTIONS), Decimal(dice.randint(4, 28)) / 10, at)
        for at in zone.stillages
    )

    def line(item):
        count = dice.randint(1, 4)
        return OrderLine(item.code, count, item.unit_weight, item.stillage, item.description)

    made = [
        Order(f"SO-{24001 + number}", tuple(map(line, dice.sample(items, lines))))
        for number in range(orders)
    ]
    return planned(*made, zone=zone, capacity=capacity, items=items)


def sheet_of(*lines, zone=None, capacity=15, **changes):
    """The first sheet of order K1, with some fields changed."""
    project = planned(Order("K1", lines), zone=zone or coded_zone(), capacity=capacity)
    return replace(next_sheet(project, project.orders[0], PRINTED), **changes)


def install_pseudo_language(folder, monkeypatch):
    """A catalogue of two words, so that tests do not depend on a real translation."""
    entries = {"": "Content-Type: text/plain; charset=UTF-8\\n"}
    entries |= {"Picked by": "GEPICKT", "Entrance": "EINGANG"}
    catalogue = "".join(f'msgid "{key}"\nmsgstr "{value}"\n\n' for key, value in entries.items())
    (folder / "lb.po").write_text(catalogue, encoding="utf-8")
    monkeypatch.setattr(translation, "TRANSLATIONS", folder)
    return "lb"
