"""The dialog for the pickers' names, and for who is here now."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model.picker import Picker
from uzone_desktop.ui.widgets.controls import button, label, row
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog

_LONGEST_NAME = 30  # characters


class PickersDialog(ConfirmDialog):
    """Edits the list of names. A tick means that the picker is here."""

    def __init__(self, pickers: Iterable[Picker], parent: QWidget | None) -> None:
        super().__init__(parent, tr("Pickers"), tr("Apply"))
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Pickers"))
        self.list.setStyleSheet("QListView::item { padding: 4px; }")
        self.name = QLineEdit(placeholderText=tr("Name"), maxLength=_LONGEST_NAME)
        self.name.setAccessibleName(tr("Name"))
        self.add_button = button(tr("Add"), self._add_typed_name)
        self.remove_button = button(tr("Remove"), self._remove_selected)
        for each in (self.add_button, self.remove_button):
            each.setAutoDefault(False)
        for picker in pickers:
            self._add(picker)
        advice = tr(
            "Tick the pickers who are here now. When you print, the sheets are shared among "
            "them, and each sheet shows a name."
        )
        self.lay_out(
            label(advice, wrap=True), self.list, row(self.name, self.add_button, self.remove_button)
        )
        self.resize(420, 380)
        self.name.textChanged.connect(self._enable_buttons)
        self.list.itemSelectionChanged.connect(self._enable_buttons)
        self._enable_buttons()
        (self.list if self.list.count() else self.name).setFocus()

    @property
    def pickers(self) -> tuple[Picker, ...]:
        return tuple(
            Picker(item.text(), item.checkState() is Qt.CheckState.Checked)
            for item in self._items()
        )

    def accept(self) -> None:
        self._add_typed_name()
        super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Let Enter add a typed name, and not close the dialog."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.name.text().strip():
            self._add_typed_name()
        else:
            super().keyPressEvent(event)

    def _items(self) -> list[QListWidgetItem]:
        return [self.list.item(at) for at in range(self.list.count())]

    def _add(self, picker: Picker) -> QListWidgetItem:
        item = QListWidgetItem(picker.name, self.list)
        item.setCheckState(Qt.CheckState.Checked if picker.is_here else Qt.CheckState.Unchecked)
        return item

    def _add_typed_name(self) -> None:
        """Add the typed name to the pickers, or tick it if it is listed already."""
        if name := " ".join(self.name.text().split()):
            listed = {item.text().casefold(): item for item in self._items()}
            item = listed.get(name.casefold()) or self._add(Picker(name))
            item.setCheckState(Qt.CheckState.Checked)
            self.list.scrollToItem(item)
            self.name.clear()
            self.name.setFocus()

    def _remove_selected(self) -> None:
        for item in self.list.selectedItems():
            self.list.takeItem(self.list.row(item))

    def _enable_buttons(self) -> None:
        self.add_button.setEnabled(bool(self.name.text().strip()))
        self.remove_button.setEnabled(bool(self.list.selectedItems()))
