from dataclasses import replace

from tests.storage.project_file import version_1
from uzone_desktop.model import OrderState
from uzone_desktop.model.status import Status, order_status
from uzone_desktop.storage.project_file import load_project, project_from_bytes, project_to_bytes


def test_every_field_is_read():
    loaded, expected = load_project(version_1.PATH), version_1.expected_project()
    assert replace(loaded, orders=()) == replace(expected, orders=())
    for name in ("name", "lines", "unresolved", "plan", "printed"):
        assert [getattr(o, name) for o in loaded.orders] == [
            getattr(o, name) for o in expected.orders
        ]


def test_its_plans_still_count_as_current():
    project = load_project(version_1.PATH)
    assert [project.state(order) for order in project.orders] == [
        OrderState.PRINTED,
        OrderState.PLANNED,
        OrderState.OUTDATED,
        OrderState.NEEDS_ATTENTION,
        OrderState.NOT_PLANNED,
    ]


def test_its_printed_marks_become_sheets():
    project = load_project(version_1.PATH)
    assert [order_status(project, order) for order in project.orders] == [
        Status.PRINTED,
        Status.TO_PRINT,
        Status.SHEET_OUTDATED,
        Status.NEEDS_ATTENTION,
        Status.EMPTY,
    ]
    (sheet,) = project.orders[0].sheets
    assert (sheet.plan, sheet.pick) == (project.orders[0].plan, project.orders[0].lines)
    assert project_from_bytes(project_to_bytes(project)) == project
