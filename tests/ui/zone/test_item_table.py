from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from tests.ui.zone.driver import CONTROL, LEFT, PROJECT, Key, answering
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.ui.zone.selection import ItemsToMove

CODE, DESCRIPTION, WEIGHT, LOCATION, PICKS, UNIT, PACKS = range(7)


def shown(user):
    return [item.code for item in user.table.items.rows]


def enter(user, row, column, text):
    user.click(user.cell(row, column))
    user.type(text)
    user.press(Key.Key_Return)


def sort(user, column):
    header = user.table.horizontalHeader()
    middle = header.sectionViewportPosition(column) + header.sectionSize(column) // 2
    user.click(header.mapTo(user.window, QPoint(middle, 8)))


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press(Key.Key_V, CONTROL)


@pytest.mark.parametrize("typed", ["1,250", "1.250", "1250 g"])
def test_a_weight_is_typed_with_either_mark(user, typed):
    enter(user, 0, WEIGHT, typed)
    assert user.project.items[0].unit_weight == Decimal("1.25")
    assert user.project.orders[0].lines[0].unit_weight == Decimal("1.25")
    assert (user.steps, user.table.currentIndex().row()) == (1, 1)


@pytest.mark.parametrize(
    ("column", "typed", "named"),
    [(WEIGHT, "heavy", "heavy"), (CODE, "P1", "already"), (LOCATION, "10", "out of use")],
)
def test_a_refused_cell_says_why_and_stays_open(user, column, typed, named):
    enter(user, 0, column, typed)
    assert named in user.notice
    assert (QApplication.focusWidget().text(), user.steps) == (typed, 0)


def test_a_plan_arriving_does_not_wipe_what_is_typed(qtbot, user):
    user.click(user.cell(0, DESCRIPTION))
    user.type("Hex")
    qtbot.waitUntil(lambda: user.project.orders[0].plan is not None)
    user.type(" bolt")
    user.press(Key.Key_Return)
    assert user.project.items[0].description == "Hex bolt"


def test_a_first_item_is_typed_in_from_the_empty_state(start):
    user = start(Project())
    user.click(user.middle(user.zone.items.type_button))
    for text in ("0017", "Washer", "0,5", "7"):
        user.type(text)
        user.press(Key.Key_Tab)
    assert user.project.items == (Item("0017", "Washer", Decimal("0.5"), 7),)


def test_locations_sort_naturally_and_the_selection_follows(start):
    user = start(replace(PROJECT, zone=Zone(codes={17: "A10", 3: "a9", 44: "A2"})))
    user.click(user.cell(0))
    sort(user, LOCATION)
    assert (shown(user), user.table.selected_codes()) == (["P2", "P1", "P0", "P3"], ["P0"])
    sort(user, LOCATION)
    assert shown(user) == ["P0", "P1", "P2", "P3"]


def test_an_edited_row_stays_where_it_is(user):
    sort(user, CODE)
    user.press(Key.Key_F, CONTROL)
    user.type("p s")
    assert shown(user) == ["P2", "P3"]
    enter(user, 0, CODE, "Z")
    assert shown(user) == ["Z", "P3"]
    assert user.zone.items.count.text() == "2 of 4 items"


def test_copied_rows_paste_back_unchanged_and_formulas_stay_text(start):
    items = (
        Item("=1+1", '12" <b>', Decimal("1.234"), 3, 2.5),
        Item(
            "0017",
            "-5, cold",
            None,
            5,
            unit="m",
            packs=(("ROLL", Decimal("2.5")),),
            other_stillages=(9,),
        ),
    )
    user = start(Project(items=items))
    user.click(user.cell(0))
    user.press(Key.Key_A, CONTROL)
    user.press(Key.Key_C, CONTROL)
    copied = QApplication.clipboard().mimeData()
    assert copied.text().startswith("'=1+1\t")
    assert "<b>" not in copied.html()
    user.press(Key.Key_Delete)
    assert user.project.items == ()
    user.click(user.middle(user.zone.items.paste_button))
    assert user.project.items == items


def test_one_column_goes_down_and_one_cell_fills_the_selection(user):
    user.click(user.cell(1, WEIGHT))
    paste(user, "1,5\r\n2,5\r\n")
    assert [item.unit_weight for item in user.project.items] == [1, 1.5, 2.5, None]
    paste(user, "4")
    assert ([item.unit_weight for item in user.project.items], user.steps) == ([1, 4, 4, None], 2)


@pytest.mark.parametrize(("correction", "weight"), [("3", 3), ("", None)])
def test_bad_pasted_cells_are_named_and_can_be_corrected(user, correction, weight):
    seen = []

    def answer(dialog):
        seen.extend((cell.row, cell.text) for cell in dialog.model.rows)
        if correction:
            QTest.keyClicks(dialog.view, correction)
            QTest.keyClick(dialog.view.focusWidget(), Key.Key_Return)
            QApplication.processEvents()
        QTest.mouseClick(dialog.confirm_button, LEFT)

    user.click(user.cell(0))
    answering(answer)
    paste(user, "A\tGood\t1\nB\tBad\tlots\n")
    assert seen == [(2, "lots")]
    assert user.project.items[4:] == (
        Item("A", "Good", Decimal(1)),
        Item("B", "Bad", weight and Decimal(weight)),
    )
    assert ("1 cell was left out" in user.notice) == (weight is None)


@pytest.mark.parametrize("name", ["stock.csv", "stock.xlsx"])
def test_the_exported_stock_imports_again(qtbot, start, monkeypatch, tmp_path, name):
    for question in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, question, lambda *_: (str(tmp_path / name), ""))
    user = start()
    user.click(user.middle(user.zone.items.export_button))
    qtbot.waitUntil(lambda: name in user.notice)
    user.click(user.cell(0))
    user.press(Key.Key_Delete)
    user.click(user.middle(user.zone.items.import_button))
    importer = user.zone.items.stock_file.importer
    qtbot.waitUntil(lambda: bool(importer.dialog) or not importer.busy)
    if importer.dialog:
        importer.dialog.accept()
    assert set(user.project.items) == set(PROJECT.items)


def test_a_hidden_table_does_not_read_all_its_rows(start, monkeypatch):
    user = start(Project(items=tuple(Item(f"P{number}") for number in range(500))))
    user.zone.tabs.setCurrentIndex(2)
    read = set()
    monkeypatch.setattr(user.table.items, "colour", lambda item, _: read.add(item))
    user.zone.editor.move(ItemsToMove(["P1"]), 1)
    user.table.horizontalHeader().length()
    assert 0 < len(read) < 100


def test_several_locations_are_typed_into_one_cell(user):
    enter(user, 0, LOCATION, "17, 30")
    assert user.project.items[0].stillages == user.project.orders[0].lines[0].stillages == (17, 30)
    assert user.table.items.index(0, LOCATION).data() == "17; 30"


def test_units_and_packs_are_hidden_until_they_are_asked_for_or_used(user):
    assert user.table.isColumnHidden(UNIT)
    user.click(user.cell(0))
    user.press(Key.Key_U, CONTROL)
    enter(user, 0, UNIT, "m")
    enter(user, 0, PACKS, "ROLL=50")
    assert (user.project.items[0].unit, user.project.items[0].packs) == ("m", (("ROLL", 50),))
    with_units = user.project
    for project in (PROJECT, with_units):
        user.document.load(project)
        assert user.table.isColumnHidden(PACKS) == (project is PROJECT)
