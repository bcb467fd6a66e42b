"""Where the files that ship with the application are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _shipped(folder: str) -> Path:
    # The wheel and the executable carry the folder inside the package; a checkout has it alongside.
    packaged = _PACKAGE / f"_{folder}"
    return packaged if packaged.is_dir() else _PACKAGE.parent / folder


RESOURCES = _shipped("resources")
DOCS = _shipped("docs")
