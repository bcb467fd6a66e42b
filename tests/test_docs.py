import re

import pytest

from uzone_desktop.paths import DOCS, MANUAL
from uzone_desktop.ui.help.manual import list_pages

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]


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
