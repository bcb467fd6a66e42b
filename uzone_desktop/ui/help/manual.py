"""Finds the manual's pages, in the current language where there is a translation."""

import re
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.language.translation import current_language
from uzone_desktop.paths import DOCS

_CONTENTS = "README.md"
_HEADING_OR_LINK = re.compile(r"^## (.+)$|\[([^\]]+)\]\(([^)]+\.md)\)", re.MULTILINE)


class Page(NamedTuple):
    section: str
    title: str
    path: Path


def page_path(name: str) -> Path:
    translated = DOCS / current_language() / name
    return translated if translated.exists() else DOCS / name


def pages() -> list[Page]:
    """As the manual's own contents page lists them."""
    found, section = [], ""
    contents = page_path(_CONTENTS).read_text(encoding="utf-8")
    for heading, title, target in _HEADING_OR_LINK.findall(contents):
        if heading:
            section = heading
        else:
            found.append(Page(section, title, page_path(Path(target).name)))
    return found
