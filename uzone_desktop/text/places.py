"""Places in words that someone on the floor can follow."""

from uzone_desktop.model import Point, Project, Side, Zone
from uzone_desktop.text.language import mark, tr
from uzone_desktop.text.numbers import metres

_LEVEL_NAMES = {
    1: [mark("floor")],
    2: [mark("lower"), mark("upper")],
    3: [mark("bottom"), mark("middle"), mark("top")],
    4: [mark("bottom"), mark("lower middle"), mark("upper middle"), mark("top")],
}
_SIDE_NAMES = {
    Side.LEFT: mark("left side"),
    Side.END: mark("end wall"),
    Side.RIGHT: mark("right side"),
}
_ITEMS_NAMED = 8
_NOTICEABLE = 0.05  # metres: less than this prints as 0.0


def level_name(zone: Zone, stillage: int) -> str:
    return tr(_LEVEL_NAMES[zone.levels][zone.place(stillage).level])


def side_name(side: Side) -> str:
    return tr(_SIDE_NAMES[side])


def stillage_summary(project: Project, stillage: int) -> str:
    """Where the stillage is and what it holds, a line each."""
    zone = project.zone
    lines = [
        tr(
            "Stillage {number}, {side}, {level}",
            number=stillage,
            side=side_name(zone.place(stillage).side),
            level=level_name(zone, stillage),
        ),
        zone.codes.get(stillage, ""),
        tr("Out of use") if stillage in zone.out_of_use else "",
    ]
    items = project.items_by_stillage.get(stillage, [])
    lines += [f"{item.code}  {item.description}".strip() for item in items[:_ITEMS_NAMED]]
    if len(items) > _ITEMS_NAMED:
        lines.append(tr("and {count} more", count=len(items) - _ITEMS_NAMED))
    return "\n".join(filter(None, lines))


def depot_position(zone: Zone, depot: Point) -> str:
    """Such as "5.1 m in, level with stillages 7/8"."""
    if depot.x < _NOTICEABLE:
        position = tr("at the entrance")
    else:
        column = min(int((depot.x + zone.gap / 2) / zone.pitch), zone.arm_columns - 1)
        on_left_arm = column * zone.levels + 1
        nearest = len(zone.stillages) + 1 - on_left_arm if depot.y <= -_NOTICEABLE else on_left_arm
        wording = (
            mark("{distance} in, level with stillage {labels}")
            if zone.levels == 1
            else mark("{distance} in, level with stillages {labels}")
        )
        labels = "/".join(zone.label(stillage) for stillage in zone.stack(nearest))
        position = tr(wording, distance=metres(depot.x), labels=labels)
    if abs(depot.y) < _NOTICEABLE:
        return position
    wording = (
        mark("{position}, {offset} left of the centre line")
        if depot.y > 0
        else mark("{position}, {offset} right of the centre line")
    )
    return tr(wording, position=position, offset=metres(abs(depot.y)))
