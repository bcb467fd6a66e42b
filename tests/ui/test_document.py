from dataclasses import replace
from datetime import datetime
from decimal import Decimal

from tests.builders import order_of, plan_of
from tests.day.workday import Workday
from uzone_desktop.day.orders import rename_order
from uzone_desktop.day.sheets import next_sheet, record_delivery, record_sent_sheets
from uzone_desktop.model import Project, Settings
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.status import Status, order_status
from uzone_desktop.ui.common.document import Document


def with_two_orders():
    return Document(Project(orders=(order_of((7, 1)), order_of((9, 1), name="K2"))))


def plan_and_print(document):
    problem = document.project.problem(document.current_order)
    document.store_plans({"K1": plan_of(problem, [0])})
    sheets = [next_sheet(document.project, document.current_order, datetime.now())]
    document.record(lambda project: record_delivery(record_sent_sheets(project, sheets), sheets))


def state(document):
    return order_status(document.project, document.current_order)


def test_undoing_back_to_the_saved_project_is_unmodified():
    document = with_two_orders()
    document.edit("speed", replace(document.project, settings=Settings(walking_speed=1)))
    assert document.modified
    document.undo_stack.undo()
    assert not document.modified


def test_undoing_an_unrelated_edit_keeps_what_was_printed_since():
    document = with_two_orders()
    document.edit("speed", replace(document.project, settings=Settings(walking_speed=1)))
    plan_and_print(document)
    document.undo_stack.undo()
    assert state(document) is Status.PRINTED


def test_undo_brings_back_the_plan_that_the_edit_outdated():
    document = with_two_orders()
    first = plan_of(document.project.problem(document.current_order), [0])
    document.store_plans({"K1": first})
    document.edit("cart", replace(document.project, settings=Settings(capacity=Decimal(9))))
    assert document.project.current_plan(document.current_order) is None
    document.store_plans(
        {"K1": plan_of(document.project.problem(document.current_order), [0], x=2)}
    )
    document.undo_stack.undo()
    assert document.project.current_plan(document.current_order) == first


def test_deleting_the_current_order_selects_the_next(qtbot):
    document = with_two_orders()
    with qtbot.waitSignal(document.current_order_changed):
        document.edit("delete", replace(document.project, orders=document.project.orders[1:]))
    assert document.current_order.name == "K2"


def test_undoing_the_import_of_a_printed_order_keeps_it():
    document = Document()
    document.edit("import", with_two_orders().project)
    plan_and_print(document)
    document.undo_stack.undo()
    assert (list(document.project.orders_by_name), state(document)) == (["K1"], Status.PRINTED)


def test_undoing_a_quantity_that_was_printed_makes_a_change_due():
    document = with_two_orders()
    document.edit("more", document.project.with_orders([order_of((7, 1, 3))]))
    plan_and_print(document)
    document.undo_stack.undo()
    assert [line.quantity for line in document.current_order.balance.put_back] == [2]


def test_a_name_on_paper_survives_undoing_the_renaming():
    document = Document(Project(orders=(replace(order_of((7, 1), name="Draft"), id="1"),)))
    document.edit("rename", rename_order(document.project, "Draft", "K1"))
    plan_and_print(document)
    document.undo_stack.undo()
    assert list(document.project.orders_by_name) == ["K1"]


def test_printing_forgets_what_could_have_been_redone():
    document = with_two_orders()
    document.edit("delete", replace(document.project, orders=()))
    document.undo_stack.undo()
    plan_and_print(document)
    assert (document.undo_stack.canRedo(), document.undo_stack.count()) == (False, 0)


def test_a_sheet_that_cannot_be_saved_is_not_recorded():
    document = with_two_orders()
    document.keep = lambda: False
    plan_and_print(document)
    assert state(document) is Status.TO_PRINT


def test_views_hear_only_of_what_has_changed(qtbot):
    document = with_two_orders()
    plan = plan_of(document.project.problem(document.project.orders[1]), [0])
    with (
        qtbot.waitSignal(document.orders_changed) as heard,
        qtbot.assertNotEmitted(document.setup_changed),
        qtbot.assertNotEmitted(document.current_order_edited),
    ):
        document.store_plans({"K2": plan})
    assert heard.args == [{"K2"}]


def test_undoing_a_code_that_was_printed_outdates_the_sheet():
    document = with_two_orders()
    document.edit("code", with_codes(document.project, {7: "A-04-2"}))
    plan_and_print(document)
    document.undo_stack.undo()
    assert state(document) is Status.SHEET_OUTDATED


def test_undoing_an_import_whose_change_is_printed_puts_nothing_back():
    desk = Workday()
    desk.take("K1,@4,PIN,5")
    desk.print()
    document = Document(desk.project)
    desk.take("K1,@4,PIN,9")
    document.edit("import", desk.project)
    desk.print()
    document.record(lambda _: desk.project)
    document.undo_stack.undo()
    assert state(document) is Status.PRINTED
