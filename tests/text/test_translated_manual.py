import re

import pytest

from uzone_desktop.paths import MANUAL

ENGLISH, GERMAN = MANUAL / "en", MANUAL / "de"
TRANSLATED = sorted(GERMAN.rglob("*.md"))
_LINK = re.compile(r"\]\(([^)#]+)[^)]*\)")
_BLOCK = re.compile(r"^(#+ |- |\d+\. |\|)", re.MULTILINE)

each_page = pytest.mark.parametrize(
    "page", TRANSLATED, ids=[f"{page.parent.name}/{page.name}" for page in TRANSLATED]
)


def links(page):
    return [(page.parent / target).resolve() for target in _LINK.findall(page.read_text("utf-8"))]


def structure(page):
    """Its headings, list items and table rows in order, and where its links and pictures lead."""
    return _BLOCK.findall(page.read_text("utf-8")), [target.name for target in links(page)]


def test_german_has_every_page_for_users():
    wanted = {page.relative_to(ENGLISH) for page in ENGLISH.rglob("*.md")}
    assert {page.relative_to(GERMAN) for page in TRANSLATED} == wanted


@each_page
def test_a_translated_page_has_the_structure_of_the_english_one(page):
    assert structure(page) == structure(ENGLISH / page.relative_to(GERMAN))


@each_page
def test_links_lead_to_the_translation_where_there_is_one(page):
    for target in links(page):
        assert target.exists()
        if target.is_relative_to(ENGLISH):
            assert not (GERMAN / target.relative_to(ENGLISH)).exists()
