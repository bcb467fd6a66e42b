from uzone_desktop.ui.widgets.messages import StatusMessage

TEXT = "Imported 3 new, 1 changed and 21 unchanged orders, and 6 for other areas."


def test_it_is_shortened_again_when_its_room_changes(qtbot):
    announcement = StatusMessage()
    qtbot.addWidget(announcement)
    announcement.resize(1200, 30)
    announcement.show()
    announcement.say(TEXT)
    announcement.resize(200, 30)
    qtbot.waitUntil(lambda: announcement.text().endswith("…"))
    announcement.resize(1200, 30)
    qtbot.waitUntil(lambda: announcement.text() == TEXT)


def test_what_was_cleared_does_not_come_back(qtbot):
    announcement = StatusMessage()
    qtbot.addWidget(announcement)
    announcement.say(TEXT)
    announcement.clear()
    announcement.resize(1200, 30)
    announcement.show()
    assert (announcement.text(), announcement.toolTip()) == ("", "")
