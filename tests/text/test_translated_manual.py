import re

import pytest

from uzone_desktop.paths import DOCS

TRANSLATED = sorted(DOCS.glob("??/*.md"))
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
    for_users = (DOCS / "README.md").read_text("utf-8").partition("## Reference")[0]
    wanted = {"README.md", *_LINK.findall(for_users)}
    assert {page.name for page in (DOCS / "de").glob("*.md")} == wanted


@each_page
def test_a_translated_page_has_the_structure_of_the_english_one(page):
    assert structure(page) == structure(DOCS / page.name)


@each_page
def test_links_lead_to_the_translation_where_there_is_one(page):
    for target in links(page):
        translated = page.with_name(target.name)
        assert target.exists()
        assert target == translated.resolve() or not translated.exists()
