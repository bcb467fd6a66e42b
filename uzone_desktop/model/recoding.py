"""Changing location codes, and what that means for items and for sheets already printed."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from uzone_desktop.model.location_codes import code_key
from uzone_desktop.model.order import Order
from uzone_desktop.model.project import Project
from uzone_desktop.model.zone import Zone


def with_codes(
    project: Project, codes: Mapping[int, str], *, contents_follow: bool = False
) -> Project:
    """Location codes by stillage. A blank removes a code; stillages not named keep theirs.

    With `contents_follow`, what was under a code that now stands elsewhere goes there too.
    """
    zone = _coded(project.zone, codes)
    moves = moved_codes(project, codes) if contents_follow else {}

    def moved(stillage: int | None) -> int | None:
        return moves.get(stillage, stillage) if stillage else None

    items = (replace(item, stillage=moved(item.stillage)) for item in project.items)
    orders = (with_sheet_checked(order, project.zone, zone) for order in project.orders)
    if moves:
        orders = (order.with_stillages(moved) for order in orders)
    return replace(project, zone=zone, items=tuple(items), orders=tuple(orders))


def moved_codes(project: Project, codes: Mapping[int, str]) -> dict[int, int]:
    """From each stillage with contents whose code would stand elsewhere, to that place."""
    zone = _coded(project.zone, codes)
    before, after = _by_code(project.zone), _by_code(zone)
    used = {line.stillage for order in project.orders for line in order.lines}
    used.update(project.items_by_stillage)
    return {
        old: new
        for code, old in before.items()
        if old in used and (new := after.get(code, old)) != old and new not in zone.out_of_use
    }


def _coded(zone: Zone, codes: Mapping[int, str]) -> Zone:
    merged = {**zone.codes, **{at: code.strip() for at, code in codes.items()}}
    return replace(zone, codes={at: code for at, code in sorted(merged.items()) if code})


def _by_code(zone: Zone) -> dict[str, int]:
    """A code that two stillages share says nothing of where things are."""
    uses = Counter(code_key(code) for code in zone.codes.values())
    return {code_key(code): at for at, code in zone.codes.items() if uses[code_key(code)] == 1}


def with_sheet_checked(order: Order, old: Zone, new: Zone) -> Order:
    """A sheet printed under the old codes is outdated if it names one that has changed."""
    stillages = (line.stillage for line in order.lines if line.stillage)
    misleading = order.printed and any(old.label(at) != new.label(at) for at in stillages)
    return replace(order, rerouted=True) if misleading else order
