import subprocess
import sys

import pytest

from build_scripts import system_packages

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")


@pytest.fixture
def without_egl(monkeypatch):
    monkeypatch.setattr(system_packages, "_loads", lambda library: library != "libEGL.so.1")
    monkeypatch.setattr(system_packages.shutil, "which", lambda name, path=None: name == "apt-get")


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


@pytest.mark.parametrize(
    ("had_cups", "systemd", "afterwards"),
    [
        (False, True, ["systemctl disable --now cups.path cups.socket cups.service"]),
        (False, False, ["update-rc.d cups disable", "/etc/init.d/cups stop"]),
        (True, True, []),
    ],
)
def test_cups_is_stopped_only_if_it_was_installed_for_the_tests(
    monkeypatch, had_cups, systemd, afterwards
):
    commands = []

    def run(command, **options):
        commands.append(" ".join(command))
        return subprocess.CompletedProcess(command, 0)

    def which(name, path=None):
        return bool(commands) or name not in ("lpadmin", "" if had_cups else "cupsd")

    monkeypatch.setattr(system_packages.os, "geteuid", lambda: 0)
    monkeypatch.setattr(system_packages.shutil, "which", which)
    monkeypatch.setattr(system_packages.subprocess, "run", run)
    monkeypatch.setattr(system_packages.Path, "is_dir", lambda _: systemd)
    system_packages.install_system_packages(for_tests=True)
    assert "cups-client" in commands[1]
    assert commands[2:] == afterwards
