"""Changing location codes, and what that means for items and order lines."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from uzone_desktop.model.line_updates import renumber_stillages
from uzone_desktop.model.location_codes import code_key
from uzone_desktop.model.project import Project
from uzone_desktop.model.zone import Zone


def with_codes(
    project: Project, codes: Mapping[int, str], *, contents_follow: bool = False
) -> Project:
    """Location codes by stillage. A blank removes a code; stillages not named keep theirs.

    With `contents_follow`, what was under a code that now stands elsewhere goes there too.
    """
    moves = moved_codes(project, codes) if contents_follow else {}
    numbers = {at: moves.get(at, at) for at in project.zone.stillages}
    return renumber_stillages(project, _zone_with_codes(project.zone, codes), numbers)


def moved_codes(project: Project, codes: Mapping[int, str]) -> dict[int, int]:
    """From each stillage with contents whose code would stand elsewhere, to that place."""
    before, after = (
        _stillages_by_code(project.zone),
        _stillages_by_code(_zone_with_codes(project.zone, codes)),
    )
    used = {line.stillage for order in project.orders for line in order.lines}
    used.update(project.items_by_stillage)
    return {
        old: new
        for code, old in before.items()
        if old in used and (new := after.get(code, old)) != old
    }


def _zone_with_codes(zone: Zone, codes: Mapping[int, str]) -> Zone:
    merged = {**zone.codes, **{at: code.strip() for at, code in codes.items()}}
    return replace(zone, codes={at: code for at, code in sorted(merged.items()) if code})


def _stillages_by_code(zone: Zone) -> dict[str, int]:
    """A code that two stillages share says nothing of where things are."""
    uses = Counter(code_key(code) for code in zone.codes.values())
    return {code_key(code): at for at, code in zone.codes.items() if uses[code_key(code)] == 1}
