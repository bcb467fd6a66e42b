import pytest

from tests.ui.importing.desk import Desk


@pytest.fixture
def desk(qtbot, tmp_path):
    return Desk(qtbot, tmp_path)
