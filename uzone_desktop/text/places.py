"""Describes places in the zone in words that a picker can follow."""

from bisect import bisect
from typing import NamedTuple

from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import DepotRule, MarkedDepot, Point, Project, Side, Zone
from uzone_desktop.text.code_parts import column_names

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
_LEVEL_WITH = 0.25  # of a column's width, either way from its middle


class _Wordings(NamedTuple):
    level_with: str
    between: str
    before: str
    past: str


_BY_COLUMN = _Wordings(
    mark("level with column {name}"),
    mark("between columns {name} and {next}"),
    mark("before column {name}"),
    mark("past column {name}"),
)
_BY_NUMBER = _Wordings(
    mark("level with stillage {name}"),
    mark("between stillages {name} and {next}"),
    mark("before stillage {name}"),
    mark("past stillage {name}"),
)
_BY_CODE = _Wordings(
    mark("level with {name}"),
    mark("between {name} and {next}"),
    mark("before {name}"),
    mark("past {name}"),
)


class _Landmark(NamedTuple):
    """A point of the aisle, told by the stacks of one arm."""

    words: str
    names: frozenset[str]
    close: bool  # they stand right there, with no open floor between


def level_name(zone: Zone, stillage: int) -> str:
    return tr(_LEVEL_NAMES[len(zone.stack(stillage))][zone.place(stillage).level])


def side_name(side: Side) -> str:
    return tr(_SIDE_NAMES[side])


def stock_captions(project: Project) -> dict[int, str]:
    """Return what each stillage holds, in a text that is short enough for a map."""
    return {
        stillage: items[0].code
        if len(items) == 1
        else trn("{count} item", "{count} items", len(items))
        for stillage, items in project.items_by_stillage.items()
    }


def stillage_summary(project: Project, stillage: int) -> str:
    """Return a stillage's place and its items, one to a line."""
    zone = project.zone
    name = zone.codes.get(stillage) or tr("Stillage {number}", number=stillage)
    lines = [
        ", ".join([name, side_name(zone.place(stillage).side), level_name(zone, stillage)]),
        tr("Out of use") if stillage in zone.out_of_use else "",
    ]
    items = project.items_by_stillage.get(stillage, [])
    lines += [f"{item.code}  {item.description}".strip() for item in items[:_ITEMS_NAMED]]
    if len(items) > _ITEMS_NAMED:
        lines.append(tr("and {count} more", count=len(items) - _ITEMS_NAMED))
    return "\n".join(filter(None, lines))


def floor_mark_name(rule: MarkedDepot, x: float) -> str:
    """Return a name such as "M2", counted from the entrance.

    A bare number or letter could be mistaken for a stop or a level.
    """
    nearest = min(rule.marks, key=lambda each: abs(each - x))
    return trc("a floor mark on the map", "M{number}", number=rule.marks.index(nearest) + 1)


def depot_position(zone: Zone, depot: Point, rule: DepotRule | None = None) -> str:
    """Such as "between columns 04 and 05 (5.4 m in)". Given the rule, a floor mark is named."""
    position = _along_the_aisle(zone, depot)
    if abs(depot.y) >= _NOTICEABLE:
        wording = (
            mark("{position}, {offset} left of the centre line")
            if depot.y > 0
            else mark("{position}, {offset} right of the centre line")
        )
        return tr(wording, position=position, offset=metres(abs(depot.y)))
    if isinstance(rule, MarkedDepot) and any(abs(x - depot.x) < _NOTICEABLE for x in rule.marks):
        name = floor_mark_name(rule, depot.x)
        return tr("on floor mark {name}, {position}", name=name, position=position)
    return position


def _along_the_aisle(zone: Zone, depot: Point) -> str:
    if depot.x < _NOTICEABLE:
        return tr("at the entrance")
    arms = (Side.RIGHT, Side.LEFT) if depot.y <= -_NOTICEABLE else (Side.LEFT, Side.RIGHT)
    landmarks = {arm: found for arm in arms if (found := _landmark(zone, arm, depot.x))}
    if not landmarks:
        return tr("{distance} in", distance=metres(depot.x))
    arm = max(landmarks, key=lambda each: landmarks[each].close)
    words = landmarks[arm].words
    if any(
        other.words != words
        and not landmarks[arm].names.isdisjoint(column_names(zone, side).values())
        for side, other in landmarks.items()
    ):  # the other arm has columns of these names too, but somewhere else
        wording = (
            mark("{position} on the left") if arm is Side.LEFT else mark("{position} on the right")
        )
        words = tr(wording, position=words)
    return tr("{position} ({distance} in)", position=words, distance=metres(depot.x))


def _landmark(zone: Zone, arm: Side, x: float) -> _Landmark | None:
    """None for an arm without stillages."""
    columns = zone.columns(arm)
    stacks = [at for at, column in enumerate(columns) if column.levels]
    if not stacks:
        return None

    def widths_away(at: int) -> float:
        return abs(zone.column_point(arm, at).x - x) / columns[at].width

    passed = bisect(stacks, x, key=lambda at: zone.column_point(arm, at).x)
    around = stacks[max(passed - 1, 0) : passed + 1]
    nearest = min(around, key=widths_away)
    adjoining = around[-1] - around[0] == 1
    level = widths_away(nearest) <= (_LEVEL_WITH if adjoining else 0.5 + 1e-6)
    wordings, names = _names(zone, arm, [nearest] if level else around)
    if level:
        wording = wordings.level_with
    elif len(around) == 2:
        wording = wordings.between
    else:
        wording = wordings.past if passed else wordings.before
    words = tr(wording, name=names[0], next=names[-1])
    return _Landmark(words, frozenset(names), close=level or adjoining)


def _names(zone: Zone, arm: Side, columns: list[int]) -> tuple[_Wordings, list[str]]:
    """The columns' own names, or else those of their stillages on the floor."""
    if names := column_names(zone, arm):
        return _BY_COLUMN, [names[at] for at in columns]
    on_floor = [zone.stack_at(arm, at)[-1] for at in columns]
    coded = any(map(zone.codes.get, on_floor))
    return _BY_CODE if coded else _BY_NUMBER, [zone.label(each) for each in on_floor]
