"""What every study's page does: run it, show the answer, notice edits, apply and print."""

from collections.abc import Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.workload import MOST_ORDERS, Workload, study_inputs, workload_of
from uzone_desktop.drawing.sheets import PrintedReport, ReportParagraph, ReportSectionHeading
from uzone_desktop.drawing.sheets.report import ReportBlock
from uzone_desktop.faults import describe
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Project
from uzone_desktop.model.order import wanted_orders
from uzone_desktop.text.advice.answer import StudyAnswer
from uzone_desktop.text.advice.common import sheets_warning
from uzone_desktop.ui.advise.assumptions import AssumptionsForm
from uzone_desktop.ui.advise.body import StudyViews
from uzone_desktop.ui.advise.charts import BarFigure, LineFigure, StudyChart, printed_chart
from uzone_desktop.ui.advise.text_table_view import TextTableView, printed_table
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    label,
    panel,
    row,
    scroll_area,
    set_role,
)
from uzone_desktop.ui.widgets.messages import EmptyState, Notice
from uzone_desktop.ui.widgets.progress import ProgressRow

Study = TypeVar("Study")


class StudyPage(QWidget, Generic[Study]):
    """Shows a study's recommendation, which can be applied. Details lists the other options."""

    # Messages, translated where they are shown.
    TITLE: str
    QUESTION: str
    METHOD: str
    START: str
    APPLY: str
    UNDO_STEP: str
    MOST_ORDERS = MOST_ORDERS

    def __init__(
        self, document: Document, assumptions: AssumptionsForm, printing: Printing
    ) -> None:
        super().__init__()
        self._document, self._assumptions, self._printing = document, assumptions, printing
        self.study: Study | None = None
        self._running_inputs: object = None  # the facts behind the running study
        self._studied_inputs: object = None  # behind the one shown
        self._applied_inputs: object = None  # once it had been applied
        self._applied_choice = 0
        self.worker = Worker(self)
        self.progress = ProgressRow(self.worker)
        self.notice = Notice()
        self.start_button = button(tr(self.START), self.start, primary=True)
        self.again_button = button(tr("Study again"), self.start)
        self.apply_button = button(tr(self.APPLY), self._apply)
        self.print_button = button(tr("Print…"), self._print)
        self.details = QCheckBox(tr("Details"))
        self.sentence = label(role="heading", wrap=True)
        self.sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.reason = label(wrap=True)
        self.small_print = label(role="muted", wrap=True)
        self.options = TextTableView(tr(self.TITLE))
        self.chart = StudyChart()
        self.body = StudyViews(self.options)
        self.overview = self.body.add_detail(tr("Chart"), self.chart)
        self.introduction = column(
            EmptyState(tr(self.QUESTION), tr(self.METHOD), self.start_button)
        )
        self.add_views()
        self._pages = QStackedWidget()
        self._pages.addWidget(scroll_area(panel(self.introduction)))
        self._pages.addWidget(scroll_area(self._result_panel()))
        self.setLayout(column(self.notice, self.progress, self._pages))
        self.worker.busy_changed.connect(self._show_state)
        self.worker.progressed.connect(lambda done: self._show_progress(done[-1]))
        self.worker.finished.connect(self._finish)
        self.worker.refused.connect(self._refuse)
        self.options.selectionModel().currentRowChanged.connect(self._show_choice)
        assumptions.terms_changed.connect(self._recommend)
        assumptions.simulation_changed.connect(self._show_state)
        document.changed.connect(self._show_state)
        document.loaded.connect(self._forget)
        self.details.toggled.connect(self.body.show_details)
        self.details.toggled.connect(self._show_choice)
        self._show_state()

    # What a study's page supplies. A choice is a row of its listing.

    def add_views(self) -> None:
        raise NotImplementedError

    def run_study(self, workload: Workload, job: Job) -> Study:
        """Run the study. This is called in the worker."""
        raise NotImplementedError

    def answer(self, study: Study, terms: PaybackTerms) -> StudyAnswer:
        raise NotImplementedError

    def notes(self, study: Study, choice: int) -> list[str]:
        raise NotImplementedError

    def figure(self, study: Study, choice: int, terms: PaybackTerms) -> BarFigure | LineFigure:
        raise NotImplementedError

    def show_details(self, study: Study, choice: int, terms: PaybackTerms) -> None:
        raise NotImplementedError

    def printed_work(self, study: Study, choice: int, terms: PaybackTerms) -> Sequence[ReportBlock]:
        """Return what to do on the floor, with its map."""
        raise NotImplementedError

    def printed_details(
        self, study: Study, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        """Return the statistics that only this study has."""
        return []

    def can_apply(self, study: Study, choice: int) -> bool:
        return choice > 0

    def apply_choice(self, study: Study, choice: int, project: Project) -> Project:
        raise NotImplementedError

    def reason_not_to_start(self, project: Project) -> Fault | None:
        """Return why the study need not even be started, or None."""
        return None

    @property
    def choice(self) -> int:
        return max(self.options.currentIndex().row(), 0)

    def start(self) -> None:
        project, simulation = self._document.project, self._assumptions.simulation
        read_history, most = self._document.past_orders_reader(), self.MOST_ORDERS

        def work(job: Job) -> Study:
            past = read_history(max(most - len(wanted_orders(project.orders)), 0))
            return self.run_study(workload_of(project, simulation, job, most, past), job)

        self._running_inputs = self._inputs()
        self._show_progress(0)
        self.worker.start(work)
        self.progress.cancel_button.setFocus()

    def report(
        self, study: Study, choice: int, terms: PaybackTerms, *, with_details: bool
    ) -> PrintedReport:
        """Return the answer and the work that it asks for. Any statistics follow these."""
        answer, (origin, *notes) = self.answer(study, terms), self.notes(study, choice)
        blocks: list[ReportBlock] = [
            ReportSectionHeading(answer.headline(choice)),
            ReportParagraph(f"{answer.reason(choice)} {origin}".strip()),
            *self.printed_work(study, choice, terms),
        ]
        if with_details:
            blocks += [
                ReportSectionHeading(tr("Details")),
                ReportParagraph(" ".join(notes)),
                printed_chart(self.figure(study, choice, terms)),
                printed_table(answer.table()),
                ReportParagraph(answer.legend()),
                *self.printed_details(study, choice, terms),
            ]
        return PrintedReport(tr("Advice: {study}", study=tr(self.TITLE)), blocks)

    def _result_panel(self) -> QWidget:
        buttons = row(
            self.apply_button, self.print_button, self.again_button, STRETCH, self.details
        )
        layout = column(self.sentence, self.reason, self.small_print, buttons, self.body)
        layout.setStretch(4, 1)
        return panel(layout)

    def _inputs(self) -> object:
        return study_inputs(self._document.project), self._assumptions.simulation

    def _show_progress(self, fraction: float) -> None:
        self.progress.show_progress(tr("Studying the orders…"), fraction)

    def _finish(self, study: Study | None) -> None:
        if study is not None:
            self.study, self._studied_inputs, self._applied_inputs = (
                study,
                self._running_inputs,
                None,
            )
            self._recommend()
        if self.isVisible():
            after_study = self.options if self.options.isVisible() else self.body.views
            (self.start_button if self.study is None else after_study).setFocus()

    def _refuse(self, fault: Fault) -> None:
        self.notice.say(describe(fault), "danger")

    def _forget(self) -> None:
        self.study = None
        self.worker.abandon()
        self._show_state()

    def _recommend(self) -> None:
        """Choose the best option, which other terms may change without a new study."""
        if self.study is not None:
            answer = self.answer(self.study, self._assumptions.terms)
            self.options.show_table(answer.table())
            self.body.options.remark.setText(answer.legend())
            self.options.choose(answer.best)
            self._show_choice()

    def _show_choice(self) -> None:
        study, choice, terms = self.study, self.choice, self._assumptions.terms
        if study is None:
            return
        answer = self.answer(study, terms)
        # While rows are being replaced, the current one may lie beyond those of the new study.
        if choice >= len(answer.cost_benefits):
            return
        self.sentence.setText(answer.headline(choice))
        self.reason.setText(answer.reason(choice))
        self.reason.setVisible(bool(self.reason.text()))
        notes = self.notes(study, choice)  # the first says which orders were studied
        self.small_print.setText(" ".join(notes if self.details.isChecked() else notes[:1]))
        self.chart.show_figure(self.figure(study, choice, terms))
        self.show_details(study, choice, terms)
        self._show_state()

    def _show_state(self) -> None:
        study, busy = self.study, self.worker.busy
        obstacle = self.reason_not_to_start(self._document.project)
        self._pages.setCurrentIndex(study is not None)
        self.start_button.setEnabled(not (busy or obstacle))
        self.again_button.setEnabled(not (busy or obstacle))
        self.notice.clear()
        if study is not None:
            self._show_freshness(study)
        if obstacle:
            self.notice.say(describe(obstacle))

    def _show_freshness(self, study: Study) -> None:
        inputs, busy = self._inputs(), self.worker.busy
        fresh, applied = inputs == self._studied_inputs, inputs == self._applied_inputs
        answer, can_apply = (
            self.answer(study, self._assumptions.terms),
            self.can_apply(study, self.choice),
        )
        self.apply_button.setEnabled(fresh and not busy and can_apply)
        self.print_button.setEnabled(fresh or applied)
        self.options.setEnabled(fresh or not applied)  # what is printed is what was applied
        set_role(self.apply_button, "primary" if fresh and self.choice == answer.best else None)
        set_role(self.print_button, "primary" if applied and not fresh else None)
        set_role(self.again_button, None if fresh or applied else "primary")
        if busy:
            return
        if fresh:
            if can_apply and answer.cost_benefits[self.choice].moves:
                self.notice.say(sheets_warning(self._document.project), "warning")
        elif applied:
            self.options.choose(self._applied_choice)  # after undo, another choice and redo
            self.notice.say(
                tr("Applied to the project. Print what to do on the floor, or undo it.")
            )
        else:
            stale = tr("Out of date: the project has changed since this study. Study again.")
            self.notice.say(stale, "warning")

    def _apply(self) -> None:
        assert self.study is not None
        edited = self.apply_choice(self.study, self.choice, self._document.project)
        self._document.edit(tr(self.UNDO_STEP), edited)
        self._applied_inputs, self._applied_choice = self._inputs(), self.choice
        self._show_state()
        self.print_button.setFocus()

    def _print(self) -> None:
        study, choice, terms = self.study, self.choice, self._assumptions.terms
        assert study is not None
        details = self.details.isChecked()
        self._printing.preview_report(
            lambda: self.report(study, choice, terms, with_details=details)
        )
