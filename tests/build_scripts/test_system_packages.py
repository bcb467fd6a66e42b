import subprocess
import sys

import pytest

from build_scripts import system_packages

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")


@pytest.fixture
def without_egl(monkeypatch):
    monkeypatch.setattr(system_packages, "_loads", lambda library: library != "libEGL.so.1")
    monkeypatch.setattr(system_packages.shutil, "which", lambda name: name == "apt-get")


def test_a_user_who_may_not_install_is_given_the_exact_line(without_egl, monkeypatch, capsys):
    monkeypatch.setattr(system_packages.os, "geteuid", lambda: 1000)
    assert not system_packages.install_system_packages(for_tests=False)
    assert "sudo apt-get install --yes --no-install-recommends libegl1\n" in capsys.readouterr().err


def test_root_has_it_installed(without_egl, monkeypatch):
    commands = []

    def run(command, **options):
        commands.append(command)
        monkeypatch.setattr(system_packages, "_loads", lambda library: True)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(system_packages.os, "geteuid", lambda: 0)
    monkeypatch.setattr(system_packages.subprocess, "run", run)
    assert system_packages.install_system_packages(for_tests=False)
    assert commands[-1][-1] == "libegl1"
