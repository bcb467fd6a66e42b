"""An order's outcome in figures, for the ERP's bookings."""

from collections import defaultdict
from dataclasses import dataclass

from uzone_desktop.model import Order
from uzone_desktop.model.balance import kit_contents, offset_lines
from uzone_desktop.model.line import Goods
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.quantities import Quantity


@dataclass
class GoodsCount:
    wanted: Quantity = 0
    picked: Quantity = 0  # in the kit, by the sheets that are marked as picked
    missing: Quantity = 0  # found short, and not made up yet
    written_off: Quantity = 0


def count_goods(order: Order) -> dict[Goods, GoodsCount]:
    outcome = order.outcome
    wanted = () if outcome.cancelled else order.lines
    walked = [sheet for sheet in order.standing_sheets if sheet.revision <= outcome.revision]
    # A cancelled order's last sheet is never marked, and takes everything out again.
    picked = kit_contents(walked, outcome) if wanted or order.balance.due else ()
    lacking, _ = offset_lines(wanted, picked)
    tallies: dict[Goods, GoodsCount] = defaultdict(GoodsCount)
    for line in (*order.lines, *(line for sheet in order.standing_sheets for line in sheet.pick)):
        tallies[line.goods] = GoodsCount()
    for line in wanted:
        tallies[line.goods].wanted += line.quantity
    for line in picked:
        tallies[line.goods].picked += line.quantity
    for shortfall in sorted(outcome.shortfalls, key=lambda s: s.remedy is not Remedy.WRITTEN_OFF):
        goods = shortfall.line.goods
        lacking, made_up = offset_lines(lacking, [shortfall.line])
        short = shortfall.line.quantity - sum(line.quantity for line in made_up)
        if shortfall.remedy is Remedy.WRITTEN_OFF:
            tallies[goods].written_off += short
        else:
            tallies[goods].missing += short
    return dict(tallies)
