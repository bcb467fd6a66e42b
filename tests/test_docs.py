import re

import pytest

from uzone_desktop.paths import DOCS
from uzone_desktop.ui.help.manual import pages

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_and_pictures_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_contents_list_every_page():
    assert {page.path for page in pages()} == set(DOCS.glob("*.md")) - {DOCS / "README.md"}


def test_the_python_example_runs(capsys):
    text = (DOCS / "architecture.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], {})
    assert capsys.readouterr().out.endswith("True\n")
