"""The best placement that a search can find, and the best few swaps towards it."""

from collections.abc import Sequence

from PySide6.QtWidgets import QSizePolicy

from uzone_desktop.advice.moves import apply_placement
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.placement.study import (
    MOST_ORDERS,
    USUAL_SECONDS,
    PlacementStudy,
    study_placement,
)
from uzone_desktop.advice.workload import Workload
from uzone_desktop.drawing.sheets import ReportMap, ReportParagraph, ReportSectionHeading
from uzone_desktop.drawing.sheets.report import ReportBlock
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Project
from uzone_desktop.text.advice import placement
from uzone_desktop.text.advice.answer import StudyAnswer, shifts_text
from uzone_desktop.ui.advise.body import CaptionedView
from uzone_desktop.ui.advise.charts import LineFigure
from uzone_desktop.ui.advise.maps import PinMap, PlacementMap, heat_scene
from uzone_desktop.ui.advise.page import StudyPage
from uzone_desktop.ui.advise.text_table_view import TextTableView, printed_table

_PATIENCE = 3  # a busy PC may take this many times the usual time before the clock cuts in


class PlacementPage(StudyPage[PlacementStudy]):
    TITLE = mark("Best placement")
    QUESTION = mark("Where should each item go?")
    METHOD = mark(
        "Puts items that are picked together near each other, and finds how many swaps "
        "are worth the work. It usually takes less than 20 seconds."
    )
    START = mark("Find the best placement")
    APPLY = mark("Apply these moves")
    UNDO_STEP = mark("rearrange items")
    MOST_ORDERS = MOST_ORDERS
    time_limit = USUAL_SECONDS

    def add_views(self) -> None:
        self.map, self.moves = PlacementMap(), TextTableView(tr("Moves"))
        self.pins = PinMap(self._document)
        self._floor = self.body.add_view(tr("Map"), self.map)
        self._work = self.body.add_moves(self.moves)
        first_pins = CaptionedView(self.pins)
        self.pins.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.introduction.addWidget(first_pins, stretch=1)
        for view in (first_pins, self.body.add_view(tr("Pins"), PinMap(self._document))):
            view.remark.setText(
                tr("Click a stillage to pin its items: they then stay where they are.")
            )

    def run_study(self, workload: Workload, job: Job) -> PlacementStudy:
        return study_placement(workload, job, self.time_limit, backstop=_PATIENCE * self.time_limit)

    def answer(self, study: PlacementStudy, terms: PaybackTerms) -> StudyAnswer:
        return placement.answer(study, terms)

    def notes(self, study: PlacementStudy, choice: int) -> list[str]:
        return placement.notes(study, study.options[choice])

    def figure(self, study: PlacementStudy, choice: int, terms: PaybackTerms) -> LineFigure:
        """Plot what each option gains on the test orders, against its moves."""
        moves = [cost_benefit.moves for cost_benefit in study.cost_benefits]
        gains = [terms.net(cost_benefit) for cost_benefit in study.cost_benefits]
        xs, ys = zip(*sorted(zip(moves, gains, strict=True)), strict=True)
        title = tr("Net gain after {shifts} (min)", shifts=shifts_text(terms.shifts))
        return LineFigure(tr("Moves"), title, xs, {title: ys}, chosen=moves[choice], from_zero=True)

    def show_details(self, study: PlacementStudy, choice: int, terms: PaybackTerms) -> None:
        option = study.options[choice]
        self.overview.remark.setText(tr("Choose a row of the table to see and apply that option."))
        self.map.show_placement(study.workload, option.placement, option.swaps)
        self._floor.remark.setText(placement.map_legend(option))
        self.moves.show_table(placement.work_table(study, option))
        self._work.remark.setText(placement.work_instructions(option) if choice else "")

    def printed_work(
        self, study: PlacementStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        if not self.can_apply(study, choice):
            return []
        option = study.options[choice]
        return [
            ReportSectionHeading(tr("Moves")),
            printed_table(placement.work_table(study, option)),
            ReportParagraph(placement.work_instructions(option)),
            ReportSectionHeading(tr("Afterwards")),
            ReportMap(heat_scene(study.workload, option.placement, option.swaps)),
            ReportParagraph(placement.map_legend(option)),
        ]

    def can_apply(self, study: PlacementStudy, choice: int) -> bool:
        return choice > 0 and not study.workload.origin.invented_demand

    def apply_choice(self, study: PlacementStudy, choice: int, project: Project) -> Project:
        return apply_placement(project, study.options[choice].placement)
