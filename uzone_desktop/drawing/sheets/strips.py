"""Strips, the bands that a page is filled with, and how they are dealt out to pages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import Canvas

Paint = Callable[[Canvas, QRectF], None]


class Drawing(NamedTuple):
    """Something of a fixed size, such as a tick box or a barcode."""

    width: float
    height: float
    paint: Paint  # from the left of the box that it is given, which may be wider


class Strip(NamedTuple):
    """As wide as the page, and never split."""

    height: float
    paint: Paint | None = None
    give: float = 0.0  # how much of its height it gives up to save a page
    keep_with_next: bool = False
    headers: tuple["Strip", ...] = ()  # repeated above it if it opens a page


def gap(height: float) -> Strip:
    """Empty space, which goes with what follows and is dropped at the top of a page."""
    return Strip(height, give=height / 2, keep_with_next=True)


def kept_with_next(strips: Iterable[Strip]) -> list[Strip]:
    return [strip._replace(keep_with_next=True) for strip in strips]


def kept_together(strips: Sequence[Strip]) -> list[Strip]:
    return [*kept_with_next(strips[:-1]), *strips[-1:]]


def least_height(strips: Iterable[Strip]) -> float:
    return sum(strip.height - strip.give for strip in strips)


def paginate(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    """The strips are squeezed if that saves a page, and no more than it takes."""
    natural, least = _height(strips), least_height(strips)
    if natural <= height:
        return [list(strips)]
    if least <= height:
        return [_squeezed(strips, (natural - height) / (natural - least))]
    pages = _dealt(strips, height)
    attempts = (_dealt(_squeezed(strips, share), height) for share in (0.1, 0.25, 0.5, 0.75))
    return next((fewer for fewer in attempts if len(fewer) < len(pages)), pages)


def _dealt(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = [[]]
    for group in _groups(strips, height):
        if pages[-1] and _height(pages[-1] + group) > height:
            pages.append(_opening_a_page(group))
        else:
            pages[-1] += group
    return pages


def _height(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def _squeezed(strips: Sequence[Strip], share: float) -> list[Strip]:
    return [strip._replace(height=strip.height - share * strip.give) for strip in strips]


def _groups(strips: Iterable[Strip], height: float) -> Iterator[list[Strip]]:
    """The runs that stay together. One that no page could hold is cut short."""
    group: list[Strip] = []
    for strip in strips:
        if group and _height(_opening_a_page([*group, strip])) > height:
            yield group
            group = []
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    if group:
        yield group


def _opening_a_page(group: list[Strip]) -> list[Strip]:
    for index, strip in enumerate(group):
        if strip.paint:
            return [*strip.headers, *group[index:]]
    return []
