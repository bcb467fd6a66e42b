"""Handles dragging items: to a stillage, into the order, or out of their stillage."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Refusal
from uzone_desktop.model.editing import require_usable, vacated_stillage
from uzone_desktop.text.places import items_named
from uzone_desktop.text.zones import stillage_position
from uzone_desktop.ui.zone.dragging import DragController, DropPreview, is_over
from uzone_desktop.ui.zone.editor import ZoneEditor, not_placed_message
from uzone_desktop.ui.zone.editor_map import EditorMap
from uzone_desktop.ui.zone.menus import show_menu
from uzone_desktop.ui.zone.selection import ItemsToMove


class DropTargets(NamedTuple):
    dragger: DragController
    map: EditorMap
    order: Sequence[QWidget]
    not_placed: QWidget
    table: QWidget


class DropAction(NamedTuple):
    words: str
    effect: Callable[[], object] | None = None  # None: refused, and the words say why


class ItemPlacement:
    """Works out where some items may go and what putting them there does, for drags and menus."""

    def __init__(self, editor: ZoneEditor, view: EditorMap, held: ItemsToMove) -> None:
        self._editor, self._map, self.held = editor, view, held
        places = [set(editor.project.items_by_code[code].stillages) for code in held.codes]
        self.origins = {held.origin} if held.origin else set().union(*places)
        self._needless = set.intersection(*places)  # where putting them would change nothing
        if not held.keep_in_place:
            self._needless = self._needless & self.origins if len(self.origins) == 1 else set()
        self.targets = frozenset(editor.project.zone.usable_stillages) - self._needless

    def drop_action(self, stillage: int) -> DropAction:
        zone = self._editor.project.zone
        if stillage in self._needless:
            return DropAction(tr("Already in stillage {name}.", name=zone.label(stillage)))
        try:
            require_usable(zone, stillage)
        except Refusal as refusal:
            return DropAction(describe(refusal.fault))
        wording = (
            mark("Also in stillage {name} ({position})")
            if self.held.keep_in_place
            else mark("To stillage {name} ({position})")
        )
        place = tr(wording, name=zone.label(stillage), position=stillage_position(zone, stillage))
        others = self._editor.occupants(stillage, self.held.codes)
        if self.held.keep_in_place or not others:
            return DropAction(place, partial(self._editor.move, self.held, stillage))
        choice = tr("It holds {others}: you can then swap or share.", others=items_named(others))
        return DropAction(
            f"{place}\n{choice}", partial(self._ask_how, stillage, items_named(others))
        )

    def _ask_how(self, stillage: int, others: str) -> None:
        editor, held = self._editor, self.held
        if origin := vacated_stillage(editor.project, held.codes, held.origin):
            name = editor.project.zone.label(origin)
            swap = tr("Swap: {others} to stillage {name}", others=others, name=name)
        else:
            swap = tr("Replace: take {others} out", others=others)
        share = tr("Share the stillage with {others}", others=others)
        corner = self._map.viewport.stillage_box(stillage).center().toPoint()
        show_menu(
            self._map,
            self._map.mapToGlobal(corner),
            [
                (swap, lambda: editor.swap(held, stillage)),
                (share, lambda: editor.move(held, stillage)),
            ],
        )


class ItemDrag:
    """A drag of items. With Ctrl held, as when copying a file, they also stay where they are."""

    def __init__(
        self, editor: ZoneEditor, places: DropTargets, held: ItemsToMove, source: QWidget
    ) -> None:
        self._editor, self._places, self._codes, self._source = editor, places, held.codes, source
        self._moving, self._adding = (
            ItemPlacement(editor, places.map, replace(held, keep_in_place=each))
            for each in (False, True)
        )

    @property
    def _placing(self) -> ItemPlacement:
        return self._adding if self._places.dragger.control_held else self._moving

    def move(self, position: QPoint) -> DropPreview:
        self._places.map.show_targets(self._placing.targets, self._stillage_at(position))
        landing = self._drop_action_at(position)
        if landing is None:
            advice = tr("Drop on a stillage with a green edge. Esc cancels.")
            return DropPreview(items_named(self._codes), advice)
        words = landing.words
        if landing.effect and self._stillage_at(position) and (hint := self._hint()):
            words += f"\n{hint}"
        return DropPreview(items_named(self._codes), words, refused=landing.effect is None)

    def clear_preview(self) -> None:
        self._places.map.show_targets(frozenset())

    def drop(self, position: QPoint) -> None:
        landing = self._drop_action_at(position)
        if landing and landing.effect:
            landing.effect()
        elif landing:
            self._editor.refuse(landing.words)
        elif is_over(self._places.map, position):
            self._editor.refuse(tr("Nothing was moved: that is the floor, not a stillage."))

    def _hint(self) -> str:
        origins = self._placing.origins
        if self._placing.held.keep_in_place or not origins:
            return ""
        if len(origins) == 1:
            return tr("Hold Ctrl to stock both stillages.")
        return trn(
            "This leaves {count} stillage. Hold Ctrl to stock that too.",
            "This leaves {count} stillages. Hold Ctrl to stock those too.",
            len(origins),
        )

    def _stillage_at(self, position: QPoint) -> int | None:
        view = self._places.map
        return view.viewport.stillage_at(view.local(position)) if is_over(view, position) else None

    def _drop_action_at(self, position: QPoint) -> DropAction | None:
        places, editor = self._places, self._editor
        if stillage := self._stillage_at(position):
            return self._placing.drop_action(stillage)
        if is_over(self._source, position):
            return None
        if any(is_over(widget, position) for widget in places.order):
            items = editor.project.items_by_code
            if unplaced := [code for code in self._codes if items[code].stillage is None]:
                return DropAction(not_placed_message(unplaced))
            return DropAction(tr("Add to the order"), partial(editor.add_to_order, self._codes))
        leaving = is_over(places.not_placed, position) or is_over(places.table, position)
        if leaving and self._moving.origins:
            take_out = partial(editor.take_out, self._moving.held)
            return DropAction(tr("Take out of the stillage"), take_out)
        return None
