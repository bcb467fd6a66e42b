"""Holds what the user is working on: the map's mode, its selection, and the items to move."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from uzone_desktop.model import Item, Place, Project, editing
from uzone_desktop.model.layout import ColumnPlace
from uzone_desktop.ui.common.document import Document


class EditorMode(Enum):
    """The kind of edit that a click or a drag on the map makes."""

    STOCKING = auto()
    ARRANGING = auto()  # the columns
    ORDERING = auto()


@dataclass(frozen=True)
class ItemsToMove:
    """Items that are to go somewhere."""

    codes: Sequence[str]
    origin: int | None = None  # the one stillage that they leave; None for all of theirs
    keep_in_place: bool = False  # they leave none, and get one more

    def put(self, project: Project, target: int) -> Project:
        if self.keep_in_place:
            return editing.add_to_stillage(project, self.codes, target)
        return editing.move_items(project, self.codes, target, self.origin)


class MapSelection(QObject):
    """The selection on the map.

    It keeps a `Place` and not a stillage number, because it may be open floor, and because numbers
    change with the columns.
    """

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._place: Place | None = None
        self._item_code = ""

    @property
    def stillage(self) -> int | None:
        return self._document.project.zone.stillage_at(self._place) if self._place else None

    @property
    def stillages(self) -> frozenset[int]:
        """The stillages to highlight: all those of the chosen item, or else the selected one."""
        item = self._document.project.items_by_code.get(self._item_code)
        return frozenset(item.stillages if item else filter(None, [self.stillage]))

    @property
    def column(self) -> ColumnPlace | None:
        place, zone = self._place, self._document.project.zone
        if place is None or place.column >= len(zone.columns(place.side)):
            return None
        return ColumnPlace(place.side, place.column)

    def choose(self, place: Place | None, item_code: str = "") -> None:
        self._place, self._item_code = place, item_code
        self.changed.emit()

    def choose_column(self, spot: ColumnPlace | None) -> None:
        self.choose(Place(*spot, level=0) if spot else None)

    def choose_item(self, item: Item) -> None:
        zone = self._document.project.zone
        self.choose(zone.place(item.stillage) if item.stillage else None, item.code)
