import pytest

from tests.builders import order_of
from tests.ui.session.user import User
from uzone_desktop.model import Project
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.storage.project_file import save_project
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.main_window import MainWindow


@pytest.fixture
def user(qapp):
    user = User()
    yield user
    user.leave()


@pytest.fixture
def launch(qtbot, user):
    """Starts a window as the application does."""
    windows = []

    def launch(path=None):
        window = MainWindow(Document())
        windows.append(window)
        window.session.autosave.timer.setInterval(10)
        window.show_as_last_time()
        window.start(path)
        return window

    yield launch
    for window in windows:
        window.hide()
        window.deleteLater()


@pytest.fixture
def path(tmp_path):
    """A saved project whose only order is planned, so that opening it changes nothing."""
    order = order_of((3, 2), (20, 4))
    project = Project(orders=(order,))
    path = tmp_path / "Doors.uzone"
    save_project(path, project.with_plans({"K1": solve(project.problem(order), SolveOptions())}))
    return path


@pytest.fixture
def window(launch, path, user):
    window = launch(path)
    user.turn_to(window)
    return window
