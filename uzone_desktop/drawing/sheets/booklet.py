"""From sections to finished pages, on paper of any size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPageLayout, QPainter

from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.sheets.canvas import CAPTION, Align, Canvas, TextLine
from uzone_desktop.drawing.sheets.options import PAGE_MARGIN, SheetOptions
from uzone_desktop.drawing.sheets.strips import PageStrip, paginate
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import tr, use_language
from uzone_desktop.model import Fault

LARGE_PRINT_SCALE = 1.4  # the whole sheet is magnified, so 10 points become 14
_SMALLEST_PAGE = 360  # units each way; on smaller paper, everything shrinks
_FOOTER_HEIGHT = 20


def printed_at_text(when: datetime) -> str:
    return tr("Printed {when}", when=date_and_time(when))


class Section(NamedTuple):
    """Starts on a fresh page and has page numbers of its own."""

    name: Callable[[], str]  # for the footer
    compose: Callable[[Typesetter], list[PageStrip]]
    footer_date: Callable[[datetime], str] = (
        printed_at_text  # for the footer, given the present time
    )
    banner: Callable[[Typesetter], list[PageStrip]] = lambda _: []  # opens every page


@dataclass(frozen=True)
class Booklet:
    """What to print. Nothing but the title is worded or measured until its section is set."""

    title: str
    sections: Sequence[Section]
    landscape: bool = False


class TypesetPage(NamedTuple):
    strips: list[PageStrip]
    footer: tuple[TextLine, ...]


class PageRenderer:
    """Sets sections on one kind of paper, and paints their pages."""

    def __init__(self, layout: QPageLayout, options: SheetOptions) -> None:
        self.paper = layout.fullRect(QPageLayout.Unit.Point)
        self._area = self.paper.marginsRemoved(_margins(layout))
        self._scale = min(
            LARGE_PRINT_SCALE if options.large_print else 1,
            min(self._area.width(), self._area.height()) / _SMALLEST_PAGE,
        )
        size = self._area.size() / self._scale
        self._setter = Typesetter(
            options, size.width(), size.height() - _FOOTER_HEIGHT, self._scale
        )
        self._language = options.effective_language
        self._made = datetime.now()

    def pages(self, section: Section) -> list[TypesetPage]:
        with use_language(self._language):
            banner = section.banner(self._setter)
            room = self._setter.height - sum(strip.height for strip in banner)
            pages = paginate(section.compose(self._setter), room)
            return [
                TypesetPage(banner + strips, self._footer(section, number, len(pages)))
                for number, strips in enumerate(pages, 1)
            ]

    def warnings(self) -> list[Fault]:
        return self._setter.warnings()

    def paint(self, painter: QPainter, page: TypesetPage) -> None:
        """The painter must work in points from the corner of the paper."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(self._area.topLeft())
        painter.scale(self._scale, self._scale)
        canvas, top = Canvas(painter, self._area.left(), self._scale), 0.0
        with use_language(self._language):
            for strip in page.strips:
                if strip.paint:
                    strip.paint(canvas, QRectF(0, top, self._setter.width, strip.height))
                top += strip.height
        footer = QRectF(0, self._setter.height + _FOOTER_HEIGHT - 11, self._setter.width, 11)
        for line in page.footer:
            canvas.write(line, footer)
        painter.restore()

    def _footer(self, section: Section, number: int, count: int) -> tuple[TextLine, ...]:
        setter = self._setter
        date = setter.elided(
            section.footer_date(self._made), CAPTION, 0.62 * setter.width, Align.RIGHT
        )

        def place(name: str) -> TextLine:
            words = tr("{name}, page {page} of {pages}", name=name, page=number, pages=count)
            return setter.line(words, CAPTION)

        room = setter.width - date.width - place("").width - 12
        return place(setter.elided(section.name(), CAPTION, room).text), date


def _margins(layout: QPageLayout) -> QMarginsF:
    """The printer's margins where they are wider than ours, which narrow on small paper."""
    paper, set_by_printer = layout.fullRectPoints(), layout.margins(QPageLayout.Unit.Point)
    least = min(PAGE_MARGIN, paper.width() / 16, paper.height() / 16)
    return set_by_printer | QMarginsF(least, least, least, least)
