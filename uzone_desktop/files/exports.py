"""The stock and the plans as tables. The headings are public, and the same in every language.

A path that ends in .xlsx gets a workbook, any other a CSV file. Writing raises `OSError`.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import count
from pathlib import Path

from uzone_desktop.files.atomic import write_atomically
from uzone_desktop.files.importing.cells import DecimalMark
from uzone_desktop.files.importing.sources.delimited import guarded
from uzone_desktop.model import Order, Plan, Project

Cell = str | int | Decimal | None
Rows = Sequence[Sequence[Cell]]

_STOCK_HEADINGS = [
    *("stillage", "location", "item", "description"),
    *("unit weight (kg)", "pick frequency", "pinned"),
]
_PLAN_HEADINGS = [
    *("order", "status", "trip", "stop", "stillage", "location", "item", "description"),
    *("quantity", "line weight (kg)", "load (kg)"),
    *("trip length (m)", "total (m)", "depot x (m)", "depot y (m)"),
]
_WIDEST_COLUMN = 50  # characters


def export_stock(path: Path, project: Project, mark: DecimalMark = DecimalMark.POINT) -> None:
    """Every item, then each empty stillage that has a code. Importing it gives the same back."""
    _write(path, "Stock", [_STOCK_HEADINGS, *_stock_rows(project)], mark)


def export_plans(
    path: Path, project: Project, orders: Iterable[Order], mark: DecimalMark = DecimalMark.POINT
) -> None:
    """A row for each stop, in walking order. An order without a current plan gets one row."""
    rows: list[Sequence[Cell]] = [_PLAN_HEADINGS]
    for order in orders:
        plan = project.current_plan(order)
        stops = list(_stop_rows(order, plan, project)) if plan else []
        rows += stops or [[order.name, _status(plan)]]
    _write(path, "Plans", rows, mark)


def _stock_rows(project: Project) -> Iterator[list[Cell]]:
    codes = project.zone.codes
    for item in project.items:
        frequency = None if item.pick_frequency is None else Decimal(repr(item.pick_frequency))
        yield [
            *(item.stillage, codes.get(item.stillage or 0), item.code, item.description),
            *(item.unit_weight, frequency, "yes" if item.pinned else "no"),
        ]
    for stillage in sorted(codes.keys() - project.items_by_stillage.keys()):
        yield [stillage, codes[stillage]]


def _stop_rows(order: Order, plan: Plan, project: Project) -> Iterator[list[Cell]]:
    descriptions = {line.item: line.description for line in order.lines if line.description}
    unweighed = {(line.item, line.stillage) for line in order.lines if line.unit_weight is None}
    stop_numbers = count(1)  # through the whole order, as on the sheet
    for trip_number, trip in enumerate(plan.trips, 1):
        load = Decimal(0)
        lengths = [Decimal(f"{metres:z.3f}") for metres in (trip.length, plan.total, *plan.depot)]
        for stop in trip.stops:
            load += stop.weight
            weight = None if (stop.item, stop.stillage) in unweighed else stop.weight
            yield [
                *(order.name, _status(plan), trip_number, next(stop_numbers)),
                *(stop.stillage, project.zone.codes.get(stop.stillage)),
                *(stop.item, descriptions.get(stop.item), stop.quantity, weight, load, *lengths),
            ]


def _status(plan: Plan | None) -> str:
    if plan is None:
        return "not planned"
    return "optimal" if plan.optimal else "feasible"


def _write(path: Path, sheet: str, rows: Rows, mark: DecimalMark) -> None:
    workbook = path.suffix.lower() == ".xlsx"
    write_atomically(path, _xlsx(sheet, rows) if workbook else _csv(rows, mark))


def _csv(rows: Rows, mark: DecimalMark) -> bytes:
    """As Excel opens it by double click in a country with that decimal mark."""

    def written(cell: Cell) -> object:
        if isinstance(cell, Decimal):
            return format(cell.normalize(), "f").replace(".", mark)
        return guarded(cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if mark == DecimalMark.POINT else ";")
    for row in rows:
        writer.writerow([*map(written, row), *[None] * (len(rows[0]) - len(row))])
    return text.getvalue().encode("utf-8-sig", "replace")


def _xlsx(name: str, rows: Rows) -> bytes:
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(name)
        # Formatted as text, a code keeps its zeros when someone edits it.
        text, heading = workbook.add_format({"num_format": "@"}), workbook.add_format({"bold": 1})
        widths = [0] * len(rows[0])
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, str) and cell.startswith("<r>"):
                    # As one string, xlsxwriter would take it for its own markup.
                    sheet.write_rich_string(number, column, "<", "r", cell[2:], text)
                elif isinstance(cell, str) and cell:
                    sheet.write_string(number, column, cell, text if number else heading)
                    widths[column] = max(widths[column], len(cell))
                elif isinstance(cell, int | Decimal):
                    sheet.write_number(number, column, float(cell))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, _WIDEST_COLUMN) + 4)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows) - 1, len(widths) - 1)
    return data.getvalue()
