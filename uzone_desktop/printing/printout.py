"""Describes what the user has asked to print, before any page is laid out."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from uzone_desktop.drawing.sheets import Booklet, route_booklet
from uzone_desktop.language.translation import current_language, use_language
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_options import SheetOptions


@dataclass(frozen=True)
class Printout:
    """Pages that can be previewed, printed or saved with any sheet options.

    They are either route sheets, or whatever `make_booklet` returns.
    """

    make_booklet: Callable[[], Booklet] | None = None
    sheets: tuple[Sheet, ...] = ()
    is_reprint: bool = False
    one_sided: bool = False  # whatever the user chooses, because the pages are cut up
    omissions: tuple[str, ...] = ()  # sentences about orders that were asked for but left out

    @classmethod
    def of_reprints(cls, sheets: Iterable[Sheet]) -> "Printout":
        """Return marked copies of the sheets, leaving out those that are void or being printed."""
        valid = tuple(sheet for sheet in sheets if not sheet.voided and sheet.in_transit is None)
        return cls(sheets=valid, is_reprint=True)

    @property
    def originals(self) -> tuple[Sheet, ...]:
        """Return the sheets that the project must record when they are printed."""
        return () if self.is_reprint else self.sheets

    def with_current_time(self) -> "Printout":
        """Stamp the originals with the present time, however long their preview was open."""
        if not self.originals:
            return self
        now = datetime.now().replace(microsecond=0)
        return replace(self, sheets=tuple(replace(sheet, printed=now) for sheet in self.sheets))

    def booklet(self, options: SheetOptions) -> Booklet:
        with use_language(options.language or current_language()):
            if self.make_booklet:
                return self.make_booklet()
            return route_booklet(
                self.sheets, reprint=self.is_reprint, tote_labels=options.tote_labels
            )
