"""What the user has asked to have on paper."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_sheets
from uzone_desktop.model import Order, OrderState, Project
from uzone_desktop.text.language import mark, speaking, tr
from uzone_desktop.text.names import first_names

_MOST_NAMED = 12  # of each state
_LONGEST_NAME = 40
_LEFT_OUT = {
    OrderState.NEEDS_ATTENTION: mark("Left out, in need of attention: {orders}"),
    OrderState.OUTDATED: mark("Left out, changed since planning: {orders}"),
    OrderState.NOT_PLANNED: mark("Left out, not planned yet: {orders}"),
}


@dataclass(frozen=True)
class Printout:
    make_booklet: Callable[[], Booklet]
    orders: tuple[Order, ...] = ()  # of route sheets: one for each section
    left_out: tuple[tuple[OrderState, str], ...] = ()  # orders asked for that must not be printed

    @classmethod
    def of_orders(cls, project: Project, names: Iterable[str]) -> "Printout":
        known = project.orders_by_name
        asked = [known[name] for name in dict.fromkeys(names) if name in known]
        states = [(project.state(order), order) for order in asked]
        ready = tuple(order for state, order in states if state not in _LEFT_OUT)
        left_out = tuple((state, order.name) for state, order in states if state in _LEFT_OUT)
        return cls(partial(route_sheets, project, ready), ready, left_out)

    def booklet(self, options: SheetOptions) -> Booklet:
        with speaking(options.spoken_language):
            return self.make_booklet()

    def omissions(self) -> list[str]:
        """A line for each reason why orders are left out."""
        return [
            tr(wording, orders=_listed(names))
            for state, wording in _LEFT_OUT.items()
            if (names := [name for reason, name in self.left_out if reason is state])
        ]


def _listed(names: list[str]) -> str:
    short = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    return first_names(short, _MOST_NAMED)
