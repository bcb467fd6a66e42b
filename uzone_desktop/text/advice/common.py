"""The texts that all studies share, such as the source of the orders and the list of moves."""

from collections.abc import Sequence
from typing import NamedTuple

from uzone_desktop.advice.moves import Move
from uzone_desktop.advice.simulation import BUSIEST_SHARE
from uzone_desktop.advice.workload import FEW_ORDERS, Workload
from uzone_desktop.language.numbers import kilograms
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Project
from uzone_desktop.model.order import wanted_orders


class TextTable(NamedTuple):
    """A table of finished text, for the screen and for paper."""

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()  # the columns of numbers, from 0
    wide: Sequence[int] = (0,)  # those that share the spare width


def skew_name(skew: float) -> str:
    """Name a skew of demand: "20/60" means that 20 % of the items get 60 % of the picks."""
    return f"{BUSIEST_SHARE * 100:.0f}/{skew * 100:.0f}"


def origin_notes(workload: Workload) -> list[str]:
    """Say which orders were studied, and how far to trust them."""
    origin = workload.origin
    if origin.simulation:
        notes = [
            tr(
                "The data is simulated, as the project has no orders: "
                "{count} orders of {lines} lines with {skew} demand.",
                count=origin.studied,
                lines=origin.simulation.lines,
                skew=skew_name(origin.simulation.skew),
            )
        ]
    elif origin.is_sampled:
        wording = mark("Based on a random sample of {count} of your {available} orders.")
        notes = [tr(wording, count=origin.studied, available=origin.available)]
    elif len(workload.orders) < FEW_ORDERS:  # a batch counts once
        notes = [
            trn(
                "Based on only {count} order, so take the figures as rough.",
                "Based on only {count} orders, so take the figures as rough.",
                origin.studied,
            )
        ]
    else:
        notes = [tr("Based on your {count} orders.", count=origin.studied)]
    if workload.batch_size > 1:
        notes.append(tr("They are counted in batches, which are formed in due order."))
    if origin.closed:
        notes.append(
            trn(
                "The last closed order is among them.",
                "The last {count} closed orders are among them.",
                origin.closed,
            )
        )
    if origin.left_out:
        notes.append(
            trn(
                "{count} order that cannot be picked as it stands is left out.",
                "{count} orders that cannot be picked as they stand are left out.",
                origin.left_out,
            )
        )
    return notes


def storage_notes(workload: Workload) -> list[str]:
    """Say which effort a rearrangement counts, and which items it leaves alone."""
    project = workload.project
    capacity = project.settings.exchange.stillage_capacity
    notes = [
        tr(
            "Walking and exchanging stillages of {capacity} both count.",
            capacity=kilograms(capacity),
        )
        if capacity
        else tr("Only walking counts.")
    ]
    if pinned := sum(item.pinned and bool(item.stillages) for item in project.items):
        notes.append(trn("{count} pinned item stays.", "{count} pinned items stay.", pinned))
    if unplaced := sum(not item.stillages for item in project.items):
        notes.append(
            trn(
                "{count} item is not placed, and stays so.",
                "{count} items are not placed, and stay so.",
                unplaced,
            )
        )
    if workload.weight_limits.is_binding:
        notes.append(tr("No item goes to a level for which its pieces are too heavy."))
    if not project.zone.is_even:
        notes.append(tr("The columns differ: pin whatever would not fit in another."))
    if workload.origin.invented_demand:
        notes.append(tr("To rearrange real items, give them pick frequencies or import orders."))
    return notes


def heat_legend() -> str:
    return tr("The stronger the shade, the more picks a stillage gets.")


def move_instructions(*, swaps: bool = False) -> str:
    how = (
        tr("Make the swaps in the order of the list.")
        if swaps
        else tr(
            "Make the moves in the order of the list. Where a place is taken, set that stillage "
            "aside: its own move comes further down."
        )
    )
    afterwards = tr(
        "Then enter the new locations in the ERP, or its next pick list will send pickers to the "
        "old ones."
    )
    return f"{how} {afterwards}"


def sheets_warning(project: Project) -> str:
    """Warn of printed sheets that a move would make wrong. Without any, return ""."""
    count = sum(bool(order.sheets_out) for order in wanted_orders(project.orders))
    if not count:
        return ""
    return trn(
        "{count} printed order is not picked yet. Have it picked before anything is moved.",
        "{count} printed orders are not picked yet. Have them picked before anything is moved.",
        count,
    )


def contents_by_stillage(project: Project) -> dict[int, str]:
    """Name the items in each stillage, including those that only order lines mention."""
    known = project.items_by_code
    lines = (line for order in project.orders for line in order.lines)
    lines = (line for line in lines if line.location or line.item not in known)
    names: dict[int, dict[str, str]] = {}
    for stillage, code, description in (
        *((at, item.code, item.description) for item in project.items for at in item.stillages),
        *((line.stillage, line.item, line.description) for line in lines),
    ):
        if stillage is not None:
            names.setdefault(stillage, {}).setdefault(code, f"{code} {description}".strip())
    return {stillage: "; ".join(each.values()) for stillage, each in names.items()}


def move_table(moves: Sequence[Move], project: Project) -> TextTable:
    contents, label = contents_by_stillage(project), project.zone.label
    rows = [(label(source), label(target), contents.get(source, "")) for source, target in moves]
    return TextTable([tr("From"), tr("To"), tr("Contents")], rows, wide=(2,))
