"""The best placement that a search can find, and the best few swaps towards it."""

from collections.abc import Sequence

from PySide6.QtWidgets import QSizePolicy

from uzone_desktop.advice.history import History
from uzone_desktop.advice.moves import rearranged
from uzone_desktop.advice.payback import Terms
from uzone_desktop.advice.slotting.study import (
    MOST_ORDERS,
    TIME_LIMIT,
    SlottingStudy,
    study_slotting,
)
from uzone_desktop.drawing.sheets import Heading, Map, Paragraph
from uzone_desktop.drawing.sheets.report import Block
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Project
from uzone_desktop.text.advice import common, slotting
from uzone_desktop.text.advice.answer import Answer, shifts
from uzone_desktop.ui.advise.body import Remarked
from uzone_desktop.ui.advise.charts import Lines
from uzone_desktop.ui.advise.listing_view import ListingView, table_of
from uzone_desktop.ui.advise.maps import PinMap, PlacementMap, heat_scene
from uzone_desktop.ui.advise.page import StudyPage


class SlottingPage(StudyPage[SlottingStudy]):
    TITLE = mark("Best placement")
    QUESTION = mark("Where should each item go?")
    METHOD = mark(
        "Puts items that are picked together near each other, and finds how many swaps "
        "are worth the work. It takes up to 20 seconds."
    )
    START = mark("Find the best placement")
    APPLY = mark("Apply these moves")
    UNDO_STEP = mark("rearrange items")
    MOST_ORDERS = MOST_ORDERS
    time_limit = TIME_LIMIT

    def add_views(self) -> None:
        self.map, self.moves = PlacementMap(), ListingView(tr("Moves"))
        self.pins = PinMap(self._document)
        self.body.add_view(tr("Map"), self.map).remark.setText(common.heat_legend())
        self._work = self.body.add_view(tr("Moves"), self.moves)
        first_pins = Remarked(self.pins)
        self.pins.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.introduction.addWidget(first_pins, stretch=1)
        for view in (first_pins, self.body.add_view(tr("Pins"), PinMap(self._document))):
            view.remark.setText(
                tr("Click a stillage to pin its items: they then stay where they are.")
            )

    def conduct(self, history: History, job: Job) -> SlottingStudy:
        return study_slotting(history, job, self.time_limit)

    def answer(self, study: SlottingStudy, terms: Terms) -> Answer:
        return slotting.answer(study, terms)

    def notes(self, study: SlottingStudy, choice: int) -> list[str]:
        return slotting.notes(study, study.proposals[choice])

    def figure(self, study: SlottingStudy, choice: int, terms: Terms) -> Lines:
        """The peak is the option that pays best."""
        moves = [offer.moves for offer in study.offers]
        gains = [terms.net(offer) for offer in study.offers]
        xs, ys = zip(*sorted(zip(moves, gains, strict=True)), strict=True)
        title = tr("Net gain after {shifts} (min)", shifts=shifts(terms.shifts))
        return Lines(tr("Moves"), title, xs, {title: ys}, chosen=moves[choice], from_zero=True)

    def show_details(self, study: SlottingStudy, choice: int, terms: Terms) -> None:
        proposal = study.proposals[choice]
        self.overview.remark.setText(tr("Choose a row of the table to see and apply that option."))
        self.map.show_placement(study.history, proposal.placement, proposal.swaps)
        self.moves.show_listing(slotting.work_listing(study, proposal))
        self._work.remark.setText(slotting.work_advice(proposal))

    def printed_details(self, study: SlottingStudy, choice: int, terms: Terms) -> Sequence[Block]:
        if not self.applicable(study, choice):
            return []
        proposal = study.proposals[choice]
        return [
            Heading(tr("Moves")),
            table_of(slotting.work_listing(study, proposal)),
            Paragraph(slotting.work_advice(proposal)),
            Heading(tr("Afterwards")),
            Map(heat_scene(study.history, proposal.placement)),
            Paragraph(common.heat_legend()),
        ]

    def applicable(self, study: SlottingStudy, choice: int) -> bool:
        return choice > 0 and not study.history.basis.invented_demand

    def edited(self, study: SlottingStudy, choice: int, project: Project) -> Project:
        return rearranged(project, study.proposals[choice].placement)
