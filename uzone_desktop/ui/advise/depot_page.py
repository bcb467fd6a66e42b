"""Movable, fixed, on marks or anywhere: what each way of placing the depot costs."""

from collections.abc import Sequence

import numpy as np

from uzone_desktop.advice.depot_study import (
    DEPOT_FACTORS,
    PAPER_POSITIONS,
    DepotStudy,
    study_depot,
)
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.workload import Workload
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import ReportMap, ReportParagraph, ReportSectionHeading
from uzone_desktop.drawing.sheets.report import ReportBlock
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import FixedDepot, Point, Project
from uzone_desktop.model.editing import with_depot_rule
from uzone_desktop.text.advice import common, depot
from uzone_desktop.text.advice.answer import StudyAnswer
from uzone_desktop.ui.advise.charts import BarFigure, LineFigure, StudyChart, printed_chart
from uzone_desktop.ui.advise.page import StudyPage
from uzone_desktop.ui.widgets.map_view import MapView

_FACTOR_TITLE = mark("Moving the depot is this many times easier than walking")


class DepotPage(StudyPage[DepotStudy]):
    TITLE = mark("Depot")
    QUESTION = mark("Where should the depot stand?")
    METHOD = mark(
        "Compares a depot that moves for each order with one that stays in place, "
        "and finds the best two or three floor marks."
    )
    START = mark("Compare depot positions")
    APPLY = mark("Place the depot this way")
    UNDO_STEP = mark("change where the depot goes")

    def add_views(self) -> None:
        self.map = MapView()
        self._walk_chart, self._position_chart = StudyChart(), StudyChart()
        self._floor = self.body.add_view(tr("Map"), self.map)
        self._walk = self.body.add_detail(tr("Ease of moving"), self._walk_chart)
        remark = tr("The easier the depot is to move, the further in it is worth taking.")
        self.body.add_detail(tr("Positions"), self._position_chart).remark.setText(remark)

    def run_study(self, workload: Workload, job: Job) -> DepotStudy:
        return study_depot(workload, job)

    def answer(self, study: DepotStudy, terms: PaybackTerms) -> StudyAnswer:
        return depot.answer(study, terms)

    def notes(self, study: DepotStudy, choice: int) -> list[str]:
        return common.origin_notes(study.workload)

    def figure(self, study: DepotStudy, choice: int, terms: PaybackTerms) -> BarFigure:
        names = [depot.option_name(option) for option in study.choices]
        walking = [option.walking * terms.orders for option in study.choices]
        return BarFigure(tr("Minutes per shift"), names, {tr("Walking"): walking}, chosen=choice)

    def show_details(self, study: DepotStudy, choice: int, terms: PaybackTerms) -> None:
        self.overview.remark.setText(depot.fixed_remark(study, terms))
        self.map.show_scene(_scene(study, choice))
        self._floor.remark.setText(_where(study, choice))
        self._walk_chart.show_figure(_walks(study, terms))
        self._walk.remark.setText(depot.factor_remark(study))
        self._position_chart.show_figure(_positions(study))

    def printed_work(
        self, study: DepotStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        return [
            ReportSectionHeading(depot.option_name(study.choices[choice])),
            ReportMap(_scene(study, choice)),
            ReportParagraph(_where(study, choice)),
        ]

    def printed_details(
        self, study: DepotStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        return [
            ReportParagraph(depot.fixed_remark(study, terms)),
            ReportSectionHeading(tr("Ease of moving")),
            printed_chart(_walks(study, terms)),
            ReportParagraph(depot.factor_remark(study)),
            printed_chart(_positions(study)),
        ]

    def apply_choice(self, study: DepotStudy, choice: int, project: Project) -> Project:
        return with_depot_rule(project, study.choices[choice].rule)


def _where(study: DepotStudy, choice: int) -> str:
    return depot.depot_rule_description(study.choices[choice].rule, study.workload.project.zone)


def _scene(study: DepotStudy, choice: int) -> MapScene:
    rule = study.choices[choice].rule
    standing = Point(rule.x) if isinstance(rule, FixedDepot) else None
    return MapScene(study.workload.project.zone, standing, rule)


def _walks(study: DepotStudy, terms: PaybackTerms) -> LineFigure:
    """Chart the walking against the depot factor, as the paper's Figure 7 does."""
    project = study.workload.project
    names = [tr("Along the centre line")]
    names += [depot.fixed_name(share * project.zone.length) for share in PAPER_POSITIONS]
    metres = np.transpose([(each.movable, *each.fixed) for each in study.by_factor])
    series = dict(zip(names, metres * project.settings.minutes(terms.orders), strict=True))
    return LineFigure(
        tr(_FACTOR_TITLE),
        tr("Minutes per shift"),
        DEPOT_FACTORS,
        series,
        [*map(str, DEPOT_FACTORS)],
    )


def _positions(study: DepotStudy) -> LineFigure:
    """Chart the depot's best positions against the depot factor, as the paper's Figure 8 does."""
    nearest, mean, furthest = np.transpose([each.positions for each in study.by_factor])
    series = {tr("On average"): mean, tr("Furthest"): furthest, tr("Nearest"): nearest}
    names = [*map(str, DEPOT_FACTORS)]
    return LineFigure(
        tr(_FACTOR_TITLE), tr("Distance in (m)"), DEPOT_FACTORS, series, names, from_zero=True
    )
