"""The same stillages, built longer or wider."""

from collections.abc import Sequence

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.history import History
from uzone_desktop.advice.payback import Terms
from uzone_desktop.advice.shape_study import ShapeStudy, study_shapes, with_shape
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import Heading, Map, Paragraph
from uzone_desktop.drawing.sheets.report import Block
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Fault, Project
from uzone_desktop.text.advice import common, shapes
from uzone_desktop.text.advice.answer import Answer
from uzone_desktop.ui.advise.charts import Bars
from uzone_desktop.ui.advise.page import StudyPage
from uzone_desktop.ui.widgets.map_view import MapView


class ShapesPage(StudyPage[ShapeStudy]):
    TITLE = mark("Shape")
    QUESTION = mark("Would a narrower or a wider zone be better?")
    METHOD = mark("Walks your orders in each shape that can be built from the same stillages.")
    START = mark("Compare the shapes")
    APPLY = mark("Use this shape")
    UNDO_STEP = mark("change the shape")

    def add_views(self) -> None:
        self.map = MapView()
        self._floor = self.body.add_view(tr("Map"), self.map)

    def conduct(self, history: History, job: Job) -> ShapeStudy:
        return study_shapes(history, job)

    def answer(self, study: ShapeStudy, terms: Terms) -> Answer:
        return shapes.answer(study, terms)

    def notes(self, study: ShapeStudy, choice: int) -> list[str]:
        kept = tr("The stillages keep their clockwise order, their codes and their items.")
        return [*common.basis_notes(study.history), kept]

    def figure(self, study: ShapeStudy, choice: int, terms: Terms) -> Bars:
        walking = [shape.walking * terms.orders for shape in study.shapes]
        names = self.answer(study, terms).names
        return Bars(tr("Minutes per shift"), names, {tr("Walking"): walking}, choice)

    def show_details(self, study: ShapeStudy, choice: int, terms: Terms) -> None:
        shape = study.shapes[choice]
        self.map.show_scene(MapScene(shape.zone))
        for view in (self.overview, self._floor):
            view.remark.setText(shapes.shape_meaning(shape, terms))

    def printed_details(self, study: ShapeStudy, choice: int, terms: Terms) -> Sequence[Block]:
        shape = study.shapes[choice]
        return [
            Heading(self.answer(study, terms).names[choice]),
            Map(MapScene(shape.zone)),
            Paragraph(shapes.shape_meaning(shape, terms)),
        ]

    def obstacle(self, project: Project) -> Fault | None:
        return None if project.zone.is_even else Fault(AdviceCause.UNEVEN_ZONE)

    def edited(self, study: ShapeStudy, choice: int, project: Project) -> Project:
        return with_shape(project, study.shapes[choice].zone)
