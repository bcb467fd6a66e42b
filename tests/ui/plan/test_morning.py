"""The main job, from the file to the paper."""

import csv
from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox

from tests.ui.gestures import click, click_cell, type_into_cell
from uzone_desktop.model import FixedDepot, OrderState, Project, Settings

PICK_LIST = """order,stillage,item,quantity,unit weight
M1,3,AXLE,2,4.5
M1,22,CLAMP,3,1.5
M1,40,SPRING,1,6
M2,11,GASKET,5,0.2
"""


@pytest.fixture
def choose_file(monkeypatch):
    def choose(path):
        for name in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *arguments: (str(path), ""))
        return path

    return choose


def states(document):
    return [document.project.state(order) for order in document.project.orders]


def save_previewed(qtbot, plan):
    preview = plan.print_commands.printing.preview
    qtbot.waitUntil(preview.save_button.isEnabled, timeout=20_000)
    with qtbot.waitSignal(plan.commands.announced, timeout=20_000):
        click(preview.save_button)


def pages_of(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_open_plan_play_and_print(qtbot, plan, document, settle, choose_file, tmp_path):
    document.load(Project())
    choose_file(tmp_path / "picks.csv").write_text(PICK_LIST, encoding="utf-8")
    click(plan.commands.open_button)
    qtbot.waitUntil(lambda: plan.commands.importer.dialog is not None)
    click(plan.commands.importer.dialog.import_button)
    qtbot.waitUntil(lambda: bool(document.project.orders))
    settle(plan)
    assert states(document) == [OrderState.PLANNED] * 2
    assert plan.route.header.title.text() == "M1"
    assert plan.route.header.figures.text().startswith("2 trips")

    plan.route.playback.speed = 100
    click(plan.route.bar.play_button)
    assert plan.route.playback.playing
    qtbot.waitUntil(lambda: not plan.route.playback.playing)
    assert plan.route.map.walker == (5, 1.0)

    sheets = choose_file(tmp_path / "routes.pdf")
    assert plan.commands.print_button.text() == "Print 2 orders…"
    click(plan.commands.print_button)
    save_previewed(qtbot, plan)
    first, second = pages_of(sheets)
    assert all(word in first for word in ("M1", "AXLE", "CLAMP", "SPRING", "Put the depot"))
    assert "GASKET" in second
    assert states(document) == [OrderState.PRINTED] * 2


def test_plan_all_leaves_out_only_what_needs_attention(plan, document, settle):
    click(plan.orders.plan_all_button)
    settle(plan)
    assert states(document) == [OrderState.PLANNED] * 2 + [OrderState.NEEDS_ATTENTION]
    assert plan.orders.summary.text() == "3 orders · 1 held"
    assert plan.orders.plan_all_button.isHidden()


def test_printing_the_selected_and_then_the_rest(
    qtbot, plan, document, settle, choose_file, tmp_path
):
    click_cell(plan.orders.view, 1)
    settle(plan)
    sheets = choose_file(tmp_path / "routes.pdf")
    qtbot.keyClick(plan.orders.view, Qt.Key.Key_P, Qt.KeyboardModifier.ControlModifier)
    save_previewed(qtbot, plan)
    assert states(document)[:2] == [OrderState.PLANNED, OrderState.PRINTED]
    click(plan.commands.print_button)
    save_previewed(qtbot, plan)
    (page,) = pages_of(sheets)
    assert "K1" in page


def test_export(qtbot, plan, choose_file, tmp_path):
    path = choose_file(tmp_path / "plans.csv")
    with qtbot.waitSignal(plan.commands.announced):
        plan.commands.export_plans.trigger()
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    rows = list(csv.reader(lines, delimiter=";" if ";" in lines[0] else ","))  # as this PC has it
    assert [row[0] for row in rows[1:]] == ["K1"] * 5 + ["K2", "K3"]


def test_orders_are_added_renamed_and_deleted(qtbot, plan, document):
    view = plan.orders.view
    click(plan.orders.add_button)
    assert document.current_order.name == "Order 1"
    type_into_cell(view, 3, 0, "K2")
    assert plan.orders.notice.text() == "There is already an order K2."
    type_into_cell(view, 3, 0, "<b>K4")
    assert plan.route.header.title.text() == "<b>K4"
    click_cell(view, 1)
    click_cell(view, 2, modifier=Qt.KeyboardModifier.ShiftModifier)
    qtbot.keyClick(view, Qt.Key.Key_Delete)
    assert list(document.project.orders_by_name) == ["K1", "<b>K4"]
    assert plan.orders.selected_names() == [document.current_order.name]


def test_an_export_that_cannot_be_written_is_explained(qtbot, plan, choose_file, tmp_path):
    choose_file(tmp_path / "gone" / "plans.xlsx")
    plan.commands.export_plans.trigger()
    qtbot.waitUntil(lambda: plan.commands.findChild(QMessageBox) is not None)
    assert plan.commands.findChild(QMessageBox).text() == "Nothing was exported."


def test_printing_plans_first_and_a_second_print_is_a_marked_copy(
    qtbot, plan, document, settle, choose_file, tmp_path
):
    sheets = choose_file(tmp_path / "routes.pdf")
    click(plan.commands.print_button)
    qtbot.waitUntil(lambda: plan.print_commands.printing.preview is not None, timeout=60_000)
    save_previewed(qtbot, plan)
    assert len(pages_of(sheets)) == 2
    route = plan.planner.plan
    document.edit("fix", replace(document.project, settings=Settings(depot_rule=FixedDepot(1))))
    settle(plan)
    assert plan.planner.plan == route
    assert plan.commands.print_button.text() == "Nothing to print"
    plan.print_commands.selected.trigger()
    save_previewed(qtbot, plan)
    (page,) = pages_of(sheets)
    assert "reprint" in page.casefold()
    assert len(document.current_order.sheets) == 1


def test_selected_orders_go_straight_to_a_pdf(qtbot, plan, choose_file, tmp_path):
    sheets = choose_file(tmp_path / "routes.pdf")
    with qtbot.waitSignal(plan.commands.announced, timeout=20_000):
        plan.print_commands.as_pdf.trigger()
    (page,) = pages_of(sheets)
    assert "K1" in page
