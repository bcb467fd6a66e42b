"""The help window: contents and search beside the page."""

from pathlib import PurePosixPath

from PySide6.QtCore import QPoint, QSize, Qt, QUrl
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.help.manual import page_path, pages
from uzone_desktop.ui.help.page_view import PageView
from uzone_desktop.ui.widgets.controls import column, panel, splitter

_HALF_A_TITLE_BAR = 14
_PATH = Qt.ItemDataRole.UserRole


class HelpWindow(QDialog):
    """Not modal, so that it can be followed beside the window."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("U-Zone Desktop help"))
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.contents = QListWidget()
        self.contents.setStyleSheet("QListView::item { padding: 3px; }")
        self.page = PageView()
        side = panel(column(self.search, self.contents))
        self.setLayout(column(splitter("help", {side: 230, self.page: 770}, self.page), margin=8))
        # Centred on the screen: centred on the window, its title bar can end up above the top.
        screen = self.screen().availableGeometry()
        self.resize(QSize(1020, 660).boundedTo(screen.size() * 0.88))
        self.move(screen.center() - self.rect().center() - QPoint(0, _HALF_A_TITLE_BAR))
        self._list_pages()
        self.contents.currentItemChanged.connect(self._show_chosen)
        self.page.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self._find_next)

    def open_at(self, name: str) -> None:
        self.show_page(name)
        self.show()
        self.raise_()
        self.activateWindow()

    def show_page(self, name: str) -> None:
        self.search.clear()
        for item in self._items():
            if item.data(_PATH) == page_path(name):
                self.contents.setCurrentItem(item)

    def _list_pages(self) -> None:
        bold, section = self.font(), None
        bold.setBold(True)
        for page in pages():
            if page.section != section:
                section = page.section
                heading = QListWidgetItem(section, self.contents)
                heading.setFont(bold)
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
            QListWidgetItem(page.title, self.contents).setData(_PATH, page.path)

    def _items(self) -> list[QListWidgetItem]:
        items = map(self.contents.item, range(self.contents.count()))
        return [item for item in items if item.data(_PATH)]

    def _show_chosen(self, item: QListWidgetItem | None) -> None:
        if item:
            self.page.show_page(item.data(_PATH))
            self._find_next()

    def _follow(self, link: QUrl) -> None:
        """Only to another page of the manual: the application never opens the network."""
        if link.isRelative():
            self.show_page(PurePosixPath(link.path()).name)
            self.page.show_heading(link.fragment())

    def _search(self, words: str) -> None:
        for item in self._items():
            item.setHidden(words.lower() not in item.data(_PATH).read_text("utf-8").lower())
        matches = [item for item in self._items() if not item.isHidden()]
        if matches and self.contents.currentItem() not in matches:
            self.contents.setCurrentItem(matches[0])
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _find_next(self) -> None:
        words = self.search.text()
        if words and not self.page.find(words):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(words)
