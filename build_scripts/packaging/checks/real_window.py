"""Starts the windowed executable on a virtual X screen, times it and works its keyboard."""

import os
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager

from build_scripts.packaging.checks.warehouse_pc import PATIENCE_SECONDS, WarehousePc, output_of
from build_scripts.packaging.product import NAME, WINDOWED, executable, require

_TARGET_SECONDS = 1.5
_WARM_STARTS = 5


def check_real_window(pc: WarehousePc) -> Iterator[str]:
    with _virtual_screen() as display:
        pc.environment["DISPLAY"] = display
        _cold, *warm = (_timed_start(pc, display) for _ in range(1 + _WARM_STARTS))
    for log in pc.home.glob("*.log"):
        logged = log.read_text(encoding="utf-8")
        require("Traceback" not in logged, f"the window has logged:\n{logged}")
    shown, usable = map(statistics.median, zip(*warm, strict=True))
    verdict = "met" if usable <= _TARGET_SECONDS else "MISSED"
    yield (
        f"warm start, median of {_WARM_STARTS}: the sample shows after {shown:.2f} s and a key is"
        f" answered after {usable:.2f} s (target {_TARGET_SECONDS} s: {verdict})"
    )


@contextmanager
def _virtual_screen() -> Iterator[str]:
    """Reached through a socket file, which needs no network."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            number = server.stdout.readline().strip()
            require(number, "Xvfb has not started")
            yield f":{number}"
        finally:
            server.terminate()


def _timed_start(pc: WarehousePc, display: str) -> tuple[float, float]:
    """Seconds until the window shows the sample, and until Ctrl+N has opened its dialog."""
    started = time.monotonic()
    process = pc.start(executable(pc.folder, WINDOWED))
    try:
        window = _await_window(process, display, f"^Sample zone.*{NAME}")
        shown = time.monotonic() - started
        _press(display, window, "ctrl+n")
        dialog = _await_window(process, display, "^New zone")
        usable = time.monotonic() - started
        _press(display, dialog, "Escape")
        _press(display, window, "alt+f", "x")  # File, Exit
        output_of(process)
    finally:
        process.kill()
    return shown, usable


def _await_window(process: "subprocess.Popen[str]", display: str, title: str) -> str:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := _xdotool(display, "search", "--onlyvisible", "--name", title).split()):
        if process.poll() is not None:
            output_of(process)
        require(process.poll() is None and time.monotonic() < deadline, f"no window is “{title}”")
        time.sleep(0.02)
    return found[0]


def _press(display: str, window: str, *keys: str) -> None:
    _xdotool(display, "windowfocus", "--sync", window, "key", *keys)


def _xdotool(display: str, *arguments: str) -> str:
    return subprocess.run(
        ["xdotool", *arguments],
        env={**os.environ, "DISPLAY": display, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
        check=False,
    ).stdout
