"""Batch sheets in the window: printed, scanned, marked and changed."""

from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtTest import QTest

from tests.ui.day.pick_list import ROWS
from tests.ui.gestures import click, retype
from uzone_desktop.day.marks import mark_cancelled
from uzone_desktop.day.to_check import count_orders_by_empty_stillage, list_checks
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.picker import Picker


def test_a_batch_is_one_sheet_with_a_name_and_one_scan(supervisor):
    def add_names(dialog):
        retype(dialog.name, "Ada")
        click(dialog.confirm_button)

    supervisor.take(*ROWS)
    supervisor.answering(lambda: click(supervisor.plan.day.pickers_button), add_names)
    form = supervisor.plan.settings.batches
    supervisor.plan.side.reveal(form)
    retype(form.minutes, "240")
    supervisor.wait(lambda: "Pages: 2 instead of 3" in form.saving.text())
    QTest.keyClick(form.is_on, " ")
    assert ["· Ada, page 1 of 1" in page for page in supervisor.print()] == [True, True]
    (batch,) = {order.sheets[0].batch for order in supervisor.document.project.orders} - {None}
    supervisor.scan(batch.code)
    supervisor.press("F9")
    picked = {name for name, state in supervisor.states().items() if state == "Picked"}
    assert picked == {tote.order for tote in batch.totes}


def print_a_batch(supervisor, orders):
    """Print K1, K2 and so on as one batch, and return their rows."""
    document = supervisor.document
    document.edit("batches", replace(document.project, batching=BatchSettings(4)))
    rows = [f"K{n + 1},@ 09:00,Line 1,PIN,Z-40,5,," for n in range(orders)]
    supervisor.take(*rows)
    supervisor.print()
    return rows


def test_a_batch_is_marked_without_its_cancelled_order_and_warns_of_a_change(supervisor):
    document, rows = supervisor.document, print_a_batch(supervisor, 3)
    supervisor.take(rows[0], rows[1].replace(",5,", ",7,"), rows[2])
    cancelled = mark_cancelled(document.project.orders_by_name["K3"], datetime.now())
    document.edit("cancel", document.project.with_orders([cancelled]))
    click(supervisor.plan.day.scanner.sheets_back_button)
    supervisor.scan("B-K1")
    assert [bool(order.outcome.picked) for order in document.project.orders] == [True, True, False]
    assert "K2 is not complete" in supervisor.scan_answer
    assert "K3 is cancelled" in supervisor.scan_answer


def scan_a_batch_whose_first_order_has_a_change_sheet_out(supervisor):
    rows = print_a_batch(supervisor, 2)
    supervisor.take(rows[0].replace(",5,", ",7,"), rows[1])
    supervisor.print()
    supervisor.scan("B-K1")


def test_f9_after_a_batch_leaves_the_order_whose_change_sheet_is_still_out(supervisor):
    scan_a_batch_whose_first_order_has_a_change_sheet_out(supervisor)
    supervisor.press("F9")
    assert supervisor.states() == {"K1": "Printed", "K2": "Picked"}


def test_a_short_pick_after_a_batch_does_not_mark_a_change_sheet_that_is_still_out(supervisor):
    def one_is_missing(dialog):
        dialog.boxes[-1].setValue(1)
        click(dialog.confirm_button)

    scan_a_batch_whose_first_order_has_a_change_sheet_out(supervisor)
    supervisor.answering(supervisor.plan.day.marking.short.trigger, one_is_missing)
    assert supervisor.states() == {"K1": "Printed", "K2": "Picked short"}


def test_a_replacement_goes_to_the_picker_of_its_batch_and_says_what_to_cross_out(supervisor):
    document = supervisor.document
    document.edit("", replace(document.project, pickers=(Picker("Ada"), Picker("Ben"))))
    print_a_batch(supervisor, 2)
    holder = document.project.orders_by_name["K2"].sheets[0].picker
    supervisor.select("K2")
    supervisor.answering(supervisor.plan.day.sheets.replace.trigger, "Replace")
    (page,) = supervisor.save_preview()
    assert "Cross out tote B on B-K1, and pick this order from the start." in page
    assert f"Picker {holder}" in page


@pytest.mark.parametrize(
    ("answer", "picked"),
    [("The whole batch", ["K1", "K2", "K3"]), ("Only what I selected", ["K2"]), ("Cancel", [])],
)
def test_marking_one_clicked_order_of_a_batch_asks_about_the_others(supervisor, answer, picked):
    print_a_batch(supervisor, 3)
    supervisor.select("K2")
    asked = supervisor.answering(lambda: supervisor.press("F9"), answer)
    assert asked == "Sheet B-K1 also has K1, K3."
    assert [name for name, state in supervisor.states().items() if state == "Picked"] == picked


def test_a_scanned_tote_is_marked_without_a_question(supervisor):
    print_a_batch(supervisor, 2)
    supervisor.scan("K2")
    supervisor.press("F9")
    assert supervisor.states() == {"K1": "Printed", "K2": "Picked"}


def test_the_whole_batch_does_not_take_a_change_sheet_with_it(supervisor):
    rows = print_a_batch(supervisor, 2)
    supervisor.take(rows[0], rows[1].replace(",5,", ",7,"))
    supervisor.print()
    supervisor.select("K1")
    supervisor.answering(lambda: supervisor.press("F9"), "The whole batch")
    orders = supervisor.document.project.orders
    assert [sheet.code for order in orders for sheet in order.sheets_out] == ["K2-R2"]


def test_an_empty_stillage_is_empty_for_every_later_tote(supervisor):
    def ran_out_at_the_second(dialog):
        def after_a_click():
            QTest.keyClick(dialog.empty_ticks[1], " ")
            ticks = {tick.isChecked() for tick in dialog.empty_ticks}
            return ticks, [box.value() for box in dialog.boxes]

        seen.extend(after_a_click() for _ in range(3))
        click(dialog.confirm_button)

    seen = []
    print_a_batch(supervisor, 3)
    supervisor.scan("B-K1")
    supervisor.answering(lambda: supervisor.press("Shift+F9"), ran_out_at_the_second)
    assert seen == [({True}, [0, 5, 5]), ({False}, [0, 0, 0]), ({True}, [0, 5, 5])]
    assert list(supervisor.states().values()) == ["Picked", "Picked short", "Picked short"]
    project = supervisor.document.project
    assert count_orders_by_empty_stillage(project, list_checks(project)) == {40: 2}


def test_a_batch_does_not_ask_again_for_goods_that_are_put_back(supervisor):
    print_a_batch(supervisor, 2)
    supervisor.select("K2")
    supervisor.plan.day.marking.cancel.trigger()
    supervisor.print()
    supervisor.scan("K2-R2")
    supervisor.press("F9")
    supervisor.scan("B-K1")
    assert "K2 is cancelled and put back." in supervisor.scan_answer
