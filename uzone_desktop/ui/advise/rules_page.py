"""The page that compares the storage rules with today's placement."""

from collections.abc import Sequence

import numpy as np

from uzone_desktop.advice.compact_orders import Placement
from uzone_desktop.advice.moves import apply_placement
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.rule_study import RuleStudy, study_rules
from uzone_desktop.advice.simulation import SKEWS
from uzone_desktop.advice.storage_rules import DEMAND_RULES, RADIAL_RULES, StorageRule
from uzone_desktop.advice.workload import Workload
from uzone_desktop.drawing.sheets import ReportMap, ReportParagraph, ReportSectionHeading
from uzone_desktop.drawing.sheets.report import ReportBlock
from uzone_desktop.jobs import Job
from uzone_desktop.language.numbers import percent
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Project
from uzone_desktop.text.advice import common, rules
from uzone_desktop.text.advice.answer import StudyAnswer
from uzone_desktop.text.advice.rules import rule_description, rule_name
from uzone_desktop.ui.advise.charts import BarFigure, LineFigure, StudyChart
from uzone_desktop.ui.advise.maps import PlacementMap, heat_scene
from uzone_desktop.ui.advise.page import StudyPage
from uzone_desktop.ui.advise.text_table_view import TextTableView, printed_table

_USUAL_CAPACITY = 200.0  # kilograms: the middle of the chart where there is no break-even


class RulesPage(StudyPage[RuleStudy]):
    TITLE = mark("Storage rules")
    QUESTION = mark("Which simple storage rule suits your orders?")
    METHOD = mark(
        "Tries rules of thumb that put the busiest items in the best places, "
        "and compares each with where the items are today."
    )
    START = mark("Compare the rules")
    APPLY = mark("Apply this rule")
    UNDO_STEP = mark("apply a storage rule")

    def add_views(self) -> None:
        self.map, self.moves = PlacementMap(), TextTableView(tr("Moves"))
        self._capacity_chart, self._skew_chart = StudyChart(), StudyChart()
        self._heat = self.body.add_view(tr("Map"), self.map)
        self._capacity = self.body.add_detail(tr("Stillage size"), self._capacity_chart)
        self._skew = self.body.add_detail(tr("Demand"), self._skew_chart)
        self._work = self.body.add_moves(self.moves)

    def run_study(self, workload: Workload, job: Job) -> RuleStudy:
        return study_rules(workload, job)

    def answer(self, study: RuleStudy, terms: PaybackTerms) -> StudyAnswer:
        return rules.answer(study, terms)

    def notes(self, study: RuleStudy, choice: int) -> list[str]:
        return common.origin_notes(study.workload) + common.storage_notes(study.workload)

    def figure(self, study: RuleStudy, choice: int, terms: PaybackTerms) -> BarFigure:
        walking, exchange = (
            np.transpose([study.effort(each) for each in study.options]) * terms.orders
        )
        series = {tr("Walking"): walking}
        if study.stillage_capacity:
            series[tr("Exchanging")] = exchange
        names = [rule_name(rule) for rule in study.options]
        return BarFigure(tr("Minutes per shift"), names, series, chosen=choice)

    def show_details(self, study: RuleStudy, choice: int, terms: PaybackTerms) -> None:
        workload, rule = study.workload, study.options[choice]
        meaning = rule_description(rule, workload.project.zone)
        self.overview.remark.setText(f"{meaning} {rules.effort_remark(study, rule, terms)}")
        self.map.show_placement(workload, _placement(study, choice))
        self._heat.remark.setText(common.heat_legend())
        self.moves.show_table(common.move_table(study.moves(rule), workload.project))
        self._work.remark.setText(common.move_instructions() if self.moves.rows else "")
        self._capacity_chart.show_figure(_by_capacity(study, terms))
        self._capacity.remark.setText(rules.break_even_remark(study))
        self._skew_chart.show_figure(_by_skew(study, terms))
        self._skew.remark.setText(rules.skew_remark(study))

    def printed_work(
        self, study: RuleStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        workload, rule = study.workload, study.options[choice]
        meaning = rule_description(rule, workload.project.zone)
        floor: list[ReportBlock] = [
            ReportSectionHeading(rule_name(rule)),
            ReportMap(heat_scene(workload, _placement(study, choice))),
            ReportParagraph(f"{meaning} {common.heat_legend()}"),
        ]
        if not self.can_apply(study, choice):
            return floor
        return [
            ReportSectionHeading(tr("Moves")),
            printed_table(common.move_table(study.moves(rule), workload.project)),
            ReportParagraph(common.move_instructions()),
            *floor,
        ]

    def printed_details(
        self, study: RuleStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        return [
            ReportParagraph(rules.effort_remark(study, study.options[choice], terms)),
            ReportParagraph(rules.break_even_remark(study)),
            ReportSectionHeading(tr("Demand")),
            printed_table(rules.skew_table(study)),
            ReportParagraph(rules.skew_remark(study)),
        ]

    def can_apply(self, study: RuleStudy, choice: int) -> bool:
        return study.options[choice] in DEMAND_RULES and not study.workload.origin.invented_demand

    def apply_choice(self, study: RuleStudy, choice: int, project: Project) -> Project:
        return apply_placement(project, _placement(study, choice))


def _placement(study: RuleStudy, choice: int) -> Placement:
    return study.results[study.options[choice]].placement


def _by_capacity(study: RuleStudy, terms: PaybackTerms) -> LineFigure:
    """Chart the minutes that two storage rules save against the kilograms in a stillage.

    Their total minutes would look the same.
    """
    even = study.break_even
    rival = even.rival if even else min(RADIAL_RULES, key=lambda each: study.results[each].walking)
    capacities = (
        np.linspace(0.25, 2.5, 60) * (even.capacity if even else _USUAL_CAPACITY)
    ).tolist()

    def saved(rule: StorageRule) -> list[float]:
        today, other = study.results[StorageRule.TODAY], study.results[rule]
        return [
            (today.effort(kg).total - other.effort(kg).total) * terms.orders for kg in capacities
        ]

    series: dict[str, Sequence[float]] = {
        rule_name(rule): saved(rule) for rule in (StorageRule.UPPER_LOWER, rival)
    }
    chosen = even.capacity if even else None
    return LineFigure(
        tr("A stillage holds (kg)"), tr("Minutes saved"), capacities, series, (), chosen
    )


def _by_skew(study: RuleStudy, terms: PaybackTerms) -> LineFigure:
    series: dict[str, Sequence[float]] = {
        rule_name(rule): [
            study.by_skew[skew][rule].effort(study.stillage_capacity).total * terms.orders
            for skew in SKEWS
        ]
        for rule in DEMAND_RULES
    }
    title = tr("Share of the picks that the busiest fifth gets")
    return LineFigure(
        title, tr("Minutes per shift"), SKEWS, series, [percent(each) for each in SKEWS]
    )
