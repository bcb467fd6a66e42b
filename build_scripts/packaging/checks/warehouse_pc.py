"""Runs programs as a warehouse PC would: no Python, no rights, no network, a read-only folder.

On Windows, only the path and the missing Python are arranged.
"""

import os
import shutil
import stat
import subprocess
from pathlib import Path

from build_scripts.packaging.product import ARCHIVE, NAME, WINDOWS, require
from build_scripts.system_packages import is_root

PATIENCE_SECONDS = 120
_NOBODY = 65534
_WINDOWS_VARIABLES = ("SYSTEMROOT", "SYSTEMDRIVE", "WINDIR")


class WarehousePc:
    def __init__(self, scratch: Path) -> None:
        require(ARCHIVE.exists(), "run `python -m build_scripts build` first")
        stick = scratch / "Lager Süd (Büro)"
        shutil.unpack_archive(ARCHIVE, stick)
        self.folder = stick / NAME
        self.home = scratch / "Jürgen Groß"
        self.home.mkdir()
        self.environment = _environment(self.home)
        if not WINDOWS:
            scratch.chmod(0o755)
            self.home.chmod(0o777)
            _make_read_only(self.folder)

    def start(self, program: Path | str, *arguments: Path | str) -> "subprocess.Popen[str]":
        return subprocess.Popen(
            [*_confinement(), program, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )

    def run(self, program: Path | str, *arguments: Path | str) -> str:
        return output_of(self.start(program, *arguments))

    def run_without_streams(self, program: Path, *arguments: str) -> None:
        """Run a program with no standard streams, as Windows starts a windowed program."""
        closing = [] if WINDOWS else [_tool("sh"), "-c", 'exec "$@" <&- >&- 2>&-', "sh"]
        command = [*_confinement(), *closing, str(program), *arguments]
        code = subprocess.call(
            command, cwd=self.folder, env=self.environment, timeout=PATIENCE_SECONDS
        )
        require(code == 0, f"{program.name} has ended with {code} when it had no streams")

    def proven_confinement(self) -> str:
        """Check the restrictions under which programs run here, and describe them."""
        require(not shutil.which("python", path=self.environment["PATH"]), "Python is on the PATH")
        if WINDOWS:
            return "no Python on the PATH; rights and network are not restricted on Windows"
        user = self.run(_tool("id"), "-u").strip()
        require(user != "0", "the program would run as root")
        writable = self.run(_tool("find"), ".", "-writable")
        require(not writable, f"the program could change {writable}")
        listing = self.run(_tool("cat"), "/proc/self/net/dev").splitlines()[2:]
        interfaces = [line.partition(":")[0].strip() for line in listing]
        require(interfaces == ["lo"], f"the program would have the interfaces {interfaces}")
        return f"user {user}, nothing writable, no Python on the PATH, no interface but lo"


def output_of(process: "subprocess.Popen[str]") -> str:
    """Wait for the process and return its output. Fail if it ends with an error or a traceback."""
    try:
        output, errors = process.communicate(timeout=PATIENCE_SECONDS)
    finally:
        process.kill()
    failure = f"{process.args!r} has ended with {process.returncode}:\n{output}{errors}"
    require(process.returncode == 0 and "Traceback" not in errors, failure)
    return output


def _environment(home: Path) -> dict[str, str]:
    folders = ("PATH", "HOME", "USERPROFILE", "TEMP", "TMP", "TMPDIR", "UZONE_HOME")
    variables = dict.fromkeys(folders, str(home))
    if WINDOWS:
        return variables | {name: os.environ[name] for name in _WINDOWS_VARIABLES}
    # Some machines must tell OpenBLAS what their processor can do.
    blas = {name: value for name, value in os.environ.items() if name.startswith("OPENBLAS_")}
    return variables | blas | {"LANG": "C.UTF-8"}


def _confinement() -> list[str]:
    """Return the command prefix that takes away the network and root's rights; none on Windows.

    Each command replaces itself with the next, so the process is the program itself.
    """
    if WINDOWS:
        return []
    if not is_root():
        return [_tool("unshare"), "--map-current-user", "--net"]
    nobody = [f"--reuid={_NOBODY}", f"--regid={_NOBODY}", "--clear-groups"]
    return [_tool("unshare"), "--net", _tool("setpriv"), *nobody]


def _make_read_only(folder: Path) -> None:
    for path in (folder, *folder.rglob("*")):
        path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))


def _tool(name: str) -> str:
    path = shutil.which(name)
    require(path, f"{name} is not installed")
    return str(path)
