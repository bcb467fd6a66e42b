import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from uzone_desktop import routing
from uzone_desktop.cli import main, self_test
from uzone_desktop.model import Solver
from uzone_desktop.ui.plan.workspace import PlanWorkspace
from uzone_desktop.ui.window import workspaces


@pytest.fixture
def only(monkeypatch):
    def keep(*titles):
        every = self_test._checks
        monkeypatch.setattr(self_test, "_checks", lambda at: {t: every(at)[t] for t in titles})

    return keep


def test_it_passes_and_leaves_the_users_folder_alone(user_home):
    command = [sys.executable, "-m", "uzone_desktop", "self-test"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert result.returncode == 0, result.stderr
    assert all(f"passed: Solver {solver}\n" in result.stdout for solver in Solver)
    assert "passed: Window\n" in result.stdout
    assert not list(user_home.iterdir())


def test_a_broken_solver_is_named_and_the_rest_is_still_tried(only, monkeypatch, capsys, user_home):
    def solve(problem, options):
        raise ImportError("libscip is missing")

    only("Solver benders", "Excel files")
    monkeypatch.setattr(routing, "solve", solve)
    assert main(["self-test"]) == 1
    output, errors = capsys.readouterr()
    assert output == "FAILED: Solver benders\npassed: Excel files\n1 check has failed.\n"
    assert "libscip is missing" in errors
    assert os.environ["UZONE_HOME"] == str(user_home)


def test_an_error_that_qt_would_swallow_fails_it(qapp, only, monkeypatch, capsys):
    class Faulty(PlanWorkspace):
        def showEvent(self, event):
            QTimer.singleShot(0, self, lambda: 1 / 0)

    only("Window")
    monkeypatch.setattr(workspaces, "PlanWorkspace", Faulty)
    assert main(["self-test"]) == 1
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_blank_workspace_fails_it(qapp, only, monkeypatch, capsys):
    class Blank(PlanWorkspace):
        def showEvent(self, event):
            for child in self.findChildren(QWidget):
                child.hide()

    only("Window")
    monkeypatch.setattr(workspaces, "PlanWorkspace", Blank)
    assert main(["self-test"]) == 1
    assert "Blank is blank" in capsys.readouterr().err
