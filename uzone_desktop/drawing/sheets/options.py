"""What the user may choose about a sheet."""

from dataclasses import dataclass
from enum import StrEnum

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize

from uzone_desktop.language.translation import current_language

PAGE_MARGIN = 36.0  # points

_Country = QLocale.Country
# From the Unicode locale data (CLDR); everywhere else uses A4.
_LETTER_COUNTRIES = {
    *(_Country.Belize, _Country.Canada, _Country.Chile, _Country.Colombia, _Country.CostaRica),
    *(_Country.ElSalvador, _Country.Guatemala, _Country.Mexico, _Country.Nicaragua),
    *(_Country.Panama, _Country.Philippines, _Country.PuertoRico, _Country.UnitedStates),
    _Country.Venezuela,
}


class Paper(StrEnum):
    A4 = "A4"
    LETTER = "Letter"

    @classmethod
    def usual_in(cls, locale: QLocale) -> "Paper":
        return cls.LETTER if locale.territory() in _LETTER_COUNTRIES else cls.A4


@dataclass(frozen=True)
class SheetOptions:
    paper: Paper = Paper.A4
    large_print: bool = False
    item_barcodes: bool = False
    language: str | None = None  # None: the application's

    @property
    def effective_language(self) -> str:
        return self.language or current_language()

    def page_layout(self, *, landscape: bool = False) -> QPageLayout:
        sizes, turns = QPageSize.PageSizeId, QPageLayout.Orientation
        return QPageLayout(
            QPageSize(sizes.A4 if self.paper is Paper.A4 else sizes.Letter),
            turns.Landscape if landscape else turns.Portrait,
            QMarginsF(PAGE_MARGIN, PAGE_MARGIN, PAGE_MARGIN, PAGE_MARGIN),
        )
