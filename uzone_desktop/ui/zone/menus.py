"""The menus that do the same as drags."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import tr
from uzone_desktop.model import FixedDepot, MarkedDepot
from uzone_desktop.ui.widgets.controls import action, escape_mnemonic, local_action
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.selection import ItemsToMove

MenuEntry = tuple[str, Callable[[], object]]


def show_menu(parent: QWidget, position: QPoint, choices: Sequence[MenuEntry | QAction]) -> None:
    """Open a menu without waiting for it. The first choice is highlighted, so Enter takes it."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for each in choices:
        if isinstance(each, QAction):
            menu.addAction(each)
        else:
            menu.addAction(action(menu, escape_mnemonic(each[0]), each[1]))
    menu.popup(position)
    if not QApplication.mouseButtons():  # or letting go of the button would take it
        menu.setActiveAction(menu.actions()[0])


def item_actions(
    widget: QWidget, editor: ZoneEditor, selected: Callable[[], ItemsToMove]
) -> list[QAction]:
    """Add the actions for the selected items to a table, a list or the map, and return them."""

    def on_selection(text: str, effect: Callable[[ItemsToMove], object], keys: str) -> QAction:
        return local_action(widget, text, lambda: (held := selected()).codes and effect(held), keys)

    def stock_another(held: ItemsToMove) -> None:
        editor.target_wanted.emit(replace(held, keep_in_place=True))

    return [
        on_selection(tr("Move to a stillage…"), editor.target_wanted.emit, "Ctrl+M"),
        on_selection(tr("Put in another stillage as well…"), stock_another, "Ctrl+Shift+M"),
        on_selection(tr("Take out of the stillage"), editor.take_out, "Ctrl+T"),
        on_selection(
            tr("Add to the order"), lambda held: editor.add_to_order(held.codes), "Ctrl+B"
        ),
    ]


def depot_menu_entries(editor: ZoneEditor, x: float, floor_mark: float | None) -> list[MenuEntry]:
    """Return the menu for a point `x` metres from the entrance, and for any floor mark there."""
    change, rule = editor.set_depot_rule, editor.project.settings.depot_rule
    marks = rule.marks if isinstance(rule, MarkedDepot) else ()
    choices: list[MenuEntry] = [
        (
            tr("Fix the depot {distance} from the entrance", distance=metres(x)),
            partial(change, tr("fix depot"), lambda: FixedDepot(x)),
        ),
        (
            tr("Add a floor mark {distance} from the entrance", distance=metres(x)),
            partial(change, tr("add floor mark"), lambda: MarkedDepot((*marks, x))),
        ),
    ]
    if floor_mark is not None and (rest := tuple(set(marks) - {floor_mark})):
        remove = partial(change, tr("remove floor mark"), lambda: MarkedDepot(rest))
        choices.append((tr("Remove this floor mark"), remove))
    if isinstance(rule, FixedDepot | MarkedDepot):
        choices.append((tr("Free the depot"), editor.free_depot))
    return choices
