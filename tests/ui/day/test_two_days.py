"""Two working days in the window, with all that used to go wrong on the floor."""

from dataclasses import replace

from tests.ui.gestures import click, type_into_cell
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.editing import with_stillage_in_use
from uzone_desktop.storage.history import OrderHistory, history_path

STEADY = [
    "STAND,@ 09:00,Line 1,PIN,Z-40,50,,",
    "FIXED,@ 08:00,Line 2,CAP,Z-12,6,,",
    "LOTS,@ 10:00,Line 3,GEAR,Z-25,1,L11,Mind the teeth",
    "LOTS,@ 10:00,Line 3,GEAR,Z-25,2,L22,",
    "LOTS,@ 10:00,Line 3,TYRE,07-B-02,4,,",
    "AWAY,@ 10:00,Line 3,TYRE,07-B-02,1,,",
]
SIX = [*STEADY, "MORE,@ 11:00,Line 1,AXLE,Z-03,2,,", "GONE,@ 12:00,Line 1,AXLE,Z-03,1,,"]
EIGHT = [*SIX, "ZERO,@ 13:00,Line 1,CAP,Z-12,3,,", "DROPPED,@ 13:00,Line 1,CAP,Z-12,4,,"]
ELEVEN = [
    *STEADY,
    "MORE,@ 11:00,Line 1,AXLE,Z-03,5,,",
    "GONE,@ 12:00,Line 1,AXLE,Z-03,0,,",
    "ZERO,@ 13:00,Line 1,CAP,Z-12,0,,",
    "LATE,@ 07:00,Line 2,PIN,Z-40,7,,",
]
QUANTITY = 1


def test_two_days(supervisor):
    plan = supervisor.plan
    assert supervisor.take(*SIX) == [("AWAY", "held"), ("LOTS", "held")]
    supervisor.answer("Correct it", 1)
    assert plan.lines.area_button.text() == "07-* is another area"
    click(plan.lines.area_button)
    assert supervisor.listed() == ["FIXED", "STAND", "LOTS", "MORE", "GONE"]
    supervisor.select("FIXED")
    type_into_cell(plan.lines.view, 0, QUANTITY, "5")
    pages = supervisor.print()
    assert [name in page for name, page in zip(supervisor.listed(), pages, strict=True)] == [
        True
    ] * 5
    words = ["Cell 4", "10:00", "Line 3", "L11", "L22", "Mind the teeth", "TYRE", "07-B-02"]
    assert [word for word in words if word not in pages[2]] == []

    importer = supervisor.open_export(*EIGHT)
    assert not importer.busy, "with nothing to decide, it is one step"
    assert supervisor.take(*ELEVEN) == [("DROPPED", "missing"), ("GONE", "shrunk")]
    supervisor.answer("Cancelled")
    supervisor.answer("Put the rest back")
    late, more, gone = supervisor.print()
    assert "LATE" in late
    assert all(word in more for word in ("CHANGE", "MORE", "Revision 2"))
    assert "put back" in gone.casefold()
    assert supervisor.states() == {
        **dict.fromkeys(["STAND", "FIXED", "LOTS", "MORE", "LATE"], "Printed"),
        **dict.fromkeys(["ZERO", "DROPPED"], "Cancelled"),
        "GONE": "To put back",
    }

    supervisor.scan("LOTS")
    supervisor.press("F9")
    document = supervisor.document
    document.edit("switch", with_stillage_in_use(document.project, 3, in_use=False))
    document.edit("rename", with_codes(document.project, {25: "N-25", 12: "N-12"}))
    states = supervisor.states()
    assert [states[name] for name in ("LOTS", "MORE", "FIXED")] == [
        "Picked",
        "Sheet outdated",
        "Sheet outdated",
    ]

    for _ in range(9):
        supervisor.press("Ctrl+Z")
    assert {"STAND", "FIXED", "LOTS", "MORE", "LATE"} <= set(supervisor.states())
    for _ in range(7):  # all but the two changes to the zone
        document.undo_stack.redo()
    supervisor.settle()
    supervisor.leave()
    supervisor.start()
    assert not supervisor.commands.print_button.isEnabled()

    supervisor.end_shift(all_picked=True)
    history = OrderHistory(history_path(supervisor.path))
    assert (supervisor.states(), len(history.search("", 99))) == ({}, 8)
    assert (supervisor.take(*ELEVEN), supervisor.states()) == ([], {})
    assert supervisor.take(STEADY[0], day=2) == [("STAND", "repeat")]
    supervisor.answer("A new order")
    (page,) = supervisor.print()
    assert "STAND" in page


def test_a_standing_order_is_asked_about_once(supervisor):
    supervisor.take(STEADY[0])
    supervisor.print()
    assert supervisor.take(STEADY[0], day=2) == [("STAND", "repeat")]
    assert supervisor.plan.side.to_check_button.text() == "To check: 1"
    supervisor.answer("A new order")
    assert supervisor.states()["STAND"] == "To print"
    supervisor.print()
    assert supervisor.take(STEADY[0], day=3) == []
    assert supervisor.states()["STAND"] == "To print"


def test_a_list_of_open_lines_is_asked_about_once(supervisor):
    supervisor.take(STEADY[0])
    supervisor.print()
    assert supervisor.take(STEADY[0].replace(",50,", ",20,")) == [("STAND", "shrunk")]
    supervisor.answer("Already picked")
    assert supervisor.take(STEADY[0].replace(",50,", ",5,")) == []
    assert supervisor.states() == {"STAND": "Printed"}


def test_nothing_is_printed_while_the_project_cannot_be_saved(supervisor, monkeypatch):
    supervisor.take(STEADY[0])
    click(supervisor.commands.print_button)
    supervisor.wait(lambda: supervisor.plan.print_commands.printing.preview)
    monkeypatch.setattr(supervisor.document, "keep", lambda: False)
    pdf = supervisor.choose(supervisor.folder / "sheets.pdf")
    click(supervisor.plan.print_commands.printing.preview.save_button)
    supervisor.wait(lambda: not supervisor.plan.print_commands.printing.busy)
    assert (pdf.exists(), supervisor.states()) == (False, {"STAND": "To print"})


def test_an_untitled_project_is_saved_before_its_first_sheet(supervisor):
    supervisor.window.session._show(replace(supervisor.document.project), None)
    supervisor.take(STEADY[0])
    path = supervisor.choose(supervisor.folder / "first.uzone")
    supervisor.answering(lambda: supervisor.document.record(lambda same: same), "Save as…")
    assert (path.exists(), supervisor.document.path) == (True, path)


def test_what_a_zone_edit_outdates_is_planned_on_coming_back(supervisor):
    supervisor.take(STEADY[0])
    supervisor.settle()
    document = supervisor.document
    supervisor.press("Ctrl+2")
    wider = replace(document.project.zone, gap=0.5)
    document.edit("widen", replace(document.project, zone=wider))
    assert document.project.current_plan(document.project.orders[0]) is None
    supervisor.press("Ctrl+1")
    supervisor.wait(lambda: document.project.current_plan(document.project.orders[0]))


def test_a_sheet_counts_as_out_while_its_change_is_due(supervisor):
    supervisor.take(STEADY[0])
    supervisor.print()
    supervisor.take(STEADY[0].replace(",50,", ",60,"))
    assert supervisor.states() == {"STAND": "Change to print"}
    assert supervisor.plan.orders.summary.text() == "1 order · 1 out"
