import re

from tests.files.project_file import version_1
from uzone_desktop.files.project_file import load_project, project_from_bytes, project_to_bytes
from uzone_desktop.model import OrderState
from uzone_desktop.paths import DOCS


def test_every_field_is_read():
    assert load_project(version_1.PATH) == version_1.expected_project()


def test_its_plans_still_count_as_current():
    project = load_project(version_1.PATH)
    assert [project.state(order) for order in project.orders] == [
        OrderState.PRINTED,
        OrderState.PLANNED,
        OrderState.OUTDATED,
        OrderState.NEEDS_ATTENTION,
        OrderState.NOT_PLANNED,
    ]


def test_the_format_does_not_change_without_a_new_version():
    assert project_to_bytes(load_project(version_1.PATH)) == version_1.PATH.read_bytes()


def test_the_manual_has_every_key_and_a_sound_example():
    manual = (DOCS / "project-format.md").read_text(encoding="utf-8")
    keys = set(re.findall(r'"([a-z_]+)":', version_1.PATH.read_text(encoding="utf-8"))) - {"cuts"}
    assert {key for key in keys if not re.search(f'[`"]{key}[`"]', manual)} == set()
    example = project_from_bytes(re.search("```json(.*?)```", manual, re.DOTALL)[1].encode())
    assert example.state(example.orders[0]) is OrderState.NOT_PLANNED
