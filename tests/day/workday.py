"""A supervisor's work without a window: a small zone, an ERP's exports and a printer."""

from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

from tests.builders import plan_of
from uzone_desktop.day import marks
from uzone_desktop.day.answers import answer_checks, remember_answer
from uzone_desktop.day.closing import end_shift
from uzone_desktop.day.due_parts import PrintLimits
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.day.sheets import (
    next_sheet,
    record_delivery,
    record_sent_sheets,
    unplanned_problems,
)
from uzone_desktop.day.to_check import list_checks
from uzone_desktop.importing import FileKind, guess_mapping, interpret, read_text_table
from uzone_desktop.importing.line_editing import LineCell, edit_cell, with_corrected_order
from uzone_desktop.importing.pending_import import PendingImport
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.model.import_settings import ImportSettings, SourceAnswers
from uzone_desktop.model.questions import Answer
from uzone_desktop.model.status import Status, in_due_order, order_status
from uzone_desktop.storage.history import OrderHistory

STOCK = {"AXLE": (3, "2"), "CAP": (12, "0.1"), "GEAR": (25, "1.5"), "PIN": (40, "0.01")}
HEADING = "Order,Due,Item,Quantity"


def stocked_project():
    zone = Zone(codes={stillage: f"Z-{stillage:02}" for stillage in range(1, 45)}, name="Cell 4")
    items = tuple(Item(code, "", Decimal(kg), at) for code, (at, kg) in STOCK.items())
    return Project(zone, items, routine=ImportSettings(elsewhere=("HB-*",)))


def export(*rows, heading=HEADING):
    """In a row, @5 stands for the 5th of May at 14:00."""
    cells = [row.split(",") for row in rows]
    dated = [
        [f"2026-05-{int(c[1:]):02} 14:00" if c[:1] == "@" else c for c in row] for row in cells
    ]
    return "\n".join([heading, *map(",".join, dated), ""])


def pending_import_of(text, project, history, **options):
    table = read_text_table(text, "export")
    reading = interpret(table, guess_mapping(table, FileKind.PICK_LIST, project), project)
    assert reading.orders, reading.findings
    return PendingImport.of(reading, project, history, **options)


def planned(project):
    problems = unplanned_problems(project, project.orders).items()
    plans = {
        name: plan_of(each, *([at] for at in range(len(each.picks)))) for name, each in problems
    }
    return project.with_plans(plans)


def due_sheets(project, now):
    due = (order for order in in_due_order(project.orders) if order_status(project, order).due)
    return [next_sheet(project, order, now) for order in due]


def pieces(sheet):
    """By item; negative if put back."""
    counted = Counter()
    for sign, lines in ((1, sheet.pick), (-1, sheet.put_back)):
        for line in lines:
            counted[line.item] += sign * line.quantity
    return dict(counted)


class Workday:
    def __init__(self, project=None):
        self.project, self.clock = project or stocked_project(), datetime(2026, 5, 4, 6)

    @property
    def now(self):
        self.clock += timedelta(minutes=1)
        return self.clock

    def __getitem__(self, name):
        return self.project.orders_by_name[name]

    @property
    def history(self):
        return OrderHistory.of(None, self.project)

    def take(self, *rows, heading=HEADING, modified=None, asks=False, **answers):
        text = export(*rows, heading=heading)
        pending = pending_import_of(
            text, self.project, self.history, modified=modified, asks_everything=asks
        )
        self.result = pending.merge(SourceAnswers(**answers) if answers else None)
        self.project = self.result.project
        return {change.name: change.kind.value for change in self.result.changes}

    def checks(self):
        return [(check.order.name, check.question.value) for check in list_checks(self.project)]

    def answer(self, answer, *names, for_good=False):
        answer, find_closed = Answer(answer), self.history.closed_with_same_names
        checks = [
            check
            for check in list_checks(self.project)
            if answer in check.question.answers and (not names or check.order.name in names)
        ]
        assert checks
        if for_good:
            self.project = remember_answer(self.project, checks, answer)
        self.project = answer_checks(self.project, checks, answer, find_closed, self.now)

    def print(self, **limits):
        project = planned(self.project)
        job = PrintJob.of(project, project.orders, PrintLimits(**limits))
        self.sheets = job.plan_sheets(self.now)
        self.project = record_delivery(record_sent_sheets(project, self.sheets), self.sheets)
        return {sheet.code: pieces(sheet) for sheet in self.sheets}

    def correct(self, name, item, cell, text):
        line = next(line for line in self[name].all_lines if line.item == item)
        order = edit_cell(self.project, self[name], line.id, LineCell(cell), text, None)
        self.project = with_corrected_order(self.project, order)

    def change(self, name, change):
        self.project = self.project.with_orders([change(self[name])])

    def pick(self, name):
        self.change(name, lambda order: marks.mark_picked(self.project, order, self.now))

    def close(self):
        self.project = end_shift(self.project, self.now, self.project.orders_by_name)

    def status(self, name) -> Status:
        return order_status(self.project, self[name])
