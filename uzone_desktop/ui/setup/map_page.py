"""The second step: the map as the codes give it, to be corrected and confirmed."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QComboBox, QSizePolicy, QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.importing import Severity
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Zone
from uzone_desktop.text.places import stillage_summary
from uzone_desktop.text.setup import map_remarks, orientation_check, question_texts, scheme_name
from uzone_desktop.text.zones import zone_summary
from uzone_desktop.ui.importing.findings_model import MESSAGE_COLUMN, FindingsModel
from uzone_desktop.ui.setup.corrections_form import CorrectionsForm
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, panel, row
from uzone_desktop.ui.widgets.map_view import MapView
from uzone_desktop.ui.widgets.tables import RowsView
from uzone_desktop.zone_setup import CodeScheme, MapCorrections
from uzone_desktop.zone_setup.draft import DraftProject

_LONG_ZONE = 4.5  # times its width


class MapPage(QWidget):
    draft_wanted = Signal(object, object)  # of this `CodeScheme`, with these `MapCorrections`
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.draft: DraftProject | None = None
        self._schemes: Sequence[CodeScheme] = ()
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
        reading = label(tr("Read the codes as"), "muted")
        reading.setBuddy(self.scheme)
        self.summary = label(wrap=True)
        self.errors = label(wrap=True)
        self.findings = FindingsModel()
        self._findings_view = RowsView(self.findings, MESSAGE_COLUMN)
        self._findings_view.setAccessibleName(tr("Rows to correct"))
        self._findings_view.horizontalHeader().hide()
        self._findings_view.setWordWrap(True)
        rows = self._findings_view.verticalHeader()
        rows.setDefaultSectionSize(2 * self.fontMetrics().height() + 6)
        self._findings_view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._findings_view.setMinimumHeight(2 * rows.defaultSectionSize())
        door = tr("To add a door later, go to Zone > Layout and drag “Door or gap” onto the map.")
        hint = label(door, "muted", wrap=True)
        details = column(reading, self.scheme, self.summary, hint, self.errors)
        details.addWidget(self._findings_view, 1)
        details.addStretch()
        self._controls = column(column(self.form, STRETCH), details)
        self._controls.setStretch(1, 1)
        self._controls.setSpacing(16)
        self._body = row(panel(column(self.map, margin=3), "card"), self._controls)
        self._body.setStretch(0, 1)
        self._body.setSpacing(12)
        layout = column(self.check, self._doubts, self._body)
        layout.setSpacing(8)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.answered.toggled.connect(self.changed)
        self.form.corrected.connect(self._want_draft)
        self.scheme.activated.connect(lambda: self._want_draft(None))

    @property
    def is_confirmed(self) -> bool:
        """Whether there is a map, and either it has no doubts or the user has checked them."""
        return bool(self.draft and (self.answered.isChecked() or not self.draft.proposal.doubts))

    def offer(self, schemes: Sequence[CodeScheme]) -> None:
        self._schemes = schemes
        self.scheme.clear()
        self.scheme.addItems([scheme_name(scheme) for scheme in schemes])

    def show_draft(self, draft: DraftProject) -> None:
        proposal, before = draft.proposal, self.draft and self.draft.proposal
        self.draft = draft
        if not before or before.scheme is not proposal.scheme:
            self._make_room_for(proposal.zone)
            self.answered.setChecked(False)
        elif not set(proposal.doubts) <= set(before.doubts):
            self.answered.setChecked(False)
        self.check.setText(orientation_check(proposal))
        self.questions.setText("\n".join(question_texts(proposal)))
        self._doubts.setVisible(bool(proposal.doubts))
        self.map.show_scene(MapScene(proposal.zone, wanted=proposal.listed))
        self.map.describe_stillage = lambda stillage: stillage_summary(draft.stocked, stillage)
        self.form.show_proposal(proposal)
        self.scheme.setCurrentIndex(self._schemes.index(proposal.scheme))
        sentences = f"{zone_summary(proposal.zone)}.", *map_remarks(proposal, draft.other_areas)
        self.summary.setText("\n".join(sentences))
        self.errors.setText(_errors(draft))
        self.errors.setVisible(bool(self.errors.text()))
        self.findings.show_findings(draft.findings)
        self._findings_view.setVisible(bool(draft.findings))
        self.changed.emit()

    def _make_room_for(self, zone: Zone) -> None:
        """Put the controls below a long zone, which needs the whole width, and beside any other."""
        across, down = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
        is_long = zone.length > _LONG_ZONE * zone.width
        self._body.setDirection(down if is_long else across)
        self._controls.setDirection(across if is_long else down)
        self.map.fit()

    def _want_draft(self, corrections: MapCorrections | None) -> None:
        self.draft_wanted.emit(self._schemes[self.scheme.currentIndex()], corrections)


def _errors(draft: DraftProject) -> str:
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
        "{count} row has an error and is left out. To correct it, import the file under Zone.",
        "{count} rows have errors and are left out. To correct them, import the file under Zone.",
        len(rows),
    )
