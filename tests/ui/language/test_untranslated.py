"""In a language without Latin letters, any that show have bypassed the catalogue."""

import re
from csv import DictReader
from functools import cache

import polib
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QGraphicsTextItem,
    QGraphicsView,
    QHeaderView,
    QLabel,
    QLineEdit,
    QTabBar,
    QWidget,
)

from tests.ui.language import screens
from uzone_desktop.language import translation
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.importing.dialog import ImportDialog

_SAMPLE = load_project(RESOURCES / "sample.uzone")
_WORD = re.compile(r"[A-Za-z]{2,}")
_MARKUP_OR_FILE_NAME = re.compile(r"<[^>]*>|\w+\.csv")
_PROPERTIES = ["text", "title", "windowTitle", "toolTip", "placeholderText", "accessibleName"]
_PROPERTIES += ["suffix", "specialValueText", "informativeText"]
_SAME_IN_EVERY_LANGUAGE = {"Zone", "Desktop", "English", "UTF", "kg", "mg", "lb", "oz"}


@pytest.fixture(scope="module")
def pseudo_catalogue(tmp_path_factory):
    """As Russian, so that Qt's own words are without Latin letters too."""

    def disguised(text):
        return re.sub(r"(\{\w+\})|[A-Za-z]", lambda found: found[1] or "ж", text)

    catalogue = polib.pofile(translation.TRANSLATIONS / "de.po")
    for entry in catalogue:
        entry.msgstr = disguised(entry.msgstr)
        entry.msgstr_plural = {form: disguised(text) for form, text in entry.msgstr_plural.items()}
    folder = tmp_path_factory.mktemp("translations")
    catalogue.save(folder / "ru.po")
    return folder


@pytest.fixture
def window(open_window, pseudo_catalogue, monkeypatch):
    monkeypatch.setattr(translation, "TRANSLATIONS", pseudo_catalogue)
    monkeypatch.setattr(translation, "_catalogue", cache(translation._catalogue.__wrapped__))
    return open_window("ru")


def texts_of(top):
    for each in [top, *top.findChildren(QWidget)]:
        yield from (part.property(name) for part in [each, *each.actions()] for name in _PROPERTIES)
        if isinstance(each, QTabBar):
            yield from map(each.tabText, range(each.count()))
        elif isinstance(each, QComboBox):
            yield from map(each.itemText, range(each.count()))
        elif isinstance(each, QHeaderView) and each.model():
            for role in Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole:
                sections = range(each.count())
                yield from (
                    each.model().headerData(at, each.orientation(), role) for at in sections
                )
        elif isinstance(each, QAbstractItemView) and each.model():
            yield from cells_of(each.model(), each.rootIndex())
        elif isinstance(each, QGraphicsView):
            items = each.scene().items()
            yield from (item.toPlainText() for item in items if isinstance(item, QGraphicsTextItem))


def cells_of(model, root):
    for row in range(min(model.rowCount(root), 6)):
        cell = model.index(row, 0, root)
        while cell.isValid():
            yield from (cell.data(), cell.data(Qt.ItemDataRole.ToolTipRole))
            cell = cell.siblingAtColumn(cell.column() + 1)


@cache
def words_in(text):
    return set(_WORD.findall(_MARKUP_OR_FILE_NAME.sub("", text)))


def untranslated(top):
    known = words_in(users_own_words(top)) | _SAME_IN_EVERY_LANGUAGE
    return {text for text in texts_of(top) if isinstance(text, str) and words_in(text) - known}


def users_own_words(top):
    if isinstance(top, ImportDialog):
        return (RESOURCES / "sample_pick_list.csv").read_text("utf-8")
    items = (f"{item.code} {item.description}" for item in _SAMPLE.items)
    export = (RESOURCES / "sample_next_export.csv").read_text("utf-8")
    notes = (
        f"{row['Station']} {row['Location']} {row['Note']}"
        for row in DictReader(export.splitlines())
    )
    return " ".join([_SAMPLE.zone.name, "WS", "TEST", *_SAMPLE.orders_by_name, *items, *notes])


@pytest.mark.parametrize(
    "walk",
    [screens.plan_screens, screens.zone_screens, screens.train_screens, screens.advice_screens],
)
def test_no_text_bypasses_the_catalogue(window, walk):
    assert {text for screen in walk(window) for text in untranslated(screen)} == set()


def test_text_that_bypasses_the_catalogue_is_noticed(window):
    QLabel("Hello", window)
    QLineEdit(window, toolTip="World")
    assert untranslated(window) == {"Hello", "World"}
