"""What has become of a file's rows, in words."""

from uzone_desktop.importing import Content, Fate, Reading
from uzone_desktop.language.translation import tr, trn


def account(reading: Reading) -> str:
    """Such as "7 rows: 4 to pick, 2 cancelled, 1 heading." The counts add up."""
    parts = ", ".join(_counted(fate, n, reading.content) for fate, n in reading.account.items())
    rows = trn("{count} row: {parts}.", "{count} rows: {parts}.", len(reading.fates), parts=parts)
    if idle := len(reading.orders) - len(reading.orders_to_pick):
        left_out = trn(
            "{count} order has nothing to pick here.",
            "{count} orders have nothing to pick here.",
            idle,
        )
        return f"{rows} {left_out}"
    return rows


def _counted(fate: Fate, count: int, content: Content) -> str:
    read = tr("{count} read", count=count) if content is Content.STOCK else None
    return {
        Fate.READ: read or tr("{count} to pick", count=count),
        Fate.ERROR: tr("{count} in error", count=count),
        Fate.ELSEWHERE: tr("{count} for other areas", count=count),
        Fate.FINISHED: tr("{count} already picked", count=count),
        Fate.CANCELLED: tr("{count} cancelled", count=count),
        Fate.ZERO: tr("{count} with quantity 0", count=count),
        Fate.PUT_DOWN: tr("{count} putting goods down", count=count),
        Fate.HIDDEN: tr("{count} hidden", count=count),
        Fate.TOTAL: trn("{count} total", "{count} totals", count),
        Fate.REMARK: trn("{count} remark", "{count} remarks", count),
        Fate.HEADING: trn("{count} heading", "{count} headings", count),
    }[fate]
