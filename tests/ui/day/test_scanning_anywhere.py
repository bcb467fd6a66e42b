"""Wherever the focus is, a scan marks its own sheet and changes nothing else."""

from dataclasses import replace
from itertools import cycle

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from tests.day.workday import Workday
from tests.ui.gestures import click
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.ui.session.session import commit_typing
from uzone_desktop.ui.widgets.progress import WaitingDialog
from uzone_desktop.ui.window.workspaces import Workspace

SHEETS = ("70011", "70012", "70013")  # digits, which a number field would accept
ROWS = ("70011,@4,AXLE,4", "70012,@4,CAP,2", "70013,@4,PIN,9", "70014,@4,GEAR,few")


def print_rows(supervisor, batch_size=1):
    """The last order is held, so that the To check list has an entry."""
    desk = Workday(replace(supervisor.document.project, batching=BatchSettings(batch_size)))
    desk.take(*ROWS)
    desk.print()
    supervisor.document.record(lambda _: desk.project)
    supervisor.wait(lambda: supervisor.checks() == [("70014", "held")])
    supervisor.settle()
    supervisor.activate()


@pytest.fixture
def printed(supervisor):
    print_rows(supervisor)
    return supervisor


def picked(supervisor):
    return [name for name, state in supervisor.states().items() if state == "Picked"]


def scan_and_undo(supervisor, name, where):
    """With Sheets back on, the scan must be the only edit."""
    document = supervisor.document
    before, steps = document.project, document.undo_stack.index()
    supervisor.keyboard.scan(name)
    assert (picked(supervisor), document.undo_stack.index()) == ([name], steps + 1), where
    commit_typing(supervisor.window)  # in case a field has kept some of the keys
    document.undo_stack.undo()
    assert document.project == before, where


def focusable(window):
    return [
        widget
        for widget in window.findChildren(QWidget)
        if widget.isVisible() and widget.isEnabled() and widget.focusPolicy() != Qt.NoFocus
    ]


def test_a_scan_marks_only_its_sheet_whatever_has_the_focus(printed):
    workspaces, side, names = printed.window.workspaces, printed.plan.side, cycle(SHEETS)
    click(printed.plan.day.scanner.sheets_back_button)
    zone = workspaces.widget(Workspace.ZONE)
    pages = [(Workspace.PLAN, side.tabs, index) for index in range(side.tabs.count())]
    pages += [(Workspace.PLAN, side, side.indexOf(printed.plan.day.to_check))]
    pages += [(Workspace.ZONE, zone.tabs, index) for index in range(zone.tabs.count())]
    side.to_check_button.setChecked(False)
    visited = set()

    def unvisited(workspace, tabs, index):
        """Return to the page, as each scan shows Plan and changes which buttons are there."""
        workspaces.switch_to(workspace)
        tabs.setCurrentIndex(index)
        return [widget for widget in focusable(printed.window) if widget not in visited]

    for page in pages:
        assert unvisited(*page), page
        while widgets := unvisited(*page):
            visited.add(widget := widgets[0])
            widget.setFocus()
            assert widget.hasFocus(), widget
            scan_and_undo(printed, next(names), widget)


def open_scan_and_close(supervisor, open_dialog):
    """Scan into the dialog that opens, and cancel it."""
    seen = []

    def look():
        for dialog in QApplication.topLevelWidgets():
            is_open = isinstance(dialog, QDialog) and dialog.isVisible()
            if is_open and not seen and not isinstance(dialog, WaitingDialog):
                seen.append(dialog)
                dialog.activateWindow()
                QApplication.processEvents()
                if dialog.isModal():
                    supervisor.keyboard.scan(SHEETS[0])
                dialog.reject()

    timer = QTimer(interval=10)
    timer.timeout.connect(look)
    timer.start()
    open_dialog()
    supervisor.wait(lambda: seen and not QApplication.activeModalWidget())
    timer.stop()


def test_a_scan_marks_nothing_in_a_dialog_and_only_its_sheet_after_it(printed):
    plan, menus, names = printed.plan, printed.window.menus, cycle(SHEETS)
    day, printing = plan.day, plan.print_commands
    zone = printed.window.workspaces.widget(Workspace.ZONE)
    entries = {
        each.text().replace("&", ""): each
        for each in (*menus.file.actions(), *menus.help.actions())
    }
    actions = [
        *(day.marking.short, day.sheets.replace, day.marking.details),
        *(day.end_shift, day.history, *day.settings_actions),
        *(printing.due_by, printing.copies, printing.handover),
        *(plan.commands.sources, plan.commands.import_settings, plan.commands.last_import),
        plan.commands.import_actions[1],
        *zone.commands.print_button.menu().actions(),
        *(entries[text] for text in ("Set up my zone…", "New zone…", "Manual")),
        entries["About U-Zone Desktop"],
    ]
    buttons = [day.pickers_button, plan.solver.compare_button, zone.commands.codes_button]
    printed.take("70015,@ 09:00,North,AXLE,Z-03,4,,")  # the file that is chosen from now on
    printed.wait(lambda: printed.document.project.orders_by_name["70015"].plan)
    printed.settle()
    click(day.scanner.sheets_back_button)
    for opener in (*actions, *buttons):
        printed.select(SHEETS[1])
        printed.wait(opener.isEnabled)
        before = printed.document.project
        open_scan_and_close(printed, opener.click if opener in buttons else opener.trigger)
        assert printed.document.project == before, opener.text()
        printed.activate()
        scan_and_undo(printed, next(names), opener.text())


def test_a_failed_scan_leaves_nothing_selected(printed):
    printed.select(SHEETS[0])
    printed.scan("70019")
    assert printed.plan.orders.selected_names() == []  # even before the history has answered
    printed.wait(lambda: "No open order has this code" in printed.scan_answer)
    printed.press("F9")
    assert (printed.plan.orders.selected_names(), picked(printed)) == ([], [])


def test_sheets_back_marks_a_whole_batch_and_the_search_box_takes_it_back(supervisor):
    document, search = supervisor.document, supervisor.plan.orders.search_bar.field
    print_rows(supervisor, batch_size=2)
    (batch,) = {sheet.batch for order in document.project.orders for sheet in order.sheets} - {None}
    click(supervisor.plan.day.scanner.sheets_back_button)
    QTest.keyClicks(search, "pin")
    supervisor.scan(batch.code)
    assert picked(supervisor) == sorted(tote.order for tote in batch.totes)
    search.setFocus()
    supervisor.press("Ctrl+Z")
    assert picked(supervisor) == []
