"""The cards below the map: the selected stillage, and the items that are not placed."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.text.zones import stillage_position
from uzone_desktop.ui.widgets.controls import STRETCH, column, icon_button, label, row
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.item_list import ItemList


class StillageCard(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self._stillage: int | None = None
        self.title = label(role="heading")
        self._position = label(role="muted")
        self._position.setMinimumWidth(1)
        self.code = QLineEdit(placeholderText=tr("Location code"))
        self.code.setAccessibleName(tr("Location code"))
        self.code.setToolTip(tr("Location code"))
        self.code.setMinimumWidth(self.fontMetrics().averageCharWidth() * 14)
        self.out_of_use = QCheckBox(tr("Empty or out of use"))
        self.out_of_use.setToolTip(
            tr("It keeps its items. Orders take them from another stillage, or wait.")
        )
        self.add_button = icon_button(
            "add", tr("New item here"), lambda: editor.add_item(self._stillage)
        )
        self.list = ItemList(editor, tr("Items in the stillage"), "")
        heading = row(self.title, self._position, STRETCH, self.add_button)
        body = row(self.list, column(self.code, self.out_of_use, STRETCH))
        body.setStretch(0, 1)
        self.setLayout(column(heading, body))
        self._refresh()
        editor.changed.connect(self._refresh)
        self.code.editingFinished.connect(self._store_code)
        self.out_of_use.clicked.connect(self._store_use)

    def _refresh(self) -> None:
        project, stillage = self._editor.project, self._editor.selection.stillage
        if stillage != self._stillage or not self.code.isModified():
            self.code.setText(project.zone.codes.get(stillage or 0, ""))
        self._stillage = stillage
        closed = stillage in project.zone.out_of_use
        self.out_of_use.setChecked(closed)
        self.list.show_items(project.items_by_stillage.get(stillage or 0, []), stillage)
        self.code.setEnabled(stillage is not None)
        self.out_of_use.setEnabled(stillage is not None)
        self.add_button.setEnabled(stillage is not None and not closed)
        if stillage is None:
            self.title.setText(tr("Stillage"))
            self._position.clear()
            self.list.hint = tr("Click a stillage to see what it holds and give it a code.")
        else:
            self.title.setText(tr("Stillage {number}", number=project.zone.label(stillage)))
            self._position.setText(stillage_position(project.zone, stillage))
            self.list.hint = tr("No items")
        self.list.viewport().update()

    def _store_code(self) -> None:
        if self._stillage and self.code.isModified():
            self.code.setModified(False)
            self._editor.set_codes({self._stillage: self.code.text()})

    def _store_use(self, closed: bool) -> None:
        if self._stillage:
            self._editor.set_use(self._stillage, not closed)


class NotPlacedCard(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self.title = label(role="heading")
        self.title.setMinimumHeight(QLineEdit().sizeHint().height())  # level with the other card
        hint = tr("Drag an item here to take it out of its stillage.")
        self.list = ItemList(editor, tr("Not placed"), hint)
        self.setLayout(column(self.title, self.list))
        self._refresh()
        editor.document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        items = [item for item in self._editor.project.items if item.stillage is None]
        self.list.show_items(items)
        self.title.setText(
            tr("Not placed ({count})", count=len(items)) if items else tr("Not placed")
        )
