import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.zone.driver import LEFT, Key, answering
from uzone_desktop.model import Zone
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.ui.settings.new_zone import ask_for_zone
from uzone_desktop.ui.zone.codes_dialog import CodesDialog


def test_a_new_zone_is_previewed_and_keeps_the_items(user):
    previewed = []

    def answer(dialog):
        QTest.keyClick(dialog.layouts, Key.Key_End)
        QTest.keyClick(dialog.form.levels, Key.Key_Up)
        previewed.append(dialog.preview.scene.zone)
        QTest.mouseClick(dialog.confirm_button, LEFT)

    answering(answer)
    user.click(user.middle(user.zone.commands.new_button))
    assert previewed == [user.project.zone] == [Zone(19, 6, 3)]
    assert (user.places, user.steps) == ([None] * 4, 1)


def test_cancelling_gives_no_zone():
    answering(lambda dialog: QTest.keyClick(dialog, Key.Key_Escape))
    assert ask_for_zone(None) is None


def test_codes_follow_from_the_first_and_a_duplicate_is_flagged(user):
    def answer(dialog):
        QTest.keyClicks(dialog.first, "A-01-1")
        QTest.mouseClick(dialog.confirm_button, LEFT)

    answering(answer)
    user.click(user.middle(user.zone.commands.codes_button))
    user.activate()
    assert [user.project.zone.codes[at] for at in (2, 1, 44)] == ["A-01-1", "A-01-2", "A-22-1"]
    assert (user.map.flagged, user.steps) == (set(), 1)

    user.click(user.stillage(44))
    user.zone.stillage.code.setFocus()
    user.zone.stillage.code.selectAll()
    user.type("a-01-1")
    user.press(Key.Key_Return)
    assert user.map.flagged == {2, 44}
    assert "A-01-1" in user.notice


def test_pasted_codes_can_be_sorted_naturally(qtbot):
    dialog = CodesDialog(None, Zone())
    qtbot.addWidget(dialog)
    QApplication.clipboard().setText("A1\nA10\nA2\n")
    QTest.mouseClick(dialog.paste_button, LEFT)
    QTest.mouseClick(dialog.sort_button, LEFT)
    assert [dialog.codes[at] for at in range(1, 5)] == ["A1", "A2", "A10", ""]


def test_the_map_and_the_labels_open_a_preview(user):
    commands, previews = user.zone.commands, []
    for action in commands.print_button.menu().actions():
        action.trigger()
        previews.append(commands.printing.preview)
        assert previews[-1].isVisible()
        previews[-1].reject()
    assert len(set(previews)) == 2


@pytest.mark.parametrize(("follow", "label"), [(True, "A-21-1"), (False, "A-09-2")])
def test_items_can_go_with_codes_that_are_shifted(user, follow, label):
    user.document.edit("code", with_codes(user.project, {17: "A-21-1"}))
    asked = []

    def answer(dialog):
        asked.append(dialog.follow.isVisible())
        QTest.keyClicks(dialog.first, "A-01-1")
        asked.append(dialog.follow.isVisible())
        if not follow:
            QTest.keyClick(dialog.follow, Key.Key_Space)
        QTest.mouseClick(dialog.confirm_button, LEFT)

    answering(answer)
    user.click(user.middle(user.zone.commands.codes_button))
    assert asked == [False, True]
    assert user.project.zone.label(user.places[0]) == label
