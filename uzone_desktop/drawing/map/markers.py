"""Places the numbered stop markers on the map, so that none touches another or the depot."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport
from uzone_desktop.model import Side
from uzone_desktop.model.steps import stop_numbers

_INWARDS = {Side.LEFT: 1j, Side.END: -1, Side.RIGHT: -1j}
_CLEARANCE = 1.16  # between the centres of two discs, in diameters
_NUDGES = (0, 0.3, -0.3, 0.6, -0.6)  # sideways from a place that is taken, in marker widths
_FAR_NUDGES = (1, -1, 1.5, -1.5, 2, -2)  # for the few stops that the depot or a corner crowds out
_MOST_CROWDED_COLUMNS = 6
_INSETS = (0, 0.5, -0.5, -0.5)  # in diameters: a nudged disc stays off the stillages
_MOST_ROWS = 10
_MOST_ROWS_WITH_TOTES = 3  # these markers are large, so a further row is far from its column
_SIZES = (1.1, 1.7)  # the least and the most for a marker, in text sizes
_SIZES_WITH_TOTES = (1.9, 2.3)


class StopMarker(NamedTuple):
    """The place on the map where one stop is drawn."""

    centre: QPointF
    numbered: bool  # False where there is no room at this scale: the stop is only a dot


class CollisionGrid:
    """Holds circles that overlap neither each other nor one forbidden rectangle."""

    def __init__(self, widest: float, keep_out: QRectF | None) -> None:
        self._cell, self._keep_out = widest, keep_out
        self._near: dict[tuple[float, float], tuple[tuple[complex, float], ...]] = {}

    def copy(self) -> "CollisionGrid":
        twin = CollisionGrid(self._cell, self._keep_out)
        twin._near = dict(self._near)
        return twin

    def try_add(self, x: float, y: float, radius: float) -> bool:
        """Add the circle if there is room for it, and return whether it was added."""
        centre, column, row = complex(x, y), x // self._cell, y // self._cell
        for other, reach in self._near.get((column, row), ()):
            if abs(other - centre) < radius + reach - 1e-6:
                return False
        box = self._keep_out
        if box and box.adjusted(-radius, -radius, radius, radius).contains(x, y):
            return False
        circle = ((centre, radius),)
        for cell in product((column - 1, column, column + 1), (row - 1, row, row + 1)):
            self._near[cell] = self._near.get(cell, ()) + circle
        return True


class MarkerLayout:
    """Places the markers of a column's stops side by side in front of it, in one or more rows.

    Attributes:
        size: The width of a marker.
        trips: For each trip, the stop number of each of its picks.
        markers: Each stop's marker, by its number.
    """

    @classmethod
    def fitting(cls, scene: MapScene, viewport: Viewport) -> "MarkerLayout":
        """Return a layout with the totes' letters, or with small markers if they do not fit."""
        layout = cls(scene, viewport, shows_totes=bool(scene.totes))
        if layout.shows_totes and not all(each.numbered for each in layout.markers.values()):
            return cls(scene, viewport)
        return layout

    def __init__(self, scene: MapScene, viewport: Viewport, *, shows_totes: bool = False) -> None:
        self._zone, self._viewport, self.shows_totes = scene.zone, viewport, shows_totes
        unit, front = viewport.text_size, scene.zone.stillage_width * viewport.scale
        least, most = _SIZES_WITH_TOTES if shows_totes else _SIZES
        self.size = min(max(front / 2 / _CLEARANCE, least * unit), most * unit)
        self._pitch = self.size * _CLEARANCE
        self._floor = viewport.floor_rect.adjusted(*(self.size * inset for inset in _INSETS))
        depot = None if scene.depot is None else viewport.depot_box(scene.depot)
        self.occupied = CollisionGrid(most * _CLEARANCE * unit, depot)
        numbers = iter(stop_numbers(scene.trips, scene.totes))
        self.trips = [[next(numbers) for _ in picks] for picks in scene.trips]
        stillages = {
            number: pick.stillage
            for picks, its_numbers in zip(scene.trips, self.trips, strict=True)
            for pick, number in zip(picks, its_numbers, strict=True)
        }
        by_column: defaultdict[tuple[Side, int], list[int]] = defaultdict(list)
        for number, stillage in stillages.items():
            by_column[scene.zone.place(stillage)[:2]].append(number)
        self.markers: dict[int, StopMarker] = {}
        self._place(by_column, _NUDGES)
        left_over = {
            column: waiting
            for column, stops in by_column.items()
            if (waiting := [number for number in stops if not self.markers[number].numbered])
        }
        if not shows_totes and len(left_over) <= _MOST_CROWDED_COLUMNS:
            self._place(left_over, _FAR_NUDGES)

    def _place(self, stops: Mapping[tuple[Side, int], list[int]], nudges: Sequence[float]) -> None:
        for column, numbers in stops.items():
            places = self._places(*column, len(numbers), nudges)
            self.markers.update(zip(numbers, places, strict=False))

    def _places(
        self, side: Side, column: int, count: int, nudges: Sequence[float]
    ) -> Iterator[StopMarker]:
        zone, scale, pitch = self._zone, self._viewport.scale, self._pitch
        position = self._viewport.position(zone.column_point(side, column))
        front, inwards = complex(position.x(), position.y()), _INWARDS[side]
        across = min(count, max(1, int(zone.columns(side)[column].width * scale / pitch + 0.2)))
        # Beyond the middle of the aisle, a stop would seem to belong to the other side.
        reach = (zone.length if side is Side.END else zone.width) * scale / 2
        most_rows = _MOST_ROWS_WITH_TOTES if self.shows_totes else _MOST_ROWS
        for row in range(min(max(1, round(reach / pitch)), most_rows)):
            for slot in range(across)[:: -1 if row % 2 else 1]:  # or the route would cross itself
                for nudge in nudges:
                    along = slot - (across - 1) / 2 + nudge
                    centre = front + inwards * pitch * complex(row + 0.52, -along)
                    x, y = centre.real, centre.imag
                    on_floor = not nudge or self._floor.contains(x, y)
                    if on_floor and self.occupied.try_add(x, y, pitch / 2):
                        yield StopMarker(QPointF(x, y), numbered=True)
                        break
        yield from [StopMarker(position, numbered=False)] * count
