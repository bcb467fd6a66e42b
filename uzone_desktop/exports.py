"""Writes the stock, the plans and the outcomes as tables. Their headings are public and in English.

A path that ends in .xlsx gets a workbook, and any other a CSV file with the given decimal mark.
Each function raises `Refusal` if the file cannot be written.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path

from uzone_desktop.day.goods_counts import count_goods
from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.formats.delimited import escape_formula
from uzone_desktop.importing.lines.item_cells import format_packs
from uzone_desktop.model import Order, Project
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.due import public_due
from uzone_desktop.model.line_fields import GOODS_FIELDS, LOT, goods_texts
from uzone_desktop.model.routes import OrderRoute, order_routes
from uzone_desktop.model.status import order_status
from uzone_desktop.model.steps import plan_steps
from uzone_desktop.storage.disk import write_file

Cell = str | int | Decimal | None
Rows = Sequence[Sequence[Cell]]

_STOCK_HEADINGS = [
    *("stillage", "location", "item", "description"),
    *("unit weight (kg)", "pick frequency", "pinned", "unit", "packs"),
]
_PLAN_HEADINGS = [
    *("order", "status", "trip", "stop", "stillage", "location", "item", "description"),
    *("quantity", "line weight (kg)", "load (kg)"),
    *("trip length (m)", "total (m)", "depot x (m)", "depot y (m)", "unit"),
    *(field.name for field in GOODS_FIELDS),
    *("batch", "tote"),
]
# They come last, so that the columns of earlier releases keep their places.
_LATER_GOODS_FIELDS = [field for field in GOODS_FIELDS if field is not LOT]
_OUTCOME_HEADINGS = [
    *("order", "state", "due", "destination", "sheets", "printed", "picked at", "closed"),
    *("item", "lot", "unit", "wanted", "picked", "missing", "written off"),
    *(field.name for field in _LATER_GOODS_FIELDS),
]
_WIDEST_COLUMN = 50  # characters


def export_stock(path: Path, project: Project, mark: DecimalMark = DecimalMark.POINT) -> None:
    """Write each item and each empty stillage with a code, in a form that can be imported."""
    _write(path, "Stock", [_STOCK_HEADINGS, *_stock_rows(project)], mark)


def export_plans(
    path: Path, project: Project, orders: Iterable[Order], mark: DecimalMark = DecimalMark.POINT
) -> None:
    """Write a row for each stop, in walking order. An order without a route gets one row."""
    rows: list[Sequence[Cell]] = [_PLAN_HEADINGS]
    for order in orders:
        stops = [row for route in order_routes(project, order) for row in _stop_rows(route)]
        rows += stops or [[order.name, "not planned"]]
    _write(path, "Plans", rows, mark)


def export_outcomes(
    path: Path, project: Project, orders: Iterable[Order], mark: DecimalMark = DecimalMark.POINT
) -> None:
    """Write what was wanted, picked and missing, with a row for each kind of goods."""
    rows = [row for order in orders for row in _outcome_rows(project, order)]
    _write(path, "Outcomes", [_OUTCOME_HEADINGS, *rows], mark)


def _stock_rows(project: Project) -> Iterator[list[Cell]]:
    codes = project.zone.codes
    for item in project.items:
        frequency = None if item.pick_frequency is None else Decimal(repr(item.pick_frequency))
        packs = format_packs(item)
        for stillage in item.stillages or [None]:
            yield [
                *(stillage, codes.get(stillage or 0), item.code, item.description),
                *(item.unit_weight, frequency, "yes" if item.pinned else "no", item.unit, packs),
            ]
    for stillage in sorted(codes.keys() - project.items_by_stillage.keys()):
        yield [stillage, codes[stillage]]


def _stop_rows(route: OrderRoute) -> Iterator[list[Cell]]:
    """Yield the picks of the route's own order. The figures of a batch are for all its orders."""
    plan, stops = route.plan, route.stops()
    steps = plan_steps(plan, route.zone, route.totes())
    for step, (tote, line) in zip((step for step in steps if step.pick), stops, strict=True):
        assert step.pick and step.trip is not None
        if tote != route.tote:
            continue
        pick, trip = step.pick, plan.trips[step.trip]
        lengths = [Decimal(f"{metres:z.3f}") for metres in (trip.length, plan.total, *plan.depot)]
        yield [
            *(route.orders[tote], "optimal" if plan.optimal else "feasible"),
            *(step.trip + 1, step.number, pick.stillage, route.zone.codes.get(pick.stillage)),
            *(pick.item, line.description, pick.quantity),
            *(None if line.unit_weight is None else pick.weight, step.load, *lengths),
            *(line.unit, *goods_texts(line).values()),
            *((route.orders[0], tote_letter(tote)) if route.is_batch else ()),
        ]


def _outcome_rows(project: Project, order: Order) -> Iterator[list[Cell]]:
    outcome = order.outcome
    times = (order.due and public_due(order.due), order.printed, outcome.picked, outcome.closed)
    due, *stamps = (f"{when:%Y-%m-%d %H:%M}" if when else None for when in times)
    head: list[Cell] = [
        order.name,
        order_status(project, order).public_name,
        due,
        order.destination,
    ]
    head += [len(order.sheets), *stamps]
    counts = count_goods(order)
    for goods, each in counts.items():
        amounts = (each.wanted, each.picked, each.missing, each.written_off)
        yield [
            *head,
            goods.item,
            goods.lot,
            goods.unit,
            *amounts,
            *(field.text(goods) for field in _LATER_GOODS_FIELDS),
        ]
    if not counts:
        yield head


def _write(path: Path, sheet: str, rows: Rows, mark: DecimalMark) -> None:
    workbook = path.suffix.lower() == ".xlsx"
    write_file(path, _xlsx(sheet, rows) if workbook else _csv(rows, mark))


def _csv(rows: Rows, mark: DecimalMark) -> bytes:
    """Return a CSV file that Excel opens by double click in a country with this decimal mark."""

    def format_cell(cell: Cell) -> object:
        if isinstance(cell, Decimal):
            return format(cell.normalize(), "f").replace(".", mark)
        return escape_formula(cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if mark == DecimalMark.POINT else ";")
    for row in rows:
        writer.writerow([*map(format_cell, row), *[None] * (len(rows[0]) - len(row))])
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
