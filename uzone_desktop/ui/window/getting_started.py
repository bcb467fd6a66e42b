"""Leads a new user from the first launch, or from the sample, to a zone of their own."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from uzone_desktop.importing import FileKind
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.session.session import Session
from uzone_desktop.ui.widgets.controls import button
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

if TYPE_CHECKING:
    from uzone_desktop.ui.setup.dialog import SetupResult

WELCOMED = "welcome/seen"


class GettingStarted(Notice):
    """Runs the welcome and the zone set-up. It is also the notice shown above the sample."""

    def __init__(
        self, document: Document, session: Session, workspaces: WorkspaceTabs, window: QWidget
    ) -> None:
        pick_list = button(tr("Open its next pick list"), self._open_sample_pick_list)
        super().__init__(pick_list, button(tr("Set up my zone…"), self.set_up))
        self.layout().setContentsMargins(7, 2, 2, 2)  # type: ignore[union-attr]
        self.pick_list_button = pick_list
        self._document, self._session = document, session
        self._workspaces, self._window = workspaces, window
        session.changed.connect(self._refresh)
        workspaces.plan.add_notice(self)
        workspaces.layout_needed.connect(self._set_up_from_file)

    def welcome(self) -> None:
        """Show the welcome dialog once, and only to someone who has no project yet."""
        if preferences().value(WELCOMED) or not self._session.is_sample:
            return
        from uzone_desktop.ui.setup import welcome

        preferences().setValue(WELCOMED, True)
        choice = welcome.ask_how_to_begin(self._window)
        if choice is welcome.WelcomeChoice.SET_UP:
            self.set_up()
        elif choice is welcome.WelcomeChoice.OPEN:
            self._session.open()

    def set_up(self) -> None:
        from uzone_desktop.ui.setup.dialog import set_up_zone

        if (setup := set_up_zone(self._window)) and self._session.begin(setup.project):
            self._finish_setup(setup)

    def _set_up_from_file(self, path: Path, content: FileKind) -> None:
        """Set the zone up from a file with location codes, because the zone has none."""
        from uzone_desktop.ui.setup.dialog import set_up_zone

        if setup := set_up_zone(self._window, self._document.project, path, content):
            self._document.edit(tr("set up the zone"), setup.project)
            self._finish_setup(setup)

    def _finish_setup(self, setup: "SetupResult") -> None:
        plan = self._workspaces.plan
        printing = plan.print_commands.printing

        def import_pick_list() -> None:
            if setup.pick_list:
                self._workspaces.switch_to(Workspace.PLAN)
                plan.import_pick_list(setup.pick_list)

        if setup.print_labels:
            printing.preview_labels()
            assert printing.preview is not None
            printing.preview.finished.connect(import_pick_list)
        else:
            import_pick_list()

    def _open_sample_pick_list(self) -> None:
        if sample := self._session.sample:
            importer = self._workspaces.plan.commands.importer
            importer.import_text(sample.next_export, tr("Sample zone"))

    def _refresh(self) -> None:
        shown = self._session.is_sample
        words = tr("This is a sample.") if shown else ""
        if words != self.text():
            self.say(words)
