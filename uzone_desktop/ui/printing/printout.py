"""What the user has asked to have on paper."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum
from functools import partial

from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.sheets import next_sheet
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_booklet
from uzone_desktop.language.translation import mark, tr, use_language
from uzone_desktop.model import Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.names import first_names

_MOST_NAMED = 12
_LONGEST_NAME = 40
_NEEDS_ATTENTION = mark("Left out, in need of attention: {orders}")
_LEFT_OUT: dict[Enum, str] = {
    DayCause.NOT_PLANNED: mark("Left out, not planned yet: {orders}"),
    DayCause.PRINT_UNCONFIRMED: mark("Left out, until the last sheet is checked: {orders}"),
}


@dataclass(frozen=True)
class Printout:
    make_booklet: Callable[[], Booklet]
    sheets: tuple[Sheet, ...] = ()  # of route sheets: one for each section
    is_due: bool = False  # they are originals, which the project has to record
    left_out: tuple[tuple[Enum, str], ...] = ()  # the cause, and the order that was asked for
    one_sided: bool = False  # whatever the user chooses, as it is cut up

    @classmethod
    def of_orders(cls, project: Project, names: Iterable[str]) -> "Printout":
        """The sheets that are due."""
        sheets, left_out, now = [], [], datetime.now()
        for order in filter(None, map(project.orders_by_name.get, dict.fromkeys(names))):
            try:
                if sheet := next_sheet(project, order, now):
                    sheets.append(sheet)
            except Refusal as refusal:
                left_out.append((refusal.fault.cause, order.name))
        return cls(partial(route_booklet, sheets), tuple(sheets), True, tuple(left_out))

    @classmethod
    def of_reprints(cls, sheets: Iterable[Sheet]) -> "Printout":
        standing = tuple(each for each in sheets if not each.voided and each.in_transit is None)
        return cls(partial(route_booklet, standing, reprint=True), standing)

    @property
    def due_sheets(self) -> tuple[Sheet, ...]:
        return self.sheets if self.is_due else ()

    def with_current_time(self) -> "Printout":
        """An original bears the time when it is printed, however long the preview was open."""
        if not self.is_due:
            return self
        now = datetime.now().replace(microsecond=0)
        sheets = tuple(replace(sheet, printed=now) for sheet in self.sheets)
        return replace(self, make_booklet=partial(route_booklet, sheets), sheets=sheets)

    def booklet(self, options: SheetOptions) -> Booklet:
        with use_language(options.effective_language):
            return self.make_booklet()

    def omissions(self) -> list[str]:
        """A line for each reason why orders are left out."""
        names: dict[str, list[str]] = {}
        for cause, name in self.left_out:
            names.setdefault(_LEFT_OUT.get(cause, _NEEDS_ATTENTION), []).append(name)
        return [tr(wording, orders=short_order_list(orders)) for wording, orders in names.items()]


def short_order_list(names: Iterable[str]) -> str:
    short = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    return first_names(short, _MOST_NAMED)
