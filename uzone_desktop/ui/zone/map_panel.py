"""The editor's map with its line of advice, and what clicks, keys and menus do there."""

from dataclasses import replace
from functools import partial
from typing import Literal

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QContextMenuEvent
from PySide6.QtWidgets import QWidget

from uzone_desktop.model import FixedDepot, MarkedDepot, MovableDepot
from uzone_desktop.model.editing import codes_in
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import metres
from uzone_desktop.text.places import stillage_summary
from uzone_desktop.text.zones import items_named, zone_summary
from uzone_desktop.ui.widgets.controls import button, column, label, local_action, panel
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.zone.dragging import is_over
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.editor_map import EditorMap
from uzone_desktop.ui.zone.item_drag import Placing
from uzone_desktop.ui.zone.menus import Choice, item_actions, popup
from uzone_desktop.ui.zone.scenes import sharing_a_code, stock_scene


class MapPanel(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self._placing: Placing | None = None
        self.map = EditorMap()
        self.map.describe_stillage = lambda stillage: stillage_summary(editor.project, stillage)
        self.free_button = button(tr("Free the depot"), self._free_depot)
        self.free_button.setToolTip(tr("Let each order have the depot where it saves most walking"))
        self.summary = label(role="muted")
        self.summary.setContentsMargins(6, 0, 6, 0)
        self.summary.setMinimumWidth(1)
        self.map.button_row.insertWidget(0, self.summary)
        self.map.button_row.insertWidget(2, self.free_button)
        self.notice = Notice()  # never hidden, or the map would jump between two clicks
        self.setLayout(column(panel(column(self.map, margin=3), "card"), self.notice))
        self._item_actions = item_actions(self.map, editor, self._selected_codes)
        local_action(self.map, tr("Cancel"), self._step_back, "Escape")

        self._refresh()
        self._advise()
        editor.changed.connect(self._refresh)
        editor.mode_changed.connect(self._stop_placing)
        editor.document.undo_stack.indexChanged.connect(self._stop_placing)
        editor.said.connect(self._say)
        editor.target_wanted.connect(self._start_placing)
        self.map.stillage_clicked.connect(self._choose)
        self.map.cursor_moved.connect(self._aim)
        self.map.floor_clicked.connect(self._step_back)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not is_over(self.map, event.globalPos()):
            return
        view, stillage = self.map.viewport, self._editor.stillage
        position = self.map.local(event.globalPos())
        if event.reason() is QContextMenuEvent.Reason.Keyboard and stillage:
            position = view.stillage_box(stillage).center()
        stillage = view.stillage_at(position)
        self._editor.select_stillage(stillage)
        choices = self._stillage_choices(stillage) if stillage else self._depot_choices(position)
        popup(self.map, self._global(position), choices)

    def _stillage_choices(self, stillage: int) -> list[Choice | QAction]:
        editor = self._editor
        if stillage in editor.project.zone.out_of_use:
            return [(tr("Put back in use"), partial(editor.set_use, stillage, True))]
        return [
            *(self._item_actions if self._selected_codes() else []),
            (tr("New item here"), partial(editor.add_item, stillage)),
            (tr("Mark as out of use"), partial(editor.set_use, stillage, False)),
        ]

    def _depot_choices(self, position: QPointF) -> list[Choice | QAction]:
        change, rule = self._editor.set_depot_rule, self._editor.project.settings.depot_rule
        x, clicked = self.map.metres_in(position), self.map.mark_at(position)
        marks = rule.marks if isinstance(rule, MarkedDepot) else ()
        choices: list[Choice | QAction] = [
            (
                tr("Fix the depot {distance} in", distance=metres(x)),
                partial(change, tr("fix depot"), lambda: FixedDepot(x)),
            ),
            (
                tr("Add a floor mark {distance} in", distance=metres(x)),
                partial(change, tr("add floor mark"), lambda: MarkedDepot((*marks, x))),
            ),
        ]
        if clicked is not None and (rest := tuple(set(marks) - {clicked})):
            remove = partial(change, tr("remove floor mark"), lambda: MarkedDepot(rest))
            choices.append((tr("Remove this floor mark"), remove))
        if isinstance(rule, FixedDepot | MarkedDepot):
            choices.append((tr("Free the depot"), self._free_depot))
        return choices

    def _free_depot(self) -> None:
        done = tr("The depot is free: each order has it where it saves most walking.")
        self._editor.set_depot_rule(tr("free depot"), MovableDepot, done)

    def _selected_codes(self) -> list[str]:
        stillage = self._editor.stillage
        return codes_in(self._editor.project, stillage) if stillage else []

    def _choose(self, stillage: int) -> None:
        if self._placing is None:
            self._editor.select_stillage(stillage)
            if self._editor.building_order:
                self._pick_from(stillage)
            else:
                self._advise()
            return
        words, effect = self._placing.landing(stillage)
        if effect:
            self._stop_placing()
            effect()
        else:
            self._editor.refuse(words)

    def _pick_from(self, stillage: int) -> None:
        editor = self._editor
        items = editor.project.items_by_stillage.get(stillage, [])
        if not items:
            name = editor.project.zone.label(stillage)
            editor.refuse(tr("Stillage {name} is empty: drag an item onto it first.", name=name))
        elif len(items) == 1:
            editor.add_to_order([items[0].code])
        else:
            choices = [
                (f"{item.code}  {item.description}", partial(editor.add_to_order, [item.code]))
                for item in items
            ]
            popup(
                self.map, self._global(self.map.viewport.stillage_box(stillage).center()), choices
            )

    def _aim(self, stillage: int) -> None:
        if self._placing:
            self.map.show_targets(self._placing.targets, stillage)
        else:
            self._editor.select_stillage(stillage)

    def _start_placing(self, codes: list[str]) -> None:
        self._placing = Placing(self._editor, self.map, codes)
        self.map.setFocus(Qt.FocusReason.OtherFocusReason)
        self.map.move_cursor_to(min(filter(None, self._placing.origins), default=1))
        self._advise()

    def _stop_placing(self) -> None:
        self._placing = None
        self.map.show_targets(frozenset())
        self._advise()

    def _step_back(self) -> None:
        if self._placing is None:
            self._editor.select_stillage(None)
        self._stop_placing()

    def _refresh(self) -> None:
        editor = self._editor
        project, current, order = editor.project, editor.document.current_order, editor.order
        plan = project.current_plan(current) if current else None
        lines = order.lines if order else ()
        self.summary.setText(zone_summary(project.zone))
        self.map.flagged = sharing_a_code(project.zone.codes)
        self.map.show_scene(
            replace(
                stock_scene(project, plan if plan and plan.trips else None),
                trips=tuple(trip.stops for trip in plan.trips) if plan and order is current else (),
                wanted=frozenset(line.stillage for line in lines if line.stillage),
                selected=frozenset(filter(None, [editor.stillage])),
            )
        )
        self.free_button.setVisible(
            isinstance(project.settings.depot_rule, FixedDepot | MarkedDepot)
        )

    def _say(self, text: str, tone: Literal["info", "warning", "danger"]) -> None:
        if text:
            self.notice.say(text, tone)
        else:
            self._advise()

    def _advise(self) -> None:
        """What to do next."""
        project = self._editor.project
        if self._placing:
            advice = tr(
                "Click a stillage for {items}, or use the arrow keys and Enter. Esc cancels.",
                items=items_named(self._placing.codes),
            )
        elif self._editor.building_order:
            advice = tr("Click a stillage for each piece, or drag items into the order.")
        elif twins := sharing_a_code(project.zone.codes):
            code = project.zone.codes[min(twins)]
            warning = tr(
                "Several stillages have the code {code}. They are edged in red.", code=code
            )
            self.notice.say(warning, "warning")
            return
        elif not project.items:
            advice = tr("Drag the blue handles until the map looks like your zone, then add items.")
        else:
            advice = tr("Drag items onto stillages, the blue handles to resize, or the depot (D).")
        self.notice.say(advice)

    def _global(self, position: QPointF) -> QPoint:
        return self.map.mapToGlobal(position.toPoint())
