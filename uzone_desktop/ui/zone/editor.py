"""The edits that the panels of the Zone workspace share, each one undo step."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from itertools import count

from PySide6.QtCore import QObject, Signal

from uzone_desktop.model import DepotRule, Item, Order, Project, Refusal, Zone, editing
from uzone_desktop.model.recoding import with_codes
from uzone_desktop.model.resizing import reshaped
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import mark, tr, trn
from uzone_desktop.text.zones import items_named
from uzone_desktop.ui.document import Document


class ZoneEditor(QObject):
    """Also holds what is selected, and which order is being built."""

    changed = Signal()  # the project or the editor's own state
    mode_changed = Signal()  # building an order has begun or ended
    said = Signal(str, str)  # a sentence about the last edit, and its tone
    target_wanted = Signal(list)  # the user is to choose a stillage for these items
    item_added = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.building_order = False
        self._stillage: int | None = None
        self._order_name = ""
        self.mode_changed.connect(self.changed)
        document.changed.connect(self.changed)
        document.loaded.connect(self.stop_building)
        document.current_order_changed.connect(self.changed)

    @property
    def project(self) -> Project:
        return self.document.project

    @property
    def stillage(self) -> int | None:
        """The selected one."""
        return self._stillage if self._stillage in self.project.zone.stillages else None

    @property
    def order(self) -> Order | None:
        """The one being built. A new order joins the project with its first line."""
        return self.project.orders_by_name.get(self._order_name) if self.building_order else None

    def select_stillage(self, stillage: int | None) -> None:
        self._stillage = stillage
        self.changed.emit()

    def apply(self, action: str, edit: Callable[[Project], Project], done: str = "") -> bool:
        """Make the edit and say so, or else say why it is refused."""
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
        code = _unused(mark("New item {number}"), self.project.items_by_code)
        added = {code: Item(code, stillage=stillage)}
        if self.apply(tr("add item"), lambda project: editing.with_items(project, added)):
            self.item_added.emit(code)

    def delete_items(self, codes: Sequence[str]) -> None:
        done = tr("Deleted {items}.", items=items_named(codes))
        self.apply(tr("delete items"), lambda project: editing.without_items(project, codes), done)

    def move(self, codes: Sequence[str], target: int) -> None:
        location = self.project.zone.label(target)
        done = tr("Moved {items} to stillage {name}.", items=items_named(codes), name=location)
        if self.apply(tr("move items"), lambda project: editing.moved(project, codes, target), done):
            self.select_stillage(target)

    def swap(self, codes: Sequence[str], target: int) -> None:
        others = items_named(self.occupants(target, codes))
        done = tr("{items} took the place of {others}.", items=items_named(codes), others=others)
        if self.apply(tr("swap items"), lambda old: editing.swapped(old, codes, target), done):
            self.select_stillage(target)

    def take_out(self, codes: Sequence[str]) -> None:
        done = tr("Moved {items} to “Not placed”.", items=items_named(codes))
        self.apply(tr("take items out"), lambda project: editing.moved(project, codes, None), done)

    def occupants(self, stillage: int, arriving: Sequence[str]) -> list[str]:
        coming = set(arriving)
        return [code for code in editing.codes_in(self.project, stillage) if code not in coming]

    def set_use(self, stillage: int, in_use: bool) -> None:
        action = tr("put stillage in use") if in_use else tr("mark stillage out of use")
        self._displace(action, editing.with_use(self.project, stillage, in_use=in_use))

    def set_codes(self, codes: Mapping[int, str], *, contents_follow: bool = False) -> None:
        coded = with_codes(self.project, codes, contents_follow=contents_follow)
        self.document.edit(tr("change location codes"), coded)

    def reshape(self, shape: Zone) -> None:
        self._stillage = None  # its number may now be another's
        old = self.project.zone
        self._displace(tr("resize zone"), reshaped(self.project, shape))
        if old.codes and len(shape.stillages) > len(old.stillages):
            self.report(tr("The new stillages have no codes yet: see “Location codes…”."))

    def start_afresh(self, zone: Zone) -> None:
        """Another zone for the same items, none of which is placed in it yet."""
        emptied = editing.moved(self.project, self.project.items_by_code, None)
        bare = replace(emptied, zone=replace(emptied.zone, codes={}, out_of_use=frozenset()))
        self._displace(tr("create zone"), reshaped(bare, zone))

    def set_depot_rule(self, action: str, rule: Callable[[], DepotRule], done: str = "") -> None:
        """The rule is made late, since making one can be refused."""
        self.apply(action, lambda project: editing.with_depot_rule(project, rule()), done)

    def start_building(self) -> None:
        """On the current order if that is still empty, so that a click never spoils a real one."""
        current = self.document.current_order
        self.build(current.name if current and not (current.lines or current.unresolved) else "")

    def build(self, name: str) -> None:
        """Add to this order from now on; to a new one if the name is blank."""
        self.building_order, self._order_name = True, name
        self.document.select_order(name)
        self.mode_changed.emit()

    def stop_building(self) -> None:
        self.building_order = False
        self.mode_changed.emit()

    def add_to_order(self, codes: Sequence[str]) -> None:
        items = [self.project.items_by_code[code] for code in codes]
        if unplaced := [item.code for item in items if item.stillage is None]:
            self.refuse(unplaced_for_order(unplaced))
            return
        if not self.building_order:
            self.start_building()
        order = self.order or Order(_unused(mark("Order {number}"), self.project.orders_by_name))
        self._order_name = order.name
        if self.apply(
            tr("add to order"),
            lambda project: project.with_orders([editing.order_with_items(order, items)]),
            tr("Added {items} to {order}.", items=items_named(codes), order=order.name),
        ):
            self.document.select_order(order.name)

    def _displace(self, action: str, edited: Project) -> None:
        displaced = displaced_count(self.project, edited)
        self.document.edit(action, edited)
        if displaced:
            warning = trn(
                "{count} item lost its stillage and is now under “Not placed”.",
                "{count} items lost their stillages and are now under “Not placed”.",
                displaced,
            )
            self.said.emit(warning, "warning")


def displaced_count(before: Project, after: Project) -> int:
    pairs = zip(before.items, after.items, strict=True)
    return sum(old.stillage is not None and new.stillage is None for old, new in pairs)


def unplaced_for_order(codes: Sequence[str]) -> str:
    return tr("Put {items} in a stillage first.", items=items_named(codes))


def _unused(wording: str, taken: Container[str]) -> str:
    names = (tr(wording, number=number) for number in count(1))
    return next(name for name in names if name not in taken)
