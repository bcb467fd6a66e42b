"""The list, the scanner, short picks, the history and the watched folder."""

import csv
import re
from dataclasses import replace
from datetime import date, datetime
from itertools import cycle

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QFileDialog, QLabel, QPushButton, QWidget
from shiboken6 import isValid

from tests.ui.day.pick_list import ROWS
from tests.ui.gestures import click, click_cell, retype
from uzone_desktop.day.marks import mark_cancelled
from uzone_desktop.importing import watched_files
from uzone_desktop.model import Handling
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.editing import with_stillage_in_use
from uzone_desktop.model.picker import Picker
from uzone_desktop.storage.backups import list_backups
from uzone_desktop.storage.history import history_path
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.text.dates import format_day_and_month
from uzone_desktop.text.day import describe_closed_order, describe_problem
from uzone_desktop.text.names import with_whole_codes
from uzone_desktop.ui.day.history import HistoryDialog
from uzone_desktop.ui.day.picked_short import PickedShortDialog
from uzone_desktop.ui.day.pickers_dialog import PickersDialog
from uzone_desktop.ui.orders.orders_model import OrderColumn


@pytest.fixture
def printed(supervisor):
    supervisor.take(*ROWS)
    supervisor.print()
    return supervisor


def test_the_list_sorts_and_filters_and_keeps_its_selection(supervisor):
    supervisor.take(*ROWS)
    orders = supervisor.plan.orders
    assert supervisor.listed() == ["K-11", "K-10", "K-9"]
    supervisor.select("K-9")
    header = orders.view.horizontalHeader()
    click(header.viewport(), QPoint(header.sectionViewportPosition(OrderColumn.NAME) + 12, 8))
    assert (supervisor.listed(), orders.selected_names()) == (["K-9", "K-10", "K-11"], ["K-9"])
    QTest.keyClicks(orders.search_bar.field, "south gear")
    assert (supervisor.listed(), orders.selected_names()) == (["K-11"], [])
    assert supervisor.commands.print_button.text() == "Print 3 orders…"


def test_handling_time_can_make_an_order_late(supervisor):
    supervisor.take(*ROWS[:2])
    plan = supervisor.plan
    supervisor.wait(lambda: plan.planner.plan)
    assert "1.1\xa0min handling" in plan.route.header.figures.toolTip()
    assert "late" not in plan.orders.summary.text()
    retype(plan.settings.handling.per_stop, "30")
    assert supervisor.document.project.settings.handling == Handling(per_stop=30)

    def make_overdue(dialog):
        dialog.when.setDateTime(dialog.when.dateTime().addDays(-3))
        click(dialog.confirm_button)

    supervisor.answering(supervisor.plan.day.marking.details.trigger, make_overdue)
    assert plan.orders.summary.text() == "1 order · 1 late"


def test_a_scan_and_one_key_mark_an_order_and_undo_takes_it_back(printed):
    printed.plan.route.bar.play_button.setFocus()
    printed.scan("Kß9")
    printed.press("F9")
    assert printed.states() == {"K-10": "Printed", "K-9": "Picked", "K-11": "Printed"}
    printed.plan.orders.search_bar.field.setFocus()
    printed.press("Ctrl+Z")
    assert printed.states()["K-9"] == "Printed"


@pytest.mark.parametrize("column", [0, 1])
def test_a_scan_that_lands_in_a_line_changes_no_line(printed, column):
    printed.select("K-10")
    printed.plan.show_lines()
    click_cell(printed.plan.lines.view, 0, column)
    printed.scan("K-9")
    printed.wait(lambda: printed.document.current_order.name == "K-9")
    assert set(printed.states().values()) == {"Printed"}


def test_a_voided_sheet_or_a_strange_code_marks_nothing(printed):
    printed.select("K-9")
    printed.answering(printed.plan.day.sheets.replace.trigger, "Replace")
    (page,) = printed.save_preview()
    assert "Revision 2" in page
    for code, words in (("K-9", "is void"), ("X-7777", "No open order has this code")):
        printed.select("K-10")
        printed.scan(code)
        printed.wait(lambda words=words: words in printed.scan_answer)
        printed.press("F9")
    assert set(printed.states().values()) == {"Printed"}


def test_a_short_pick_is_followed_up(printed):
    printed.select("K-10")

    def three_axles(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        QTest.keyClicks(dialog.focusWidget(), "3")
        click(dialog.confirm_button)

    printed.answering(lambda: printed.press("Shift+F9"), three_axles)
    bar = printed.plan.day.state_bar
    assert bar.text() == "Missing: 3 × AXLE"
    click(bar.buttons[printed.plan.day.marking.follow_up])
    (page,) = printed.save_preview()
    assert ("AXLE" in page, "CAP" in page, "follow-up" in page.casefold()) == (True, False, True)


def test_the_history_is_searched_reprinted_and_exported(printed):
    printed.end_shift(all_picked=True)
    printed.press("Ctrl+H")
    history = QApplication.activeModalWidget()
    assert isinstance(history, HistoryDialog)
    printed.wait(lambda: len(history.model.rows) == 3 and not history.totals_worker.busy)
    name = with_whole_codes("K-10")
    QTest.keyClicks(history.field, f"axle {format_day_and_month(date.today())}")
    printed.wait(lambda: len(history.model.rows) == 1 and name in history.order_text.text())
    path = printed.choose(printed.folder / "outcomes.csv")
    with printed.qtbot.waitSignal(history.exporter.reported):
        click(history.export_button)
    lines = path.read_text(encoding="utf-8-sig").replace(";", ",").splitlines()
    assert [(row["item"], row["picked"]) for row in csv.DictReader(lines)] == [
        ("AXLE", "4"),
        ("CAP", "2"),
    ]
    click(history.reprint_button)
    preview = history.printing.preview
    printed.wait(lambda: preview.pages.page_count == 1)
    QTest.keyClick(preview, Qt.Key.Key_Escape)
    history.reject()


def test_a_watched_folder_imports_what_needs_no_question(printed, monkeypatch):
    monkeypatch.setattr(watched_files, "QUIET_SECONDS", 0.0)
    watched, folder = printed.plan.watched_folder, printed.folder / "erp"
    watched.timer.setInterval(20)
    folder.mkdir()
    printed.export("OLD,@ 09:00,North,PIN,Z-40,1,,", path=folder / "old.csv")

    def watch(dialog):
        QTest.keyClicks(dialog.folder, str(folder))
        click(dialog.confirm_button)

    printed.answering(printed.commands.import_settings.trigger, watch)
    printed.export(*ROWS, "K-12,@ 12:00,North,PIN,Z-40,1,,", path=printed.folder / "1.csv").rename(
        folder / "1.csv"
    )
    printed.wait(lambda: "K-12" in printed.states() and printed.document.project.orders[-1].plan)
    assert (printed.states()["K-12"], "OLD" in printed.states()) == ("To print", False)
    (printed.folder / "2.csv").write_text("Kit,Thing,Count\nK-13,PIN,1\n")
    (printed.folder / "2.csv").rename(folder / "2.csv")
    printed.wait(lambda: printed.document.prompts)
    assert QApplication.activeModalWidget() is None
    assert "2.csv" in printed.answering(lambda: click(printed.commands.print_button), "Cancel")
    printed.answer("Skip")
    assert (printed.document.prompts, len(printed.document.project.routine.seen_exports)) == ({}, 3)
    while printed.document.undo_stack.canUndo():
        printed.document.undo_stack.undo()
    assert len(printed.document.project.routine.seen_exports) == 3


def test_a_scan_reaches_its_order_whatever_has_the_focus(printed):
    window, settings = printed.window, printed.document.project.settings
    tabs, names = printed.plan.side.tabs, cycle(["K-10", "K-11"])
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        for widget in window.findChildren(QWidget):
            if isValid(widget) and widget.isVisible() and widget.focusPolicy() & Qt.TabFocus:
                widget.setFocus()
                printed.scan(name := next(names))
                assert printed.plan.orders.selected_names() == [name], widget
    assert printed.document.project.settings == settings
    assert set(printed.states().values()) == {"Printed"}


def test_a_scan_is_neither_typed_into_a_dialog_nor_lost_after_it(printed):
    def scan_into(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        printed.keyboard.scan("K-10")
        printed.typed = [box.value() for box in dialog.boxes]
        dialog.reject()

    printed.scan("K-11")
    printed.answering(lambda: printed.press("Shift+F9"), scan_into)
    assert (printed.typed, "Close the open dialog" in printed.scan_answer) == ([0], True)
    printed.scan("K-10")
    printed.press("F9")
    assert printed.states() == {"K-10": "Picked", "K-9": "Printed", "K-11": "Printed"}


def test_with_sheets_back_the_scan_marks_and_the_mark_is_saved(printed):
    click(printed.plan.day.scanner.sheets_back_button)
    for said in ("Ctrl+Z undoes this", "marked as picked already"):
        printed.scan("K-10")
        assert said in printed.scan_answer
    printed.settle()
    assert load_project(printed.path).orders_by_name["K-10"].outcome.picked


def test_ending_the_shift_keeps_sheets_that_are_out_and_history_reopens_an_order(printed):
    printed.scan("K-10")
    printed.press("F9")
    printed.end_shift(all_picked=False)
    assert printed.states() == {"K-9": "Printed", "K-11": "Printed"}
    assert len(list_backups(printed.path)) == 1
    printed.press("Ctrl+H")
    history = QApplication.activeModalWidget()
    printed.wait(history.reopen_button.isEnabled)
    click(history.reopen_button)
    assert printed.states()["K-10"] == "Picked"


def test_without_its_history_nothing_is_printed_until_it_is_found(printed):
    printed.end_shift(all_picked=True)
    printed.settle()
    printed.leave()
    moved = history_path(printed.path).rename(printed.folder / "moved.uzone-history")
    printed.start()
    assert not printed.document.can_import_or_print
    printed.choose(moved)
    printed.answer("Browse…")
    assert (printed.take(*ROWS), printed.states()) == ([], {})


def test_an_order_with_two_sheets_out_is_marked_by_the_second_scan(supervisor):
    supervisor.take("K1,@ 09:00,Line 1,PIN,Z-40,5,,")
    supervisor.print()
    supervisor.take("K1,@ 09:00,Line 1,PIN,Z-40,7,,")
    supervisor.print()
    click(supervisor.plan.day.scanner.sheets_back_button)
    supervisor.scan("K1-R2")
    assert "Sheet K1 is still out" in supervisor.scan_answer
    assert supervisor.states() == {"K1": "Printed"}
    supervisor.scan("K1")
    assert supervisor.states() == {"K1": "Picked"}


def test_an_empty_stillage_holds_its_order_without_stopping_the_import(supervisor):
    document = supervisor.document
    supervisor.take("K1,@ 09:00,Line 1,PIN,Z-40,5,,")
    document.edit("switch", with_stillage_in_use(document.project, 40, in_use=False))
    importer = supervisor.open_export("K1,@ 09:00,Line 1,PIN,Z-40,6,,")
    assert (importer.dialog, supervisor.checks()) == (None, [("K1", "held")])
    assert importer.last_import.row_counts == "2 rows: 1 heading, 1 for an empty stillage."


def test_one_tick_ends_the_shift_for_a_whole_batch(supervisor):
    document = supervisor.document
    document.edit("", replace(document.project, batching=BatchSettings(2)))
    supervisor.take(*ROWS)
    supervisor.print()
    batch = next(s.batch for order in document.project.orders for s in order.sheets if s.batch)
    together = {tote.order for tote in batch.totes}
    QTest.keyClicks(supervisor.plan.orders.search_bar.field, batch.code)
    assert set(supervisor.listed()) == together

    def tick_the_batch(dialog):
        (row,) = dialog.list.findItems(f"Batch {batch.code}", Qt.MatchFlag.MatchExactly)
        click(dialog.list.viewport(), dialog.list.visualItemRect(row).topLeft() + QPoint(9, 11))
        assert dialog.summary.text() == "2 orders go to the history. 1 stays open."
        click(dialog.confirm_button)

    supervisor.answering(supervisor.plan.day.end_shift.trigger, tick_the_batch)
    assert supervisor.states().keys() == {"K-9", "K-10", "K-11"} - together


def test_one_click_frees_all_orders_that_an_empty_stillage_holds(supervisor):
    document = supervisor.document
    supervisor.take(*ROWS, "K-12,@ 11:00,South,PIN,Z-40,1,,")
    document.edit("", with_stillage_in_use(document.project, 40, in_use=False))
    assert supervisor.checks() == [("K-12", "held"), ("K-9", "held")]
    supervisor.answer("Z-40 is filled again")
    assert (supervisor.checks(), document.project.zone.out_of_use) == ([], frozenset())


@pytest.mark.parametrize("batch_size", [1, 4])
def test_a_sheet_says_where_the_stock_has_an_item_that_the_pick_list_puts_elsewhere(
    supervisor, batch_size
):
    document = supervisor.document
    document.edit("", replace(document.project, batching=BatchSettings(batch_size)))
    supervisor.take("K-8,@ 09:00,South,PIN,Z-40,1,,", "K-9,@ 09:00,South,AXLE,Z-38,1,,")
    pages = supervisor.print()
    text = " ".join(pages)
    assert (len(pages), set(supervisor.states().values())) == (2 // min(batch_size, 2), {"Printed"})
    assert (text.count("If it is not here"), "look in Z-03." in text) == (1, True)


def test_a_second_pdf_is_not_offered_the_name_of_the_first(supervisor, monkeypatch):
    supervisor.take(*ROWS)
    offered = []

    def cancel(_parent, _title, suggestion, _filters):
        offered.append(suggestion)
        return "", ""

    monkeypatch.setattr(QFileDialog, "getSaveFileName", cancel)
    supervisor.plan.print_commands.printing.save_due_pdf(["K-9"])
    assert re.search(r"K-9.* \d{4}-\d\d-\d\d \d\d\.\d\d\.\d\d\.pdf$", offered[0])


def test_a_first_sheet_that_is_back_stays_picked_while_its_change_is_out(printed):
    printed.take("K-9,@ 11:00,South,PIN,Z-40,12,,", *ROWS[:2], ROWS[3])
    printed.print()
    printed.scan("K-9")
    printed.press("F9")
    printed.settle()
    saved = load_project(printed.path).orders_by_name["K-9"]
    assert [sheet.code for sheet in saved.sheets_out] == ["K-9-R2"]
    printed.press("F9")
    assert printed.states()["K-9"] == "Picked"


def test_a_typed_code_marks_nothing_and_the_next_shift_does_not_inherit_sheets_back(printed):
    sheets_back, field = printed.plan.day.scanner.sheets_back_button, printed.plan.orders.search_bar
    click(sheets_back)
    field.field.setText("K-9")
    QTest.keyClick(field.field, Qt.Key.Key_Return)
    assert (printed.plan.orders.selected_names(), printed.states()["K-9"]) == (["K-9"], "Printed")
    printed.end_shift(all_picked=False)
    assert not sheets_back.isChecked()


def test_a_scan_warns_that_a_stillage_on_the_sheet_is_empty(printed):
    printed.document.edit("", with_stillage_in_use(printed.document.project, 40, in_use=False))
    printed.scan("K-9")
    assert "Z-40 is empty. If K-9 lacks PIN, press Shift+F9." in printed.scan_answer


def test_a_held_order_that_is_printed_in_part_says_so_and_is_ticked_at_the_end(supervisor):
    document = supervisor.document
    supervisor.take(*ROWS[:2])
    document.edit("", with_stillage_in_use(document.project, 12, in_use=False))
    supervisor.checks()
    supervisor.answer("Print the other lines…")
    supervisor.save_preview()
    supervisor.select("K-10")
    assert supervisor.plan.day.state_bar.text() == "Some lines are printed and out: K-10."
    offered = supervisor.plan.day.to_check.findChildren(QPushButton)
    assert "Print the other lines…" not in [each.text() for each in offered if each.isVisible()]
    supervisor.end_shift(all_picked=True)
    (order,) = document.project.orders
    assert (order.sheets_out, [line.item for line in order.balance.pick]) == ([], ["CAP"])


def test_a_picker_who_leaves_hands_over_their_sheets(supervisor):
    document = supervisor.document
    document.edit("", replace(document.project, pickers=(Picker("Ada"), Picker("Bo"))))
    supervisor.take(*ROWS)
    supervisor.print()

    def holders():
        return {order.sheets_out[-1].picker for order in document.project.orders}

    def answer():
        if isinstance(dialog := QApplication.activeModalWidget(), PickersDialog):
            dialog.list.item(0).setCheckState(Qt.CheckState.Unchecked)
        if dialog:
            click(dialog.confirm_button)

    assert holders() == {"Ada", "Bo"}
    timer = QTimer(interval=20)
    timer.timeout.connect(answer)
    timer.start()
    click(supervisor.plan.day.pickers_button)
    timer.stop()
    assert holders() == {"Bo"}


def test_cancelling_one_tote_leaves_the_rest_of_its_batch_and_names_the_right_papers(supervisor):
    document = supervisor.document
    document.edit("", replace(document.project, batching=BatchSettings(4)))
    rows = [f"K{n},@ 09:00,Line 1,PIN,Z-40,5,," for n in (1, 2)]
    supervisor.take(*rows)
    supervisor.print()
    supervisor.take(rows[0].replace(",5,", ",7,"), rows[1])
    cancelled = mark_cancelled(document.project.orders_by_name["K2"], datetime.now())
    document.edit("", document.project.with_orders([cancelled]))
    text = " ".join(supervisor.print())
    assert "If you still have B-K1, cross out tote B on it." in text
    supervisor.scan("K1-R2")
    assert "Sheet B-K1 is still out." in supervisor.scan_answer
    dialog = PickedShortDialog(document.project, document.project.orders[:1], supervisor.window)
    assert {"Stop", "1"} <= {each.text() for each in dialog.findChildren(QLabel)}


def test_typing_the_name_of_a_closed_order_opens_it_in_the_history(printed):
    printed.scan("K-9")
    printed.press("F9")
    printed.end_shift(all_picked=False)
    field = printed.plan.orders.search_bar.field
    field.setText("K-9")
    QTest.keyClick(field, Qt.Key.Key_Return)
    printed.wait(lambda: printed.window.findChild(HistoryDialog))
    dialog = printed.window.findChild(HistoryDialog)
    printed.wait(lambda: [entry.name for entry in dialog.model.rows] == ["K-9"])
    dialog.reject()


def test_the_menu_leads_to_the_settings_for_batches(printed):
    printed.plan.day.batches.trigger()
    assert printed.plan.settings.batches.isVisible()


def test_a_short_pick_of_a_first_sheet_leaves_its_change_sheet_out(printed):
    def one_is_missing(dialog):
        retype(dialog.boxes[0], "1")
        click(dialog.confirm_button)

    printed.take(*ROWS[:2], ROWS[2].replace(",9,", ",12,"), ROWS[3])
    printed.print()
    printed.scan("K-9")
    printed.answering(lambda: printed.press("Shift+F9"), one_is_missing)
    order = printed.document.project.orders_by_name["K-9"]
    assert [sheet.code for sheet in order.sheets_out] == ["K-9-R2"]
    assert [line.quantity for line in order.balance.short] == [1]


def test_a_short_pick_reports_an_empty_stillage_in_one_undo_step(printed):
    def it_is_empty(dialog):
        (tick,) = dialog.empty_ticks
        QTest.keyClick(tick, " ")
        assert dialog.boxes[0].value() == 9
        click(dialog.confirm_button)

    printed.scan("K-9")
    printed.answering(lambda: printed.press("Shift+F9"), it_is_empty)
    assert printed.document.project.zone.out_of_use == {40}
    assert printed.states()["K-9"] == "Picked short"
    printed.press("Ctrl+Z")
    assert not printed.document.project.zone.out_of_use
    assert printed.states()["K-9"] == "Printed"


@pytest.fixture
def to_put_back(printed):
    printed.select("K-9")
    printed.plan.day.marking.cancel.trigger()
    printed.print()
    return printed


@pytest.mark.parametrize("sheets_back", [False, True])
def test_a_scan_marks_a_cancelled_order_as_put_back(to_put_back, sheets_back):
    document = to_put_back.document
    to_put_back.plan.day.scanner.sheets_back_button.setChecked(sheets_back)
    to_put_back.scan("K-9-R2")
    if not sheets_back:
        assert "Press F9 if it is all put back" in to_put_back.scan_answer
        to_put_back.press("F9")
    order = document.project.orders_by_name["K-9"]
    assert (order.sheets_out, order.outcome.picked) == ([], None)
    assert to_put_back.states()["K-9"] == "Cancelled"
    to_put_back.scan("K-9-R2")
    assert "Nothing on this sheet is left to put back" in to_put_back.scan_answer
    to_put_back.press("Ctrl+Z")
    assert document.project.orders_by_name["K-9"].sheets_out


@pytest.mark.parametrize("is_done", [False, True])
def test_an_order_stays_open_until_its_goods_are_put_back(to_put_back, is_done):
    assert to_put_back.states()["K-9"] == "To put back"
    assert "1 to put back" in to_put_back.plan.orders.summary.text()
    to_put_back.end_shift(all_picked=is_done)
    assert ("K-9" in to_put_back.states()) != is_done
    to_put_back.settle()
    closed = to_put_back.document.history.latest_with_names(["K-9"])
    said = [list(describe_closed_order(order))[-1] for order in closed]
    assert said == ["Cancelled by hand. Its goods are put back."] * is_done


def test_the_bar_of_a_cancelled_order_offers_only_its_put_back_sheet(printed):
    day = printed.plan.day
    printed.select("K-9")
    day.marking.cancel.trigger()
    assert printed.states()["K-9"] == "Put-back to print"
    (shown,) = [each for each in day.state_bar.buttons.values() if each.isVisible()]
    click(shown)
    (page,) = printed.save_preview()
    assert "Sheet K-9-R2" in page


def test_ending_the_shift_warns_of_a_ticked_order_whose_stillage_is_empty(printed):
    def tick_all(dialog):
        assert not dialog.warning.text()
        QTest.keyClick(dialog.all, " ")
        assert dialog.warning.text().startswith("Z-40 is empty. Tick K-9 only if")
        dialog.reject()

    printed.document.edit("", with_stillage_in_use(printed.document.project, 40, in_use=False))
    printed.answering(printed.plan.day.end_shift.trigger, tick_all)


def test_an_empty_stillage_can_be_reported_filled_while_no_order_needs_it(supervisor):
    document = supervisor.document
    supervisor.take(*ROWS[:2])
    document.edit("", with_stillage_in_use(document.project, 40, in_use=False))
    assert supervisor.checks() == []
    supervisor.answer("Z-40 is filled again")
    assert not document.project.zone.out_of_use


def test_a_sheet_that_is_outdated_is_asked_about_while_a_change_is_due(printed):
    more_and_elsewhere = "K-9,@ 11:00,North,PIN,Z-40,12,,"
    assert printed.take(*ROWS[:2], more_and_elsewhere, ROWS[3]) == [("K-9", "outdated")]
    assert printed.states()["K-9"] == "Change to print"


def test_sheets_can_be_shared_among_the_pickers_who_are_here(printed):
    def share(dialog):
        QTest.keyClick(dialog.findChild(QComboBox), Qt.Key.Key_End)
        click(dialog.confirm_button)

    document = printed.document
    document.edit("", replace(document.project, pickers=(Picker("Ada"), Picker("Ben"))))
    printed.plan.orders.view.selectAll()
    printed.answering(printed.plan.day.sheets.give.trigger, share)
    assert {order.sheets[0].picker for order in document.project.orders} == {"Ada", "Ben"}


def test_the_details_of_an_import_name_the_printed_orders_that_it_lacks(printed):
    printed.take(*ROWS[:3])
    printed.commands.last_import.trigger()
    dialog = QApplication.activeModalWidget()
    group = dialog.list.topLevelItem(0)
    assert group.text(0) == "Printed, and no longer in the pick list (1)"
    assert group.child(0).text(0) == "K-11"
    dialog.reject()


def test_orders_that_are_held_alike_name_the_item_and_lead_to_its_line(supervisor):
    supervisor.take("K1,@ 09:00,North,PIN,Z-40,1,,", "K2,@ 10:00,North,PIN,Z-40,2,,")
    project = supervisor.document.project
    unplaced = [
        replace(order, lines=(replace(order.lines[0], stillage=None, description="Split pin"),))
        for order in project.orders
    ]
    supervisor.document.edit("", project.with_orders(unplaced))
    assert supervisor.checks() == [("K1", "held"), ("K2", "held")]
    problem = describe_problem(supervisor.document.project, unplaced[0])
    assert problem.startswith("PIN Split pin is not in any stillage.")
    supervisor.answer("Correct it")
    assert supervisor.plan.lines.isVisible()
    assert supervisor.document.current_order.name == "K1"
