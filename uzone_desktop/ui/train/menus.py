"""The screens that offer a choice: who you are, what to play, which level, which order."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QProgressBar

from uzone_desktop.faults import describe
from uzone_desktop.language.numbers import kilograms
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.storage.profile_file import ProfileFile, load_profiles
from uzone_desktop.text.training import exercise_name, mode_name, score_text
from uzone_desktop.training.exercises import (
    DIFFICULTIES,
    Difficulty,
    Exercise,
    has_depot_choice,
    levels_passed,
    real_exercises,
    suggested_level,
)
from uzone_desktop.training.profile import LONGEST_NAME, TraineeProfile, TrainingMode
from uzone_desktop.ui.common.preferences import user_folder
from uzone_desktop.ui.train.cards import CardGrid, MenuCard
from uzone_desktop.ui.train.frame import TrainingPage, big_button, huge_label
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, row
from uzone_desktop.ui.widgets.messages import Notice

_MODE_DESCRIPTIONS = {
    TrainingMode.WATCH: mark("See how an order is picked, and why."),
    TrainingMode.FIND: mark("Learn where everything is."),
    TrainingMode.ROUTE: mark("Plan a route and race the best one."),
    TrainingMode.WALK: mark("Pick a real order, step by step."),
    TrainingMode.CHANGE: mark("Know what to do when an order changes."),
    TrainingMode.TOTES: mark("Pick several orders together, each into its own tote."),
}


def profiles_folder() -> Path:
    return user_folder() / "trainees"


def _choosing_keys() -> str:
    return tr("Arrow keys: choose · Enter: start · Escape: back · F11: full screen")


class WelcomePage(TrainingPage):
    chosen = Signal(object)  # a `ProfileFile`

    def __init__(self) -> None:
        super().__init__(tr("Welcome! Who is training?"))
        files, faults = load_profiles(profiles_folder())
        self.grid = CardGrid([self._card(file) for file in files], 3, (6, 6.5))
        self.name = QLineEdit(placeholderText=tr("Your name"), maxLength=LONGEST_NAME)
        self.name.setAccessibleName(tr("Your name"))
        self.name.setTextMargins(8, 5, 8, 5)
        self.name.returnPressed.connect(self._create)
        self.start_button = big_button(tr("Let's go"), self._create, primary=True)
        self.refusal, self.unreadable = Notice(), Notice()
        reports = [
            tr(
                "The profile {file} was left as it is. {cause}",
                file=path.name,
                cause=describe(fault),
            )
            for path, fault in faults.items()
        ]
        entry = column(
            label(tr("New here? Type your name."), "heading"),
            row(self.name, self.start_button),
            self.refusal,
        )
        if files:
            again = label(tr("Been here before? Tap your name."), "heading")
            layout = column(self.unreadable, entry, again, self.grid)
            layout.setSpacing(12)
        else:
            entry.insertWidget(0, huge_label(tr("Learn this zone in twenty minutes")))
            entry.setSpacing(14)
            centred = row(STRETCH, entry, STRETCH)
            centred.setStretch(1, 4)
            layout = column(self.unreadable, STRETCH, centred, STRETCH)
        self.setLayout(layout)
        self.unreadable.say("\n".join(reports), "warning")
        self.setFocusProxy(self.name)

    def _card(self, file: ProfileFile) -> MenuCard:
        played = trn("{count} round played", "{count} rounds played", len(file.profile.results))
        return MenuCard(file.profile.name, played, lambda: self.chosen.emit(file), "train-person")

    def _create(self) -> None:
        try:
            file = ProfileFile.create(profiles_folder(), self.name.text())
        except Refusal as refusal:
            self.refusal.say(describe(refusal.fault), "warning")
        else:
            self.chosen.emit(file)


class HomePage(TrainingPage):
    mode_chosen = Signal(object)
    progress_wanted = Signal()
    trainee_left = Signal()

    def __init__(self, profile: TraineeProfile) -> None:
        super().__init__(tr("Hello, {name}!", name=profile.name))
        untried = next((mode for mode in TrainingMode if not profile.rounds(mode)), None)
        cards = [
            MenuCard(
                mode_name(mode),
                tr(_MODE_DESCRIPTIONS[mode]),
                partial(self.mode_chosen.emit, mode),
                f"train-{mode}",
                profile.stars(mode),
                tr("Try this next") if mode is untried else _progress(profile, mode),
            )
            for mode in TrainingMode
        ]
        scores = tr("See your scores, and print your record.")
        cards.append(
            MenuCard(tr("My progress"), scores, self.progress_wanted.emit, "train-progress")
        )
        self.grid = CardGrid(cards, 2, (5.5, 14))
        self.grid.setCurrentRow(list(TrainingMode).index(untried or profile.results[-1].mode))
        self.leave_button = big_button(tr("Change trainee"), self.trainee_left.emit)
        self.setLayout(column(self.grid, row(self.leave_button, STRETCH)))
        self.setFocusProxy(self.grid)


def _progress(profile: TraineeProfile, mode: TrainingMode) -> str:
    count = len(profile.rounds(mode))
    if not count:
        return tr("Not tried yet")
    if mode is TrainingMode.WATCH:
        return trn("{count} order watched", "{count} orders watched", count)
    if mode is TrainingMode.ROUTE:
        passed = len(levels_passed(profile))
        return tr("Stages passed: {passed} of {count}", passed=passed, count=len(DIFFICULTIES))
    return _best(profile.best_score(mode))


def _best(score: int | None) -> str:
    return "" if score is None else tr("Best: {score}", score=score_text(score))


class LevelsPage(TrainingPage):
    def __init__(
        self, project: Project, profile: TraineeProfile, play: Callable[[Difficulty], object]
    ) -> None:
        super().__init__(tr("Route it: choose a stage"), _choosing_keys())
        cards = [
            MenuCard(
                exercise_name(level.number, ""),
                _level_summary(project, level),
                partial(play, level),
                stars=profile.stars(TrainingMode.ROUTE, level.number),
                progress=_best(profile.best_score(TrainingMode.ROUTE, level.number)),
            )
            for level in DIFFICULTIES
        ]
        self.grid = CardGrid(cards, 3, (9, 13))
        self.grid.setCurrentRow(DIFFICULTIES.index(suggested_level(profile)))
        self.setLayout(column(self.grid))
        self.setFocusProxy(self.grid)


def _level_summary(project: Project, level: Difficulty) -> str:
    size = tr("One trip") if level.trips == 1 else tr("Several trips")
    free = level.free_depot and has_depot_choice(project.settings.depot_rule, project.zone)
    depot = tr("You place the depot") if free else tr("The depot is set for you")
    return f"{tr('A whole order') if level.whole_order else size}\n{depot}"


class OrdersPage(TrainingPage):
    """Offers the real orders and then a made-up one, for which `play` is called with None."""

    def __init__(
        self,
        project: Project,
        past: Sequence[Order],
        mode: TrainingMode,
        play: Callable[[Exercise | None], object],
    ) -> None:
        super().__init__(tr("{mode}: choose an order", mode=mode_name(mode)), _choosing_keys())
        real = real_exercises(project, past)
        cards = [MenuCard(each.order, _order_summary(each), partial(play, each)) for each in real]
        cards.append(MenuCard(exercise_name(None, ""), tr("Made up for you"), partial(play, None)))
        self.grid = CardGrid(cards, 4, (5.4, 6.5))
        self.notice = Notice()
        self.setLayout(column(self.notice, self.grid))
        if left_out := len(wanted_orders(project.orders)) - sum(not each.closed for each in real):
            self.notice.say(
                trn(
                    "{count} order is left out, because it is held.",
                    "{count} orders are left out, because they are held.",
                    left_out,
                )
            )
        elif not real:
            self.notice.say(tr("This project has no orders yet, but you can try a made-up one."))
        self.setFocusProxy(self.grid)


def _order_summary(exercise: Exercise) -> str:
    picks = exercise.problem.picks
    weight = kilograms(round(float(sum(pick.weight for pick in picks)), 1))
    size = trn("{count} pick · {weight}", "{count} picks · {weight}", len(picks), weight=weight)
    return tr("{size} · closed", size=size) if exercise.closed else size


class WaitingPage(TrainingPage):
    def __init__(self, title: str) -> None:
        super().__init__(title)
        waiting = column(label(tr("Working out the route…"), "heading"), QProgressBar(maximum=0))
        self.setLayout(column(STRETCH, row(STRETCH, waiting, STRETCH), STRETCH))
