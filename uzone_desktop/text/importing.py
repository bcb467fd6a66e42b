"""Describes an import: the roles of columns, a source's rules, and what became of the rows."""

from collections import Counter

from uzone_desktop.importing import ColumnMapping, Field, FileKind, ParsedFile, RowStatus
from uzone_desktop.importing.fields import AMOUNTS
from uzone_desktop.importing.table import Row
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model.line_fields import LINE_FIELDS
from uzone_desktop.model.source import Duplicates, RowAction, RowRule

_ROLE_NAMES: dict[str, str] = {
    **{field.name: field.title for field in LINE_FIELDS},
    Field.ORDER: mark("Order"),
    Field.ITEM: mark("Item"),
    Field.DESCRIPTION: mark("Description"),
    Field.LOCATION: mark("Location"),
    Field.STILLAGE: mark("Stillage"),
    Field.WAREHOUSE: mark("Warehouse"),
    Field.QUANTITY: mark("Quantity"),
    Field.REMAINING: mark("Still to pick"),
    Field.PICKED: mark("Already picked"),
    Field.SUBTRACT: mark("Taken off"),
    Field.UNIT: mark("Unit"),
    Field.FACTOR: mark("Pack size"),
    Field.BASE_QUANTITY: mark("Base quantity"),
    Field.BASE_UNIT: mark("Base unit"),
    Field.PACKS: mark("Packs"),
    Field.STATUS: mark("Status"),
    Field.ORDER_STATUS: mark("Order status"),
    Field.DUE: mark("Due"),
    Field.DUE_TIME: mark("Due time"),
    Field.DESTINATION: mark("Destination"),
    Field.SHOW: mark("Show on sheet"),
    Field.UNIT_WEIGHT: mark("Piece weight"),
    Field.LINE_WEIGHT: mark("Line weight"),
    Field.WEIGHT_UNIT: mark("Weight unit"),
    Field.ROW_TYPE: mark("Row type"),
    Field.PICK_FREQUENCY: mark("Pick frequency"),
    Field.PINNED: mark("Pinned"),
}
_ROW_STATUS_NAMES = {
    RowStatus.ERROR: mark("Not read yet"),
    RowStatus.ELSEWHERE: mark("Another area"),
    RowStatus.FINISHED: mark("Already picked"),
    RowStatus.ZERO: mark("Nothing to pick"),
    RowStatus.LEFT_OUT: mark("Left out"),
    RowStatus.REPEATED: mark("Counted once"),
    RowStatus.HELD_BACK: mark("Waits for an answer"),
    RowStatus.HIDDEN: mark("Hidden"),
    RowStatus.TOTAL: mark("Skipped"),
    RowStatus.REMARK: mark("Skipped"),
}
_ACTION_NAMES = {
    RowAction.SKIP: mark("Left out"),
    RowAction.OPEN: mark("Still to pick"),
    RowAction.FINISHED: mark("Already picked"),
    RowAction.CANCELLED: mark("Not to be picked"),
}


def role_name(field: Field | None) -> str:
    """Return what the window calls a column's role. None is a column that is ignored."""
    return tr(_ROLE_NAMES[field]) if field else tr("Ignore")


def row_status_name(status: RowStatus) -> str:
    """Return what the preview shows for a row that has not become a line or an item."""
    if status is RowStatus.CANCELLED:
        return trc("of a row", "Cancelled")
    return tr(_ROW_STATUS_NAMES[status]) if status in _ROW_STATUS_NAMES else "—"


def rule_action_name(action: RowAction) -> str:
    return tr(_ACTION_NAMES[action])


def duplicates_name(duplicates: Duplicates | None) -> str:
    if duplicates is None:
        return tr("Ask")
    return tr("Add them up") if duplicates is Duplicates.ADD else tr("Count them once")


def describe_rule(rule: RowRule) -> str:
    """Return a rule in words, such as "Left out: rows where Item is FREIGHT*"."""
    return tr(
        "{action}: rows where “{heading}” is “{pattern}”",
        action=rule_action_name(rule.action),
        heading=rule.heading or tr("Status"),
        pattern=rule.pattern,
    )


def describe_quantity(mapping: ColumnMapping, header: Row) -> str:
    """Return how the quantity to pick is worked out, such as "Ordered − Shipped − Backordered"."""
    columns = mapping.columns
    main = next((columns[each] for each in (Field.REMAINING, *AMOUNTS) if each in columns), None)
    if main is None:
        return tr("One piece for each row")
    picked = [] if Field.REMAINING in columns else mapping.columns_of(Field.PICKED)
    terms = (main, *picked, *mapping.columns_of(Field.SUBTRACT))
    return " − ".join(
        header.cell(at) or trc("of a table", "Column {number}", number=at + 1) for at in terms
    )


def describe_row_counts(parsed: ParsedFile) -> str:
    """Return what became of a file's rows, such as "7 rows: 4 to pick, 2 cancelled, 1 heading"."""
    statuses = (parsed.row_statuses.get(row) for row in parsed.rows_with_empty_stillage)
    waiting = Counter(filter(None, statuses))
    counts = (Counter(parsed.row_counts) - waiting).items()
    phrases = [_describe_count(status, count, parsed.content) for status, count in counts]
    if waiting:
        phrases.append(tr("{count} for an empty stillage", count=waiting.total()))
    parts = ", ".join(phrases)
    total = len(parsed.row_statuses)
    rows = trn("{count} row: {parts}.", "{count} rows: {parts}.", total, parts=parts)
    if without_lines := len(parsed.orders) - len(parsed.orders_to_pick):
        left_out = trn(
            "{count} order has nothing to pick here.",
            "{count} orders have nothing to pick here.",
            without_lines,
        )
        return f"{rows} {left_out}"
    return rows


def _describe_count(status: RowStatus, count: int, kind: FileKind) -> str:
    read = tr("{count} read", count=count) if kind is FileKind.STOCK else None
    return {
        RowStatus.READ: read or tr("{count} to pick", count=count),
        RowStatus.ERROR: tr("{count} in error", count=count),
        RowStatus.ELSEWHERE: tr("{count} for other areas", count=count),
        RowStatus.FINISHED: tr("{count} already picked", count=count),
        RowStatus.CANCELLED: tr("{count} cancelled", count=count),
        RowStatus.ZERO: tr("{count} with quantity 0", count=count),
        RowStatus.LEFT_OUT: tr("{count} left out by a rule", count=count),
        RowStatus.REPEATED: tr("{count} repeated", count=count),
        RowStatus.HELD_BACK: tr("{count} waiting for an answer", count=count),
        RowStatus.HIDDEN: tr("{count} hidden", count=count),
        RowStatus.TOTAL: trn("{count} total", "{count} totals", count),
        RowStatus.REMARK: trn("{count} remark", "{count} remarks", count),
        RowStatus.HEADING: trn("{count} heading", "{count} headings", count),
    }[status]
