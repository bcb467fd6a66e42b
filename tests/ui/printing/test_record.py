"""The project's record is ahead of the paper, and ends up equal to it."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from tests.drawing.sheets.reading import Pdf
from uzone_desktop.day.sheets import void_sheets
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.model import Project, Refusal
from uzone_desktop.printing import printout
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.staging import StagedFile, recover_after_crash

both_ways = pytest.mark.parametrize("command", ["print_due", "save_due_pdf"])


def files(desk):
    return [path.name for path in desk.path.parent.iterdir()]


@both_ways
def test_the_record_is_saved_before_there_is_paper_and_again_after(desk, command):
    saves = []
    desk.document.keep = lambda: not saves.append((desk.path.exists(), desk.sheets))
    getattr(desk.printing, command)(reversed(desk.names))
    (paper_before, ahead), (paper_after, confirmed) = saves
    assert (paper_before, paper_after, files(desk)) == (False, True, ["out.pdf"])
    assert [sheet.in_transit is None for sheet in ahead + confirmed] == [False] * 3 + [True] * 3
    assert list(Pdf(desk.path).barcodes()) == desk.recorded[::-1]


@both_ways
def test_nothing_is_printed_twice(desk, command):
    getattr(desk.printing, command)(desk.names[:1] * 2)
    getattr(desk.printing, command)(desk.names)
    assert list(Pdf(desk.path).barcodes()) == desk.names[1:]
    getattr(desk.printing, command)(desk.names)
    assert "No sheet is due" in desk.message()
    assert desk.recorded == desk.names


@both_ways
def test_nothing_is_sent_unless_the_project_can_be_saved(desk, command):
    desk.document.keep = lambda: False
    getattr(desk.printing, command)(desk.names)
    assert "has to be saved first" in desk.message()
    assert (desk.recorded, files(desk)) == ([], [])


@both_ways
def test_paper_is_remembered_even_if_the_second_save_fails(desk, command):
    desk.document.keep = iter([True, False]).__next__
    getattr(desk.printing, command)(desk.names)
    assert desk.recorded == list(Pdf(desk.path).barcodes()) == desk.names


@pytest.mark.parametrize("second_save", [True, False])
def test_a_pdf_that_cannot_be_put_in_place_counts_for_nothing(desk, monkeypatch, second_save):
    def refuse(_file):
        raise Refusal(DiskCause.MAY_NOT_WRITE)

    def keep():
        works = second_save or not on_disk
        on_disk.extend([desk.document.project] * works)
        return works

    on_disk, desk.document.keep = [], keep
    monkeypatch.setattr(StagedFile, "put_in_place", refuse)
    desk.printing.save_due_pdf(desk.names)
    assert "read-only" in desk.message()
    assert not desk.recorded
    assert not any(order.sheets for order in recover_after_crash(on_disk[-1]).orders)
    assert len(files(desk)) == (0 if second_save else 1)


@pytest.mark.parametrize("button", ["print_button", "save_button"])
def test_an_order_that_changes_behind_the_preview_stops_the_printing(desk, button):
    desk.printing.preview_due(desk.names)
    preview = desk.preview()
    desk.change(1, destination="Line 4")
    desk.click(getattr(preview, button))
    assert "SO-24002 has changed" in desk.message()
    assert (desk.recorded, files(desk), desk.previews()) == ([], [], [])


def test_a_sheet_bears_the_time_of_printing_and_not_of_its_preview(desk, monkeypatch):
    class Clock:
        time = datetime(2031, 3, 4, 6, 0)
        now = classmethod(lambda cls: cls.time)

    monkeypatch.setattr(printout, "datetime", Clock)
    desk.printing.preview_due(desk.names[:1])
    Clock.time += timedelta(minutes=47)
    desk.click(desk.preview().print_button)
    assert desk.sheets[0].printed == Clock.time
    assert "6:47" in Pdf(desk.path).text


def test_after_a_bug_nobody_knows_what_came_out_and_the_record_says_so(desk, monkeypatch):
    monkeypatch.setattr(PageRenderer, "paint", lambda *_: 1 / 0)
    desk.printing.print_due(desk.names)
    assert "Something went wrong" in desk.message()
    assert [sheet.unconfirmed for sheet in desk.sheets] == [True] * 3
    desk.printing.print_due(desk.names)
    assert "until the last sheet is checked: SO-24001, SO-24002" in desk.message()


def test_a_whole_copy_confirms_a_sheet_that_may_not_have_come_out(desk):
    desk.printing.print_due(desk.names)
    for index, sheet in enumerate(desk.sheets):
        desk.change(index, sheets=(replace(sheet, unconfirmed=True),))
    desk.printing.preview_reprint(desk.sheets[:1])
    desk.click(desk.preview().print_button)
    assert [sheet.unconfirmed for sheet in desk.sheets] == [False, True, True]


def test_a_reprint_is_marked_and_records_nothing(desk):
    desk.printing.save_due_pdf(desk.names)
    before = desk.document.project
    desk.printing.preview_reprint(desk.sheets[1:])
    desk.click(desk.preview().print_button)
    assert ["reprint" in text.lower() for text in Pdf(desk.path).texts] == [True, True]
    assert desk.document.project is before


def test_a_voided_sheet_is_never_printed_again(desk):
    desk.printing.print_due(desk.names[:2])
    first, second = desk.sheets

    def void(index):
        desk.document.record(
            lambda p: p.with_orders([void_sheets(p.orders[index], datetime.now())])
        )

    void(0)
    desk.printing.print_last_again()
    assert list(Pdf(desk.path).barcodes()) == [second.code]
    void(1)
    assert not (desk.printing.can_print_again or desk.printing.card.isVisible())
    desk.printing.preview_reprint([first, second, replace(first, order="K9", in_transit="")])
    assert "no sheet to reprint" in desk.message()


def test_the_last_print_belongs_to_its_project(desk):
    assert not desk.printing.can_print_again
    desk.printing.print_due(desk.names)
    assert desk.printing.can_print_again
    desk.document.load(Project())
    assert not (desk.printing.can_print_again or desk.printing.card.isVisible())
