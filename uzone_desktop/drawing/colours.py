"""Defines the colours of maps and charts for a light screen, a dark screen and paper."""

from dataclasses import dataclass

from PySide6.QtGui import QColor

# In pen widths. Five patterns against seven colours make 35 trips that all look different.
_DASHES: tuple[tuple[float, ...], ...] = ((), (4, 2), (0.6, 1.9), (5, 1.8, 0.6, 1.8), (9, 2.5))


@dataclass(frozen=True)
class Colours:
    """A colour theme for maps and charts. Each colour is a string such as "#0072b2"."""

    background: str
    floor: str
    stillage: str
    outline: str
    text: str
    muted: str
    accent: str
    good: str
    warning: str
    danger: str
    trips: tuple[str, ...]  # after Okabe and Ito's colour-blind-safe set

    def trip(self, index: int) -> QColor:
        """Return the colour of the trip with this index, counted from 0."""
        return QColor(self.trips[index % len(self.trips)])

    def tint(self, colour: QColor | str, strength: float) -> QColor:
        """Mix a colour with the background. A strength of 1 gives the colour unchanged."""
        base, top = QColor(self.background), QColor(colour)
        return QColor.fromRgbF(
            base.redF() + (top.redF() - base.redF()) * strength,
            base.greenF() + (top.greenF() - base.greenF()) * strength,
            base.blueF() + (top.blueF() - base.blueF()) * strength,
        )


def trip_dashes(index: int) -> list[float]:
    """Return the dash pattern of a trip's line, or an empty list for a solid line."""
    return list(_DASHES[index % len(_DASHES)])


def text_colour_on(colour: QColor) -> QColor:
    """Return black or white, whichever is easier to read on this background colour."""
    brightness = 0.299 * colour.redF() + 0.587 * colour.greenF() + 0.114 * colour.blueF()
    return QColor("#000000" if brightness > 0.56 else "#ffffff")


LIGHT = Colours(
    background="#ffffff",
    floor="#f6f8fa",
    stillage="#eaeef2",
    outline="#b4bdc7",
    text="#1c2530",
    muted="#5b6775",
    accent="#0b63c4",
    good="#0b7a4b",
    warning="#9a5b00",
    danger="#c0272d",
    trips=("#0072b2", "#d55e00", "#008a65", "#b35c8e", "#b57b00", "#3a93c6", "#444c57"),
)
DARK = Colours(
    background="#1b2027",
    floor="#222831",
    stillage="#2d3540",
    outline="#505b69",
    text="#e6ebf1",
    muted="#9ca9b8",
    accent="#5aa9ff",
    good="#4cc790",
    warning="#f0b24a",
    danger="#ff8080",
    trips=("#56b4e9", "#f58a3c", "#2fc79b", "#e099c0", "#f0e442", "#8f9dff", "#c9d1da"),
)
PAPER = Colours(
    background="#ffffff",
    floor="#ffffff",
    stillage="#ffffff",
    outline="#707070",
    text="#000000",
    muted="#404040",
    accent="#000000",
    good="#000000",
    warning="#000000",
    danger="#000000",
    trips=("#00517f", "#a04600", "#006348", "#823c65", "#6f4d00", "#25617f", "#000000"),
)
