"""Finds out where a file that PyInstaller has collected comes from."""

import os
import sys
import sysconfig
from enum import Enum, auto
from functools import cache
from importlib import metadata
from pathlib import Path

from packaging.utils import canonicalize_name

from build_scripts.environment import ROOT
from build_scripts.packaging.product import WINDOWS, WORK

_OURS = [ROOT / folder for folder in ("uzone_desktop", "resources", "docs")]
_PYTHON = Path(sys.base_prefix if WINDOWS else sysconfig.get_path("stdlib")).resolve()


class Origin(Enum):
    OURS = auto()
    PYTHON = auto()
    SYSTEM = auto()  # the build machine's, or unknown


def origin_of(source: Path) -> Origin | str:
    """Return the name of the wheel that installed the file, or else its `Origin`."""
    path = source.resolve()
    if wheel := _wheels_by_file().get(path):
        return wheel
    if any(map(path.is_relative_to, _OURS)):
        return Origin.OURS
    if path.is_relative_to(_PYTHON) and "site-packages" not in path.parts:
        return Origin.PYTHON
    if path.name.startswith("libpython3") or path.match(f"{WORK.name}/*/base_library.zip"):
        return Origin.PYTHON
    return Origin.SYSTEM


@cache
def _wheels_by_file() -> dict[Path, str]:
    wheels: dict[Path, str] = {}
    for wheel in metadata.distributions():
        name, folder = canonicalize_name(wheel.name), Path(str(wheel.locate_file(""))).resolve()
        wheels |= {Path(os.path.normpath(folder / file)): name for file in wheel.files or []}
    return wheels
