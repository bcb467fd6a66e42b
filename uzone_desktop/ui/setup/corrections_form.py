"""The form for correcting the proposed map, with a row for each side of the U."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Side
from uzone_desktop.text.setup import code_direction_name
from uzone_desktop.ui.widgets.controls import button, label
from uzone_desktop.ui.widgets.number_box import NumberBox
from uzone_desktop.zone_setup import CodeDirection, MapCorrections, ZoneProposal
from uzone_desktop.zone_setup.codes import in_natural_order
from uzone_desktop.zone_setup.grid import MOST_COLUMNS, MOST_LEVELS

_SIDES = {
    Side.LEFT: (mark("Left arm"), mark("Flip the left arm")),
    Side.END: (mark("End wall"), mark("Flip the end wall")),
    Side.RIGHT: (mark("Right arm"), mark("Flip the right arm")),
}

MakeCorrections = Callable[[ZoneProposal], MapCorrections]


class SideRow:
    def __init__(self, side: Side, correct: Callable[[MakeCorrections], None]) -> None:
        self._side = side
        name, flip = map(tr, _SIDES[side])
        self.name = label(name)
        self.label = QComboBox()
        self.label.setAccessibleName(tr("{side}: in the codes", side=name))
        self.columns, self.levels = NumberBox((0, MOST_COLUMNS[side])), NumberBox((1, MOST_LEVELS))
        self.columns.setAccessibleName(tr("{side}: columns", side=name))
        self.levels.setAccessibleName(tr("{side}: levels", side=name))
        self.flip_button = button(
            flip, lambda: correct(lambda now: now.corrections.with_flip(side))
        )
        self.label.activated.connect(lambda: correct(self._with_label))
        self.columns.valueChanged.connect(
            lambda count: correct(lambda now: now.corrections.with_columns(side, int(count)))
        )
        self.levels.valueChanged.connect(
            lambda count: correct(lambda now: now.corrections.with_levels(side, int(count)))
        )

    @property
    def widgets(self) -> list[QWidget]:
        return [self.name, self.label, self.columns, self.levels, self.flip_button]

    def show_proposal(self, proposal: ZoneProposal) -> None:
        wall, own = proposal.walls[self._side], proposal.sides.get(self._side, "")
        self.label.clear()
        for each in in_natural_order(list(proposal.scheme.labels)):
            self.label.addItem(each, each)
        if not own or len(proposal.sides) == len(Side):
            self.label.addItem(tr("Open floor"), "")
        self.label.setCurrentIndex(self.label.findData(own))
        self.label.setVisible(bool(proposal.sides))
        levels = max(map(len, wall.stacks), default=0)
        _show(self.columns, len(wall.stacks), wall.fewest_columns)
        _show(self.levels, levels, wall.fewest_levels if levels else 0)
        self.levels.setEnabled(levels > 0)
        self.flip_button.setEnabled(levels > 0)

    def _with_label(self, now: ZoneProposal) -> MapCorrections:
        return now.corrections.with_label(self._side, self.label.currentData(), now.sides)


class CorrectionsForm(QWidget):
    corrected = Signal(object)  # all `MapCorrections` so far

    def __init__(self) -> None:
        super().__init__()
        self._proposal: ZoneProposal | None = None
        self.rows = {side: SideRow(side, self._correct) for side in Side}
        self.flip_levels_button = button(
            tr("Flip the levels"),
            lambda: self._correct(lambda now: now.corrections.with_levels_flipped()),
        )
        self.direction = QComboBox()
        self.direction.setAccessibleName(tr("How the codes run"))
        self.direction.addItems([code_direction_name(winding) for winding in CodeDirection])
        self.direction.activated.connect(
            lambda index: self._correct(
                lambda now: now.corrections.with_direction(list(CodeDirection)[index])
            )
        )
        self._labels_heading = label(tr("In the codes"), "muted")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(6)
        headings = self._labels_heading, label(tr("Columns"), "muted"), label(tr("Levels"), "muted")
        for at, heading in enumerate(headings, 1):
            grid.addWidget(heading, 0, at)
        for line, side_row in enumerate(self.rows.values(), 1):
            for at, widget in enumerate(side_row.widgets):
                grid.addWidget(widget, line, at)
        grid.addWidget(self.direction, 4, 0, 1, 4)
        grid.addWidget(self.flip_levels_button, 4, 4)

    def show_proposal(self, proposal: ZoneProposal) -> None:
        self._proposal = proposal
        for side_row in self.rows.values():
            side_row.show_proposal(proposal)
        self._labels_heading.setVisible(bool(proposal.sides))
        self.direction.setVisible(not proposal.sides)
        self.direction.setCurrentIndex(list(CodeDirection).index(proposal.corrections.direction))
        self.flip_levels_button.setEnabled(proposal.zone.levels > 1)

    def _correct(self, correct: MakeCorrections) -> None:
        assert self._proposal
        self.corrected.emit(correct(self._proposal))


def _show(box: NumberBox, count: int, fewest: int) -> None:
    with QSignalBlocker(box):
        box.setMinimum(fewest)
    box.show_value(count)
