import re

import polib
import pytest

from uzone_desktop.language.translation import TRANSLATIONS, use_language
from uzone_desktop.model.status import Status
from uzone_desktop.paths import DOCS, MANUAL
from uzone_desktop.text.day import status_name
from uzone_desktop.ui.help.manual import list_pages

PAGES = [*sorted(DOCS.parent.glob("*.md")), *sorted(DOCS.rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_and_pictures_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_contents_list_every_page():
    written = set((MANUAL / "en").rglob("*.md")) - {MANUAL / "en" / "README.md"}
    assert written <= {page.path for page in list_pages()}


def test_the_readme_lists_every_page_for_developers():
    readme = (DOCS.parent / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in readme] == []


def test_the_python_example_runs(capsys):
    text = (DOCS / "architecture.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], {})
    assert capsys.readouterr().out.endswith("True\n")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_to_a_section_find_its_heading(page):
    for target, section in re.findall(r"\]\(([^)#:]*)#([^)]+)\)", page.read_text(encoding="utf-8")):
        text = (page.parent / (target or page.name)).read_text(encoding="utf-8")
        headings = re.findall(r"^#+ (.+)$", text, re.MULTILINE)
        assert section in {re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings}


@pytest.mark.parametrize("language", ["en", "de"])
def test_what_the_manual_has_in_bold_is_on_the_screen(language):
    catalogue = polib.pofile(str(TRANSLATIONS / "de.po"))
    texts = [e.msgid if language == "en" else e.msgstr or e.msgstr_plural[0] for e in catalogue]
    screen = "\n".join(texts).replace("&", "")
    missing = []
    for page in (MANUAL / language).rglob("*.md"):
        text = " ".join(page.read_text(encoding="utf-8").split())
        for bold in re.findall(r"\*\*(.+?)\*\*", text):
            is_lead_in_or_key = bold[-1] in ".:" or re.fullmatch(r"\w+\+\w+|F\d+|Esc\w*", bold)
            if not is_lead_in_or_key:
                missing += [words for words in bold.split(" > ") if words not in screen]
    assert missing == []


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_manual_explains_every_state(language):
    page = (MANUAL / language / "reference" / "plan.md").read_text(encoding="utf-8")
    with use_language(language):
        names = list(map(status_name, Status))
    assert [name for name in names if f"| **{name}** |" not in page] == []
