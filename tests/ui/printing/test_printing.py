"""The preview and the dialogs, without a printer."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from tests.drawing.sheets.reading import Pdf
from tests.drawing.sheets.shifts import install_pseudo_language, shift
from uzone_desktop.drawing.sheets import PrintedReport, ReportParagraph
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.language.translation import tr
from uzone_desktop.model import UnresolvedLine
from uzone_desktop.ui.printing import printer_choice


def test_enter_in_the_preview_prints_and_records_the_sheets(desk, qtbot):
    desk.printing.preview_due(desk.names[:2])
    preview = desk.preview()
    assert (preview.pages.page_count, desk.recorded) == (2, [])
    with qtbot.waitSignal(preview.accepted, timeout=60_000):
        qtbot.keyClick(preview.pages, Qt.Key.Key_Return)
    assert set(Pdf(desk.path).barcodes()) == set(desk.recorded) == set(desk.names[:2])
    assert desk.announcements == ["Printed 2 pages to a file."]
    assert not desk.message()


def test_options_change_the_pages_and_are_remembered(desk, qtbot):
    desk.document.load(shift(3))
    desk.printing.preview_due(desk.names)
    preview = desk.preview()
    qtbot.keyClick(preview.form.large_print, Qt.Key.Key_Space)
    qtbot.keyClick(preview.form.paper, Qt.Key.Key_End)
    pages = desk.preview().pages.page_count
    assert pages >= 6
    qtbot.keyClick(preview, Qt.Key.Key_Escape)
    desk.printing.save_due_pdf(desk.names)
    assert [page.get_size() for page in Pdf(desk.path).pages] == [(612, 792)] * pages


def test_only_the_pages_in_view_are_drawn(desk, qtbot, monkeypatch):
    project = desk.document.project
    orders = tuple(replace(project.orders[0], name=f"K{at}") for at in range(60))
    desk.document.load(replace(project, orders=orders))
    drawn = []
    monkeypatch.setattr(
        PageRenderer, "paint", lambda _, __, page: drawn.append(page.footer[0].text)
    )
    desk.printing.preview_due(desk.names)
    preview = desk.preview()
    preview.page_box.setFocus()
    preview.page_box.selectAll()
    qtbot.keyClicks(preview.page_box, "31\r")
    preview.grab()
    assert any("K30" in footer for footer in drawn)
    qtbot.keyClick(preview.pages, Qt.Key.Key_End)
    qtbot.keyClick(preview.pages, Qt.Key.Key_Plus)
    preview.grab()
    assert "K59" in drawn[-1]
    assert preview.page_box.value() == 60
    assert len(set(drawn)) <= 6
    assert not desk.printing.busy and not desk.path.exists()


def test_the_printers_paper_and_page_range_are_respected(desk):
    def set_up(printer):
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.Legal))
        printer.setFromTo(2, 2)

    desk.set_up_printer = set_up
    desk.printing.print_due(desk.names)
    assert [page.get_size() for page in Pdf(desk.path).pages] == [(612, 1008)]
    assert desk.recorded == desk.names[1:2]


def test_a_held_order_is_left_out_and_named_and_an_unplanned_one_is_planned(desk):
    desk.change(0, unresolved=(UnresolvedLine(4),))
    desk.change(1, lines=desk.document.project.orders[1].lines[1:])
    desk.printing.print_due(desk.names)
    assert list(Pdf(desk.path).barcodes()) == desk.recorded == ["SO-24002", "SO-24003"]
    assert "SO-24001" in desk.message()


def test_the_preview_warns_before_anything_is_printed(desk):
    desk.change(0, unresolved=(UnresolvedLine(4),))
    desk.change(1, name="K\U0010fffd")
    desk.printing.preview_due(desk.names)
    preview = desk.preview()
    assert ["SO-24001" in notice.text() for notice in preview.notices] == [True]
    assert "U+10FFFD" in preview.warning.text()


@pytest.mark.parametrize("command", ["preview_due", "print_due", "save_due_pdf"])
def test_with_nothing_to_print_the_user_is_told_why(desk, command):
    desk.change(0, unresolved=(UnresolvedLine(4),))
    getattr(desk.printing, command)(["SO-24001"])
    assert "SO-24001" in desk.message()
    assert not desk.printing.busy and not desk.previews()


@pytest.mark.parametrize(
    ("command", "words"), [("print_due", "Printing failed"), ("save_due_pdf", "out.pdf")]
)
def test_a_failure_is_reported_and_records_nothing(desk, command, words):
    desk.path = desk.path.parent / "gone" / "out.pdf"
    getattr(desk.printing, command)(desk.names)
    assert words in desk.message()
    assert not desk.recorded


def test_a_computer_without_a_printer_is_told_so(desk, monkeypatch):
    monkeypatch.setattr(printer_choice, "_DIALOG_NEEDS_A_PRINTER", True)
    monkeypatch.setattr(QPrinter, "outputFormat", lambda _: QPrinter.OutputFormat.PdfFormat)
    desk.printing.print_due(desk.names)
    assert "No printer" in desk.message()


def test_leaving_the_dialogs_does_nothing(desk, monkeypatch):
    monkeypatch.setattr(QPrintDialog, "exec", lambda _: QPrintDialog.DialogCode.Rejected)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: ("", ""))
    desk.printing.print_due(desk.names)
    desk.printing.save_due_pdf(desk.names)
    assert not (desk.printing.busy or desk.recorded or desk.message())


def test_the_dialogs_page_range_starts_at_page_one(desk, monkeypatch):
    first_pages = []
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: first_pages.append(dialog.minPage()))
    desk.printing.print_due(desk.names)
    assert first_pages == [1]


def test_cancel_saves_and_records_nothing(desk):
    desk.will_cancel_during_page(2)
    desk.printing.save_due_pdf(desk.names)
    assert desk.announcements == ["Cancelled. Nothing was saved."]
    assert not (desk.path.exists() or desk.recorded or QApplication.activeModalWidget())


def test_adding_the_extension_never_replaces_a_file_unasked(desk, monkeypatch):
    existing, desk.path = desk.path, desk.path.with_suffix("")
    existing.write_bytes(b"old")
    for answer, start in (("No", b"old"), ("Yes", b"%PDF")):
        monkeypatch.setattr(QMessageBox, "exec", lambda _, a=answer: QMessageBox.StandardButton[a])
        desk.printing.save_due_pdf(desk.names)
        assert existing.read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("command", "title"),
    [
        ("preview_handover_page", "Handover"),
        ("preview_zone_map", "Zone map"),
        ("preview_labels", "Stillage labels"),
    ],
)
def test_other_sheets_are_saved_from_the_preview_and_record_nothing(desk, command, title):
    getattr(desk.printing, command)()
    desk.click(desk.preview().save_button)
    assert f"{title}, page 1" in Pdf(desk.path).text
    assert not desk.recorded


def test_a_report_is_made_in_the_sheets_language(desk, qtbot, tmp_path, monkeypatch):
    install_pseudo_language(tmp_path, monkeypatch)
    desk.printing.preview_report(
        lambda: PrintedReport("Record", [ReportParagraph(tr("Picked by"))])
    )
    qtbot.keyClick(desk.preview().form.language, Qt.Key.Key_End)
    desk.click(desk.preview().save_button)
    assert "GEPICKT" in Pdf(desk.path).text
    assert tr("Picked by") == "Picked by"
