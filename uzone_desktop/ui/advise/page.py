"""What every study's page does: run it, show the answer, notice edits, apply and print."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QWidget

from uzone_desktop.advice.history import History, history_of
from uzone_desktop.advice.watch import Cancelled, Watch
from uzone_desktop.drawing.sheets import Heading, Paragraph, Report
from uzone_desktop.drawing.sheets.report import Block
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Project, Settings
from uzone_desktop.text.advice.common import Listing, Shift
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.ui.advise.assumptions import Assumptions
from uzone_desktop.ui.advise.body import Body
from uzone_desktop.ui.advise.charts import Bars, Lines, StudyChart, picture_of
from uzone_desktop.ui.advise.listing_view import ListingView, table_of
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    label,
    panel,
    row,
    scrolling,
    set_role,
)
from uzone_desktop.ui.widgets.messages import EmptyState, Notice
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.workers import Worker

Study = TypeVar("Study")


class StudyPage(QWidget, Generic[Study]):
    """A table of options on the left; the chosen one is shown on the right and can be applied."""

    # Messages, translated where they are shown.
    TITLE: str
    QUESTION: str
    METHOD: str
    START: str
    APPLY: str
    UNDO_STEP: str
    MOST_ORDERS = 400

    def __init__(self, document: Document, assumptions: Assumptions, printing: Printing) -> None:
        super().__init__()
        self._document, self._assumptions, self._printing = document, assumptions, printing
        self.study: Study | None = None
        self._asked: object = None  # the facts behind the running study
        self._answered: object = None  # behind the one shown
        self._applied: object = None  # once it had been applied
        self._applied_choice = 0
        self.worker = Worker(self)
        self.progress = ProgressRow(self.worker)
        self.notice = Notice()
        self.start_button = button(tr(self.START), self.start, primary=True)
        self.again_button = button(tr("Study again"), self.start)
        self.apply_button = button(tr(self.APPLY), self._apply)
        self.print_button = button(tr("Print…"), self._print)
        self.sentence = label(role="heading", wrap=True)
        self.sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.small_print = label(role="muted", wrap=True)
        self.options = ListingView(tr(self.TITLE))
        self.chart = StudyChart()
        self.body = Body(self.options)
        self.overview = self.body.add_view(tr("Chart"), self.chart)
        self.introduction = column(
            EmptyState(tr(self.QUESTION), tr(self.METHOD), self.start_button)
        )
        self.add_views()
        self._pages = QStackedWidget()
        self._pages.addWidget(scrolling(panel(self.introduction)))
        self._pages.addWidget(scrolling(self._result_panel()))
        self.setLayout(column(self.notice, self.progress, self._pages))
        self.worker.busy_changed.connect(self._show_state)
        self.worker.progressed.connect(lambda done: self._show_progress(done[-1]))
        self.worker.finished.connect(self._finish)
        self.worker.refused.connect(self._refuse)
        self.options.selectionModel().currentRowChanged.connect(self._show_choice)
        assumptions.changed.connect(self._show_study)
        document.changed.connect(self._show_state)
        document.loaded.connect(self._forget)

    # What a study's page supplies. A choice is a row of its listing.

    def add_views(self) -> None:
        raise NotImplementedError

    def conduct(self, history: History, watch: Watch) -> Study:
        """Runs in the worker."""
        raise NotImplementedError

    def listing(self, study: Study, shift: Shift) -> Listing:
        raise NotImplementedError

    def recommended(self, study: Study) -> int:
        raise NotImplementedError

    def answer(self, study: Study, choice: int, shift: Shift) -> str:
        raise NotImplementedError

    def notes(self, study: Study, choice: int) -> list[str]:
        raise NotImplementedError

    def figure(self, study: Study, choice: int, shift: Shift) -> Bars | Lines:
        raise NotImplementedError

    def show_details(self, study: Study, choice: int, shift: Shift) -> None:
        raise NotImplementedError

    def printed_details(self, study: Study, choice: int, shift: Shift) -> Sequence[Block]:
        raise NotImplementedError

    def applicable(self, study: Study, choice: int) -> bool:
        raise NotImplementedError

    def edited(self, study: Study, choice: int, project: Project) -> Project:
        raise NotImplementedError

    @property
    def choice(self) -> int:
        return max(self.options.currentIndex().row(), 0)

    def start(self) -> None:
        project, simulation = self._document.project, self._assumptions.simulation

        def work(job: Job) -> Study | None:
            watch = Watch(job.cancelled, job.report)
            try:
                return self.conduct(history_of(project, simulation, watch, self.MOST_ORDERS), watch)
            except Cancelled:
                return None

        self._asked = self._facts()
        self._show_progress(0)
        self.worker.start(work)
        self.progress.cancel_button.setFocus()

    def report(self, study: Study, choice: int, shift: Shift) -> Report:
        blocks: list[Block] = [
            Heading(self.answer(study, choice, shift)),
            Paragraph(" ".join(self.notes(study, choice))),
            picture_of(self.figure(study, choice, shift)),
            Heading(tr("Minutes per shift")),
            table_of(self.listing(study, shift)),
        ]
        title = tr("Advice: {study}", study=tr(self.TITLE))
        return Report(title, [*blocks, *self.printed_details(study, choice, shift)])

    def _result_panel(self) -> QWidget:
        buttons = row(self.apply_button, self.print_button, self.again_button, STRETCH)
        layout = column(self.sentence, self.small_print, buttons, self.body)
        layout.setStretch(3, 1)
        return panel(layout)

    def _facts(self) -> object:
        """All that an answer depends on. Planning or printing an order changes none of it."""
        project = self._document.project
        settings = replace(project.settings, solver=Settings.solver, time_limit=Settings.time_limit)
        orders = [(order.lines, order.unresolved) for order in project.orders]
        return project.zone, project.items, settings, orders, self._assumptions.simulation

    def _show_progress(self, fraction: float) -> None:
        self.progress.show_progress(tr("Studying the orders…"), fraction)

    def _finish(self, study: Study | None) -> None:
        if study is not None:
            self.study, self._answered, self._applied = study, self._asked, None
            self.options.show_listing(self.listing(study, self._assumptions.shift))
            self.options.choose(self.recommended(study))
            self._show_choice()
        if self.isVisible():
            after_study = self.options if self.options.isVisible() else self.body.views
            (self.start_button if self.study is None else after_study).setFocus()

    def _refuse(self, fault: Fault) -> None:
        self.notice.say(describe(fault), "danger")

    def _forget(self) -> None:
        self.study = None
        self.worker.abandon()
        self._show_state()

    def _show_study(self) -> None:
        if self.study is not None:
            self.options.show_listing(self.listing(self.study, self._assumptions.shift))
            self._show_choice()

    def _show_choice(self) -> None:
        study, shift = self.study, self._assumptions.shift
        # While rows are being replaced, the current one may lie beyond those of the new study.
        if study is None or self.choice >= len(self.listing(study, shift).rows):
            return
        self.sentence.setText(self.answer(study, self.choice, shift))
        self.small_print.setText(" ".join(self.notes(study, self.choice)))
        self.chart.show_figure(self.figure(study, self.choice, shift))
        self.show_details(study, self.choice, shift)
        self._show_state()

    def _show_state(self) -> None:
        study, busy = self.study, self.worker.busy
        self._pages.setCurrentIndex(study is not None)
        self.start_button.setEnabled(not busy)
        self.again_button.setEnabled(not busy)
        self.notice.clear()
        if study is None:
            return
        facts = self._facts()
        fresh, applied = facts == self._answered, facts == self._applied
        self.apply_button.setEnabled(fresh and not busy and self.applicable(study, self.choice))
        self.print_button.setEnabled(fresh or applied)
        self.options.setEnabled(fresh or not applied)  # what is printed is what was applied
        set_role(self.apply_button, "primary" if fresh else None)
        set_role(self.print_button, "primary" if applied and not fresh else None)
        set_role(self.again_button, None if fresh or applied else "primary")
        if fresh or busy:
            return
        if applied:
            self.options.choose(self._applied_choice)  # after undo, another choice and redo
            self.notice.say(
                tr("Applied to the project. Print what to do on the floor, or undo it.")
            )
        else:
            stale = tr("Out of date: the project has changed since this study. Study again.")
            self.notice.say(stale, "warning")

    def _apply(self) -> None:
        assert self.study is not None
        edited = self.edited(self.study, self.choice, self._document.project)
        self._document.edit(tr(self.UNDO_STEP), edited)
        self._applied, self._applied_choice = self._facts(), self.choice
        self._show_state()
        self.print_button.setFocus()

    def _print(self) -> None:
        study, choice, shift = self.study, self.choice, self._assumptions.shift
        assert study is not None
        self._printing.preview_report(lambda: self.report(study, choice, shift))
