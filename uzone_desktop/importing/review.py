"""Checks a pick list's rows before they are read, so that nothing unknown goes unreported.

Rows count as alike if they have the same order, item, location, lot, variant and due date cell.
Such rows are usually added up. If they differ in an unread column, or look like copies, the user is
told or asked.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial

from uzone_desktop.importing.columns.unread import UnreadColumn
from uzone_desktop.importing.fields import AMOUNTS, STATUSES, Field
from uzone_desktop.importing.findings import Finding, ImportCause, RowStatus, Severity, file_finding
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.row_rules import RowRules
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.importing.table import Table
from uzone_desktop.importing.vocabulary import vocabulary
from uzone_desktop.model import Fault
from uzone_desktop.model.line_fields import GOODS_FIELDS
from uzone_desktop.model.source import Duplicates, RowAction

_IDENTITY = (
    *(Field.ITEM, Field.LOCATION, Field.STILLAGE, Field.WAREHOUSE, Field.DUE),
    *(Field(each.name) for each in GOODS_FIELDS),
)
_CLOSED = (RowAction.FINISHED, RowAction.CANCELLED)
_MOST_TYPES = 30  # different values in a column of document types
_MOST_NAMED = 8


@dataclass
class Review:
    """The rows to read, and what was noticed on the way.

    Attributes:
        records: The rows to read, without dropped copies and the orders that are held back.
        variants: The unread columns that tell goods apart.
        row_statuses: The statuses of the rows that are not in `records`.
        held_back: The orders about which a question is open.
    """

    records: list[Record]
    findings: list[Finding] = field(default_factory=list)
    variants: list[int] = field(default_factory=list)
    row_statuses: dict[int, RowStatus] = field(default_factory=dict)
    held_back: dict[str, None] = field(default_factory=dict)


def review_rows(
    table: Table, mapping: ColumnMapping, records: list[Record], *, asks: bool
) -> Review:
    """Review a pick list's rows. Only with `asks` does a likely order column stop the import."""
    reviewer = _Reviewer(table, mapping, records)
    reviewer.find_order_column(asks=asks)
    reviewer.find_other_documents()
    reviewer.find_repeated_rows()
    reviewer.find_differing_rows()
    return reviewer.finish()


class _Reviewer:
    def __init__(self, table: Table, mapping: ColumnMapping, records: list[Record]) -> None:
        self._table, self._mapping, self._review = table, mapping, Review(records)
        self._unread = [UnreadColumn(table, mapping, at) for at in mapping.unread_columns(table)]
        self._rules = RowRules(mapping.header(table), mapping)
        self._alike = self._group_alike_rows()

    def find_order_column(self, *, asks: bool) -> None:
        if Field.ORDER in self._mapping.columns or any(r.order for r in self._review.records):
            return
        if column := next((each for each in self._unread if each.may_be_orders), None):
            self._unread.remove(column)
            severity = Severity.ERROR if asks else Severity.WARNING
            finding = file_finding(severity, ImportCause.MAY_BE_ORDERS, **_column_details(column))
            self._review.findings.append(finding)

    def find_other_documents(self) -> None:
        """Ask about returns, receipts, quotes and the like, unless a rule covers them."""
        known, records = vocabulary(), self._review.records
        for column in self._unread:
            at = column.index
            values = {record.row.cell(at) for record in records}
            if len(values) > _MOST_TYPES or not (column.is_type or column.may_tell_goods_apart):
                continue
            for value in sorted(value for value in values if not self._rules.action(at, value)):
                # A customer's purchase order is a pick, so these are asked only among others.
                is_purchase = len(values) > 1 and known.has("purchase", value)
                if not (is_purchase or known.has("not-a-pick", value)):
                    continue
                if rows := [r for r in records if r.row.cell(at) == value and self._is_open(r)]:
                    details = {**_column_details(column), "value": value, "count": len(rows)}
                    self._ask(ImportCause.NOT_A_PICK, rows, details)

    def find_repeated_rows(self) -> None:
        copies = [_later_copies(group, lambda r: r.row.cells) for group in self._alike]
        identical = [record for group in copies for record in group]
        numbered = self._with_repeated_line_numbers()
        if self._mapping.duplicates is Duplicates.ONCE:
            rows = (record.row.number for record in (*identical, *(r for r, _ in numbered)))
            self._review.row_statuses |= dict.fromkeys(rows, RowStatus.REPEATED)
            return
        if self._mapping.duplicates is Duplicates.ADD:
            return
        if identical and self._is_doubled():
            self._ask(ImportCause.EVERY_ROW_TWICE, [identical[0], *self._review.records], {})
        elif numbered:
            first, line = numbered[0]
            details: dict[str, object] = {
                "order": self._order_name(first),
                "line": line,
                "item": first.texts[Field.ITEM],
            }
            self._ask(ImportCause.LINE_NUMBER_TWICE, [record for record, _ in numbered], details)
        elif identical:
            fault = Fault(ImportCause.SAME_ROWS_ADDED, {"count": len(identical)})
            self._review.findings.append(Finding(Severity.NOTE, fault, identical[0].row.number))

    def find_differing_rows(self) -> None:
        """Keep rows apart that differ in an unread column, or ask if that column is their type."""
        dropped, held = self._review.row_statuses, self._review.held_back
        groups = [[r for r in group if r.row.number not in dropped] for group in self._alike]
        for column in self._unread if groups else ():
            if not (column.is_type or column.may_tell_goods_apart):
                continue
            differing = [
                (group, values)
                for group in groups
                if len(values := _distinct(group, column.index)) > 1 and group[0].order not in held
            ]
            if not differing:
                continue
            (first, *_), values = differing[0]
            details = _column_details(column) | {
                "order": self._order_name(first),
                "item": first.texts[Field.ITEM],
                "values": ", ".join(f"“{value}”" for value in values[:_MOST_NAMED]),
                "choices": tuple(values[:_MOST_NAMED]),
            }
            if column.is_type:
                self._ask(ImportCause.ROWS_OF_TWO_TYPES, [g[0] for g, _ in differing], details)
            else:
                self._review.variants.append(column.index)
                fault = Fault(ImportCause.TAKEN_AS_VARIANT, details)
                self._review.findings.append(Finding(Severity.WARNING, fault, first.row.number))

    def finish(self) -> Review:
        review = self._review
        if held := review.held_back:
            rows = (record.row.number for record in review.records if record.order in held)
            review.row_statuses |= dict.fromkeys(rows, RowStatus.HELD_BACK)
            names = [name or self._table.name for name in held]
            orders = ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)
            cause = ImportCause.ORDERS_HELD_BACK
            review.findings.append(
                file_finding(Severity.NOTE, cause, count=len(held), orders=orders)
            )
        if review.row_statuses:
            review.records = [r for r in review.records if r.row.number not in review.row_statuses]
        return review

    def _group_alike_rows(self) -> list[list[Record]]:
        """Return each set of several open rows that would become one line."""
        mapping = self._mapping
        columns = [at for at, role in mapping.meanings.items() if role in _IDENTITY]
        firsts: dict[Hashable, Record] = {}
        groups: dict[Hashable, list[Record]] = {}
        for record in self._review.records:
            cell = record.row.cell
            key = (record.order, "\t".join([cell(at) for at in columns]).casefold())
            if (first := firsts.setdefault(key, record)) is not record:
                groups.setdefault(key, [first]).append(record)
        open_rows = (
            [r for r in group if self._is_open(r) and not r.fault] for group in groups.values()
        )
        return [group for group in open_rows if len(group) > 1]

    def _with_repeated_line_numbers(self) -> list[tuple[Record, str]]:
        """Return the rows that repeat an earlier one's line number, each with that number."""
        for column in self._unread if self._alike else ():
            at = column.index
            if column.is_line_number and self._has_one_item_per_number(at):
                # One line may be split into parts with their own unit or time of day.
                parts = (Field.UNIT, Field.DUE_TIME)
                same = [at, *(c for c, role in self._mapping.meanings.items() if role in parts)]
                repeats = (_later_copies(group, partial(_cells, same)) for group in self._alike)
                return [(r, r.row.cell(at)) for group in repeats for r in group if r.row.cell(at)]
        return []

    def _has_one_item_per_number(self, column: int) -> bool:
        """Return whether each number in the column belongs to only one item of an order.

        The number of a production line would belong to several.
        """
        records = [record for record in self._review.records if record.row.cell(column)]
        lines = {(r.order, r.row.cell(column), r.texts[Field.ITEM]) for r in records}
        return len(lines) == len({line[:2] for line in lines})

    def _is_doubled(self) -> bool:
        """Return whether each row is there twice.

        That is never assumed without quantities, because each row is then one piece.
        """
        counts = Counter(record.row.cells for record in self._review.records)
        has_quantities = not self._mapping.columns.keys().isdisjoint(AMOUNTS)
        return has_quantities and len(counts) > 1 and all(n % 2 == 0 for n in counts.values())

    def _is_open(self, record: Record) -> bool:
        columns = (at for at in self._rules.columns if self._mapping.field_at(at) in STATUSES)
        return all(self._rules.action(at, record.row.cell(at)) not in _CLOSED for at in columns)

    def _order_name(self, record: Record) -> str:
        return record.order or self._table.name

    def _ask(self, cause: ImportCause, rows: Sequence[Record], details: dict[str, object]) -> None:
        finding = Finding(Severity.ERROR, Fault(cause, details), rows[0].row.number)
        self._review.findings.append(finding)
        self._review.held_back |= dict.fromkeys(record.order for record in rows)


def _column_details(column: UnreadColumn) -> dict[str, object]:
    return {"heading": column.heading or column.index + 1, "column": column.index + 1}


def _later_copies(records: Iterable[Record], key: Callable[[Record], Hashable]) -> list[Record]:
    firsts: dict[Hashable, Record] = {}
    return [record for record in records if firsts.setdefault(key(record), record) is not record]


def _cells(columns: Iterable[int], record: Record) -> Hashable:
    return tuple(map(record.row.cell, columns))


def _distinct(records: Iterable[Record], column: int) -> list[str]:
    """Return the different texts in a column. Letter case and spaces make no difference."""
    cells = (record.row.cell(column) for record in records)
    return list({"".join(cell.casefold().split()): str(cell) for cell in cells}.values())
