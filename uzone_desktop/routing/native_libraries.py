"""Prepares the loading of OR-Tools' native libraries, which needs help on each system."""

import ctypes
import os
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path


@cache
def prepare_ortools() -> None:
    """Make the next import of OR-Tools work on Windows, and not stop other threads on Linux."""
    if sys.platform == "win32":
        # OR-Tools needs msvcp140.dll, which Qt's wheel has, but neither its own nor Windows.
        if qt := _package_folder("shiboken6"):
            os.add_dll_directory(str(qt))
    elif sys.platform == "linux" and (ortools := _package_folder("ortools")):
        # An import holds the interpreter lock while a library loads, and a call through ctypes
        # does not. If this fails, the import that follows says why.
        for library in (ortools / ".libs").glob("libortools.so*"):
            ctypes.CDLL(None).dlopen(bytes(library), os.RTLD_NOW)


def _package_folder(name: str) -> Path | None:
    spec = find_spec(name)
    return Path(spec.origin).parent if spec and spec.origin else None
