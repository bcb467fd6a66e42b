"""The table model of the items, which sorts, searches and edits them."""

import math
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from natsort import natsort_keygen, ns
from PySide6.QtCore import Qt

from uzone_desktop.importing import Field
from uzone_desktop.importing.pasting import ITEM_FIELDS, ItemCellReader, format_packs
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Item, Project, editing
from uzone_desktop.text.zones import location_list
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.tables import ModelIndex, RowsModel, TableColumn
from uzone_desktop.ui.zone.editor import ZoneEditor

FIELDS = (*ITEM_FIELDS, Field.UNIT, Field.PACKS)
_HELP = {
    Field.PICK_FREQUENCY: mark(
        "How often it is picked. Until you type a figure, your orders are counted."
    ),
    Field.UNIT: mark("What its quantities and its weight count, such as m. Blank for pieces."),
    Field.PACKS: mark("How many of its unit each pack holds, as in BOX=10; PAL=200."),
}

natural_key: Callable[[str], Any] = natsort_keygen(alg=ns.IGNORECASE)  # A2 before A10


class ItemsModel(RowsModel[Item]):
    """The item table's model. An edited row keeps its place until the next sort or search."""

    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__(
            [
                TableColumn(tr("Code"), lambda item: item.code),
                TableColumn(tr("Description"), lambda item: item.description),
                TableColumn(tr("kg each"), lambda item: _figure(item.unit_weight), numeric=True),
                TableColumn(tr("Location"), self._location),
                TableColumn(tr("Picks"), lambda item: _figure(item.pick_frequency), numeric=True),
                TableColumn(tr("Unit"), lambda item: item.unit),
                TableColumn(tr("Packs"), format_packs),
            ]
        )
        self._editor = editor
        self._project = Project()
        self._ranks: dict[str, int] = {}
        self._hidden: set[str] = set()
        self._ordered: Counter[str] = Counter()

    @property
    def total(self) -> int:
        """The number of items, whether or not they match the search."""
        return len(self._project.items)

    def refresh(self) -> None:
        old, new = self._project, self._editor.project
        self._project = new
        ordered = Counter(line.item for order in new.orders for line in order.lines)
        if old.items is new.items and old.zone is new.zone and ordered == self._ordered:
            return  # plans arrive many times a second
        self._ordered = ordered
        if len(old.items) == len(new.items) and self._ranks:
            for before, after in zip(old.items, new.items, strict=True):
                if before.code != after.code and before.code in self._ranks:
                    self._ranks[after.code] = self._ranks[before.code]
        self._arrange()

    def search(self, text: str) -> None:
        words = text.casefold().split()
        self._hidden = {item.code for item in self._project.items if not self._has(item, words)}
        self._arrange()

    def sort_by(self, column: int, descending: bool) -> None:
        """Sort the rows, with blanks always last. Column -1 restores the project's own order."""
        items = self._project.items if column >= 0 else ()
        keyed = [(self._sort_key(item, column), item.code) for item in items]
        filled = sorted((pair for pair in keyed if pair[0] is not None), reverse=descending)
        self._ranks = {code: rank for rank, (_, code) in enumerate(filled)}
        self._ranks |= {code: len(filled) for key, code in keyed if key is None}
        self._arrange()

    def row_of(self, code: str) -> int | None:
        return next((row for row, item in enumerate(self.rows) if item.code == code), None)

    def data(self, index: ModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        value = super().data(index, role)
        if value == "" and role == Qt.ItemDataRole.DisplayRole:
            return self._placeholder(self.rows[index.row()], index.column())
        return value

    def colour(self, row: Item, column: int) -> str | None:
        field, closed = FIELDS[column], self._project.zone.out_of_use
        if field is Field.LOCATION and not closed.isdisjoint(row.stillages):
            return colours().danger if closed.issuperset(row.stillages) else colours().warning
        if self.columns[column].text(row):
            return None
        return colours().muted if field is Field.PICK_FREQUENCY else colours().warning

    def tooltip(self, row: Item, column: int) -> str:
        field, zone = FIELDS[column], self._project.zone
        lines = [super().tooltip(row, column), tr(_HELP[field]) if field in _HELP else ""]
        if field is Field.LOCATION:
            closed = (zone.label(at) for at in row.stillages if at in zone.out_of_use)
            lines += (tr("Stillage {name} is out of use.", name=name) for name in closed)
        return "\n".join(filter(None, lines))

    def flags(self, index: ModelIndex) -> Qt.ItemFlag:
        return _EDITABLE

    def setData(self, index: ModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        item, field = self.rows[index.row()], FIELDS[index.column()]
        if value == self.columns[index.column()].text(item):
            return True

        def edit(project: Project) -> Project:
            edited = ItemCellReader(project).typed(item, field, value)
            return editing.with_items(project, {item.code: edited})

        return self._editor.apply(tr("edit item"), edit)

    def _arrange(self) -> None:
        items = [item for item in self._project.items if item.code not in self._hidden]
        self.show_rows(sorted(items, key=lambda item: self._ranks.get(item.code, math.inf)))

    def _has(self, item: Item, words: list[str]) -> bool:
        text = f"{item.code} {item.description} {self._location(item)}".casefold()
        return all(word in text for word in words)

    def _location(self, item: Item) -> str:
        return location_list(self._project.zone, item.stillages)

    def _placeholder(self, item: Item, column: int) -> str:
        match FIELDS[column]:
            case Field.UNIT_WEIGHT:
                return tr("unknown")
            case Field.LOCATION:
                return tr("not placed")
            case Field.PICK_FREQUENCY if self._ordered[item.code]:
                return str(self._ordered[item.code])
        return ""

    def _sort_key(self, item: Item, column: int) -> Any:
        match FIELDS[column]:
            case Field.UNIT_WEIGHT:
                return item.unit_weight
            case Field.PICK_FREQUENCY if item.pick_frequency is None:
                return self._ordered.get(item.code)
            case Field.PICK_FREQUENCY:
                return item.pick_frequency
        text = self.columns[column].text(item)
        return natural_key(text) if text else None


_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


def _figure(value: Decimal | float | None) -> str:
    return "" if value is None else number(value)
