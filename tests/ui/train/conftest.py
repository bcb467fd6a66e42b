from random import Random

import pytest

from tests.ui.train.player import Player
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.train.workspace import TrainWorkspace


@pytest.fixture(scope="session")
def sample():
    return load_project(RESOURCES / "sample.uzone")


@pytest.fixture
def start(qtbot, sample):
    """Opens the workspace, by default on the sample project, and signs a new trainee in."""

    def start(project=sample, name="Sam"):
        document = Document(project)
        workspace = TrainWorkspace(document, Random(1))
        qtbot.addWidget(workspace)
        workspace.resize(900, 420)
        with qtbot.waitActive(workspace):
            workspace.show()
            workspace.activateWindow()
        player = Player(workspace, document)
        if name:
            player.type(name)
        return player

    return start
