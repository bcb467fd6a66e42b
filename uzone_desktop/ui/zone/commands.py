"""The Zone workspace's main buttons, shown beside the workspaces' tabs."""

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model.code_editing import moved_codes
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.settings.new_zone import ask_for_zone
from uzone_desktop.ui.widgets.controls import action, button, row, set_role
from uzone_desktop.ui.zone.codes_dialog import CodesDialog
from uzone_desktop.ui.zone.editor import ZoneEditor


class ZoneCommands(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self.printing = Printing(editor.document, self)
        self.new_button = button(tr("Another zone…"), self._new_zone)
        self.codes_button = button(tr("Location codes…"), self._edit_codes)
        self.print_button = QPushButton(tr("Print"))
        menu = QMenu(self)
        menu.addAction(action(self, tr("Zone map…"), self.printing.preview_zone_map))
        menu.addAction(action(self, tr("Stillage labels…"), self.printing.preview_labels))
        self.print_button.setMenu(menu)
        self.order_button = button("", self._toggle_building)
        self.setLayout(
            row(self.new_button, self.codes_button, self.print_button, self.order_button)
        )
        self._refresh()
        editor.changed.connect(self._refresh)
        self.printing.announced.connect(editor.report)

    def _refresh(self) -> None:
        building = self._editor.building_order
        possible = building or bool(self._editor.project.items)
        self.order_button.setText(tr("Finish the order") if building else tr("Build an order"))
        self.order_button.setEnabled(possible)
        set_role(self.order_button, "primary" if building else None)

    def _toggle_building(self) -> None:
        editor = self._editor
        if not editor.building_order:
            editor.start_building()
            return
        order = editor.order
        editor.stop_building()
        if order and order.lines:
            editor.report(tr("{order} is on the Plan tab, with its route.", order=order.name))

    def _new_zone(self) -> None:
        if zone := ask_for_zone(self, replacing=self._editor.project.zone):
            self._editor.start_afresh(zone)

    def _edit_codes(self) -> None:
        project = self._editor.project
        dialog = CodesDialog(self, project.zone, lambda codes: bool(moved_codes(project, codes)))
        if dialog.ask():
            self._editor.set_codes(dialog.codes, contents_follow=dialog.follow.isChecked())
