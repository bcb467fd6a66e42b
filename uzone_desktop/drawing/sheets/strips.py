"""Strips, the bands that a page is filled with, and how they are dealt out to pages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import Canvas

PaintFunction = Callable[[Canvas, QRectF], None]


class Graphic(NamedTuple):
    """Something of a fixed size, such as a tick box or a barcode."""

    width: float
    height: float
    paint: PaintFunction  # from the left of the box that it is given, which may be wider


class PageStrip(NamedTuple):
    """As wide as the page, and never split."""

    height: float
    paint: PaintFunction | None = None
    give: float = 0.0  # how much of its height it gives up to save a page
    keep_with_next: bool = False
    headers: tuple["PageStrip", ...] = ()  # repeated above it if it opens a page


def gap(height: float) -> PageStrip:
    """Empty space, which goes with what follows and is dropped at the top of a page."""
    return PageStrip(height, give=height / 2, keep_with_next=True)


def kept_with_next(strips: Iterable[PageStrip]) -> list[PageStrip]:
    return [strip._replace(keep_with_next=True) for strip in strips]


def kept_together(strips: Sequence[PageStrip]) -> list[PageStrip]:
    return [*kept_with_next(strips[:-1]), *strips[-1:]]


def least_height(strips: Iterable[PageStrip]) -> float:
    return sum(strip.height - strip.give for strip in strips)


def paginate(strips: Sequence[PageStrip], height: float) -> list[list[PageStrip]]:
    """The strips are squeezed if that saves a page, and no more than it takes."""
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
    return [strip._replace(height=strip.height - share * strip.give) for strip in strips]


def _unbreakable_groups(strips: Iterable[PageStrip], height: float) -> Iterator[list[PageStrip]]:
    """The runs that stay together. One that no page could hold is cut short."""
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
    for index, strip in enumerate(group):
        if strip.paint:
            return [*strip.headers, *group[index:]]
    return []
