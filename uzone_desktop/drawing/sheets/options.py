"""Translates the chosen paper size into a page layout for Qt."""

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize

from uzone_desktop.model import sheet_options
from uzone_desktop.model.sheet_options import Paper

PAGE_MARGIN = 36.0  # points

_Country = QLocale.Country
# From the Unicode locale data (CLDR); everywhere else uses A4.
_LETTER_COUNTRIES = {
    *(_Country.Belize, _Country.Canada, _Country.Chile, _Country.Colombia, _Country.CostaRica),
    *(_Country.ElSalvador, _Country.Guatemala, _Country.Mexico, _Country.Nicaragua),
    *(_Country.Panama, _Country.Philippines, _Country.PuertoRico, _Country.UnitedStates),
    _Country.Venezuela,
}


def usual_paper(locale: QLocale) -> Paper:
    """Return the paper size that offices use in the locale's country."""
    return Paper.LETTER if locale.territory() in _LETTER_COUNTRIES else Paper.A4


def page_layout(paper: Paper, *, landscape: bool = False) -> QPageLayout:
    sizes, orientations = QPageSize.PageSizeId, QPageLayout.Orientation
    return QPageLayout(
        QPageSize(sizes.A4 if paper is Paper.A4 else sizes.Letter),
        orientations.Landscape if landscape else orientations.Portrait,
        QMarginsF(PAGE_MARGIN, PAGE_MARGIN, PAGE_MARGIN, PAGE_MARGIN),
    )


class SheetOptions(sheet_options.SheetOptions):
    def page_layout(self) -> QPageLayout:
        return page_layout(self.paper)
