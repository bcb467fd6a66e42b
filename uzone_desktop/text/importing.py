"""What has become of a file's rows, in words."""

from uzone_desktop.importing import FileKind, ParsedFile, RowStatus
from uzone_desktop.language.translation import tr, trn


def describe_row_counts(reading: ParsedFile) -> str:
    """Such as "7 rows: 4 to pick, 2 cancelled, 1 heading." The counts add up."""
    parts = ", ".join(_counted(fate, n, reading.content) for fate, n in reading.row_counts.items())
    rows = trn(
        "{count} row: {parts}.", "{count} rows: {parts}.", len(reading.row_statuses), parts=parts
    )
    if idle := len(reading.orders) - len(reading.orders_to_pick):
        left_out = trn(
            "{count} order has nothing to pick here.",
            "{count} orders have nothing to pick here.",
            idle,
        )
        return f"{rows} {left_out}"
    return rows


def _counted(fate: RowStatus, count: int, content: FileKind) -> str:
    read = tr("{count} read", count=count) if content is FileKind.STOCK else None
    return {
        RowStatus.READ: read or tr("{count} to pick", count=count),
        RowStatus.ERROR: tr("{count} in error", count=count),
        RowStatus.ELSEWHERE: tr("{count} for other areas", count=count),
        RowStatus.FINISHED: tr("{count} already picked", count=count),
        RowStatus.CANCELLED: tr("{count} cancelled", count=count),
        RowStatus.ZERO: tr("{count} with quantity 0", count=count),
        RowStatus.LEFT_OUT: tr("{count} putting goods down", count=count),
        RowStatus.HIDDEN: tr("{count} hidden", count=count),
        RowStatus.TOTAL: trn("{count} total", "{count} totals", count),
        RowStatus.REMARK: trn("{count} remark", "{count} remarks", count),
        RowStatus.HEADING: trn("{count} heading", "{count} headings", count),
    }[fate]
