from decimal import Decimal

import pytest

from tests.builders import order_of
from uzone_desktop.model import Item, Project
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.workspaces import WorkspaceTabs


@pytest.fixture
def document():
    orders = (
        order_of((1, 6), (6, 5), (28, 4), (30, 7), (33, 2)),
        order_of((7, 1), (20, 2), name="K2"),
        order_of((9, 25), name="K3"),
    )
    return Document(Project(items=(Item("BOLT", "M8", Decimal(1), 12),), orders=orders))


@pytest.fixture
def settle(qtbot):
    def wait(plan):
        qtbot.waitUntil(
            lambda: not plan.planner.busy and not plan.shift.worker.busy, timeout=60_000
        )

    return wait


@pytest.fixture
def plan(qtbot, document, settle):
    """The Plan workspace, with its first order planned."""
    workspaces = WorkspaceTabs(document)
    qtbot.addWidget(workspaces)
    workspaces.resize(1366, 700)
    with qtbot.waitActive(workspaces):
        workspaces.show()
    settle(workspaces.plan)
    yield workspaces.plan
    workspaces.plan.planner.worker.abandon()
