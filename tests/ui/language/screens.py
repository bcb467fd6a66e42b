"""A walk through the window's screens and dialogs that does not depend on their words."""

from datetime import datetime

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QDialog
from shiboken6 import isValid

from tests.day.workday import pending_import_of
from tests.ui.train.player import Player, wait_until
from uzone_desktop.day.closing import OrdersAtShiftEnd
from uzone_desktop.model import Project
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.sample import load_sample
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.day.end_of_shift import EndShiftDialog
from uzone_desktop.ui.day.history import HistoryDialog
from uzone_desktop.ui.day.order_details import OrderDetailsDialog
from uzone_desktop.ui.day.picked_short import PickedShortDialog
from uzone_desktop.ui.day.pickers_dialog import PickersDialog
from uzone_desktop.ui.importing.import_settings import ImportSettingsDialog
from uzone_desktop.ui.importing.order_changes import LastImport, OrderChangesDialog
from uzone_desktop.ui.printing.due_by import DueByDialog
from uzone_desktop.ui.settings.new_zone import NewZoneDialog
from uzone_desktop.ui.widgets.progress import WaitingDialog
from uzone_desktop.ui.window.workspaces import Workspace
from uzone_desktop.ui.zone.codes_dialog import CodesDialog


def plan_screens(window):
    plan = window.workspaces.plan
    wait_until(lambda: window.document.current_order.plan)
    yield from _each_tab(plan.side.tabs, window)
    plan.solver.compare_button.click()
    yield from _open_dialog(window)
    plan.print_commands.printing.preview_due(window.document.project.orders_by_name)
    yield from _open_dialog(window)
    yield from _day_screens(window, plan)
    plan.import_pick_list(RESOURCES / "sample_pick_list.csv")
    yield from _open_dialog(window)
    window.document.load(Project())
    yield window


def _day_screens(window, plan):
    document = window.document
    text = load_sample(datetime(2026, 3, 6, 10)).next_export.replace("03-06T10:30", "03-07T10:30")
    pending = pending_import_of(
        text.replace("KIT-1048", "KIT-1047"),
        document.project,
        document.history,
        asks_everything=True,
    )
    result = pending.merge()
    document.edit("", result.project)
    plan.side.to_check_button.click()
    for order in document.project.orders[:3]:
        plan.orders.go_to(order.name)
        yield window
    for dialog in (
        OrderChangesDialog(LastImport(result.changes, ""), window),
        EndShiftDialog(OrdersAtShiftEnd.of(document.project), window),
        PickersDialog((), window),
        DueByDialog(document.project, window),
        PickedShortDialog(document.project, [document.current_order], window),
        OrderDetailsDialog(document.current_order, window),
        ImportSettingsDialog(document.project, window),
    ):
        dialog.open()
        yield from _open_dialog(window)
        if isValid(dialog):
            dialog.deleteLater()
    plan.day.show_history("")
    wait_until(lambda: window.findChild(HistoryDialog).order_text.text())
    yield from _open_dialog(window)


def zone_screens(window):
    zone = _workspace(window, Workspace.ZONE)
    yield from _each_tab(zone.tabs, window)
    zone.tabs.setCurrentIndex(0)
    zone.editor.select_stillage(3)
    yield window
    zone.editor.add_to_order([window.document.project.items[0].code])
    yield window
    for dialog in (
        NewZoneDialog(window, replacing=zone.editor.project.zone),
        CodesDialog(window, zone.editor.project.zone),
    ):
        dialog.open()
        yield from _open_dialog(window)
    window.document.load(Project())
    yield window


def train_screens(window):
    player = Player(_workspace(window, Workspace.TRAIN), window.document)
    yield window
    player.type("4711")
    yield window
    for mode in TrainingMode:
        page = player.open(mode)
        yield window
        yield from _ROUNDS[mode](
            player,
            page if mode.is_quiz else player.choose(1),
            window,
        )
        yield window
        player.press("Escape")
    yield window
    player.page.progress_wanted.emit()
    yield window


def advice_screens(window):
    advise = _workspace(window, Workspace.ADVISE)
    advise.slotting.time_limit = 0.5
    for row, page in enumerate([advise.policies, advise.slotting, advise.depot, advise.shapes]):
        advise.questions.setCurrentRow(row)
        yield window
        page.start_button.click()
        wait_until(lambda page=page: page.study and not page.worker.busy)
        page.details.click()
        yield from _each_tab(page.body.views, window)


def _step_through(player, page, window):
    yield window
    player.press("Return")
    yield window
    while player.page is page:
        player.click(page.next_button)


def _find_everything(player, page, window):
    player.press("Return")
    yield window
    while player.page is page:  # a miss and its correction, since a right answer is cheered slowly
        wanted = page.quiz.question.stillage
        player.tap_stillage(2 if wanted == 1 else 1)
        yield window
        player.tap_stillage(wanted)


def _route(player, page, window):
    yield window
    player.press("H")
    yield window
    player.pick_in_turn(range(len(page.problem.picks)))


def _read_a_sheet(player, page, window):
    player.press("A")
    yield window
    player.press("Return")
    player.answer_all()


_ROUNDS = {
    TrainingMode.WATCH: _step_through,
    TrainingMode.FIND: _find_everything,
    TrainingMode.ROUTE: _route,
    TrainingMode.WALK: _step_through,
    TrainingMode.CHANGE: _read_a_sheet,
    TrainingMode.TOTES: _read_a_sheet,
}


def _workspace(window, workspace):
    window.workspaces.switch_to(workspace)
    return window.workspaces.widget(workspace)


def _each_tab(tabs, window):
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        yield window


def _open_dialog(window):
    def shown():
        dialogs = (each for each in window.findChildren(QDialog) if each.isVisible())
        return next((each for each in dialogs if not isinstance(each, WaitingDialog)), None)

    dialog = wait_until(shown)
    yield dialog
    dialog.reject()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
