"""The guided set-up: a file, its map, and the zone's name. Nothing is applied until the end."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QDialog, QPushButton, QStackedWidget, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing import FileKind
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project, Refusal
from uzone_desktop.ui.settings.new_zone import ask_for_zone
from uzone_desktop.ui.setup.file_page import FilePage
from uzone_desktop.ui.setup.finish_page import FinishPage
from uzone_desktop.ui.setup.map_page import MapPage
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, row
from uzone_desktop.ui.widgets.file_dialogs import ask_table_to_open
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import run_and_wait
from uzone_desktop.zone_setup import (
    CodeScheme,
    MapCorrections,
    guess_schemes,
    other_areas,
    propose_zone,
)
from uzone_desktop.zone_setup.draft import DraftProject, move_into_zone, with_other_areas
from uzone_desktop.zone_setup.setup_file import SetupFile

_Result = TypeVar("_Result")
_FOLDER = "imports"  # for both files, so that the second dialog opens where the first was
_SIZE = QSize(1280, 690)


@dataclass(frozen=True)
class SetupResult:
    project: Project
    pick_list: Path | None  # to be imported next
    print_labels: bool


def set_up_zone(
    parent: QWidget | None,
    project: Project | None = None,
    file: Path | None = None,
    content: FileKind | None = None,
) -> SetupResult | None:
    """Run the guided set-up and return its result, or None if the user cancels.

    If a `project` is given, its settings and orders are kept.
    """
    guide = SetupDialog(parent, project)
    if file:
        QTimer.singleShot(0, guide, lambda: guide.open_file(file, content))
    guide.exec()
    guide.deleteLater()
    return guide.setup


class SetupDialog(QDialog):
    def __init__(self, parent: QWidget | None, project: Project | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Set up my zone"))
        self.setup: SetupResult | None = None
        self._base = project or Project()
        self._draft: DraftProject | None = (
            None  # once it is confirmed; None for a zone counted by hand
        )
        self.file_page, self.map_page = FilePage(), MapPage()
        self.finish_page = FinishPage(self._base, is_new=project is None)
        self._pages = QStackedWidget()
        for page in (self.file_page, self.map_page, self.finish_page):
            self._pages.addWidget(page)
        self._title, self._step = label(role="title"), label(role="muted")
        self.back_button = button(tr("Back"), self._go_back)
        self.later_button = button(tr("Finish without a pick list"), lambda: self._finish(None))
        self.next_button = button("", self._go_on, primary=True)
        cancel = button(tr("Cancel"), self.reject)
        buttons = row(cancel, STRETCH, self.back_button, self.later_button, self.next_button)
        layout = column(row(self._title, STRETCH, self._step), self._pages, buttons, margin=16)
        layout.setSpacing(8)
        self.setLayout(layout)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(40, 50)))
        self.file_page.file_wanted.connect(self._choose_file)
        self.file_page.drawing_wanted.connect(self._count_by_hand)
        self.file_page.reading_wanted.connect(self._read_again)
        self.file_page.changed.connect(self._show_step)
        self.map_page.draft_wanted.connect(self._redraft)
        self.map_page.changed.connect(self._show_step)
        self._turn_to(self.file_page)

    @property
    def page(self) -> QWidget | None:
        return self._pages.currentWidget()

    def open_file(self, path: Path, content: FileKind | None = None) -> None:
        if source := self._read(path, lambda job: SetupFile.read(path, content, job=job)):
            self.file_page.show_source(source)
            if source.has_location_and_item:
                self._propose(source)

    def _choose_file(self) -> None:
        if path := ask_table_to_open(self, tr("Choose a stock file or a pick list"), _FOLDER):
            self.open_file(path)

    def _read_again(self, content: FileKind, sheet: str | None) -> None:
        before = self.file_page.source
        assert before
        path = before.path
        source = self._read(path, lambda job: SetupFile.read(path, content, sheet, job))
        self.file_page.show_source(source or before)

    def _propose(self, source: SetupFile) -> None:
        schemes = self._read(source.path, lambda job: guess_schemes(source.locations, job))
        if schemes == []:
            self.file_page.notice.say(tr("The column of locations is empty."), "warning")
        elif schemes and (draft := self._drafted(source, schemes[0], None)):
            self.map_page.offer(schemes)
            self.map_page.show_draft(draft)
            self._turn_to(self.map_page)

    def _redraft(self, scheme: CodeScheme, corrections: MapCorrections | None) -> None:
        before = self.map_page.draft
        assert before
        self.map_page.show_draft(self._drafted(before.source, scheme, corrections) or before)

    def _drafted(
        self, source: SetupFile, scheme: CodeScheme, corrections: MapCorrections | None
    ) -> DraftProject | None:
        base = self._base
        return self._read(
            source.path,
            lambda job: DraftProject.of(
                source, propose_zone(scheme, corrections, base.zone), base, job
            ),
        )

    def _count_by_hand(self) -> None:
        if zone := ask_for_zone(self):
            self._draft = None
            self._show_last_page(move_into_zone(self._base, zone))

    def _show_last_page(self, project: Project) -> None:
        if path := self._pick_list:
            next_step = tr("Next, {file} is imported and its routes are planned.", file=path.name)
        else:
            next_step = tr("Choose today's pick list, and the first route is ready to print.")
        items = (self._draft.stocked if self._draft else project).items
        self.finish_page.show_project(project, items, next_step)
        self._turn_to(self.finish_page)

    @property
    def _pick_list(self) -> Path | None:
        """The pick list that the map was made from, or None if it was not made from one."""
        return self._draft.source.path if self._draft and self._draft.source.is_pick_list else None

    def _go_on(self) -> None:
        if self.page is self.file_page and self.file_page.source:
            self._propose(self.file_page.source)
        elif self.page is self.map_page and self.map_page.draft:
            self._draft = self.map_page.draft
            self._show_last_page(self._draft.project)
        elif self._pick_list:
            self._finish(self._pick_list)
        elif path := ask_table_to_open(self, tr("Choose today's pick list"), _FOLDER):
            self._finish_with(path)

    def _go_back(self) -> None:
        confirmed = self.page is self.finish_page and self._draft
        self._turn_to(self.map_page if confirmed else self.file_page)

    def _finish_with(self, pick_list: Path) -> None:
        """Read the pick list for other areas, which a stock file does not name, and finish."""
        draft = self._draft

        def areas(job: Job) -> list[str]:
            source = SetupFile.read(pick_list, FileKind.PICK_LIST, job=job)
            return other_areas(draft.proposal, source.locations) if draft else []

        if (rules := self._read(pick_list, areas)) is not None:
            self._finish(pick_list, *rules)

    def _finish(self, pick_list: Path | None, *rules: str) -> None:
        project = with_other_areas(self.finish_page.project, rules)
        self.setup = SetupResult(project, pick_list, self.finish_page.labels.isChecked())
        self.accept()

    def _read(self, path: Path, work: Callable[[Job], _Result]) -> _Result | None:
        """Run the work and return its result, or None if cancelled or refused. Show a refusal."""
        try:
            return run_and_wait(self, tr("Reading {file}…", file=path.name), work)
        except Refusal as refusal:
            warn(self, tr("{file} cannot be read.", file=path.name), describe(refusal.fault))
        except Cancelled:
            pass
        return None

    def _turn_to(self, page: QWidget) -> None:
        self._pages.setCurrentWidget(page)
        self._show_step()
        (page if page is self.finish_page else self._main_button).setFocus()

    @property
    def _main_button(self) -> QPushButton:
        return self.next_button if not self.next_button.isHidden() else self.file_page.choose_button

    def _show_step(self) -> None:
        page, step = self.page, self._pages.currentIndex() + 1
        if page is self.file_page:
            title, onward, ready = tr("Your file"), tr("Show the map"), self.file_page.has_locations
        elif page is self.map_page:
            title, onward = tr("Is this your zone?"), tr("Yes, this is my zone")
            ready = self.map_page.is_confirmed
        else:
            title, ready = tr("Name and cart"), True
            onward = tr("Finish") if self._pick_list else tr("Choose the pick list and finish…")
        self._title.setText(title)
        self._step.setText(tr("Step {step} of {steps}", step=step, steps=self._pages.count()))
        self.next_button.setText(onward)
        self.next_button.setEnabled(ready)
        self.next_button.setVisible(step > 1 or self.file_page.source is not None)
        self.back_button.setVisible(step > 1)
        self.later_button.setVisible(page is self.finish_page and not self._pick_list)
        self._main_button.setDefault(True)
