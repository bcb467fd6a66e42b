"""Adds a location to a zone, where its code shows that it belongs."""

import re
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.layout import ColumnLayout, ColumnPlace, column_at
from uzone_desktop.model.project import Project
from uzone_desktop.model.resizing import apply_layout
from uzone_desktop.model.zone import Zone

_Parts = tuple[str, ...]  # a code cut into numbers and single letters


class NewLocation(NamedTuple):
    """Where a code would go: on top of a column, or in a new column beside one."""

    code: str
    neighbour: str  # the code of a stillage in that column
    place: ColumnPlace
    is_new_column: bool


def propose_location(zone: Zone, code: str) -> NewLocation | None:
    """Return where the code belongs, or None if it is not like any of the zone's codes.

    After A-12-1 and A-12-2, A-12-3 goes on top, and A-13-1 starts the next column.
    """
    new = _parts(code)
    known = {at: parts for at, each in zone.codes.items() if len(parts := _parts(each)) == len(new)}
    level = _varying_part(known, [list(stack) for stack in zone.stacks])
    candidates = []
    for stillage, parts in known.items():
        differing = [at for at in range(len(new)) if parts[at] != new[at] and at != level]
        if not differing:
            place = zone.place(stillage)
            return NewLocation(
                code, zone.codes[stillage], ColumnPlace(place.side, place.column), False
            )
        if (
            len(differing) == 1
            and new[differing[0]].isdecimal()
            and parts[differing[0]].isdecimal()
        ):
            step = int(new[differing[0]]) - int(parts[differing[0]])
            candidates.append((abs(step), -stillage, step, differing[0]))
    if not candidates or (nearest := min(candidates))[0] > 2:
        return None
    _, stillage, step, part = nearest
    place = zone.place(-stillage)
    numbers = {
        zone.place(at).column: int(parts[part])
        for at, parts in known.items()
        if zone.place(at).side is place.side and parts[part].isdecimal()
    }
    counts_up = numbers[max(numbers)] >= numbers[min(numbers)]
    column = place.column + ((step > 0) == counts_up)
    return NewLocation(code, zone.codes[-stillage], ColumnPlace(place.side, column), True)


def add_location(project: Project, code: str) -> Project:
    """Return the project with the code where `propose_location` puts it. Raises `Refusal`."""
    zone = project.zone
    if code in project.stillages_by_label or not (proposal := propose_location(zone, code)):
        return project
    at, layout = zone.place(project.stillages_by_label[proposal.neighbour]), ColumnLayout.of(zone)
    column = column_at(zone, ColumnPlace(at.side, at.column))
    if proposal.is_new_column:
        layout = layout.inserted(proposal.place, replace(column, levels=1))
    else:
        layout = layout.changed(proposal.place, replace(column, levels=column.levels + 1))
    project = apply_layout(project, layout)
    return with_codes(project, {project.zone.stack_at(*proposal.place)[0]: code})


def _parts(code: str) -> _Parts:
    return tuple(re.findall(r"\d+|[^\W\d]", code.casefold()))


def _varying_part(known: dict[int, _Parts], stacks: list[list[int]]) -> int | None:
    """Return the index of the part that differs within a column, which is the level."""
    for stack in stacks:
        if len(codes := [known[at] for at in stack if at in known]) > 1:
            differing = [
                at for at, pair in enumerate(zip(*codes, strict=True)) if len(set(pair)) > 1
            ]
            return differing[0] if len(differing) == 1 else None
    return None
