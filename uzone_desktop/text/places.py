"""Describes places in the zone in words that a picker can follow."""

from bisect import bisect
from collections.abc import Sequence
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
_NEXT_TO = 0.25  # of a column's width, either way from its middle


class _Wordings(NamedTuple):
    next_to: str
    between: str
    before: str
    past: str


_BY_COLUMN_NUMBER = _Wordings(
    mark("next to column {name}"),
    mark("between columns {name} and {next}"),
    mark("before column {name}"),
    mark("past column {name}"),
)
_BY_STILLAGE_NUMBER = _Wordings(
    mark("next to stillage {name}"),
    mark("between stillages {name} and {next}"),
    mark("before stillage {name}"),
    mark("past stillage {name}"),
)
_BY_CODE = _Wordings(
    mark("next to {name}"),
    mark("between {name} and {next}"),
    mark("before {name}"),
    mark("past {name}"),
)


class _Landmark(NamedTuple):
    """A point of the aisle, described by the columns of one arm."""

    words: str
    is_close: bool  # the columns stand right there, with no open floor between


def level_name(zone: Zone, stillage: int) -> str:
    """Return a word such as "upper". In a tall column, the inner levels count from the bottom."""
    height, level = len(zone.stack(stillage)), zone.place(stillage).level
    if height in _LEVEL_NAMES:
        return tr(_LEVEL_NAMES[height][level])
    if level in (0, height - 1):
        return tr("top") if level else tr("bottom")
    return tr("level\N{NO-BREAK SPACE}{number}", number=level + 1)


def side_name(side: Side) -> str:
    return tr(_SIDE_NAMES[side])


def items_named(codes: Sequence[str]) -> str:
    """Return the code of a single item, or a count such as "3 items"."""
    return codes[0] if len(codes) == 1 else trn("{count} item", "{count} items", len(codes))


def stock_captions(project: Project) -> dict[int, str]:
    """Return what each stillage holds, in a text that is short enough for a map."""
    return {
        stillage: items_named([item.code for item in items])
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


def depot_instruction(zone: Zone, depot: Point, rule: DepotRule | None = None) -> str:
    """Return a sentence such as "Put the depot next to W15, 19.9 m from the entrance."."""
    return tr("Put the depot {position}.", position=depot_position(zone, depot, rule))


def depot_explanation() -> str:
    return tr("The depot is the pallet or trolley on which you collect the order.")


def depot_position(zone: Zone, depot: Point, rule: DepotRule | None = None) -> str:
    """Return words such as "between W04 and W05, 5.4 m from the entrance".

    If the `rule` has a floor mark there, that is named too.
    """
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
    landmarks = [found for arm in arms if (found := _landmark(zone, arm, depot.x))]
    distance = tr("{distance} from the entrance", distance=metres(depot.x))
    if not landmarks:
        return distance
    return f"{max(landmarks, key=lambda each: each.is_close).words}, {distance}"


def _landmark(zone: Zone, arm: Side, x: float) -> _Landmark | None:
    """Describe the point `x` metres from the entrance. An arm without stillages gives None."""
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
    is_next_to = widths_away(nearest) <= (_NEXT_TO if adjoining else 0.5 + 1e-6)
    wordings, names = _names(zone, arm, [nearest] if is_next_to else around)
    if is_next_to:
        wording = wordings.next_to
    elif len(around) == 2:
        wording = wordings.between
    else:
        wording = wordings.past if passed else wordings.before
    words = tr(wording, name=names[0], next=names[-1])
    return _Landmark(words, is_close=is_next_to or adjoining)


def _names(zone: Zone, arm: Side, columns: list[int]) -> tuple[_Wordings, list[str]]:
    """Return the columns' codes, or else the labels of their lowest stillages, with a wording."""
    if names := column_names(zone, arm):
        chosen = [names[at] for at in columns]
        return _BY_COLUMN_NUMBER if all(map(str.isdigit, chosen)) else _BY_CODE, chosen
    on_floor = [zone.stack_at(arm, at)[-1] for at in columns]
    coded = any(map(zone.codes.get, on_floor))
    return _BY_CODE if coded else _BY_STILLAGE_NUMBER, [zone.label(each) for each in on_floor]
