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
from uzone_desktop.model.wanted import wanted_orders
from uzone_desktop.storage.profile_file import ProfileFile, load_profiles
from uzone_desktop.text.training import exercise_name, mode_name, score_text
from uzone_desktop.training.exercises import (
    LEVELS,
    Exercise,
    Level,
    depot_is_free,
    levels_passed,
    real_exercises,
    suggested_level,
)
from uzone_desktop.training.profile import LONGEST_NAME, Mode, Profile
from uzone_desktop.ui.common.preferences import user_folder
from uzone_desktop.ui.train.cards import Card, CardGrid
from uzone_desktop.ui.train.stage import Page, big_button, huge_label
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, row
from uzone_desktop.ui.widgets.messages import Notice

_INVITATIONS = {
    Mode.WATCH: mark("See how an order is picked, and why."),
    Mode.FIND: mark("Learn where everything is."),
    Mode.ROUTE: mark("Plan a route and race the best one."),
    Mode.WALK: mark("Pick a real order, step by step."),
    Mode.CHANGE: mark("Know what to do when an order changes."),
}


def profiles_folder() -> Path:
    return user_folder() / "trainees"


def _choosing_keys() -> str:
    return tr("Arrow keys: choose · Enter: start · Escape: back · F11: full screen")


class WelcomePage(Page):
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

    def _card(self, file: ProfileFile) -> Card:
        played = trn("{count} round played", "{count} rounds played", len(file.profile.results))
        return Card(file.profile.name, played, lambda: self.chosen.emit(file), "train-person")

    def _create(self) -> None:
        try:
            file = ProfileFile.create(profiles_folder(), self.name.text())
        except Refusal as refusal:
            self.refusal.say(describe(refusal.fault), "warning")
        else:
            self.chosen.emit(file)


class HomePage(Page):
    mode_chosen = Signal(object)
    progress_wanted = Signal()
    trainee_left = Signal()

    def __init__(self, profile: Profile) -> None:
        super().__init__(tr("Hello, {name}!", name=profile.name))
        untried = next((mode for mode in Mode if not profile.rounds(mode)), None)
        cards = [
            Card(
                mode_name(mode),
                tr(_INVITATIONS[mode]),
                partial(self.mode_chosen.emit, mode),
                f"train-{mode}",
                profile.stars(mode),
                tr("Try this next") if mode is untried else _progress(profile, mode),
            )
            for mode in Mode
        ]
        scores = tr("See your scores, and print your record.")
        cards.append(Card(tr("My progress"), scores, self.progress_wanted.emit, "train-progress"))
        self.grid = CardGrid(cards, 2, (7, 14))
        self.grid.setCurrentRow(list(Mode).index(untried or profile.results[-1].mode))
        self.leave_button = big_button(tr("Change trainee"), self.trainee_left.emit)
        self.setLayout(column(self.grid, row(self.leave_button, STRETCH)))
        self.setFocusProxy(self.grid)


def _progress(profile: Profile, mode: Mode) -> str:
    count = len(profile.rounds(mode))
    if not count:
        return tr("Not tried yet")
    if mode is Mode.WATCH:
        return trn("{count} order watched", "{count} orders watched", count)
    if mode is Mode.ROUTE:
        passed = len(levels_passed(profile))
        return tr("Levels passed: {passed} of {count}", passed=passed, count=len(LEVELS))
    return _best(profile.best_score(mode))


def _best(score: int | None) -> str:
    return "" if score is None else tr("Best: {score}", score=score_text(score))


class LevelsPage(Page):
    def __init__(self, project: Project, profile: Profile, play: Callable[[Level], object]) -> None:
        super().__init__(tr("Route it: choose a level"), _choosing_keys())
        cards = [
            Card(
                exercise_name(level.number, ""),
                _level_summary(project, level),
                partial(play, level),
                stars=profile.stars(Mode.ROUTE, level.number),
                progress=_best(profile.best_score(Mode.ROUTE, level.number)),
            )
            for level in LEVELS
        ]
        self.grid = CardGrid(cards, 3, (9, 13))
        self.grid.setCurrentRow(LEVELS.index(suggested_level(profile)))
        self.setLayout(column(self.grid))
        self.setFocusProxy(self.grid)


def _level_summary(project: Project, level: Level) -> str:
    size = tr("One trip") if level.trips == 1 else tr("Several trips")
    free = level.free_depot and depot_is_free(project.settings.depot_rule, project.zone)
    depot = tr("You place the depot") if free else tr("The depot is set for you")
    return f"{tr('A whole order') if level.whole_order else size}\n{depot}"


class OrdersPage(Page):
    """Offers the real orders, and last a generated one, for which `play` is given None."""

    def __init__(
        self,
        project: Project,
        past: Sequence[Order],
        mode: Mode,
        play: Callable[[Exercise | None], object],
    ) -> None:
        super().__init__(tr("{mode}: choose an order", mode=mode_name(mode)), _choosing_keys())
        real = real_exercises(project, past)
        cards = [Card(each.order, _order_summary(each), partial(play, each)) for each in real]
        cards.append(Card(exercise_name(None, ""), tr("Made up for you"), partial(play, None)))
        self.grid = CardGrid(cards, 4, (5.4, 6.5))
        self.notice = Notice()
        self.setLayout(column(self.notice, self.grid))
        if left_out := len(wanted_orders(project.orders)) - sum(not each.closed for each in real):
            self.notice.say(
                trn(
                    "{count} order is left out: it needs attention.",
                    "{count} orders are left out: they need attention.",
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


class WaitingPage(Page):
    def __init__(self, title: str) -> None:
        super().__init__(title)
        waiting = column(label(tr("Working out the route…"), "heading"), QProgressBar(maximum=0))
        self.setLayout(column(STRETCH, row(STRETCH, waiting, STRETCH), STRETCH))
