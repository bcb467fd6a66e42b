"""The texts for a trainee: names, instructions, reasons and advice."""

from uzone_desktop.language.numbers import kilograms, metres, percent
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import OrderLine, Pick, Project, Zone
from uzone_desktop.model.line_fields import goods_phrases, remark_phrases
from uzone_desktop.model.steps import Step, StepKind
from uzone_desktop.text.code_parts import column_names
from uzone_desktop.text.places import depot_position, level_name, side_name
from uzone_desktop.text.plans import quantity_at_stop
from uzone_desktop.training.explanations import ExplainedStep, StepReason
from uzone_desktop.training.profile import RoundResult, TrainingMode
from uzone_desktop.training.scanning import ScanMatch
from uzone_desktop.training.scoring import DetourReason, RouteComparison

_MODE_NAMES = {
    TrainingMode.WATCH: mark("Watch"),
    TrainingMode.FIND: mark("Find it"),
    TrainingMode.ROUTE: mark("Route it"),
    TrainingMode.WALK: mark("Walk it"),
    TrainingMode.CHANGE: mark("Read a change"),
    TrainingMode.TOTES: mark("Fill the totes"),
}
_REASONS = {
    StepReason.DEPOT_FIXED: mark("In this zone the depot always stands here."),
    StepReason.DEPOT_BEATS_ENTRANCE: mark(
        "Every trip starts and ends here. That saves {saving} against leaving it at the entrance."
    ),
    StepReason.DEPOT_BEATS_FIRST_MARK: mark(
        "Every trip starts and ends here. That saves {saving} against the first floor mark."
    ),
    StepReason.DEPOT_GAINS_NOTHING: mark("For these trips, pushing it further in gains nothing."),
    StepReason.FIRST_STOP: mark("Trip {trip} starts here, with an empty cart."),
    StepReason.SAME_COLUMN: mark("It is in the same column, so it costs no walking."),
    StepReason.NEXT_ALONG: mark("Keep going round the same way: it is {distance} to this stop."),
    StepReason.CART_FULL: mark("The next pick would make {load}, and the cart takes {capacity}."),
    StepReason.LEFT_FOR_NEXT_TRIP: mark(
        "The next pick would still fit, but the next trip goes that way anyway."
    ),
    StepReason.ALL_PICKED: mark("Everything is picked."),
}
_PART_NAMES = {
    DetourReason.DEPOT: mark("Depot position"),
    DetourReason.GROUPING: mark("Grouping into trips"),
    DetourReason.STOP_ORDER: mark("Order of stops"),
}
_ADVICE = {
    DetourReason.DEPOT: mark("Tip: set the depot down close to where your trips start and end."),
    DetourReason.GROUPING: mark(
        "Tip: put neighbours on the same trip, and fill the cart on far trips."
    ),
    DetourReason.STOP_ORDER: mark("Tip: go round one way, and never cross your own path."),
}
_PRAISE = {1: mark("Keep practising!"), 2: mark("Well done!"), 3: mark("Excellent!")}


def mode_name(mode: TrainingMode) -> str:
    return tr(_MODE_NAMES[mode])


def detour_name(part: DetourReason) -> str:
    return tr(_PART_NAMES[part])


def praise(result: RoundResult) -> str:
    return (
        tr("That is how it is done.")
        if result.mode is TrainingMode.WATCH
        else tr(_PRAISE[result.stars])
    )


def score_text(score: int) -> str:
    return percent(score / 100)


def duration_text(seconds: float) -> str:
    whole_minutes, rest = divmod(round(seconds), 60)
    digits = f"{whole_minutes}:{rest:02}"
    return tr("{number}\N{NO-BREAK SPACE}min", number=digits)


def exercise_name(level: int | None, order: str) -> str:
    if level:
        return tr("Stage {number}", number=level)
    return order or tr("Practice order")


def stillage_position(zone: Zone, stillage: int) -> str:
    """Say where a stillage is, such as "left side, column 3, upper"."""
    place = zone.place(stillage)
    wording = (
        mark("{side}, column {column}")
        if len(zone.stack(stillage)) == 1
        else mark("{side}, column {column}, {level}")
    )
    side, level = side_name(place.side), level_name(zone, stillage)
    column = column_names(zone, place.side).get(place.column, place.column + 1)
    return tr(wording, side=side, column=column, level=level)


def goods_text(pick: Pick, line: OrderLine) -> str:
    return tr("{quantity} × {item}", quantity=quantity_at_stop(pick, line), item=pick.item)


def pick_text(project: Project, pick: Pick, line: OrderLine) -> str:
    """Return all that the sheet says about a stop's goods, each fact on a line of its own."""
    description = line.description or project.description_of(pick.item)
    facts = [goods_text(pick, line), *goods_phrases(line), description, *remark_phrases(line)]
    return "\n".join(filter(None, facts))


def instruction(project: Project, step: Step, line: OrderLine | None) -> tuple[str, str, str]:
    """Return a step's short heading, its place and its goods. Only a pick has a `line`."""
    zone = project.zone
    if step.pick and line:
        at = step.pick.stillage
        return zone.label(at), stillage_position(zone, at), pick_text(project, step.pick, line)
    if step.kind is StepKind.PLACE_DEPOT:
        position = depot_position(zone, step.end, project.settings.depot_rule)
        return tr("Set the depot down"), position, ""
    return tr("Back to the depot"), "", tr("Unload {weight}", weight=kilograms(step.load))


def reason_text(project: Project, explained: ExplainedStep) -> str:
    return tr(
        _REASONS[explained.reason],
        saving=metres(explained.saving),
        trip=(explained.step.trip or 0) + 1,
        distance=metres(explained.step.length),
        load=kilograms(explained.next_load),
        capacity=kilograms(project.settings.capacity),
    )


def wrong_scan_text(zone: Zone, read: str, match: ScanMatch, step: Step) -> str:
    """Say what was scanned by mistake, and on a second line what to do instead."""
    if match.stillages:
        wording = mark("Read “{text}”: not the right place.")
    elif match.items:
        wording = mark("Read “{text}”: not the right item.")
    else:
        wording = mark("Read “{text}”: not a location or an item of this zone.")
    if step.pick:
        stillage = step.pick.stillage
        way = tr(
            mark("Take {item} from {code}: {place}.")
            if match.items and not match.stillages
            else mark("Go to {code}: {place}."),
            item=step.pick.item,
            code=zone.label(stillage),
            place=stillage_position(zone, stillage),
        )
    else:
        way = tr("Go to the depot first, then press Enter.")
    return f"{tr(wording, text=read)}\n{way}"


def best_route_name(comparison: RouteComparison) -> str:
    return tr("The shortest route") if comparison.proven else tr("The best route found")


def comparison_text(comparison: RouteComparison, hints: int) -> str:
    """Return the most useful lesson from a round of the "Route it" exercise."""
    if comparison.planner_beaten:
        return tr("You beat the planner's route!")
    if comparison.largest_part and comparison.score < 99:
        return tr(_ADVICE[comparison.largest_part])
    if hints:
        return trn(
            "You took {count} hint. The third star is for a round without any.",
            "You took {count} hints. The third star is for a round without any.",
            hints,
        )
    if comparison.extra:
        return tr("Very close to the best.")
    return (
        tr("As good as the shortest route.")
        if comparison.proven
        else tr("As good as the planner's route.")
    )
