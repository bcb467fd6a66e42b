"""What a project remembers about its pick lists: other areas and a folder to watch."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QLineEdit, QWidget

from uzone_desktop.day.areas import set_other_areas
from uzone_desktop.faults import describe
from uzone_desktop.importing.watched_files import list_watched_files
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project, Refusal
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import button, label, row
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.file_dialogs import documents_folder
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.progress import run_and_wait


def edit_import_settings(document: Document, parent: QWidget) -> None:
    dialog = ImportSettingsDialog(document.project, parent)
    if not dialog.ask():
        return
    project = set_other_areas(document.project, dialog.patterns)
    routine = replace(project.routine, watched_folder=dialog.folder.text().strip())
    if dialog.already_there is not None:
        document.remember_watched_files(dialog.already_there)
    document.edit(tr("change settings"), replace(project, routine=routine))


class ImportSettingsDialog(ConfirmDialog):
    def __init__(self, project: Project, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Other areas and watched folder"), tr("Apply"))
        self._project = project
        routine = project.routine
        self.already_there: tuple[str, ...] | None = None  # in a newly chosen folder
        self.areas = QLineEdit("; ".join(routine.elsewhere), placeholderText="07-*; HB-*")
        self.areas.setAccessibleName(tr("Other areas"))
        self.folder = QLineEdit(routine.watched_folder, clearButtonEnabled=True)
        self.folder.setAccessibleName(tr("Watched folder"))
        self.notice = Notice()
        about_areas = tr(
            "Lines at these locations are listed on the sheet as picked elsewhere. "
            "* stands for any text. Separate rules with semicolons."
        )
        about_folder = tr(
            "A pick list that arrives here from now on is imported and planned, "
            "and waits for Print."
        )
        self.lay_out(
            *(
                label(tr("Other areas"), "heading"),
                label(about_areas, "muted", wrap=True),
                self.areas,
            ),
            *(label(tr("Watched folder"), "heading"), label(about_folder, "muted", wrap=True)),
            row(self.folder, button(tr("Choose…"), self._choose_folder)),
            self.notice,
        )
        self.setMinimumWidth(520)

    @property
    def patterns(self) -> list[str]:
        return [pattern for each in self.areas.text().split(";") if (pattern := each.strip())]

    def accept(self) -> None:
        folder = self.folder.text().strip()
        rules = replace(self._project.routine, elsewhere=tuple(self.patterns))
        if own := next(filter(rules.is_elsewhere, self._project.zone.codes.values()), None):
            words = tr("{location} is in this zone, so it cannot be another area.", location=own)
            return self.notice.say(words, "danger")
        if folder and folder != self._project.routine.watched_folder:
            try:
                files = run_and_wait(
                    self, tr("Reading…"), lambda _: list_watched_files(Path(folder))
                )
            except Refusal as refusal:
                return self.notice.say(describe(refusal.fault), "danger")
            except Cancelled:
                return None
            self.already_there = tuple(file.stamp for file in files)
        return super().accept()

    def _choose_folder(self) -> None:
        start = self.folder.text() or str(documents_folder())
        if chosen := QFileDialog.getExistingDirectory(self, tr("Watched folder"), start):
            self.folder.setText(str(Path(chosen)))
