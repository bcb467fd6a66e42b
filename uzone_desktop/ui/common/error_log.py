"""The log of what went wrong, in the user's folder."""

import faulthandler
import logging
import platform
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from typing import BinaryIO

from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler

from uzone_desktop import __version__
from uzone_desktop.ui.common.preferences import user_folder

_MOST_BYTES = 1_000_000
_OLD_LOGS = 2


def log_path() -> Path:
    return user_folder() / "errors.log"


@contextmanager
def log_errors() -> Iterator[None]:
    """Log Python's and Qt's warnings, and hard crashes, if the user's folder can be written."""
    with ExitStack() as stack:
        if sys.stderr:
            _attach(logging.StreamHandler(), stack)
        with suppress(OSError):
            user_folder().mkdir(parents=True, exist_ok=True)
            _attach(_SharedLog(log_path()), stack)
            _record_crashes(stack)
        stack.callback(qInstallMessageHandler, qInstallMessageHandler(_log_qt_message))
        yield


class _SharedLog(RotatingFileHandler):
    """A log that is open only while it writes, as Windows cannot rotate a file that is open."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "a", _MOST_BYTES, _OLD_LOGS, "utf-8", True, "backslashreplace")
        program = f"U-Zone Desktop {__version__} on {platform.system()}"
        self.setFormatter(logging.Formatter(f"%(asctime)s {program} %(levelname)s %(message)s"))

    def emit(self, record: logging.LogRecord) -> None:
        super().emit(record)
        with suppress(OSError):  # a full disk
            self.close()


def _attach(handler: logging.Handler, stack: ExitStack) -> None:
    logging.root.addHandler(handler)
    stack.callback(logging.root.removeHandler, handler)


def _record_crashes(stack: ExitStack) -> None:
    """Log hard crashes in a file that stays open, since a dying process cannot open one."""
    path = user_folder() / "crashes.log"
    is_too_large = path.exists() and path.stat().st_size > _MOST_BYTES
    file = stack.enter_context(path.open("wb" if is_too_large else "ab", buffering=0))
    stack.callback(_note_normal_exit, file, file.tell())
    faulthandler.enable(file, all_threads=False)  # reading a running thread's stack can crash
    stack.callback(faulthandler.disable)


def _note_normal_exit(file: BinaryIO, start: int) -> None:
    """Say in the crash log that the program ended normally, if anything was written there.

    Windows also reports exceptions that are then handled, as they are in its file dialogs.
    """
    with suppress(OSError):
        if file.tell() != start:
            file.write(b"That was no crash: the program carried on and was closed normally.\n\n")


def _log_qt_message(kind: QtMsgType, _: QMessageLogContext, message: str) -> None:
    if kind not in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg):
        logging.getLogger("Qt").warning("Qt: %s", message)
