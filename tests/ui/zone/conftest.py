import pytest

from tests.ui.zone.driver import PROJECT, Driver


@pytest.fixture
def start(qtbot):
    def started(project=PROJECT):
        user = Driver(project)
        qtbot.addWidget(user.window)
        return user

    return started


@pytest.fixture
def user(start):
    return start()
