"""Find it: which questions to ask, and what the answers are worth."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random

from uzone_desktop.model import Item, Order, Project
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.training.exercises import usable_stillages

ROUND_LENGTH = 10
QUICK_SECONDS = 5.0  # an answer within this time earns full marks
SLOW_SECONDS = 15.0  # from here on it earns half
_ASKED_AGAIN_AFTER = 3  # questions
_POPULARITY_WEIGHT = 4  # the most picked comes up five times as often as one never picked
_MISS_WEIGHT = 3


@dataclass(frozen=True)
class FindQuestion:
    """Asks where an item or a location is."""

    stillage: int
    code: str  # the item's, or else the location's
    item: Item | None = None

    @property
    def stillages(self) -> tuple[int, ...]:
        """Return every stillage that is a right answer, since an item may stand in several."""
        return self.item.stillages if self.item else (self.stillage,)


@dataclass(frozen=True)
class FindAnswer:
    question: FindQuestion
    stillage: int
    seconds: float

    @property
    def right(self) -> bool:
        return self.stillage in self.question.stillages

    @property
    def points(self) -> float:
        return points_after(self.seconds) if self.right else 0.0


def points_after(seconds: float) -> float:
    """Return what a right answer earns: 1 up to 5 seconds, 0.75 at 10, and 0.5 from 15 on."""
    lateness = (seconds - QUICK_SECONDS) / (SLOW_SECONDS - QUICK_SECONDS)
    return 1 - min(max(lateness, 0), 1) / 2


def question_weights(
    project: Project, misses: Mapping[str, int], past: Sequence[Order] = ()
) -> dict[FindQuestion, float]:
    """Return every possible question with a weight for how often it should come up.

    `misses` counts the trainee's recent mistakes by code. Raises `Refusal` if every stillage is out
    of use.
    """
    orders = wanted_orders([*project.orders, *past])
    ordered = Counter(line.item for order in orders for line in order.lines)
    picked: dict[FindQuestion, float] = {}
    for stillage in usable_stillages(project):
        items = {
            FindQuestion(stillage, item.code, item): (
                ordered[item.code] if item.pick_frequency is None else item.pick_frequency
            )
            for item in project.items_by_stillage.get(stillage, [])
        }
        picked |= items
        picked[FindQuestion(stillage, project.zone.label(stillage))] = max(
            items.values(), default=0
        )
    most = max(picked.values()) or 1
    return {
        question: (1 + _POPULARITY_WEIGHT * count / most)
        * (1 + _MISS_WEIGHT * misses.get(question.code, 0))
        for question, count in picked.items()
    }


class FindQuiz:
    """One round of Find it. A missed question comes back later and replaces the last one."""

    def __init__(
        self,
        project: Project,
        misses: Mapping[str, int],
        random: Random,
        past: Sequence[Order] = (),
    ) -> None:
        weights = question_weights(project, misses, past)
        # Sorting by an exponential variate draws by weight without putting back.
        drawn = sorted(weights, key=lambda question: random.expovariate(weights[question]))
        first_for_stillage: dict[int, FindQuestion] = {}
        for question in drawn:
            if all(question.code != other.code for other in first_for_stillage.values()):
                first_for_stillage.setdefault(question.stillage, question)
            if len(first_for_stillage) == ROUND_LENGTH:
                break
        self.questions = list(first_for_stillage.values())
        self.answers: list[FindAnswer] = []

    @property
    def finished(self) -> bool:
        return len(self.answers) == len(self.questions)

    @property
    def question(self) -> FindQuestion:
        return self.questions[len(self.answers)]

    @property
    def missed(self) -> list[FindQuestion]:
        return list(dict.fromkeys(each.question for each in self.answers if not each.right))

    @property
    def score(self) -> int:
        return round(100 * sum(answer.points for answer in self.answers) / len(self.questions))

    @property
    def seconds(self) -> float:
        return sum(answer.seconds for answer in self.answers)

    def answer(self, stillage: int, seconds: float) -> FindAnswer:
        answer = FindAnswer(self.question, stillage, seconds)
        again = len(self.answers) + _ASKED_AGAIN_AFTER
        if not answer.right and answer.question not in self.missed and again < len(self.questions):
            self.questions.insert(again, answer.question)
            self.questions.pop()
        self.answers.append(answer)
        return answer
