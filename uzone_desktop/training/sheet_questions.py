"""Questions about a sheet, and those of Read a change, which ask about later sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum, auto
from random import Random

from uzone_desktop.jobs import Job
from uzone_desktop.model import Order, OrderLine, Problem, Project
from uzone_desktop.model.balance import compute_balance
from uzone_desktop.model.outcome import Outcome
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.routing import solve
from uzone_desktop.training.exercises import DIFFICULTIES, MADE_UP_PREFIX, exercise_for

_ITEMS = 4  # one goes up, one is new, one goes down and one stays
_PLACES_OFFERED = 3


class SheetTopic(Enum):
    EARLIER_SHEET = auto()
    PICK_MORE = auto()
    KEEP_FEWER = auto()
    WHERE_BACK = auto()
    UNMENTIONED = auto()
    REPRINT = auto()
    REPLACEMENT = auto()
    TOTE_OF_ORDER = auto()
    TOTE_OF_ITEM = auto()
    TOTAL_TO_TAKE = auto()
    SHARE_OF_TOTE = auto()


class SheetAction(Enum):
    WALK_BOTH = auto()
    WALK_ONLY_THIS = auto()
    WALK_AGAIN = auto()
    IGNORE_THIS = auto()


Reply = SheetAction | Quantity | str  # text is a location or a tote's letter


@dataclass(frozen=True)
class SheetQuestion:
    topic: SheetTopic
    sheet: Sheet
    replies: Sequence[Reply]
    right: Reply
    picked_line: OrderLine | None = None  # the line of the first sheet that it is about
    batch: Sequence[Sheet] = ()  # the sheets on the same paper, if it is a batch's


def sheet_questions(
    project: Project, random: Random, job: Job, past: Sequence[Order] = ()
) -> list[SheetQuestion]:
    """Make the sheets and questions for one round, from the zone's items if it has enough."""
    lines = four_lines(project, random, past)
    more, new, fewer, same = (replace(each, quantity=random.randint(7, 9)) for each in lines)
    added, returned = random.randint(1, 3), random.randint(1, 3)
    total, kept = more.quantity + added, fewer.quantity - returned
    wanted = (
        replace(more, quantity=total),
        replace(new, quantity=random.randint(1, 2)),
        replace(fewer, quantity=kept),
        same,
    )
    name = f"{MADE_UP_PREFIX}-{random.randint(100, 999)}"
    first = _planned_sheet(project, Order(name, (more, fewer, same)), SheetKind.WHOLE, job)
    due = compute_balance(wanted, [first], Outcome())
    change = _planned_sheet(project, Order(name, due.pick), SheetKind.CHANGE, job, due.put_back)
    replacement = _planned_sheet(project, Order(name, wanted), SheetKind.REPLACEMENT, job)
    home = first.location(fewer)
    places = list(dict.fromkeys(first.location(line) for line in (fewer, more, new, same)))
    actions = [SheetAction.WALK_BOTH, SheetAction.WALK_ONLY_THIS, SheetAction.IGNORE_THIS]

    def ask(topic: SheetTopic, line: OrderLine, right: Reply, *wrong: Reply) -> SheetQuestion:
        replies = random.sample([right, *wrong], 1 + len(wrong))
        return SheetQuestion(topic, change, replies, right, line)

    return [
        SheetQuestion(SheetTopic.EARLIER_SHEET, change, actions, SheetAction.WALK_BOTH),
        ask(SheetTopic.KEEP_FEWER, fewer, kept, returned, fewer.quantity + returned),
        ask(SheetTopic.WHERE_BACK, fewer, home, *places[1:_PLACES_OFFERED]),
        ask(SheetTopic.PICK_MORE, more, added, total, more.quantity - added),
        ask(SheetTopic.UNMENTIONED, same, same.quantity, 0),
        SheetQuestion(
            SheetTopic.REPRINT,
            first,
            [SheetAction.WALK_AGAIN, SheetAction.IGNORE_THIS],
            SheetAction.IGNORE_THIS,
        ),
        SheetQuestion(SheetTopic.REPLACEMENT, replacement, actions, SheetAction.WALK_ONLY_THIS),
    ]


def four_lines(project: Project, random: Random, past: Sequence[Order]) -> list[OrderLine]:
    """Return lines of different items, lightest first, so that a change seldom takes two trips."""
    own = exercise_for(project, DIFFICULTIES[1], random, past).lines
    lines = list({line.item: line for line in own}.values())
    if len(lines) < _ITEMS:
        bare = Project(project.zone, settings=project.settings)
        lines = list(exercise_for(bare, DIFFICULTIES[1], random).lines)
    capacity = project.settings.capacity
    # A fraction of a heavy unit may fit the cart where a whole one does not.
    lines = [
        replace(each, unit_weight=each.unit_weight and min(each.unit_weight, capacity))
        for each in lines
    ]
    return sorted(lines, key=lambda line: line.unit_weight or 0)[:_ITEMS]


def _planned_sheet(
    project: Project, order: Order, kind: SheetKind, job: Job, put_back: tuple[OrderLine, ...] = ()
) -> Sheet:
    zone, settings = project.zone, project.settings
    plan = solve(Problem.from_order(order, zone, settings), stop=job.cancelled)
    revision = 1 if kind is SheetKind.WHOLE else 2
    now = datetime.now().replace(microsecond=0)
    return Sheet(order.name, revision, now, zone, settings, order.lines, plan, kind, put_back)
