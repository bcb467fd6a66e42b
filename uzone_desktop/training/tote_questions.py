"""Fill the totes: a batch's sheet, and questions on what goes into which tote."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from random import Random

from uzone_desktop.day.due_parts import DuePart
from uzone_desktop.day.sheets import make_batch_sheets
from uzone_desktop.jobs import Job
from uzone_desktop.model import Order, OrderLine, Project
from uzone_desktop.model.batch import Batch, batch_problem, tote_letter
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.routing import solve
from uzone_desktop.training.exercises import MADE_UP_PREFIX
from uzone_desktop.training.sheet_questions import Reply, SheetQuestion, SheetTopic, four_lines

_TOTES = 3


def tote_questions(
    project: Project, random: Random, job: Job, past: Sequence[Order] = ()
) -> list[SheetQuestion]:
    """Make a batch of three orders, of which two want the same item, and the questions on it."""
    shared, *own = (_light_piece(line, project) for line in four_lines(project, random, past))
    first, second, third = random.sample(range(_TOTES), _TOTES)
    share, other_share = random.sample(range(1, 5), 2)
    lines = {
        first: (replace(shared, quantity=share), own[0]),
        second: (replace(shared, quantity=other_share), own[1]),
        third: (own[2],),
    }
    numbers = random.sample(range(100, 1000), _TOTES)
    orders = [Order(f"{MADE_UP_PREFIX}-{numbers[tote]}", lines[tote]) for tote in range(_TOTES)]
    sheets = _batch_sheets(project, orders, job)
    letters = [tote_letter(tote) for tote in range(_TOTES)]

    def ask_tote(topic: SheetTopic, tote: int, line: OrderLine | None = None) -> SheetQuestion:
        return SheetQuestion(topic, sheets[tote], letters, letters[tote], line, sheets)

    def ask_pieces(topic: SheetTopic, tote: int, right: Reply) -> SheetQuestion:
        replies = random.sample([share, other_share, share + other_share], 3)
        return SheetQuestion(topic, sheets[tote], replies, right, shared, sheets)

    return [
        ask_tote(SheetTopic.TOTE_OF_ORDER, second),
        ask_tote(SheetTopic.TOTE_OF_ITEM, third, own[2]),
        ask_pieces(SheetTopic.TOTAL_TO_TAKE, first, share + other_share),
        ask_pieces(SheetTopic.SHARE_OF_TOTE, first, share),
        ask_pieces(SheetTopic.SHARE_OF_TOTE, second, other_share),
        ask_tote(SheetTopic.TOTE_OF_ITEM, first, own[0]),
    ]


def _light_piece(line: OrderLine, project: Project) -> OrderLine:
    """Return one piece, so light that the batch is one trip and each item is one stop."""
    weight = line.unit_weight and min(line.unit_weight, project.settings.capacity / 10)
    return replace(line, quantity=1, unit_weight=weight, alternatives=())


def _batch_sheets(project: Project, orders: Sequence[Order], job: Job) -> list[Sheet]:
    plan = solve(batch_problem(orders, project.zone, project.settings), stop=job.cancelled)
    parts = [DuePart(order, order.lines, (), ()) for order in orders]
    batch = Batch(tuple(order.name for order in orders), plan)
    return make_batch_sheets(project, parts, batch, datetime.now())
