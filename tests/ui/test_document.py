from dataclasses import replace
from decimal import Decimal

from tests.builders import order_of, plan_of
from uzone_desktop.model import OrderState, Project, Settings
from uzone_desktop.model.recoding import with_codes
from uzone_desktop.ui.document import Document


def with_two_orders():
    return Document(Project(orders=(order_of((7, 1)), order_of((9, 1), name="K2"))))


def plan_and_print(document):
    problem = document.project.problem(document.current_order)
    document.store_plans({"K1": plan_of(problem, [0])})
    document.mark_printed([document.current_order])


def state(document):
    return document.project.state(document.current_order)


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
    assert state(document) is OrderState.PRINTED


def test_undo_brings_back_the_plan_that_the_edit_outdated():
    document = with_two_orders()
    plan_and_print(document)
    document.edit("cart", replace(document.project, settings=Settings(capacity=Decimal(9))))
    assert state(document) is OrderState.OUTDATED
    document.store_plans(
        {"K1": plan_of(document.project.problem(document.current_order), [0], x=2)}
    )
    document.undo_stack.undo()
    assert state(document) is OrderState.PRINTED


def test_deleting_the_current_order_selects_the_next(qtbot):
    document = with_two_orders()
    with qtbot.waitSignal(document.current_order_changed):
        document.edit("delete", replace(document.project, orders=document.project.orders[1:]))
    assert document.current_order.name == "K2"


def test_undoing_an_edit_that_was_printed_outdates_the_sheet():
    document = with_two_orders()
    document.edit("cart", replace(document.project, settings=Settings(capacity=Decimal(9))))
    plan_and_print(document)
    document.undo_stack.undo()
    document.store_plans({"K1": plan_of(document.project.problem(document.current_order), [0])})
    assert state(document) is OrderState.REROUTED


def test_another_order_under_a_printed_name_is_not_printed():
    document = with_two_orders()
    plan_and_print(document)
    document.edit("import", document.project.with_orders([order_of((30, 2))]))
    document.undo_stack.undo()
    assert state(document) is OrderState.PRINTED
    document.undo_stack.redo()
    assert document.current_order.printed is None


def test_undoing_a_code_that_was_printed_outdates_the_sheet():
    document = with_two_orders()
    document.edit("code", with_codes(document.project, {7: "A-04-2"}))
    plan_and_print(document)
    document.undo_stack.undo()
    assert state(document) is OrderState.REROUTED
