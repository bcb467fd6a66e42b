"""The Train workspace, which leads from screen to screen and never changes the project."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from uzone_desktop.faults import describe
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Order, Plan, Project, Refusal
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.routing import solve
from uzone_desktop.storage.profile_file import ProfileFile
from uzone_desktop.text.plans import missing_weight_warning
from uzone_desktop.text.training import mode_name
from uzone_desktop.training.exercises import (
    DIFFICULTIES,
    PRACTICE_DIFFICULTY,
    Difficulty,
    Exercise,
    exercise_for,
    is_passed,
    usable_stillages,
)
from uzone_desktop.training.finding import FindQuiz
from uzone_desktop.training.profile import RoundResult, TrainingMode
from uzone_desktop.training.sheet_questions import sheet_questions
from uzone_desktop.training.tote_questions import tote_questions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.past_orders import PastOrders
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.train.find_page import FindPage
from uzone_desktop.ui.train.frame import TrainingFrame, TrainingPage
from uzone_desktop.ui.train.menus import HomePage, LevelsPage, OrdersPage, WaitingPage, WelcomePage
from uzone_desktop.ui.train.rounds import ResultPage, RoundPage, RoundSummary
from uzone_desktop.ui.train.route_page import RoutePage
from uzone_desktop.ui.train.sheet_quiz_page import SheetQuizPage
from uzone_desktop.ui.train.walk_page import WalkPage
from uzone_desktop.ui.train.watch_page import WatchPage

_Choice = tuple[str, Callable[[], object]]
_PAST_ORDERS = 200
_SHEET_QUESTIONS = {TrainingMode.CHANGE: sheet_questions, TrainingMode.TOTES: tote_questions}


class TrainWorkspace(QWidget):
    def __init__(self, document: Document, random: Random | None = None) -> None:
        super().__init__()
        self._document, self._random = document, random or Random()
        self._project = document.project
        self._signed_in: ProfileFile | None = None
        self._make_round: Callable[[Any], RoundPage] | None = None  # from what the worker prepares
        self.past = PastOrders(document, _PAST_ORDERS, self)
        self.frame = TrainingFrame(self)
        self.printing = Printing(document, self.frame)
        self.printing.announced.connect(self.frame.notice.say)
        self._worker = Worker(self)
        self._worker.finished.connect(self._play_prepared)
        self._worker.refused.connect(self._return_home_with)
        document.changed.connect(self._follow_project)
        self.setFocusProxy(self.frame)
        self._welcome()

    @property
    def page(self) -> TrainingPage:
        return self.frame.page

    def showEvent(self, event: QShowEvent) -> None:
        # Once the click on the tab is over, or that would take the keyboard back.
        QTimer.singleShot(0, self, lambda: self.page.setFocus())

    @property
    def _trainee(self) -> ProfileFile:
        assert self._signed_in is not None  # only the welcome screen is shown without one
        return self._signed_in

    def _follow_project(self) -> None:
        """End the running round if the zone, items or orders that it uses have changed."""
        previous, self._project = self._project, self._document.project
        if self._signed_in and _training_inputs(previous) != _training_inputs(self._project):
            self._home()

    def _show(self, page: TrainingPage, back: Callable[[], object] | None) -> None:
        self._worker.abandon()
        self.frame.show_page(page, back)

    def _welcome(self) -> None:
        self._signed_in = None
        page = WelcomePage()
        page.chosen.connect(self._sign_in)
        self._show(page, None)

    def _sign_in(self, file: ProfileFile) -> None:
        self._signed_in = file
        self._home()

    def _home(self) -> None:
        page = HomePage(self._trainee.profile)
        page.mode_chosen.connect(self._open)
        page.progress_wanted.connect(self._show_progress)
        page.trainee_left.connect(self._welcome)
        self._show(page, None)

    def _return_home_with(self, fault: Fault) -> None:
        self._home()
        self.frame.notice.say(describe(fault), "warning")

    def _open(self, mode: TrainingMode) -> None:
        project, past, profile = self._project, self.past.orders, self._trainee.profile
        try:
            usable_stillages(project)
        except Refusal as refusal:
            self._return_home_with(refusal.fault)
            return
        if mode is TrainingMode.FIND:
            quiz = FindQuiz(project, profile.recent_misses(), self._random, past)
            self._play(FindPage(project, quiz))
        elif mode in _SHEET_QUESTIONS:
            random = Random(self._random.random())  # the worker's own
            make_questions = partial(_SHEET_QUESTIONS[mode], project, random, past=past)
            self._prepare(mode, make_questions, partial(SheetQuizPage, mode))
        elif mode is TrainingMode.ROUTE:
            self._show(LevelsPage(project, profile, self._start_route), self._home)
        else:
            play = partial(self._start_order, mode)
            self._show(OrdersPage(project, past, mode, play), self._home)

    def _start_route(self, level: Difficulty) -> None:
        exercise = exercise_for(self._project, level, self._random, self.past.orders)
        self._plan_first(
            TrainingMode.ROUTE, exercise, lambda best: RoutePage(exercise, best, level)
        )

    def _start_order(self, mode: TrainingMode, exercise: Exercise | None) -> None:
        project = self._project
        exercise = exercise or exercise_for(
            project, PRACTICE_DIFFICULTY, self._random, self.past.orders
        )
        make_round = partial(
            WatchPage if mode is TrainingMode.WATCH else WalkPage, project, exercise
        )
        if exercise.plan:
            self._play(make_round(exercise.plan))
        else:
            self._plan_first(mode, exercise, make_round)

    def _plan_first(
        self, mode: TrainingMode, exercise: Exercise, make_round: Callable[[Plan], RoundPage]
    ) -> None:
        self._prepare(mode, lambda job: solve(exercise.problem, stop=job.cancelled), make_round)

    def _prepare(
        self, mode: TrainingMode, work: Callable[[Job], Any], make_round: Callable[[Any], RoundPage]
    ) -> None:
        self._show(WaitingPage(mode_name(mode)), self._home)
        self._make_round = make_round
        self._worker.start(work)

    def _play_prepared(self, prepared: object) -> None:
        assert self._make_round is not None
        self._play(self._make_round(prepared))

    def _play(self, page: RoundPage) -> None:
        page.finished.connect(self._show_summary)
        self._show(page, self._home)
        if isinstance(page, WalkPage):
            warning = missing_weight_warning(Order(page.title, page.exercise.lines))
            self.frame.notice.say(warning, "warning")

    def _show_summary(self, summary: RoundSummary) -> None:
        self._show(
            ResultPage(self.page.title, summary, self._next_choices(summary.result)), self._home
        )
        try:
            self._trainee.record(summary.result)
        except Refusal as refusal:
            warning = tr("Your result could not be saved. {cause}", cause=describe(refusal.fault))
            self.frame.notice.say(warning, "warning")

    def _next_choices(self, result: RoundResult) -> list[_Choice]:
        home = (tr("Home"), self._home)
        if result.mode.is_quiz:
            return [home, (tr("Play again"), partial(self._open, result.mode))]
        if result.level is None:
            return [(tr("Another order"), partial(self._open, result.mode)), home]
        again = (tr("Play again"), partial(self._start_route, DIFFICULTIES[result.level - 1]))
        if is_passed(result) and result.level < len(DIFFICULTIES):
            return [
                again,
                (tr("Next stage"), partial(self._start_route, DIFFICULTIES[result.level])),
            ]
        return [home, again]

    def _show_progress(self) -> None:
        from uzone_desktop.ui.train.progress import ProgressPage, training_record  # pyqtgraph

        profile = self._trainee.profile
        page = ProgressPage(profile)
        page.print_wanted.connect(
            lambda: self.printing.preview_report(partial(training_record, profile))
        )
        page.deletion_confirmed.connect(self._delete_profile)
        self._show(page, self._home)

    def _delete_profile(self) -> None:
        try:
            self._trainee.delete()
        except Refusal as refusal:
            warning = tr("The profile could not be deleted. {cause}", cause=describe(refusal.fault))
            self.frame.notice.say(warning, "warning")
        else:
            self._welcome()


def _training_inputs(project: Project) -> object:
    """Return what exercises are made from. Plans are left out, as they arrive during a round."""
    orders = [
        (order.name, order.lines, order.unresolved) for order in wanted_orders(project.orders)
    ]
    return project.zone, project.items, project.settings, orders
