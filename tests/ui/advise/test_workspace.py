from dataclasses import replace
from datetime import datetime

import pytest

from build_scripts.studies.generators import generated, kits
from tests.builders import order_of
from tests.ui.gestures import click, click_cell, click_stillage, retype
from uzone_desktop.day.closing import end_shift
from uzone_desktop.day.sheets import next_sheet, record_delivery, record_sent_sheets
from uzone_desktop.drawing.sheets import SheetOptions
from uzone_desktop.model import Column, MarkedDepot, Project, Settings, Zone
from uzone_desktop.model.settings import Payback
from uzone_desktop.printing.pdf import write_pdf
from uzone_desktop.routing import baseline_plan
from uzone_desktop.text.advice.common import TextTable
from uzone_desktop.text.advice.placement import work_instructions
from uzone_desktop.ui.advise.text_table_view import TextTableView
from uzone_desktop.ui.advise.workspace import AdviseWorkspace
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs

PAGES = ["policies", "slotting", "depot", "shapes"]
PATIENT = Settings(payback=Payback(shifts=5000))
PROJECT = replace(generated(kits, 50, seed=4, zone=Zone(7, 4)), settings=PATIENT)


class Bench:
    def __init__(self, qtbot, project):
        self.qtbot, self.document = qtbot, Document(project)
        self.advise = AdviseWorkspace(self.document)
        qtbot.addWidget(self.advise)
        self.advise.resize(1300, 650)
        self.advise.show()
        self.advise.slotting.time_limit = 3

    def print_all(self):
        project = self.document.project
        plans = {each.name: baseline_plan(project.problem(each)) for each in project.orders}
        project = project.with_plans(plans)
        sheets = [next_sheet(project, order, datetime.now()) for order in project.orders]
        self.document.load(record_delivery(record_sent_sheets(project, sheets), sheets))

    def open(self, name):
        click_cell(self.advise.questions, PAGES.index(name))
        return getattr(self.advise, name)

    def study(self, name):
        page = self.open(name)
        click(page.start_button)
        self.qtbot.waitUntil(lambda: not page.worker.busy, timeout=60_000)
        return page


@pytest.fixture
def bench(qtbot):
    return Bench(qtbot, PROJECT)


@pytest.mark.parametrize("name", PAGES)
def test_an_answer_is_applied_printed_and_undone(bench, name, tmp_path):
    import pypdfium2

    count = 200 if name == "slotting" else 50  # it needs enough orders for a test
    project = replace(generated(kits, count, seed=4, zone=Zone(7, 4)), settings=PATIENT)
    bench.document.load(project)
    page = bench.study(name)
    assert f"min per shift of {count} orders" in page.sentence.text()
    click(page.apply_button)
    assert bench.document.project != project
    assert bench.document.undo_stack.count() == 1
    assert "Applied" in page.notice.text()
    assert page.print_button.isEnabled() and not page.apply_button.isEnabled()
    texts, terms = [], bench.advise.assumptions.terms
    for with_details in (False, True):
        report = page.report(page.study, page.choice, terms, with_details=with_details)
        write_pdf(tmp_path / "advice.pdf", report.booklet(), SheetOptions())
        with pypdfium2.PdfDocument((tmp_path / "advice.pdf").read_bytes()) as pdf:
            texts.append(" ".join(each.get_textpage().get_text_range() for each in pdf))
    assert all(f"Based on your {count} orders" in " ".join(text.split()) for text in texts)
    assert ["Details" in text for text in texts] == [False, True]
    bench.document.undo_stack.undo()
    assert bench.document.project == project
    assert page.apply_button.isEnabled()


def test_print_opens_the_preview(bench):
    click(bench.study("shapes").print_button)
    assert bench.advise.printing.preview.isVisible()
    bench.advise.printing.preview.reject()


def test_an_edit_outdates_the_answer_but_planning_does_not(bench):
    page, order = bench.study("policies"), PROJECT.orders[0]
    bench.document.store_plans({order.name: baseline_plan(PROJECT.problem(order))})
    assert page.apply_button.isEnabled()
    click(bench.advise.assumptions.counts_exchange)
    assert bench.document.project.settings.exchange.stillage_capacity == 100
    assert "Out of date" in page.notice.text()
    assert not page.apply_button.isEnabled() and not page.print_button.isEnabled()
    click(page.again_button)
    bench.qtbot.waitUntil(page.print_button.isEnabled, timeout=60_000)
    assert list(page.chart.figure.series) == ["Walking", "Exchanging"]


def test_an_edit_during_the_study_outdates_its_answer(bench):
    page = bench.open("shapes")
    click(page.start_button)
    bench.document.edit("edit", replace(PROJECT, orders=PROJECT.orders[1:]))
    bench.qtbot.waitUntil(lambda: page.study is not None, timeout=60_000)
    assert not page.apply_button.isEnabled()


def test_the_size_of_a_shift_rescales_the_answer(bench):
    page = bench.study("shapes")
    before = float(page.options.rows[1][1])
    retype(bench.advise.assumptions.orders_a_shift, "500")
    assert "per shift of 500 orders" in page.sentence.text()
    assert float(page.options.rows[1][1]) == pytest.approx(10 * before, abs=0.6)
    assert page.apply_button.isEnabled()


def test_other_terms_change_the_recommendation_without_a_new_study(bench):
    page, assumptions = bench.study("policies"), bench.advise.assumptions
    assert page.sentence.text().startswith("“Busiest items")
    assert "Over 5000 shifts, you gain" in page.reason.text()
    retype(assumptions.payback_shifts, "10")
    assert page.sentence.text().endswith("no option pays for its moves within 10 shifts.")
    assert (page.choice, page.apply_button.isEnabled()) == (0, False)
    retype(assumptions.move_minutes, "0.1")
    assert bench.document.project.settings.payback == Payback(0.1, 10)
    assert page.choice > 0 and page.apply_button.isEnabled()


def test_sheets_on_the_floor_are_warned_of_and_closed_orders_are_studied(bench):
    bench.print_all()
    assert "50 printed orders are not picked yet" in bench.study("policies").notice.text()
    before = bench.advise.policies.sentence.text()
    bench.document.record(
        lambda project: end_shift(project, datetime.now(), project.orders_by_name)
    )
    bench.qtbot.waitUntil(lambda: len(bench.advise.assumptions.past.orders) == 50)
    page = bench.advise.policies
    click(page.again_button)
    bench.qtbot.waitUntil(page.apply_button.isEnabled, timeout=60_000)
    click(page.details)
    assert "last 50 closed orders" in page.small_print.text()
    assert (page.sentence.text(), page.notice.text()) == (before, "")


def test_the_shape_study_says_that_it_needs_an_even_zone(bench):
    bench.document.load(Project(Zone.from_sides([Column(1, 2)], [Column(2, 1)], [Column(1, 2)])))
    page = bench.open("shapes")
    assert "only for an even zone" in page.notice.text()
    assert not page.start_button.isEnabled()


def test_floor_marks_can_be_chosen_instead(bench):
    page = bench.study("depot")
    assert not page.options.isVisible()
    click(page.details)
    click_cell(page.options, [name[:5] for name, *_ in page.options.rows].index("Marks"))
    assert page.sentence.text().startswith("“Marks at")
    click(page.apply_button)
    assert isinstance(bench.document.project.settings.depot_rule, MarkedDepot)


def test_a_pinned_item_stays_and_two_swaps_move_at_most_four(bench):
    page = bench.open("slotting")
    click_stillage(page.pins, 7)
    (pinned,) = (item for item in bench.document.project.items if item.pinned)
    assert pinned.stillage == 7
    before = bench.study("slotting").study.workload.project
    assert all(option.placement[6] == 6 for option in page.study.options)
    assert page.moves.isVisible() and page.map.isVisible()
    click(page.details)
    click_cell(page.options, 2)
    assert len(page.moves.rows) == 2
    after = page.apply_choice(page.study, page.choice, before)
    assert 2 < len(set(after.items) - set(before.items)) <= 4


def test_cancel_leaves_no_answer(bench):
    page = bench.open("slotting")
    page.time_limit = 1000
    click(page.start_button)
    click(page.progress.cancel_button)
    bench.qtbot.waitUntil(lambda: not page.worker.busy, timeout=60_000)
    assert page.study is None and page.start_button.isEnabled()


def test_another_project_starts_afresh(bench):
    page = bench.study("shapes")
    bench.document.load(Project())
    assert page.start_button.isVisible()


def test_invented_demand_is_said_to_be_simulated_and_cannot_be_applied(bench):
    bench.document.load(replace(PROJECT, orders=()))
    page = bench.study("policies")
    assert "simulated" in page.small_print.text()
    assert not page.apply_button.isEnabled()


def test_nothing_to_gain_is_said(bench):
    bench.document.load(generated(kits, 5, seed=1, zone=Zone(6, 2)))
    page = bench.study("shapes")
    assert page.sentence.text().startswith("Nothing to gain")
    assert "only 5 orders" in page.small_print.text()
    assert not page.apply_button.isEnabled()


def test_orders_that_cannot_be_planned_are_explained(bench):
    bench.document.load(Project(orders=(order_of((1, 99)),)))
    page = bench.study("depot")
    assert "No order can be planned" in page.notice.text()


def test_it_is_the_last_workspace(qtbot):
    workspaces = WorkspaceTabs(Document())
    qtbot.addWidget(workspaces)
    assert isinstance(workspaces.widget(list(Workspace)[-1]), AdviseWorkspace)


def test_swaps_and_moves_alike_end_with_the_erp(bench):
    page = bench.study("slotting")
    work = [each for each in page.study.options if each.swaps] + [page.study.options[-1]]
    assert {bool(each.swaps) for each in work} == {True, False}
    assert all("new locations in the ERP" in work_instructions(each) for each in work)


def test_a_table_wraps_long_contents_instead_of_cutting_them(qtbot):
    view = TextTableView("Moves")
    qtbot.addWidget(view)
    view.resize(300, 400)
    view.show()
    rows = [("A-01", "4711 Bolt"), ("A-02", "; ".join(["4712 Hex bolt M12x40"] * 5))]
    view.show_table(TextTable(["From", "Contents"], rows, wide=(1,)))
    qtbot.waitUntil(lambda: view.rowHeight(1) > 2 * view.rowHeight(0))
    view.resize(1300, 400)
    qtbot.waitUntil(lambda: view.rowHeight(1) == view.rowHeight(0))
