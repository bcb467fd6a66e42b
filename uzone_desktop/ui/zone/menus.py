"""The menus that stand in for drags."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from uzone_desktop.text.language import tr
from uzone_desktop.ui.widgets.controls import action, local_action, without_mnemonic
from uzone_desktop.ui.zone.editor import ZoneEditor

Choice = tuple[str, Callable[[], object]]


def popup(parent: QWidget, position: QPoint, choices: Sequence[Choice | QAction]) -> None:
    """Returns at once. The first choice is highlighted, so that Enter takes it."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for each in choices:
        if isinstance(each, QAction):
            menu.addAction(each)
        else:
            menu.addAction(action(menu, without_mnemonic(each[0]), each[1]))
    menu.popup(position)
    if not QApplication.mouseButtons():  # or letting go of the button would take it
        menu.setActiveAction(menu.actions()[0])


def item_actions(
    widget: QWidget, editor: ZoneEditor, selected: Callable[[], list[str]]
) -> list[QAction]:
    """What can be done with the items that are selected in a table, in a list or on the map."""

    def on_selection(text: str, effect: Callable[[list[str]], object], keys: str) -> QAction:
        return local_action(widget, text, lambda: (codes := selected()) and effect(codes), keys)

    return [
        on_selection(tr("Move to a stillage…"), editor.target_wanted.emit, "Ctrl+M"),
        on_selection(tr("Take out of the stillage"), editor.take_out, "Ctrl+T"),
        on_selection(tr("Add to the order"), editor.add_to_order, "Ctrl+B"),
    ]
