"""What the answers share: the shift, the source of the orders and the list of moves."""

from collections.abc import Sequence
from typing import NamedTuple

from uzone_desktop.advice.effort import NOTICEABLE, Saving
from uzone_desktop.advice.history import FEW_ORDERS, History
from uzone_desktop.advice.moves import Move
from uzone_desktop.advice.simulation import BUSIEST
from uzone_desktop.model import Project
from uzone_desktop.text.language import mark, tr, trn
from uzone_desktop.text.numbers import kilograms, minutes, number, percent

_BUSIEST_SHIFT = 500  # orders
_ROUND_SHIFT = 100


class Listing(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()  # the columns of numbers, from 0
    wide: Sequence[int] = (0,)  # those that share the spare width


class Shift(NamedTuple):
    """Turns minutes for the average order into words about a shift."""

    orders: int

    def cell(self, minutes_an_order: float) -> str:
        total = minutes_an_order * self.orders
        return number(total, 2 if self.orders < FEW_ORDERS else 1)

    def amount(self, saving: Saving) -> str:
        """Such as "12.5 min per shift of 100 orders (17 %)", for a gain or a loss."""
        total, share = abs(saving.minutes) * self.orders, abs(saving.share)
        return trn(
            "{minutes} per shift of {count} order ({share})",
            "{minutes} per shift of {count} orders ({share})",
            self.orders,
            minutes=minutes(total) if total >= 0.1 else tr("under {time}", time=minutes(0.1)),
            share=percent(share, 1 if share < 0.1 else 0),
        )


def verdict(option: str, saving: Saving, shift: Shift) -> str:
    """On an option other than the recommended one."""
    if abs(saving.share) < NOTICEABLE:
        return tr("“{option}” is about the same as today.", option=option)
    wording = (
        mark("“{option}” saves {amount}.")
        if saving.minutes > 0
        else mark("“{option}” costs {amount} more than today.")
    )
    return tr(wording, option=option, amount=shift.amount(saving))


def usual_shift(project: Project) -> int:
    """The project's orders, unless there are none, or too many for one shift."""
    return len(project.orders) if 0 < len(project.orders) <= _BUSIEST_SHIFT else _ROUND_SHIFT


def skew_name(skew: float) -> str:
    return f"{BUSIEST * 100:.0f}/{skew * 100:.0f}"


def basis_notes(history: History) -> list[str]:
    """Which orders were studied, and how far to trust them."""
    basis = history.basis
    if basis.simulation:
        notes = [
            tr(
                "The data is simulated, as the project has no orders: "
                "{count} orders of {lines} lines with {skew} demand.",
                count=basis.studied,
                lines=basis.simulation.lines,
                skew=skew_name(basis.simulation.skew),
            )
        ]
    elif basis.sampled:
        wording = mark("Based on a random sample of {count} of your {available} orders.")
        notes = [tr(wording, count=basis.studied, available=basis.available)]
    elif basis.studied < FEW_ORDERS:
        notes = [
            trn(
                "Based on only {count} order, so take the figures as rough.",
                "Based on only {count} orders, so take the figures as rough.",
                basis.studied,
            )
        ]
    else:
        notes = [tr("Based on your {count} orders.", count=basis.studied)]
    if basis.left_out:
        notes.append(
            trn(
                "{count} order that needs attention is left out.",
                "{count} orders that need attention are left out.",
                basis.left_out,
            )
        )
    return notes


def storage_notes(history: History) -> list[str]:
    """What a rearrangement counts, and what it leaves alone."""
    project = history.project
    capacity = project.settings.exchange.stillage_capacity
    notes = [
        tr(
            "Walking and exchanging stillages of {capacity} both count.",
            capacity=kilograms(capacity),
        )
        if capacity
        else tr("Only walking counts.")
    ]
    if pinned := sum(item.pinned and item.stillage is not None for item in project.items):
        notes.append(trn("{count} pinned item stays.", "{count} pinned items stay.", pinned))
    if unplaced := sum(item.stillage is None for item in project.items):
        notes.append(
            trn(
                "{count} item is not placed, and stays so.",
                "{count} items are not placed, and stay so.",
                unplaced,
            )
        )
    if history.basis.invented_demand:
        notes.append(tr("To rearrange real items, give them pick frequencies or import orders."))
    return notes


def heat_legend() -> str:
    return tr("The stronger the shade, the more picks a stillage gets.")


def move_advice() -> str:
    return tr(
        "Make the moves in the order of the list. Where a place is taken, set that stillage aside: "
        "its own move comes further down."
    )


def contents_of(project: Project) -> dict[int, str]:
    """The items in each stillage. Without an item table, the order lines know them."""
    known = project.items_by_code
    lines = (line for order in project.orders for line in order.lines if line.item not in known)
    names: dict[int, dict[str, str]] = {}
    for stillage, code, description in (
        *((item.stillage, item.code, item.description) for item in project.items),
        *((line.stillage, line.item, line.description) for line in lines),
    ):
        if stillage is not None:
            names.setdefault(stillage, {}).setdefault(code, f"{code} {description}".strip())
    return {stillage: "; ".join(each.values()) for stillage, each in names.items()}


def move_listing(moves: Sequence[Move], project: Project) -> Listing:
    contents, label = contents_of(project), project.zone.label
    rows = [(label(source), label(target), contents.get(source, "")) for source, target in moves]
    return Listing([tr("From"), tr("To"), tr("Contents")], rows, wide=(2,))
