"""The edits that the panels of the Zone workspace share, each one undo step."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from itertools import count

from PySide6.QtCore import QObject, Signal

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import (
    DepotRule,
    Item,
    MovableDepot,
    Order,
    Project,
    Refusal,
    Zone,
    editing,
)
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.resizing import reshape_zone, shape_only
from uzone_desktop.text.places import items_named
from uzone_desktop.text.zones import stillage_use_report
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.zone.layout_edits import LayoutEdit, displaced_count, resize_zone
from uzone_desktop.ui.zone.selection import EditorMode, ItemsToMove, MapSelection


class ZoneEditor(QObject):
    """Makes the edits, and holds the selection, the map's mode and the order being built."""

    changed = Signal()  # the project or the editor's own state
    mode_changed = Signal()
    said = Signal(str, str)  # a sentence about the last edit, and its tone
    target_wanted = Signal(ItemsToMove)  # the user is to choose a stillage for these items
    item_added = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.mode = EditorMode.STOCKING
        self.selection = MapSelection(document, self)
        self._order_name = ""
        self.mode_changed.connect(self.changed)
        self.selection.changed.connect(self.changed)
        document.changed.connect(self.changed)
        document.loaded.connect(self.stop_building)
        document.current_order_changed.connect(self.changed)

    @property
    def project(self) -> Project:
        return self.document.project

    @property
    def building_order(self) -> bool:
        return self.mode is EditorMode.ORDERING

    @property
    def order(self) -> Order | None:
        """The order that is being built, or None.

        A new one joins the project with its first line.
        """
        return self.project.orders_by_name.get(self._order_name) if self.building_order else None

    def select_stillage(self, stillage: int | None) -> None:
        self.selection.choose(self.project.zone.place(stillage) if stillage else None)

    def enter(self, mode: EditorMode) -> None:
        self.mode = mode
        self.mode_changed.emit()

    def apply(self, action: str, edit: Callable[[Project], Project], done: str = "") -> bool:
        """Make the edit and report `done`, or say why it is refused. Return whether it was made."""
        try:
            edited = edit(self.project)
        except Refusal as refusal:
            self.refuse(describe(refusal.fault))
            return False
        self.document.edit(action, edited)
        self.report(done)
        return True

    def report(self, outcome: str) -> None:
        self.said.emit(outcome, "info")

    def refuse(self, reason: str) -> None:
        self.said.emit(reason, "danger")

    def add_item(self, stillage: int | None = None) -> None:
        code = _first_unused_name(mark("New item {number}"), self.project.items_by_code)
        added = {code: Item(code, stillage=stillage)}
        if self.apply(tr("add item"), lambda project: editing.with_items(project, added)):
            self.item_added.emit(code)

    def delete_items(self, codes: Sequence[str]) -> None:
        done = tr("Deleted {items}.", items=items_named(codes))
        self.apply(tr("delete items"), lambda project: editing.without_items(project, codes), done)

    def move(self, held: ItemsToMove, target: int) -> None:
        names = {"items": items_named(held.codes), "name": self.project.zone.label(target)}
        if held.keep_in_place:
            done = tr("Put {items} in stillage {name} as well.", **names)
        else:
            done = tr("Moved {items} to stillage {name}.", **names)
        if self.apply(tr("move items"), lambda project: held.put(project, target), done):
            self.select_stillage(target)

    def swap(self, held: ItemsToMove, target: int) -> None:
        codes, others = held.codes, items_named(self.occupants(target, held.codes))
        done = tr("{items} took the place of {others}.", items=items_named(codes), others=others)
        if self.apply(
            tr("swap items"), lambda old: editing.swap_items(old, codes, target, held.origin), done
        ):
            self.select_stillage(target)

    def take_out(self, held: ItemsToMove) -> None:
        items = items_named(held.codes)
        if held.origin is None:
            done = tr("Moved {items} to “Not placed”.", items=items)
        else:
            name = self.project.zone.label(held.origin)
            done = tr("Took {items} out of stillage {name}.", items=items, name=name)
        self.apply(
            tr("take items out"),
            lambda old: editing.move_items(old, held.codes, None, held.origin),
            done,
        )

    def occupants(self, stillage: int, arriving: Sequence[str]) -> list[str]:
        coming = set(arriving)
        return [
            code for code in editing.item_codes_in(self.project, stillage) if code not in coming
        ]

    def set_use(self, stillage: int, in_use: bool) -> None:
        action = tr("put stillage in use") if in_use else tr("mark stillage out of use")
        switched = editing.with_stillage_in_use(self.project, stillage, in_use=in_use)
        self.apply(action, lambda _: switched, stillage_use_report(switched, stillage))

    def rename_zone(self, name: str) -> None:
        self.apply(tr("rename zone"), lambda old: replace(old, zone=replace(old.zone, name=name)))

    def set_codes(self, codes: Mapping[int, str], *, contents_follow: bool = False) -> None:
        coded = with_codes(self.project, codes, contents_follow=contents_follow)
        self.document.edit(tr("change location codes"), coded)

    def reshape(self, shape: Zone) -> None:
        self.rearrange(resize_zone(shape))

    def rearrange(self, edit: LayoutEdit) -> None:
        before = self.project
        if self.apply(edit.action, edit.applied_to):
            self.selection.choose_column(edit.spot)
            self._tell_of_losses(before)

    def start_afresh(self, zone: Zone) -> None:
        """Replace the zone with a new one. The items stay in the project, but are not placed."""
        before = self.project
        emptied = editing.move_items(before, before.items_by_code, None)
        uncoded = replace(emptied, zone=replace(shape_only(before.zone), name=before.zone.name))
        self.document.edit(tr("create zone"), reshape_zone(uncoded, zone))
        self._tell_of_losses(before)

    def free_depot(self) -> None:
        done = tr("The depot is free: each order has it where it saves most walking.")
        self.set_depot_rule(tr("free depot"), MovableDepot, done)

    def set_depot_rule(self, action: str, rule: Callable[[], DepotRule], done: str = "") -> None:
        """Change the depot rule. `rule` is a function because creating a rule can be refused."""
        self.apply(action, lambda project: editing.with_depot_rule(project, rule()), done)

    def start_building(self) -> None:
        """Start building the current order if it is empty, or else a new one.

        So a click never changes an order that already has lines.
        """
        current = self.document.current_order
        self.build(current.name if current and not (current.lines or current.unresolved) else "")

    def build(self, name: str) -> None:
        """Add items to this order from now on, or to a new one if the name is blank."""
        self._order_name = name
        self.document.select_order(name)
        self.enter(EditorMode.ORDERING)

    def stop_building(self) -> None:
        self.enter(EditorMode.STOCKING)

    def add_to_order(self, codes: Sequence[str]) -> None:
        items = [self.project.items_by_code[code] for code in codes]
        if unplaced := [item.code for item in items if item.stillage is None]:
            self.refuse(not_placed_message(unplaced))
            return
        if not self.building_order:
            self.start_building()
        order = self.order or Order(
            _first_unused_name(mark("Order {number}"), self.project.orders_by_name)
        )
        self._order_name = order.name
        if self.apply(
            tr("add to order"),
            lambda project: project.with_orders([editing.order_with_items(order, items)]),
            tr("Added {items} to {order}.", items=items_named(codes), order=order.name),
        ):
            self.document.select_order(order.name)

    def _tell_of_losses(self, before: Project) -> None:
        zone = self.project.zone
        if displaced := displaced_count(before, self.project):
            warning = trn(
                "{count} item lost its stillage and is now under “Not placed”.",
                "{count} items lost their stillages and are now under “Not placed”.",
                displaced,
            )
            self.said.emit(warning, "warning")
        elif zone.codes and len(zone.stillages) > len(before.zone.stillages):
            self.report(tr("The new stillages have no codes yet: see “Location codes…”."))


def not_placed_message(codes: Sequence[str]) -> str:
    return tr("Put {items} in a stillage first.", items=items_named(codes))


def _first_unused_name(wording: str, taken: Container[str]) -> str:
    names = (tr(wording, number=number) for number in count(1))
    return next(name for name in names if name not in taken)
