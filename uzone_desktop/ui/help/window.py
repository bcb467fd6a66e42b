"""The help window: contents and search beside the page."""

from pathlib import Path

from PySide6.QtCore import QPoint, QSize, Qt, QUrl
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.help.manual import list_pages, page_path
from uzone_desktop.ui.help.page_view import PageView
from uzone_desktop.ui.widgets.controls import column, panel, splitter

_HALF_A_TITLE_BAR = 14
_PATH = Qt.ItemDataRole.UserRole


class HelpWindow(QDialog):
    """The manual's window is not modal, so the user can follow a page while working."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("U-Zone Desktop help"))
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.contents = QListWidget()
        self.contents.setStyleSheet("QListView::item { padding: 3px; }")
        self.contents.setWordWrap(True)
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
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
        self._show_file(page_path(name).resolve())

    def _show_file(self, path: Path) -> None:
        self.search.clear()
        if listed := next((item for item in self._items() if item.data(_PATH) == path), None):
            self.contents.setCurrentItem(listed)
        else:  # a page for developers, which only a link leads to
            self.contents.setCurrentRow(-1)
            self.page.show_page(path)

    def _list_pages(self) -> None:
        bold, section = self.font(), None
        bold.setBold(True)
        for page in list_pages():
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
        """Follow a link to another page. Links to the network are ignored."""
        if link.isRelative() and self.page.path:
            target = (self.page.path.parent / link.path()).resolve()
            if target.is_file() and target.suffix == ".md":
                self._show_file(target)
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
