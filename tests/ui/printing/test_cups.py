"""The native way to paper: Qt's own dialog and print engine, and a real CUPS server."""

import subprocess
import sys

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QWidget

from tests.cups_server import needs_cups, running_server
from tests.drawing.sheets.shifts import shift
from tests.ui.printing.desk import Desk
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_sheets
from uzone_desktop.faults import describe
from uzone_desktop.model import Refusal
from uzone_desktop.printing import cups as cups_module
from uzone_desktop.printing.print_run import print_booklet
from uzone_desktop.printing.printer import open_printer
from uzone_desktop.storage.project_file import load_project, save_project
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.printing.printer_choice import remember_printer, remembered_printer

pytestmark = needs_cups

UZONE = [sys.executable, "-m", "uzone_desktop"]


@pytest.fixture(scope="module")
def server():
    with running_server() as server:
        yield server


@pytest.fixture
def cups(server):
    server.start_afresh("Office", "Floor")
    return server


@pytest.fixture
def desk(qtbot, monkeypatch, cups):
    remember_printer("Floor")
    return Desk(qtbot, monkeypatch)


def print_through_dialog(desk, **settings):
    """Sets fields of Qt's print dialog, by their names there."""

    def fill_in():
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, QPrintDialog)
        try:
            for name, value in settings.items():
                field = dialog.findChild(QWidget, name)
                field.setProperty(field.metaObject().userProperty().name(), value)
        finally:
            dialog.accept()

    preview = desk.preview()
    QTimer.singleShot(0, fill_in)
    desk.click(preview.dialog_button)


def with_two_page_orders(desk):
    preferences().setValue("sheets/large_print", True)
    desk.document.load(shift(3))


def test_the_printer_is_chosen_once_and_then_printing_is_one_key(desk, cups, qtbot):
    preferences().clear()
    cups.run("lpadmin", "-d", "Office")
    desk.printing.preview_due(desk.names[:1])
    preview = desk.preview()
    assert preview.printer.name == "Office"
    qtbot.keyClicks(preview.printer.box, "F")
    desk.click(preview.print_button)
    desk.printing.preview_due(desk.names)
    qtbot.keyClick(desk.preview().pages, Qt.Key.Key_Return)
    assert [(job.queue, job.sides, list(job.pdf.barcodes())) for job in cups.jobs] == [
        ("Floor", "one-sided", desk.names[:1]),
        ("Floor", "one-sided", desk.names[1:]),
    ]
    assert list(cups.paper("Floor").barcodes()) == desk.names[1:]
    assert desk.recorded == desk.names
    assert desk.printing.card.text() == "Sent 2 pages to “Floor”."
    assert not (desk.previews() or desk.message())


def test_the_dialog_too_starts_one_sided_and_its_printer_is_remembered(desk, cups):
    desk.printing.preview_due(desk.names)
    print_through_dialog(desk, printers="Office")
    [job] = cups.jobs
    assert (job.queue, job.sides, len(job.pdf.pages)) == ("Office", "one-sided", 3)
    assert remembered_printer() == "Office"


def test_two_sided_each_order_starts_a_fresh_leaf(desk, cups):
    short = desk.document.project.orders[0]
    with_two_page_orders(desk)
    desk.document.load(desk.document.project.with_orders([short]))
    desk.printing.preview_due(desk.names)
    print_through_dialog(desk, duplexLong=True)
    [job] = cups.jobs
    on_page = [[name for name in desk.names if name in text] for text in job.pdf.texts]
    first, second, third = ([name] for name in desk.names)
    assert job.sides == "two-sided-long-edge"
    assert on_page == [first, [], second, second, third, third]


def test_with_two_pages_a_side_no_two_orders_share_one(qapp, cups):
    project, options = shift(2, lines=4), SheetOptions()
    booklet = route_sheets(project, project.orders)
    printer = open_printer("Floor", booklet, options)
    cups_module.set_job_options(printer, {"number-up": "2"})
    print_booklet(printer, booklet, options)
    sides = cups.paper("Floor").texts
    assert [[name for name in project.orders_by_name if name in text] for text in sides] == [
        ["SO-24001"],
        ["SO-24002"],
    ]


def test_labels_are_never_back_to_back(desk, cups):
    desk.printing.preview_labels()
    print_through_dialog(desk, duplexLong=True)
    [job] = cups.jobs
    assert job.sides == "one-sided"
    assert len(job.pdf.pages) > 1 and all(job.pdf.texts)


@pytest.mark.parametrize(
    ("settings", "chosen"),
    [
        ({"pagesRadioButton": True, "pagesLineEdit": "1,3"}, [0, 2]),
        ({"printRange": True, "from": 2, "to": 3}, [1, 2]),
        ({"pageSetCombo": "Even Pages"}, [1]),
        ({"reverse": True}, [2, 1, 0]),
    ],
)
def test_the_record_is_of_the_pages_that_left_the_server(desk, cups, settings, chosen):
    desk.printing.preview_due(desk.names)
    print_through_dialog(desk, **settings)
    assert list(cups.paper("Floor").barcodes()) == [desk.names[index] for index in chosen]
    assert desk.recorded == [desk.names[index] for index in sorted(chosen)]


def test_of_several_copies_only_one_is_the_original(desk, cups):
    desk.printing.preview_due(desk.names[:2])
    print_through_dialog(desk, copies=2)
    marked = ["reprint" in text.lower() for text in cups.paper("Floor").texts]
    assert marked == [False, False, True, True]
    assert desk.recorded == desk.names[:2]


def test_cancel_records_what_was_sent_and_names_the_sheet_that_it_cut_short(desk, cups):
    with_two_page_orders(desk)
    desk.will_cancel_during_page(3)
    desk.printing.print_due(desk.names)
    [job], card = cups.jobs, desk.printing.card
    assert len(job.pdf.pages) == 3
    assert list(job.pdf.barcodes()) == desk.recorded == desk.names[:2]
    assert "1 sheet was not sent" in card.text()
    assert "pages missing: SO-24002" in card.text()
    desk.click(card.complete_button)
    desk.printing.print_due(desk.names)
    assert [list(job.pdf.barcodes()) for job in cups.jobs[1:]] == [["SO-24002"], ["SO-24003"]]
    assert desk.recorded == desk.names


def test_what_did_not_come_out_is_printed_again_with_one_click(desk, cups):
    desk.printing.print_due(desk.names[:2])
    recorded = desk.sheets
    for _ in range(2):
        desk.click(desk.printing.card.again_button)
    assert [list(job.pdf.barcodes()) for job in cups.jobs] == [desk.names[:2]] * 3
    assert ["reprint" in job.pdf.text.lower() for job in cups.jobs] == [False, True, True]
    assert desk.sheets == recorded


def test_a_queue_that_rejects_jobs_gets_nothing_until_it_accepts_them(desk, cups):
    cups.run("cupsreject", "Floor")
    desk.printing.preview_due(desk.names)
    desk.click(desk.preview().print_button)
    assert "“Floor” is not accepting jobs. Other printers: Office" in desk.message()
    assert not (cups.jobs or desk.recorded or desk.printing.can_print_again)
    cups.run("cupsaccept", "Floor")
    desk.click(desk.preview().print_button)
    assert list(cups.jobs[0].pdf.barcodes()) == desk.recorded == desk.names


def test_a_job_that_is_refused_on_submission_is_withdrawn(desk, cups, monkeypatch):
    monkeypatch.setattr(cups_module, "rejects_jobs", lambda _: False)  # as if it came later
    cups.run("cupsreject", "Floor")
    desk.printing.print_due(desk.names)
    assert "“Floor” refused the pages" in desk.message()
    assert not (cups.jobs or desk.recorded or desk.printing.can_print_again)


def test_pages_that_wait_in_a_paused_queue_count_as_sent_and_the_user_is_told(desk, cups):
    cups.run("cupsdisable", "Floor")
    desk.printing.print_due(desk.names)
    assert list(cups.jobs[0].pdf.barcodes()) == desk.recorded == desk.names
    assert "waiting in its queue" in desk.printing.card.text()


def test_a_printer_that_has_gone_is_named_and_not_replaced(desk, cups):
    cups.run("lpadmin", "-d", "Office")
    cups.remove("Floor")
    desk.printing.print_due(desk.names)
    printer = desk.preview().printer
    assert "“Floor” is no longer" in printer.notice.text()
    assert (printer.name, cups.jobs, desk.recorded) == ("", [], [])


def test_a_printer_is_found_by_its_name_in_any_case_or_refused(cups):
    booklet, options = Booklet("Title", []), SheetOptions()
    assert open_printer("office", booklet, options).printerName() == "Office"
    with pytest.raises(Refusal) as refusal:
        open_printer("Ofice", booklet, options)
    assert describe(refusal.value.fault).endswith("“Ofice”. Other printers: Floor, Office")


def test_the_command_line_records_only_what_the_printer_takes(cups, tmp_path):
    def print_on(printer):
        command = [
            sys.executable,
            "-m",
            "uzone_desktop",
            "shift",
            "print",
            path,
            "--printer",
            printer,
        ]
        done = subprocess.run(command, capture_output=True, check=False)
        sheets = [sheet for order in load_project(path).orders for sheet in order.sheets]
        return done, [(sheet.code, sheet.in_transit) for sheet in sheets]

    path = tmp_path / "zone.uzone"
    save_project(path, shift(2, lines=4))
    cups.run("cupsreject", "Office")
    done, recorded = print_on("Office")
    assert (done.returncode, recorded, cups.jobs) == (2, [], [])
    assert b"not accepting jobs. Other printers: Floor" in done.stderr
    for _ in range(2):
        done, recorded = print_on("Floor")
        assert (done.returncode, recorded) == (0, [("SO-24001", None), ("SO-24002", None)])
    [job] = cups.jobs
    assert (job.queue, job.sides) == ("Floor", "one-sided")
    assert list(job.pdf.barcodes()) == ["SO-24001", "SO-24002"]
