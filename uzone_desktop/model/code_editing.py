"""Changes location codes, and moves items and order lines with them if asked."""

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
    """Return the project with new location codes, which are given by stillage.

    A blank removes a code, and stillages that are not named keep theirs. With `contents_follow`,
    items and order lines move with their code when it goes to another stillage.
    """
    moves = moved_codes(project, codes) if contents_follow else {}
    numbers = {at: moves.get(at, at) for at in project.zone.stillages}
    return renumber_stillages(project, _zone_with_codes(project.zone, codes), numbers)


def moved_codes(project: Project, codes: Mapping[int, str]) -> dict[int, int]:
    """Return {old stillage: new stillage} for each code that would move and has items or lines."""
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
    """Return the stillage of each unique code. A shared code does not say where things are."""
    uses = Counter(code_key(code) for code in zone.codes.values())
    return {code_key(code): at for at, code in zone.codes.items() if uses[code_key(code)] == 1}
