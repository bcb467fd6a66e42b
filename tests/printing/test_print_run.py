"""PDF files, and devices with their own resolution, paper, margins and page range."""

import os
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageRanges, QPageSize, QPdfWriter

from tests.drawing.sheets.reading import Pdf
from tests.drawing.sheets.shifts import shift
from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.sheets import route_sheets
from uzone_desktop.drawing.sheets.options import page_layout
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.model import Refusal
from uzone_desktop.model.sheet_options import Paper, SheetOptions
from uzone_desktop.printing.pdf import write_pdf, write_route_pdf
from uzone_desktop.printing.print_run import print_booklet
from uzone_desktop.storage.disk import DiskCause

pytestmark = pytest.mark.usefixtures("qapp")

WRITE_WITHOUT_A_WINDOW = """
import pathlib, sys
from tests.drawing.sheets.shifts import shift
from uzone_desktop.printing.pdf import write_route_pdf
project = shift()
assert write_route_pdf(pathlib.Path(sys.argv[1]), project, project.orders) == []
"""


def run_off(path, project, dpi=300, layout=None, pages="", **options):
    device = QPdfWriter(str(path))
    device.setResolution(dpi)
    device.setPageLayout(layout or page_layout(Paper.A4))
    device.setPageRanges(QPageRanges.fromString(pages))
    return print_booklet(device, route_sheets(project, project.orders), SheetOptions(**options))


def measures(path):
    pdf = Pdf(path)
    landmarks = ["SO-24001", "Put the depot", "A-05-1", "ART-", "Checked by"]
    return [*pdf.ink_box(), *(edge for words in landmarks for edge in pdf.box_of(words))]


@pytest.mark.parametrize("dpi", [203, 1200])
def test_sizes_do_not_depend_on_the_resolution(tmp_path, dpi):
    run_off(tmp_path / "300.pdf", shift())
    run_off(tmp_path / "other.pdf", shift(), dpi)
    assert measures(tmp_path / "other.pdf") == pytest.approx(
        measures(tmp_path / "300.pdf"), abs=0.6
    )


def test_sizes_do_not_depend_on_screen_scaling_and_no_window_is_needed(tmp_path):
    screens = {"plain": {}, "scaled": {"QT_SCALE_FACTOR": "1.25", "QT_FONT_DPI": "120"}}
    headless = {key: value for key, value in os.environ.items() if not key.startswith("QT_")}
    for name, screen in screens.items():
        command = [sys.executable, "-c", WRITE_WITHOUT_A_WINDOW, tmp_path / name]
        subprocess.run(command, env=headless | screen, cwd=Path(__file__).parents[2], check=True)
    assert measures(tmp_path / "scaled") == pytest.approx(measures(tmp_path / "plain"), abs=0.1)


@pytest.mark.parametrize(("size", "margin"), [("A4", 80), ("A5", 40), ("A6", 20)])
def test_the_device_decides_paper_and_margins(tmp_path, size, margin):
    layout = page_layout(Paper.A4)
    layout.setPageSize(QPageSize(QPageSize.PageSizeId[size]))
    layout.setMargins(QMarginsF(margin, margin, margin, margin))
    run_off(tmp_path / "out.pdf", shift(), layout=layout)
    pdf = Pdf(tmp_path / "out.pdf")
    assert pdf.pages[0].get_width() == layout.fullRectPoints().width()
    assert pdf.keeps_margins(margin - 1)
    assert not pdf.keeps_margins(margin + 2)
    assert pdf.text.count("ART-") == 15
    assert pdf.barcodes() == {"SO-24001": "Code128"}


def test_a_page_range_tells_which_sections_were_sent_and_which_only_in_part(tmp_path):
    project = shift(4, lines=25)  # so long that an order takes several pages in any font
    run_off(tmp_path / "all.pdf", project, large_print=True)
    everything = Pdf(tmp_path / "all.pdf").texts
    third = next(at for at, text in enumerate(everything) if "SO-24003, page 1 of" in text)
    run = run_off(tmp_path / "out.pdf", project, pages=f"2-{third + 1}", large_print=True)
    first, *_, last = texts = Pdf(tmp_path / "out.pdf").texts
    assert (len(texts), run.pages, run.sent, run.incomplete) == (third, third, [0, 1, 2], [0, 2])
    assert "SO-24001, page 2 of" in first
    assert "SO-24003, page 1 of" in last


def test_a_range_past_the_end_is_refused(tmp_path):
    with pytest.raises(Refusal) as refusal:
        run_off(tmp_path / "out.pdf", shift(2), pages="7-9")
    assert refusal.value.fault.details == {"last": 2}


def test_an_outdated_plan_is_refused_and_nothing_is_written(tmp_path):
    project = shift()
    edited = replace(project, settings=replace(project.settings, capacity=Decimal(20)))
    with pytest.raises(Refusal) as refusal:
        write_route_pdf(tmp_path / "out.pdf", edited, edited.orders)
    assert refusal.value.fault.cause is SheetCause.NO_CURRENT_PLAN
    assert not list(tmp_path.iterdir())


def test_cancelling_keeps_the_old_file(tmp_path):
    path, project, reports = tmp_path / "out.pdf", shift(4), []
    path.write_bytes(b"old")
    job = Job(lambda: 0.5 in reports, reports.append)
    with pytest.raises(Cancelled):
        write_pdf(path, route_sheets(project, project.orders), SheetOptions(), job)
    assert (max(reports), path.read_bytes()) == (0.5, b"old")


def test_a_file_that_cannot_be_written_is_refused_like_any_other(tmp_path):
    project = shift()
    with pytest.raises(Refusal) as refusal:
        write_route_pdf(tmp_path / "gone" / "out.pdf", project, project.orders)
    assert refusal.value.fault.cause is DiskCause.FOLDER_GONE


def test_pages_sent_before_the_device_broke_off_are_accounted_for(tmp_path):
    class TakesTwoPages(QPdfWriter):
        turns = 0

        def newPage(self):
            self.turns += 1
            return self.turns < 2 and super().newPage()

    project, device = shift(3, lines=3), TakesTwoPages(str(tmp_path / "out.pdf"))
    run = print_booklet(device, route_sheets(project, project.orders), SheetOptions())
    assert (run.sent, run.incomplete) == ([0, 1], [])
    assert run.trouble.cause is SheetCause.PRINTER_BROKE_OFF
