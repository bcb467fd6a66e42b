"""The page that compares longer and wider zones built from the same stillages."""

from collections.abc import Sequence

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.shape_study import ShapeStudy, study_shapes, with_shape
from uzone_desktop.advice.workload import Workload
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import ReportMap, ReportParagraph, ReportSectionHeading
from uzone_desktop.drawing.sheets.report import ReportBlock
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Fault, Project
from uzone_desktop.text.advice import common, shapes
from uzone_desktop.text.advice.answer import StudyAnswer
from uzone_desktop.ui.advise.charts import BarFigure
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

    def run_study(self, workload: Workload, job: Job) -> ShapeStudy:
        return study_shapes(workload, job)

    def answer(self, study: ShapeStudy, terms: PaybackTerms) -> StudyAnswer:
        return shapes.answer(study, terms)

    def notes(self, study: ShapeStudy, choice: int) -> list[str]:
        kept = tr("The stillages keep their clockwise order, their codes and their items.")
        return [*common.origin_notes(study.workload), kept]

    def figure(self, study: ShapeStudy, choice: int, terms: PaybackTerms) -> BarFigure:
        walking = [shape.walking * terms.orders for shape in study.shapes]
        names = self.answer(study, terms).names
        return BarFigure(tr("Minutes per shift"), names, {tr("Walking"): walking}, choice)

    def show_details(self, study: ShapeStudy, choice: int, terms: PaybackTerms) -> None:
        shape = study.shapes[choice]
        self.map.show_scene(MapScene(shape.zone))
        for view in (self.overview, self._floor):
            view.remark.setText(shapes.shape_description(shape, terms))

    def printed_work(
        self, study: ShapeStudy, choice: int, terms: PaybackTerms
    ) -> Sequence[ReportBlock]:
        shape = study.shapes[choice]
        return [
            ReportSectionHeading(self.answer(study, terms).names[choice]),
            ReportMap(MapScene(shape.zone)),
            ReportParagraph(shapes.shape_description(shape, terms)),
        ]

    def reason_not_to_start(self, project: Project) -> Fault | None:
        return None if project.zone.is_even else Fault(AdviceCause.UNEVEN_ZONE)

    def apply_choice(self, study: ShapeStudy, choice: int, project: Project) -> Project:
        return with_shape(project, study.shapes[choice].zone)
