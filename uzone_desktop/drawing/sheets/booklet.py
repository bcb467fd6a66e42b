"""Turns sections into finished pages, on paper of any size."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPageLayout, QPainter

from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.sheets.canvas import CAPTION, Align, Canvas, TextLine
from uzone_desktop.drawing.sheets.options import PAGE_MARGIN, page_layout
from uzone_desktop.drawing.sheets.strips import PageStrip, paginate
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import current_language, tr, use_language
from uzone_desktop.model import Fault
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_options import SheetOptions

LARGE_PRINT_SCALE = 1.4  # the whole sheet is magnified, so 10 points become 14
_SMALLEST_PAGE = 360  # units each way; on smaller paper, everything shrinks
_FOOTER_HEIGHT = 20


def printed_at_text(when: datetime) -> str:
    return tr("Printed {when}", when=date_and_time(when))


class Section(NamedTuple):
    """A part of a booklet that starts on a new page and has its own page numbers."""

    name: Callable[[], str]  # for the footer
    compose: Callable[[Typesetter], list[PageStrip]]
    footer_date: Callable[[datetime], str] = (
        printed_at_text  # for the footer, given the present time
    )
    banner: Callable[[Typesetter], list[PageStrip]] = lambda _: []  # opens every page
    sheets: tuple[Sheet, ...] = ()  # the route sheets that it shows


@dataclass(frozen=True)
class Booklet:
    """A document to print. Its sections are translated and measured only when they are needed."""

    title: str
    sections: Sequence[Section]
    landscape: bool = False

    def sheets_in(self, section_indices: Iterable[int]) -> list[Sheet]:
        return [sheet for index in section_indices for sheet in self.sections[index].sheets]


class TypesetPage(NamedTuple):
    """A page whose content is measured and placed, ready to be painted."""

    strips: list[PageStrip]
    footer: tuple[TextLine, ...]


class PageRenderer:
    """Lays out sections for one paper size, and paints their pages."""

    def __init__(self, layout: QPageLayout, options: SheetOptions) -> None:
        self.paper = layout.fullRect(QPageLayout.Unit.Point)
        self._area = self.paper.marginsRemoved(_margins(layout))
        self._scale = min(
            LARGE_PRINT_SCALE if options.large_print else 1,
            min(self._area.width(), self._area.height()) / _SMALLEST_PAGE,
        )
        size = self._area.size() / self._scale
        self._typesetter = Typesetter(
            options, size.width(), size.height() - _FOOTER_HEIGHT, self._scale
        )
        self._language = options.language or current_language()
        self._made = datetime.now()

    @classmethod
    def for_options(cls, options: SheetOptions, *, landscape: bool = False) -> "PageRenderer":
        """Return a renderer for the paper that the options name, with the usual margins."""
        return cls(page_layout(options.paper, landscape=landscape), options)

    def pages(self, section: Section) -> list[TypesetPage]:
        """Lay out a section in the sheet language, and break it into pages."""
        with use_language(self._language):
            banner = section.banner(self._typesetter)
            room = self._typesetter.height - sum(strip.height for strip in banner)
            pages = paginate(section.compose(self._typesetter), room)
            return [
                TypesetPage(banner + strips, self._footer(section, number, len(pages)))
                for number, strips in enumerate(pages, 1)
            ]

    def warnings(self) -> list[Fault]:
        """Return what will not print properly in the sections laid out so far."""
        return self._typesetter.warnings()

    def paint(self, painter: QPainter, page: TypesetPage) -> None:
        """Paint a page. The painter must work in points from the corner of the paper."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(self._area.topLeft())
        painter.scale(self._scale, self._scale)
        canvas, top = Canvas(painter, self._area.left(), self._scale), 0.0
        with use_language(self._language):
            for strip in page.strips:
                if strip.paint:
                    strip.paint(canvas, QRectF(0, top, self._typesetter.width, strip.height))
                top += strip.height
        footer = QRectF(
            0, self._typesetter.height + _FOOTER_HEIGHT - 11, self._typesetter.width, 11
        )
        for line in page.footer:
            canvas.write(line, footer)
        painter.restore()

    def _footer(self, section: Section, number: int, count: int) -> tuple[TextLine, ...]:
        typesetter = self._typesetter
        date = typesetter.elided(
            section.footer_date(self._made), CAPTION, 0.62 * typesetter.width, Align.RIGHT
        )

        def place(name: str) -> TextLine:
            words = tr("{name}, page {page} of {pages}", name=name, page=number, pages=count)
            return typesetter.line(words, CAPTION)

        room = typesetter.width - date.width - place("").width - 12
        return place(typesetter.elided(section.name(), CAPTION, room).text), date


def _margins(layout: QPageLayout) -> QMarginsF:
    """Return our page margins, or the printer's where those are wider. Small paper gets less."""
    paper, set_by_printer = layout.fullRectPoints(), layout.margins(QPageLayout.Unit.Point)
    least = min(PAGE_MARGIN, paper.width() / 16, paper.height() / 16)
    return set_by_printer | QMarginsF(least, least, least, least)
