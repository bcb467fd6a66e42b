"""The form for the cart, the walking speed and the depot's rule. Plan and Zone both show it."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    MarkedDepot,
    MovableDepot,
    Refusal,
    settings,
)
from uzone_desktop.model.editing import with_depot_rule
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import combo_box, form, label
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.number_box import NumberBox

_RULE_NAMES: dict[type, str] = {
    MovableDepot: mark("Moves along the centre line"),
    FixedDepot: mark("Stays in one place"),
    MarkedDepot: mark("Goes on a floor mark"),
    AnywhereDepot: mark("Goes anywhere on the floor"),
}


class CartAndDepotForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.capacity = NumberBox(settings.CAPACITY_LIMITS, 3, tr("kg"))
        self.walking_speed = NumberBox(settings.WALKING_SPEED_LIMITS, 2, tr("m/s"), 0.1)
        self.depot_factor = NumberBox(settings.DEPOT_FACTOR_LIMITS, 2, tr("m"))
        self.depot_rule = combo_box([tr(name) for name in _RULE_NAMES.values()])
        self.fixed_position = NumberBox((0, 0), 2, tr("m"), 0.1)
        self.marks = QLineEdit()
        self.marks.setToolTip(tr("Metres from the entrance, separated by semicolons"))
        self.clearance = NumberBox((0, 0), 2, tr("m"), 0.05)
        self.notice = Notice()
        self._form = form(
            (tr("Cart capacity"), self.capacity),
            (tr("Walking speed"), self.walking_speed),
            (tr("Moving the depot"), self.depot_factor),
            label(tr("Moving the depot this far counts as walking 1 m."), "muted", wrap=True),
            (tr("The depot"), self.depot_rule),
            (tr("From the entrance"), self.fixed_position),
            (tr("Marks at (m)"), self.marks),
            (tr("Clearance"), self.clearance),
            self.notice,
        )
        self.setLayout(self._form)
        self._refresh()
        document.setup_changed.connect(self._refresh)
        self.capacity.valueChanged.connect(lambda kg: self._change(capacity=Decimal(str(kg))))
        self.walking_speed.valueChanged.connect(lambda speed: self._change(walking_speed=speed))
        self.depot_factor.valueChanged.connect(lambda factor: self._change(depot_factor=factor))
        self.depot_rule.activated.connect(self._choose_rule)
        self.fixed_position.valueChanged.connect(lambda x: self._change(depot_rule=FixedDepot(x)))
        self.clearance.valueChanged.connect(lambda gap: self._change(depot_rule=AnywhereDepot(gap)))
        self.marks.editingFinished.connect(self._read_marks)

    def _refresh(self) -> None:
        project = self._document.project
        zone, current, rule = project.zone, project.settings, project.settings.depot_rule
        self.capacity.show_value(float(current.capacity))
        self.walking_speed.show_value(current.walking_speed)
        self.depot_factor.show_value(current.depot_factor)
        self.depot_rule.setCurrentIndex(list(_RULE_NAMES).index(type(rule)))
        self._form.setRowVisible(self.fixed_position, isinstance(rule, FixedDepot))
        self._form.setRowVisible(self.marks, isinstance(rule, MarkedDepot))
        self._form.setRowVisible(self.clearance, isinstance(rule, AnywhereDepot))
        match rule:
            case FixedDepot(x):
                self.fixed_position.show_value(x, maximum=zone.length)
            case MarkedDepot(marks) if not self.marks.isModified():
                self.marks.setText("; ".join(number(round(x, 2)) for x in marks))
            case AnywhereDepot(clearance):
                self.clearance.show_value(clearance, maximum=zone.width / 2)

    def _choose_rule(self, index: int) -> None:
        project = self._document.project
        chosen = list(_RULE_NAMES)[index]
        if isinstance(project.settings.depot_rule, chosen):
            return
        zone = project.zone
        quarters = tuple(round(zone.length * quarter / 4, 1) for quarter in (1, 2, 3))
        suggestions: list[DepotRule] = [
            MovableDepot(),
            FixedDepot(quarters[1]),
            MarkedDepot(quarters),
            AnywhereDepot(zone.stillage_width / 2),
        ]
        self._change(depot_rule=suggestions[index])

    def _read_marks(self) -> None:
        if not self.marks.isModified():
            return
        self.marks.setModified(False)
        words = re.split(r";|,?\s+", self.marks.text().strip())
        try:
            rule = MarkedDepot(tuple(float(word.replace(",", ".")) for word in words if word))
        except Refusal as refusal:
            self.notice.say(describe(refusal.fault), "danger")
        except ValueError:
            self.notice.say(tr("Give the marks in metres, such as 3; 6; 9."), "danger")
        else:
            self._change(depot_rule=rule)

    def _change(self, **changes: Any) -> None:
        project = self._document.project
        try:
            edited = replace(project, settings=replace(project.settings, **changes))
            edited = (
                with_depot_rule(edited, changes["depot_rule"])
                if "depot_rule" in changes
                else edited
            )
        except Refusal as refusal:
            self.notice.say(describe(refusal.fault), "danger")
            self._refresh()
        else:
            self.notice.clear()
            self._document.edit(tr("change settings"), edited)
