"""Dragging items: to a stillage, into the order, or out of their stillage."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from uzone_desktop.model import Refusal
from uzone_desktop.model.editing import require_usable
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.text.zones import items_named, stillage_position
from uzone_desktop.ui.zone.dragging import Outlook, is_over
from uzone_desktop.ui.zone.editor import ZoneEditor, unplaced_for_order
from uzone_desktop.ui.zone.editor_map import EditorMap
from uzone_desktop.ui.zone.menus import popup


class DropPlaces(NamedTuple):
    map: EditorMap
    order: Sequence[QWidget]
    not_placed: QWidget
    table: QWidget


class Landing(NamedTuple):
    words: str
    effect: Callable[[], object] | None = None  # None: refused, and the words say why


class Placing:
    """Items in search of a stillage, whether they are dragged or sent by a menu."""

    def __init__(self, editor: ZoneEditor, view: EditorMap, codes: Sequence[str]) -> None:
        self._editor, self._map, self.codes = editor, view, codes
        self.origins = {editor.project.items_by_code[code].stillage for code in codes}
        here = self.origins if len(self.origins) == 1 else set()
        self.targets = frozenset(s for s in editor.project.zone.usable_stillages if s not in here)

    def landing(self, stillage: int) -> Landing:
        zone = self._editor.project.zone
        if self.origins == {stillage}:
            return Landing(tr("Already in stillage {name}.", name=zone.label(stillage)))
        try:
            require_usable(zone, stillage)
        except Refusal as refusal:
            return Landing(describe(refusal.fault))
        place = tr(
            "To stillage {name} ({position})",
            name=zone.label(stillage),
            position=stillage_position(zone, stillage),
        )
        others = self._editor.occupants(stillage, self.codes)
        if not others:
            return Landing(place, partial(self._editor.move, self.codes, stillage))
        choice = tr("It holds {others}: you can then swap or share.", others=items_named(others))
        return Landing(f"{place}\n{choice}", partial(self._ask_how, stillage, items_named(others)))

    def _ask_how(self, stillage: int, others: str) -> None:
        editor, zone = self._editor, self._editor.project.zone
        origin = next(iter(self.origins)) if len(self.origins) == 1 else None
        if origin and origin not in zone.out_of_use:
            swap = tr("Swap: {others} to stillage {name}", others=others, name=zone.label(origin))
        else:
            swap = tr("Replace: {others} to “Not placed”", others=others)
        share = tr("Share the stillage with {others}", others=others)
        corner = self._map.viewport.stillage_box(stillage).center().toPoint()
        popup(
            self._map,
            self._map.mapToGlobal(corner),
            [
                (swap, lambda: editor.swap(self.codes, stillage)),
                (share, lambda: editor.move(self.codes, stillage)),
            ],
        )


class ItemDrag:
    def __init__(
        self, editor: ZoneEditor, places: DropPlaces, codes: Sequence[str], source: QWidget
    ) -> None:
        self._editor, self._places, self._codes, self._source = editor, places, codes, source
        self._placing = Placing(editor, places.map, codes)

    def move(self, position: QPoint) -> Outlook:
        self._places.map.show_targets(self._placing.targets, self._stillage_at(position))
        landing = self._landing(position)
        if landing is None:
            advice = tr("Drop on a stillage with a green edge. Esc cancels.")
            return Outlook(items_named(self._codes), advice)
        return Outlook(items_named(self._codes), landing.words, refused=landing.effect is None)

    def end(self) -> None:
        self._places.map.show_targets(frozenset())

    def drop(self, position: QPoint) -> None:
        landing = self._landing(position)
        if landing and landing.effect:
            landing.effect()
        elif landing:
            self._editor.refuse(landing.words)
        elif is_over(self._places.map, position):
            self._editor.refuse(tr("Nothing was moved: that is the floor, not a stillage."))

    def _stillage_at(self, position: QPoint) -> int | None:
        view = self._places.map
        return view.viewport.stillage_at(view.local(position)) if is_over(view, position) else None

    def _landing(self, position: QPoint) -> Landing | None:
        places, editor = self._places, self._editor
        if stillage := self._stillage_at(position):
            return self._placing.landing(stillage)
        if is_over(self._source, position):
            return None
        if any(is_over(widget, position) for widget in places.order):
            items = editor.project.items_by_code
            if unplaced := [code for code in self._codes if items[code].stillage is None]:
                return Landing(unplaced_for_order(unplaced))
            return Landing(tr("Add to the order"), partial(editor.add_to_order, self._codes))
        leaving = is_over(places.not_placed, position) or is_over(places.table, position)
        if leaving and self._placing.origins != {None}:
            return Landing(tr("Take out of the stillage"), partial(editor.take_out, self._codes))
        return None
