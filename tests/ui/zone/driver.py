"""Works the Zone workspace as a user does: with the mouse and the keyboard."""

from decimal import Decimal

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.builders import order_of
from uzone_desktop.model import Item, Point, Project, Zone
from uzone_desktop.model.layout import ColumnPlace
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs
from uzone_desktop.ui.zone.column_geometry import ColumnEdge, edge_line

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
Key = Qt.Key

PROJECT = Project(
    Zone(out_of_use=frozenset({10})),
    (
        Item("P0", "Bolt", Decimal(1), 17),
        Item("P1", "Nut", Decimal(2), 3),
        Item("P2", "Shim", Decimal("0.5"), 44),
        Item("P3", "Spare"),
    ),
    orders=(order_of((17, 1), (3, 2)),),
)


def answering(answer):
    """Call this with the next dialog. If it fails, the dialog is closed so that nothing hangs."""

    def attempt():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            QTimer.singleShot(0, attempt)
            return
        try:
            answer(dialog)
        finally:
            dialog.close()

    attempt()


class Driver:
    """Positions are in the window, so that Qt itself finds the widget that each event is for."""

    def __init__(self, project=PROJECT, size=(1366, 680)):
        self.document = Document(project)
        self.window = WorkspaceTabs(self.document)
        self.window.switch_to(Workspace.ZONE)
        self.zone = self.window.widget(Workspace.ZONE)
        self.map, self.table = self.zone.map, self.zone.items.table
        self.window.resize(*size)
        self.window.show()
        self.activate()

    def activate(self):
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)

    @property
    def project(self):
        return self.document.project

    @property
    def steps(self):
        return self.document.undo_stack.count()

    @property
    def places(self):
        return [item.stillage for item in self.project.items]

    @property
    def notice(self):
        return self.zone.map_panel.notice.text().replace("\xa0", " ")

    @property
    def preview(self):
        preview = self.zone.dragger.preview
        assert preview.isVisible()
        return f"{preview.title.text()}: {preview.detail.text()}".replace("\xa0", " ")

    def on_map(self, position):
        return self.map.mapTo(self.window, position.toPoint())

    def stillage(self, stillage):
        return self.on_map(self.map.viewport.stillage_box(stillage).center())

    def column(self, side, index):
        return self.on_map(self.map.viewport.column_rect(side, index).center())

    def edge(self, side, index, way):
        return self.on_map(
            edge_line(self.map.viewport, ColumnEdge(ColumnPlace(side, index), way)).center()
        )

    def open_layout(self):
        bar = self.zone.tabs.tabBar()
        self.click(bar.mapTo(self.window, bar.tabRect(1).center()))
        QApplication.processEvents()

    def floor(self, x, y=0.0):
        return self.on_map(self.map.viewport.position(Point(x, y)))

    def handle(self, grip):
        return self.on_map(self.map.handle_centres()[grip])

    def columns(self, across, down):
        pitch = self.project.zone.pitch * self.map.viewport.scale
        return QPoint(round(across * pitch), round(down * pitch))

    def cell(self, row, column=0, view=None):
        view = view or self.table
        QApplication.processEvents()
        box = view.visualRect(view.model().index(row, column))
        return view.viewport().mapTo(self.window, box.center())

    def middle(self, widget):
        QApplication.processEvents()
        return widget.mapTo(self.window, widget.rect().center())

    def click(self, position, keys=NO_KEYS):
        QTest.mouseClick(self.window.windowHandle(), LEFT, keys, position)

    def right_click(self, position):
        """The offscreen platform does not turn the button into a request for a menu."""
        widget, on_screen = self.window.childAt(position), self.window.mapToGlobal(position)
        reason = QContextMenuEvent.Reason.Mouse
        QApplication.sendEvent(
            widget, QContextMenuEvent(reason, widget.mapFromGlobal(on_screen), on_screen)
        )

    def hold(self, start, end, keys=NO_KEYS):
        QTest.mousePress(self.window.windowHandle(), LEFT, keys, start)
        for position in (start + QPoint(12, 0), (start + end) / 2, end):
            self.move(position)

    def move(self, position):
        self._pointer = position
        QTest.mouseMove(self.window.windowHandle(), position)

    def release(self, keys=NO_KEYS):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, keys, self._pointer)

    def drag(self, start, end):
        self.hold(start, end)
        self.release()

    def press(self, key, modifiers=NO_KEYS):
        QTest.keyClick(self.window.windowHandle(), key, modifiers)
        QApplication.processEvents()

    def type(self, text):
        for letter in text:
            QTest.keyClicks(QApplication.focusWidget(), letter)

    def choose(self, beginning):
        """From the menu that is open."""
        menu = QApplication.activePopupWidget()
        (chosen,) = (each for each in menu.actions() if each.text().startswith(beginning))
        QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(chosen).center())
        self.activate()
