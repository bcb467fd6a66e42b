"""Shows the print preview: the pages, with the sheet options and the print buttons beside them."""

import textwrap
from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPageLayout
from PySide6.QtWidgets import QDialog, QLayout, QSpinBox, QWidget

from uzone_desktop.day.sheets import group_by_paper
from uzone_desktop.drawing.sheets import Booklet
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.drawing.sheets.options import page_layout
from uzone_desktop.faults import describe
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Fault
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.printing.printout import Printout
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.printing.options_form import SheetOptionsForm
from uzone_desktop.ui.printing.page_view import ZOOM_STEP, PreviewPage, PreviewPages, preview_pages
from uzone_desktop.ui.printing.printer_choice import PrinterChoice
from uzone_desktop.ui.printing.sender import PrintSender
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    action,
    button,
    column,
    icon_button,
    label,
    panel,
    row,
    scroll_area,
)
from uzone_desktop.ui.widgets.messages import Notice

_SIZE = QSize(1040, 860)
_SIDE_WIDTH = 280
_LONGEST_TITLE = 22  # characters a line: a label would not break a long word


class PrintPreviewDialog(QDialog):
    def __init__(self, printout: Printout, sender: PrintSender, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._printout, self._sender = printout, sender
        self.worker = Worker(self)
        self.pages = PreviewPages()
        self.form = SheetOptionsForm(
            sender.document,
            for_orders=bool(printout.sheets),
            for_batches=any(sheet.batch for sheet in printout.sheets),
        )
        self.notices = [Notice() for _ in printout.omissions]
        self.warning = Notice()
        self.printer = PrinterChoice()
        self.print_button = button("", self._print, primary=True)
        self.dialog_button = button(tr("Pages, copies, sides…"), self._print_through_dialog)
        self.save_button = button(tr("Save as PDF…"), self._save)
        self.page_box = QSpinBox(minimum=1)
        self._title, self._extent = label(role="title", wrap=True), label(role="muted", wrap=True)
        self._page_total = label()
        layout = row(column(self.pages, self._page_bar()), self._side_panel(), margin=10)
        layout.setSpacing(12)
        self.setLayout(layout)
        self.setWindowTitle(tr("Print preview"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))
        self.addAction(action(self, tr("Print…"), self._print, QKeySequence.StandardKey.Print))
        self.addAction(action(self, tr("Save as PDF…"), self._save, QKeySequence.StandardKey.Save))
        for notice, omission in zip(self.notices, printout.omissions, strict=True):
            notice.say(omission, "warning")
        self._connect()
        self._show_buttons()
        self._set_pages()
        self.pages.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keep Enter in the page number field from starting to print."""
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (entered and self.focusWidget() is self.page_box):
            super().keyPressEvent(event)

    def _page_bar(self) -> QLayout:
        self.page_box.setAccessibleName(tr("Page"))
        self.page_box.setMinimumWidth(64)
        self.page_box.setKeyboardTracking(False)
        return row(
            label(tr("Page")),
            self.page_box,
            self._page_total,
            STRETCH,
            icon_button("zoom-out", tr("Zoom out"), lambda: self.pages.zoom_by(1 / ZOOM_STEP)),
            icon_button("zoom-in", tr("Zoom in"), lambda: self.pages.zoom_by(ZOOM_STEP)),
            icon_button("fit", tr("Whole page or full width"), self.pages.fit),
        )

    def _side_panel(self) -> QWidget:
        details = column(self._title, self._extent, self.form, *self.notices, self.warning, STRETCH)
        details.insertSpacing(2, 10)
        details.insertSpacing(4, 10)
        area = scroll_area(panel(details))
        close = button(tr("Close"), self.reject)
        buttons = self.print_button, self.dialog_button, self.save_button, close
        side = panel(column(area, self.printer, *buttons))
        side.setFixedWidth(_SIDE_WIDTH)
        self.print_button.setDefault(True)
        return side

    def _connect(self) -> None:
        self.form.changed.connect(self._set_pages)
        self.worker.progressed.connect(self._add_pages)
        self.worker.finished.connect(self._show_warnings)
        self.pages.moved.connect(self._show_position)
        self.page_box.valueChanged.connect(self.pages.show_page)
        self.printer.changed.connect(self._show_buttons)
        self._sender.printout_used.connect(self.accept)
        self.finished.connect(self.worker.abandon)

    def _show_buttons(self) -> None:
        """Label the print buttons. Without a printer, the main one opens the system's dialog."""
        self.print_button.setText(tr("Print") if self.printer.name else tr("Print…"))
        self.dialog_button.setVisible(bool(self.printer.name))

    def _set_pages(self) -> None:
        options = self.form.options
        booklet = self._printout.booklet(options)
        layout = page_layout(options.paper, landscape=booklet.landscape)
        self._title.setText(_short(booklet.title))
        self.worker.start(partial(_typeset, booklet, layout, options))
        self.pages.start_over(PageRenderer(layout, options))

    def _add_pages(self, sections: list[list[PreviewPage]]) -> None:
        self.pages.add_pages([page for pages in sections for page in pages])

    def _show_warnings(self, faults: list[Fault]) -> None:
        self.warning.say("\n".join(map(describe, faults)), "warning")
        self._show_position()

    def _show_position(self) -> None:
        count, sheets = self.pages.page_count, len(group_by_paper(self._printout.sheets))
        with QSignalBlocker(self.page_box):
            if self.page_box.maximum() != max(count, 1):
                self.page_box.setMaximum(max(count, 1))
            if self.page_box.value() != self.pages.current_page:
                self.page_box.setValue(self.pages.current_page)
        self._page_total.setText(tr("of {pages}", pages=count))
        extent = [trn("{count} sheet", "{count} sheets", sheets)] if sheets > 1 else []
        extent.append(
            tr("Counting the pages…")
            if self.worker.busy
            else trn("{count} page", "{count} pages", count)
        )
        self._extent.setText(" · ".join(extent))

    def _print(self) -> None:
        self._sender.print(self._printout, self.form.options, self.printer.name, self)

    def _print_through_dialog(self) -> None:
        self._sender.print(self._printout, self.form.options, "", self)

    def _save(self) -> None:
        self._sender.save(self._printout, self.form.options, self)


def _typeset(booklet: Booklet, layout: QPageLayout, options: SheetOptions, job: Job) -> list[Fault]:
    """Report each section's pages, and return the warnings."""
    renderer = PageRenderer(layout, options)
    for section in booklet.sections:
        if job.cancelled():
            break
        job.report(preview_pages(renderer, section))
    return renderer.warnings()


def _short(title: str) -> str:
    return textwrap.fill(title, _LONGEST_TITLE, max_lines=3, placeholder="…")
