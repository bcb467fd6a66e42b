"""A supervisor's desk without a window: a small zone, an ERP's exports and a printer."""

from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

from tests.builders import plan_of
from uzone_desktop.day import marks
from uzone_desktop.day.closing import closed_day
from uzone_desktop.day.sheets import next_sheet, unplanned, with_delivery, with_sheets_sent
from uzone_desktop.day.status import Status, in_due_order, status
from uzone_desktop.importing import Content, guess_mapping, interpret, table_of_text
from uzone_desktop.importing.arrival import Arrival
from uzone_desktop.importing.line_editing import Cell, typed_into, with_order
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.model.routine import Answers, Routine
from uzone_desktop.storage.history import History

STOCK = {"AXLE": (3, "2"), "CAP": (12, "0.1"), "GEAR": (25, "1.5"), "PIN": (40, "0.01")}
HEADING = "Order,Due,Item,Quantity"


def stocked_project():
    zone = Zone(codes={stillage: f"Z-{stillage:02}" for stillage in range(1, 45)}, name="Cell 4")
    items = tuple(Item(code, "", Decimal(kg), at) for code, (at, kg) in STOCK.items())
    return Project(zone, items, routine=Routine(elsewhere=("HB-*",)))


def export(*rows, heading=HEADING):
    """In a row, @5 stands for the 5th of May at 14:00."""
    cells = [row.split(",") for row in rows]
    dated = [
        [f"2026-05-{int(c[1:]):02} 14:00" if c[:1] == "@" else c for c in row] for row in cells
    ]
    return "\n".join([heading, *map(",".join, dated), ""])


def arrival_of(text, project, history):
    table = table_of_text(text, "export")
    reading = interpret(table, guess_mapping(table, Content.PICK_LIST, project), project)
    assert reading.orders, reading.findings
    return Arrival.of(reading, project, history)


def planned(project):
    problems = unplanned(project, project.orders).items()
    plans = {
        name: plan_of(each, *([at] for at in range(len(each.picks)))) for name, each in problems
    }
    return project.with_plans(plans)


def due_sheets(project, now):
    due = (order for order in in_due_order(project.orders) if status(project, order).due)
    return [next_sheet(project, order, now) for order in due]


def pieces(sheet):
    """By item; negative if put back."""
    counted = Counter()
    for sign, lines in ((1, sheet.pick), (-1, sheet.put_back)):
        for line in lines:
            counted[line.item] += sign * line.quantity
    return dict(counted)


class Desk:
    def __init__(self, project=None):
        self.project, self.clock = project or stocked_project(), datetime(2026, 5, 4, 6)

    @property
    def now(self):
        self.clock += timedelta(minutes=1)
        return self.clock

    def __getitem__(self, name):
        return self.project.orders_by_name[name]

    def take(self, *rows, heading=HEADING, decisions=None, **answers):
        history = History(None, self.project.closed)
        arrival = arrival_of(export(*rows, heading=heading), self.project, history)
        self.intake = arrival.taken_in(Answers(**answers), decisions)
        self.project = self.intake.project
        return {effect.name: effect.change.value for effect in self.intake.effects}

    def print(self):
        project = planned(self.project)
        self.sheets = due_sheets(project, self.now)
        self.project = with_delivery(with_sheets_sent(project, self.sheets), self.sheets)
        return {sheet.code: pieces(sheet) for sheet in self.sheets}

    def correct(self, name, item, cell, text):
        line = next(line for line in self[name].all_lines if line.item == item)
        order = typed_into(self.project, self[name], line.id, Cell(cell), text, None)
        self.project = with_order(self.project, order)

    def change(self, name, change):
        self.project = self.project.with_orders([change(self[name])])

    def pick(self, name):
        self.change(name, lambda order: marks.picked(self.project, order, self.now))

    def close(self):
        self.project = closed_day(self.project, self.now)

    def status(self, name) -> Status:
        return status(self.project, self[name])
