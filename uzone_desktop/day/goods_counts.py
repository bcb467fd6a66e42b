"""Counts what was wanted, picked and missing in an order, for the ERP's bookings."""

from collections import defaultdict
from dataclasses import dataclass

from uzone_desktop.model import Order
from uzone_desktop.model.balance import kit_contents, offset_lines
from uzone_desktop.model.line import Goods
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.quantities import Quantity


@dataclass
class GoodsCount:
    """The quantities of one kind of goods in one order."""

    wanted: Quantity = 0
    picked: Quantity = 0  # in the kit, by the sheets that are marked as picked
    missing: Quantity = 0  # found short, and not made up yet
    written_off: Quantity = 0


def count_goods(order: Order) -> dict[Goods, GoodsCount]:
    """Return the quantities for each kind of goods that the order wants or had on a sheet.

    We printed 4 and 3 were missing: wanted 4, picked 1, missing 3. Once the follow-up sheet is
    picked: wanted 4, picked 4, missing 0.
    """
    outcome = order.outcome
    wanted = () if outcome.cancelled else order.lines
    picked_sheets = [sheet for sheet in order.standing_sheets if sheet.revision <= outcome.revision]
    # A cancelled order's last sheet is never marked, and takes everything out again.
    picked = kit_contents(picked_sheets, outcome) if wanted or order.balance.due else ()
    lacking, _ = offset_lines(wanted, picked)
    counts: dict[Goods, GoodsCount] = defaultdict(GoodsCount)
    for line in (*order.lines, *(line for sheet in order.standing_sheets for line in sheet.pick)):
        counts[line.goods] = GoodsCount()
    for line in wanted:
        counts[line.goods].wanted += line.quantity
    for line in picked:
        counts[line.goods].picked += line.quantity
    for shortfall in sorted(outcome.shortfalls, key=lambda s: s.remedy is not Remedy.WRITTEN_OFF):
        goods = shortfall.line.goods
        lacking, found_later = offset_lines(lacking, [shortfall.line])
        short = shortfall.line.quantity - sum(line.quantity for line in found_later)
        if shortfall.remedy is Remedy.WRITTEN_OFF:
            counts[goods].written_off += short
        else:
            counts[goods].missing += short
    return dict(counts)
