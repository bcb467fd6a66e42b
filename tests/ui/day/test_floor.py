"""The list, the scanner, short picks, the history and the watched folder."""

import csv
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.gestures import click, click_cell, retype
from uzone_desktop.model import Handling
from uzone_desktop.storage import watched_files
from uzone_desktop.text.dates import format_day_and_month
from uzone_desktop.ui.day.history import HistoryDialog
from uzone_desktop.ui.orders.orders_model import OrderColumn

ROWS = [
    "K-10,@ 09:00,North,AXLE,Z-03,4,,",
    "K-10,@ 09:00,North,CAP,Z-12,2,,",
    "K-9,@ 11:00,South,PIN,Z-40,9,,",
    "K-11,@ 08:00,South,GEAR,Z-25,1,,",
]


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
    assert "1.1\xa0min handling" in plan.route.header.facts.text()
    assert "late" not in plan.orders.summary.text()
    retype(plan.handling.per_stop, "30")
    assert supervisor.document.project.settings.handling == Handling(per_stop=30)

    def make_overdue(dialog):
        dialog.when.setDateTime(dialog.when.dateTime().addDays(-3))
        click(dialog.confirm_button)

    supervisor.answering(supervisor.commands.marking.details.trigger, make_overdue)
    assert plan.orders.summary.text() == "1 order · 1 would be late"


def test_a_scan_and_one_key_mark_an_order_and_undo_takes_it_back(printed):
    printed.plan.route.bar.play_button.setFocus()
    printed.scan("Kß9")
    printed.press("F9")
    assert printed.states() == {"K-10": "Printed", "K-9": "Picked", "K-11": "Printed"}
    printed.document.undo_stack.undo()
    assert printed.states()["K-9"] == "Printed"


@pytest.mark.parametrize("column", [0, 1])
def test_a_scan_that_lands_in_a_line_changes_no_line(printed, column):
    printed.select("K-10")
    click_cell(printed.plan.lines.view, 0, column)
    printed.scan("K-9")
    printed.wait(lambda: printed.document.current_order.name == "K-9")
    assert set(printed.states().values()) == {"Printed"}


def test_a_voided_sheet_or_a_strange_code_marks_nothing(printed):
    printed.select("K-9")
    printed.answering(printed.commands.marking.void.trigger, "Void")
    (page,) = printed.save_preview()
    assert "Revision 2" in page
    for code, words in (("K-9", "was voided"), ("X-77", "No order is called X-77")):
        printed.select("K-10")
        printed.scan(code)
        printed.wait(lambda words=words: words in printed.plan.orders.notice.text())
        printed.press("F9")
    assert set(printed.states().values()) == {"Printed"}


def test_a_short_pick_is_followed_up(printed):
    printed.select("K-10")

    def three_axles(dialog):
        assert QTest.qWaitForWindowActive(dialog)
        QTest.keyClicks(dialog.focusWidget(), "3")
        click(dialog.confirm_button)

    printed.answering(lambda: printed.press("Shift+F9"), three_axles)
    bar = printed.plan.state_bar
    assert bar.text() == "Missing: 3 × AXLE"
    click(bar.buttons[printed.commands.marking.follow_up])
    (page,) = printed.save_preview()
    assert ("AXLE" in page, "CAP" in page, "follow-up" in page.casefold()) == (True, False, True)


def test_the_history_is_searched_reprinted_and_exported(printed):
    printed.answering(printed.commands.close_day.trigger, "Close the day")
    printed.press("Ctrl+H")
    history = QApplication.activeModalWidget()
    assert isinstance(history, HistoryDialog)
    printed.wait(lambda: len(history.model.rows) == 3 and not history.totals_worker.busy)
    QTest.keyClicks(history.field, f"axle {format_day_and_month(date.today())}")
    printed.wait(lambda: len(history.model.rows) == 1 and "K-10" in history.order_text.text())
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

    printed.answering(printed.commands.routine.trigger, watch)
    printed.export(*ROWS, "K-12,@ 12:00,North,PIN,Z-40,1,,", path=printed.folder / "1.csv").rename(
        folder / "1.csv"
    )
    printed.wait(lambda: "K-12" in printed.states() and printed.document.project.orders[-1].plan)
    assert (printed.states()["K-12"], "OLD" in printed.states()) == ("To print", False)
    printed.export(*ROWS, path=printed.folder / "2.csv").rename(folder / "2.csv")
    printed.wait(lambda: "2.csv has arrived" in watched.text())
    assert QApplication.activeModalWidget() is None
    assert "2.csv" in printed.answering(lambda: click(printed.commands.print_button), "Cancel")
    click(watched.open_button)
    printed.wait(lambda: printed.commands.importer.questions)
    click(printed.commands.importer.questions.confirm_button)
    assert (watched.text(), len(printed.document.project.routine.seen_exports)) == ("", 3)
    while printed.document.undo_stack.canUndo():
        printed.document.undo_stack.undo()
    assert len(printed.document.project.routine.seen_exports) == 3


def test_days_that_were_never_closed_are_pointed_out(printed):
    project = printed.document.project
    order = project.orders[0]
    earlier = replace(order.sheets[0], printed=order.printed.replace(year=2020))
    printed.document.load(project.with_orders([order.with_sheets([earlier])]), printed.path)
    assert printed.plan.end_shift_reminder.isVisible()
    printed.answering(printed.commands.close_day.trigger, "Close the day")
    assert not printed.plan.end_shift_reminder.isVisible()
