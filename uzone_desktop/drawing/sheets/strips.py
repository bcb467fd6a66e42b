"""Defines the horizontal strips that pages are built from, and fills pages with them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import Canvas

PaintFunction = Callable[[Canvas, QRectF], None]


class Graphic(NamedTuple):
    """A drawing of a fixed size, such as a tick box or a barcode."""

    width: float
    height: float
    paint: PaintFunction  # from the left of the box that it is given, which may be wider


class PageStrip(NamedTuple):
    """A horizontal band of content that is as wide as the page and is never split."""

    height: float
    paint: PaintFunction | None = None
    shrink: float = 0.0  # how much of its height it may lose to save a page
    keep_with_next: bool = False
    headers: tuple["PageStrip", ...] = ()  # repeated above it if it opens a page


def gap(height: float) -> PageStrip:
    """Return empty space that stays with the next strip, and is dropped at the top of a page."""
    return PageStrip(height, shrink=height / 2, keep_with_next=True)


def kept_with_next(strips: Iterable[PageStrip]) -> list[PageStrip]:
    """Forbid a page break after each of the strips."""
    return [strip._replace(keep_with_next=True) for strip in strips]


def kept_together(strips: Sequence[PageStrip]) -> list[PageStrip]:
    """Forbid page breaks between the strips."""
    return [*kept_with_next(strips[:-1]), *strips[-1:]]


def least_height(strips: Iterable[PageStrip]) -> float:
    """Return the total height of the strips when each is shrunk as far as it allows."""
    return sum(strip.height - strip.shrink for strip in strips)


def paginate(strips: Sequence[PageStrip], height: float) -> list[list[PageStrip]]:
    """Fill pages of this height with the strips, shrinking them only if that saves a page."""
    natural, least = _total_height(strips), least_height(strips)
    if natural <= height:
        return [list(strips)]
    if least <= height:
        return [_squeezed(strips, (natural - height) / (natural - least))]
    pages = _fill_pages(strips, height)
    attempts = (_fill_pages(_squeezed(strips, share), height) for share in (0.1, 0.25, 0.5, 0.75))
    return next((fewer for fewer in attempts if len(fewer) < len(pages)), pages)


def _fill_pages(strips: Sequence[PageStrip], height: float) -> list[list[PageStrip]]:
    pages: list[list[PageStrip]] = [[]]
    for group in _unbreakable_groups(strips, height):
        if pages[-1] and _total_height(pages[-1] + group) > height:
            pages.append(_at_top_of_page(group))
        else:
            pages[-1] += group
    return pages


def _total_height(strips: Iterable[PageStrip]) -> float:
    return sum(strip.height for strip in strips)


def _squeezed(strips: Sequence[PageStrip], share: float) -> list[PageStrip]:
    """Take this share of its `shrink` off the height of each strip."""
    return [strip._replace(height=strip.height - share * strip.shrink) for strip in strips]


def _unbreakable_groups(strips: Iterable[PageStrip], height: float) -> Iterator[list[PageStrip]]:
    """Yield the runs of strips that must share a page. A run taller than a page is divided."""
    group: list[PageStrip] = []
    for strip in strips:
        if group and _total_height(_at_top_of_page([*group, strip])) > height:
            yield group
            group = []
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    if group:
        yield group


def _at_top_of_page(group: list[PageStrip]) -> list[PageStrip]:
    """Return the group as it starts a page: with its table headers, and without leading gaps."""
    for index, strip in enumerate(group):
        if strip.paint:
            return [*strip.headers, *group[index:]]
    return []
