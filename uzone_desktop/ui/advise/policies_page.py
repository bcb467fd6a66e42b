"""The paper's storage policies against today's placement."""

from collections.abc import Sequence

import numpy as np

from uzone_desktop.advice.baskets import Placement
from uzone_desktop.advice.history import History
from uzone_desktop.advice.moves import rearranged
from uzone_desktop.advice.payback import Terms
from uzone_desktop.advice.policies import BY_DEMAND, RADIAL, Policy
from uzone_desktop.advice.policy_study import PolicyStudy, study_policies
from uzone_desktop.advice.simulation import SKEWS
from uzone_desktop.drawing.sheets import Heading, Map, Paragraph
from uzone_desktop.drawing.sheets.report import Block
from uzone_desktop.jobs import Job
from uzone_desktop.language.numbers import percent
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Project
from uzone_desktop.text.advice import common, policies
from uzone_desktop.text.advice.answer import Answer
from uzone_desktop.text.advice.policies import policy_meaning, policy_name
from uzone_desktop.ui.advise.charts import Bars, Lines, StudyChart
from uzone_desktop.ui.advise.listing_view import ListingView, table_of
from uzone_desktop.ui.advise.maps import PlacementMap, heat_scene
from uzone_desktop.ui.advise.page import StudyPage

_USUAL_CAPACITY = 200.0  # kilograms: the middle of the chart where there is no break-even


class PoliciesPage(StudyPage[PolicyStudy]):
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
        self.map, self.moves = PlacementMap(), ListingView(tr("Moves"))
        self._capacity_chart, self._skew_chart = StudyChart(), StudyChart()
        self._heat = self.body.add_view(tr("Map"), self.map)
        self._capacity = self.body.add_view(tr("Stillage size"), self._capacity_chart)
        self._skew = self.body.add_view(tr("Demand"), self._skew_chart)
        self.body.add_view(tr("Moves"), self.moves).remark.setText(common.move_advice())

    def conduct(self, history: History, job: Job) -> PolicyStudy:
        return study_policies(history, job)

    def answer(self, study: PolicyStudy, terms: Terms) -> Answer:
        return policies.answer(study, terms)

    def notes(self, study: PolicyStudy, choice: int) -> list[str]:
        return common.basis_notes(study.history) + common.storage_notes(study.history)

    def figure(self, study: PolicyStudy, choice: int, terms: Terms) -> Bars:
        walking, exchange = (
            np.transpose([study.effort(each) for each in study.options]) * terms.orders
        )
        series = {tr("Walking"): walking}
        if study.stillage_capacity:
            series[tr("Exchanging")] = exchange
        names = [policy_name(policy) for policy in study.options]
        return Bars(tr("Minutes per shift"), names, series, chosen=choice)

    def show_details(self, study: PolicyStudy, choice: int, terms: Terms) -> None:
        history, policy = study.history, study.options[choice]
        meaning = policy_meaning(policy, history.project.zone)
        self.overview.remark.setText(f"{meaning} {policies.effort_remark(study, policy, terms)}")
        self.map.show_placement(history, _placement(study, choice))
        self._heat.remark.setText(common.heat_legend())
        self.moves.show_listing(common.move_listing(study.moves(policy), history.project))
        self._capacity_chart.show_figure(_by_capacity(study, terms))
        self._capacity.remark.setText(policies.break_even(study))
        self._skew_chart.show_figure(_by_skew(study, terms))
        self._skew.remark.setText(policies.skew_remark(study))

    def printed_details(self, study: PolicyStudy, choice: int, terms: Terms) -> Sequence[Block]:
        history, policy, placement = study.history, study.options[choice], _placement(study, choice)
        blocks: list[Block] = [
            Paragraph(policies.effort_remark(study, policy, terms)),
            Paragraph(policies.break_even(study)),
            Heading(tr("Demand")),
            table_of(policies.skew_listing(study)),
            Paragraph(policies.skew_remark(study)),
            Heading(policy_name(policy)),
            Map(heat_scene(history, placement)),
            Paragraph(f"{policy_meaning(policy, history.project.zone)} {common.heat_legend()}"),
        ]
        if self.applicable(study, choice):
            moves = common.move_listing(study.moves(policy), history.project)
            blocks += [Heading(tr("Moves")), table_of(moves), Paragraph(common.move_advice())]
        return blocks

    def applicable(self, study: PolicyStudy, choice: int) -> bool:
        return study.options[choice] in BY_DEMAND and not study.history.basis.invented_demand

    def edited(self, study: PolicyStudy, choice: int, project: Project) -> Project:
        return rearranged(project, _placement(study, choice))


def _placement(study: PolicyStudy, choice: int) -> Placement:
    return study.trials[study.options[choice]].placement


def _by_capacity(study: PolicyStudy, terms: Terms) -> Lines:
    """As savings, since the two totals themselves are too close to tell apart."""
    even = study.break_even
    rival = even.rival if even else min(RADIAL, key=lambda each: study.trials[each].walking)
    capacities = (
        np.linspace(0.25, 2.5, 60) * (even.capacity if even else _USUAL_CAPACITY)
    ).tolist()

    def saved(policy: Policy) -> list[float]:
        today, other = study.trials[Policy.TODAY], study.trials[policy]
        return [
            (today.effort(kg).total - other.effort(kg).total) * terms.orders for kg in capacities
        ]

    series: dict[str, Sequence[float]] = {
        policy_name(policy): saved(policy) for policy in (Policy.UPPER_LOWER, rival)
    }
    chosen = even.capacity if even else None
    return Lines(tr("A stillage holds (kg)"), tr("Minutes saved"), capacities, series, (), chosen)


def _by_skew(study: PolicyStudy, terms: Terms) -> Lines:
    series: dict[str, Sequence[float]] = {
        policy_name(policy): [
            study.by_skew[skew][policy].effort(study.stillage_capacity).total * terms.orders
            for skew in SKEWS
        ]
        for policy in BY_DEMAND
    }
    title = tr("Share of the picks that the busiest fifth gets")
    return Lines(title, tr("Minutes per shift"), SKEWS, series, [percent(each) for each in SKEWS])
