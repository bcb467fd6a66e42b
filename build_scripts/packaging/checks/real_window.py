"""Starts the windowed executable on a virtual X screen, times it and sends it keys."""

import math
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from build_scripts.packaging.checks.warehouse_pc import PATIENCE_SECONDS, WarehousePc, output_of
from build_scripts.packaging.product import NAME, WINDOWED, executable, require

_TARGET_SECONDS = 1.5
_WARM_STARTS = 5
_REPEAT_SECONDS = 2
_SAMPLE = f"^Sample zone.*{NAME}"
_WELCOME = "^Welcome"
_DIALOG = "^New zone"


def check_real_window(pc: WarehousePc) -> Iterator[str]:
    with _virtual_screen() as display:
        pc.environment["DISPLAY"] = display
        _timed_start(pc, display, first_launch=True)
        warm = [_timed_start(pc, display) for _ in range(_WARM_STARTS)]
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
    """Start Xvfb and yield its display. It uses a socket file, so it needs no network."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            number = server.stdout.readline().strip()
            require(number, "Xvfb has not started")
            yield f":{number}"
        finally:
            server.terminate()


def _timed_start(
    pc: WarehousePc, display: str, *, first_launch: bool = False
) -> tuple[float, float]:
    """Return the seconds until the sample shows, and until Ctrl+N has opened its dialog."""
    started = time.monotonic()
    process = pc.start(executable(pc.folder, WINDOWED))
    user = _User(display, process)
    try:
        user.wait_until("the sample shows", lambda: user.finds(_SAMPLE))
        shown = time.monotonic() - started
        if first_launch:
            user.wait_until("the welcome shows", lambda: user.finds(_WELCOME))
            user.press(_WELCOME, ["Escape"], until=lambda: not user.finds(_WELCOME))
        user.press(_SAMPLE, ["ctrl+n"], until=lambda: user.finds(_DIALOG))
        usable = time.monotonic() - started
        user.press(_DIALOG, ["Escape"], until=lambda: not user.finds(_DIALOG))
        user.press(_SAMPLE, ["alt+f", "x"], until=lambda: not user.finds(_SAMPLE))  # File, Exit
        output_of(process)
    finally:
        process.kill()
    return shown, usable


class _User:
    """A simulated user who finds windows by a pattern for their title, and presses keys."""

    def __init__(self, display: str, process: "subprocess.Popen[str]") -> None:
        self._environment = {**os.environ, "DISPLAY": display, "LC_ALL": "C.UTF-8"}
        self._process = process

    def finds(self, title: str) -> bool:
        return self._to_window(title)

    def press(self, title: str, keys: list[str], until: Callable[[], bool]) -> None:
        """Press the keys in a window, and repeat them until `until` is true.

        Without a window manager, a key can arrive before the window has the focus.
        """
        last_pressed = -math.inf

        def pressed_and_answered() -> bool:
            nonlocal last_pressed
            if time.monotonic() - last_pressed > _REPEAT_SECONDS:
                # "Window 0" makes them real key presses, which go to whatever has the focus.
                self._to_window(title, "windowfocus", "key", "--window", "0", *keys)
                last_pressed = time.monotonic()
            return until()

        self.wait_until(f"the window answers {' '.join(keys)}", pressed_and_answered)

    def wait_until(self, what: str, done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not done():
            if self._process.poll():
                output_of(self._process)
            require(time.monotonic() < deadline, f"gave up waiting until {what}")
            time.sleep(0.02)

    def _to_window(self, title: str, *actions: str) -> bool:
        command = ["xdotool", "search", "--onlyvisible", "--name", title, *actions]
        result = subprocess.run(command, env=self._environment, capture_output=True, check=False)
        return result.returncode == 0
