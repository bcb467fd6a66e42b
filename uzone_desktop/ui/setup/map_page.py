"""The second step: the map as the codes give it, to be corrected and confirmed."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.files.importing import Severity
from uzone_desktop.files.zone_layout import Corrections, Scheme
from uzone_desktop.files.zone_layout.draft import Draft
from uzone_desktop.text.language import tr, trn
from uzone_desktop.text.places import stillage_summary
from uzone_desktop.text.setup import questions, remarks, scheme_name, things_to_check
from uzone_desktop.text.zones import zone_summary
from uzone_desktop.ui.importing.findings_model import SENTENCE, FindingsModel
from uzone_desktop.ui.setup.corrections_form import CorrectionsForm
from uzone_desktop.ui.widgets.controls import STRETCH, column, form, label, panel, row
from uzone_desktop.ui.widgets.map_view import MapView
from uzone_desktop.ui.widgets.tables import RowsView

_LISTED_SHADE = 0.2
_FINDINGS_IN_VIEW = 3


class MapPage(QWidget):
    draft_wanted = Signal(object, object)  # of this `Scheme`, with these `Corrections`
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.draft: Draft | None = None
        self._schemes: Sequence[Scheme] = ()
        self.check = label(wrap=True)
        self.questions = label(wrap=True)
        self.answered = QCheckBox(tr("I have checked this"))
        doubts = row(self.questions, self.answered, margin=8)
        doubts.setStretch(0, 1)
        self._doubts = panel(doubts, "warning")
        self.map = MapView()
        self.form = CorrectionsForm()
        self.scheme = QComboBox(minimumContentsLength=20)
        self.scheme.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.summary = label(wrap=True)
        self.errors = label(wrap=True)
        self.findings = FindingsModel()
        self._findings_view = RowsView(self.findings, SENTENCE)
        self._findings_view.setAccessibleName(tr("Rows that need attention"))
        self._findings_view.horizontalHeader().hide()
        row_height = self._findings_view.verticalHeader().defaultSectionSize()
        self._findings_view.setFixedHeight(_FINDINGS_IN_VIEW * row_height + 4)
        reading = form((tr("Read the codes as"), self.scheme))
        details = column(reading, self.summary, self.errors, self._findings_view, STRETCH)
        below = row(column(self.form, STRETCH), details)
        below.setSpacing(24)
        below.setStretch(1, 1)
        layout = column(self.check, self._doubts, panel(column(self.map, margin=3), "card"), below)
        layout.setSpacing(8)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.answered.toggled.connect(self.changed)
        self.form.corrected.connect(self._want_draft)
        self.scheme.activated.connect(lambda: self._want_draft(None))

    @property
    def is_settled(self) -> bool:
        """A guess is not accepted until someone says that they have checked it."""
        return bool(self.draft and (self.answered.isChecked() or not self.draft.proposal.doubts))

    def offer(self, schemes: Sequence[Scheme]) -> None:
        self._schemes = schemes
        self.scheme.clear()
        self.scheme.addItems([scheme_name(scheme) for scheme in schemes])

    def show_draft(self, draft: Draft) -> None:
        proposal, before = draft.proposal, self.draft and self.draft.proposal
        self.draft = draft
        if not before or before.scheme is not proposal.scheme:
            self.map.fit()
            self.answered.setChecked(False)
        elif not set(proposal.doubts) <= set(before.doubts):
            self.answered.setChecked(False)
        self.check.setText(things_to_check(proposal))
        self.questions.setText("\n".join(questions(proposal)))
        self._doubts.setVisible(bool(proposal.doubts))
        shades = dict.fromkeys(proposal.listed, _LISTED_SHADE)
        self.map.show_scene(MapScene(proposal.zone, heat=shades))
        self.map.describe_stillage = lambda stillage: stillage_summary(draft.stocked, stillage)
        self.form.show_proposal(proposal)
        self.scheme.setCurrentIndex(self._schemes.index(proposal.scheme))
        sentences = f"{zone_summary(proposal.zone)}.", *remarks(proposal, draft.other_areas)
        self.summary.setText(" ".join(sentences))
        self.errors.setText(_errors(draft))
        self.errors.setVisible(bool(self.errors.text()))
        self.findings.show_findings(draft.findings)
        self._findings_view.setVisible(bool(draft.findings))
        self.changed.emit()

    def _want_draft(self, corrections: Corrections | None) -> None:
        self.draft_wanted.emit(self._schemes[self.scheme.currentIndex()], corrections)


def _errors(draft: Draft) -> str:
    rows = {each.row for each in draft.findings if each.row and each.severity is Severity.ERROR}
    if not rows:
        return ""
    if draft.source.is_pick_list:
        return trn(
            "{count} row has an error. You can correct it when the pick list is imported.",
            "{count} rows have errors. You can correct them when the pick list is imported.",
            len(rows),
        )
    return trn(
        "{count} row has an error and is left out. To mend it, import the file under Zone.",
        "{count} rows have errors and are left out. To mend them, import the file under Zone.",
        len(rows),
    )
