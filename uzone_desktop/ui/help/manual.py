"""Finds the manual's pages, in the current language where there is a translation."""

import re
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.language.translation import SOURCE_LANGUAGE, current_language
from uzone_desktop.paths import MANUAL

_CONTENTS = "README.md"
_HEADING_OR_LINK = re.compile(r"^## (.+)$|\[([^\]]+)\]\(([^)]+\.md)\)", re.MULTILINE)


class ManualPage(NamedTuple):
    section: str
    title: str
    path: Path


def page_path(name: str) -> Path:
    """Return the file of a page, such as "reference/sheets.md", in the current language."""
    translated = MANUAL / current_language() / name
    return translated if translated.exists() else MANUAL / SOURCE_LANGUAGE / name


def list_pages() -> list[ManualPage]:
    """Return the pages in the order in which the manual's contents page lists them."""
    found, section = [], ""
    contents = page_path(_CONTENTS).read_text(encoding="utf-8")
    for heading, title, target in _HEADING_OR_LINK.findall(contents):
        if heading:
            section = heading
        else:
            found.append(ManualPage(section, title, page_path(target).resolve()))
    return found
