"""Results go to standard output, warnings and errors to standard error, all in UTF-8."""

import errno
import io
import os
import sys
from enum import IntEnum
from pathlib import Path

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault

# A cell must not be able to move the terminal's cursor or break a line of output.
_CONTROLS_TO_SPACES = dict.fromkeys([*range(0x20), *range(0x7F, 0xA1)], " ")


class ExitCode(IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    INTERRUPTED = 130


def prepare_streams() -> None:
    """Windows gives a pipe a legacy code page, and a windowed program no streams at all."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Return whether the error means that the reader, such as `head`, has stopped reading."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def discard_output() -> None:
    """Keep Python from failing again when it flushes a closed pipe on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def say(line: str = "") -> None:
    print(line.translate(_CONTROLS_TO_SPACES))


def error(fault: Fault) -> None:
    _print_to_stderr(tr("error: {problem}", problem=describe(fault)))


def warning(fault: Fault) -> None:
    _print_to_stderr(tr("warning: {problem}", problem=describe(fault)))


def note(fault: Fault) -> None:
    _print_to_stderr(tr("note: {remark}", remark=describe(fault)))


def _print_to_stderr(line: str) -> None:
    print(line.translate(_CONTROLS_TO_SPACES), file=sys.stderr)
