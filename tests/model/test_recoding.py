from tests.builders import order_of
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.model.code_editing import moved_codes, with_codes

PROJECT = Project(
    Zone(codes={1: "A", 2: "B", 3: "C"}), (Item("P0", stillage=2),), orders=(order_of((2, 1)),)
)
SHIFTED = {1: "", 2: "A", 3: "B", 4: "C"}


def places(project):
    return project.items[0].stillage, project.orders[0].lines[0].stillage


def test_contents_follow_their_code_only_if_asked():
    assert moved_codes(PROJECT, SHIFTED) == {2: 3}
    assert places(with_codes(PROJECT, SHIFTED)) == (2, 2)
    assert places(with_codes(PROJECT, SHIFTED, contents_follow=True)) == (3, 3)


def test_a_renamed_or_shared_code_moves_nothing():
    assert moved_codes(PROJECT, {2: "new"}) == moved_codes(PROJECT, {5: "B"}) == {}


def test_case_and_spaces_do_not_make_another_code():
    spaced = with_codes(PROJECT, {2: "Row 2"})
    assert moved_codes(spaced, {2: "", 5: "ROW2"}) == {2: 5}
