"""Reads licence expressions such as "MIT OR Apache-2.0", and finds each licence's text."""

import re
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from license_expression import AND, OR, LicenseWithExceptionSymbol, Licensing

from build_scripts.packaging.product import require

_LICENSING = Licensing()


def identifiers(expression: str) -> list[str]:
    named: list[str] = _LICENSING.license_keys(expression)
    # The LGPL 3 is written as additions to the GPL 3, and asks for both to be passed on.
    return [*named, "GPL-3.0-only"] if any(key.startswith("LGPL-3") for key in named) else named


def is_gpl_only(expression: str) -> bool:
    """Return whether every choice that it offers would put the application under the GPL."""
    return _forces_gpl(_LICENSING.parse(expression))


def standard_text(identifier: str) -> str:
    require(identifier in _standard_texts(), f"there is no text for the licence {identifier}")
    return _standard_texts()[identifier]


def _forces_gpl(term: Any) -> bool:
    if isinstance(term, OR):
        return all(map(_forces_gpl, term.args))
    if isinstance(term, AND):
        return any(map(_forces_gpl, term.args))
    return not isinstance(term, LicenseWithExceptionSymbol) and term.key.startswith(("GPL", "AGPL"))


@cache
def _standard_texts() -> dict[str, str]:
    """Return the licence texts by SPDX identifier, from ScanCode's database.

    Each file there is a YAML heading followed by the text.
    """
    folder = metadata.distribution("licensedcode-data").locate_file("licensedcode/data/licenses")
    texts = {}
    for path in Path(str(folder)).glob("*.LICENSE"):
        _, heading, text = re.split(r"(?m)^---$", path.read_text(encoding="utf-8"), maxsplit=2)
        if text.strip() and (key := re.search(r"(?m)^spdx_license_key: (\S+)", heading)):
            texts[key[1]] = text.lstrip("\n")
    return texts
