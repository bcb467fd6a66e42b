"""What a user does with the mouse and the keyboard."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication


def click(widget, position=None, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.mouseClick(
        widget, Qt.MouseButton.LeftButton, modifier, position or widget.rect().center()
    )


def click_cell(view, row, column=0, modifier=Qt.KeyboardModifier.NoModifier):
    index = view.model().index(row, column)
    view.scrollTo(index)
    click(view.viewport(), view.visualRect(index).center(), modifier)


def click_stillage(map_view, stillage):
    click(map_view, map_view.viewport.stillage_box(stillage).center().toPoint())


def click_tab(tab_bar, index):
    click(tab_bar, tab_bar.tabRect(index).center())


def retype(widget, text):
    QTest.keyClick(widget, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(widget, text)
    QTest.keyClick(widget, Qt.Key.Key_Return)
    QApplication.processEvents()


def type_into_cell(view, row, column, text):
    click_cell(view, row, column)
    view.edit(view.currentIndex())
    retype(view.indexWidget(view.currentIndex()), text)
