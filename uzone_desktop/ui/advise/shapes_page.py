"""The same stillages, built longer or wider."""

from collections.abc import Sequence

from uzone_desktop.advice.history import History
from uzone_desktop.advice.shape_study import ShapeStudy, study_shapes, with_shape
from uzone_desktop.advice.watch import Watch
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import Heading, Map, Paragraph
from uzone_desktop.drawing.sheets.report import Block
from uzone_desktop.model import Project
from uzone_desktop.text.advice import common, shapes
from uzone_desktop.text.advice.common import Listing, Shift
from uzone_desktop.text.language import mark, tr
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

    def conduct(self, history: History, watch: Watch) -> ShapeStudy:
        return study_shapes(history, watch)

    def listing(self, study: ShapeStudy, shift: Shift) -> Listing:
        return shapes.listing(study, shift)

    def recommended(self, study: ShapeStudy) -> int:
        return study.shapes.index(study.best)

    def answer(self, study: ShapeStudy, choice: int, shift: Shift) -> str:
        return shapes.answer(study, study.shapes[choice], shift)

    def notes(self, study: ShapeStudy, choice: int) -> list[str]:
        kept = tr("The stillages keep their clockwise order, their codes and their items.")
        return [*common.basis_notes(study.history), kept]

    def figure(self, study: ShapeStudy, choice: int, shift: Shift) -> Bars:
        names = [shapes.shape_name(study, shape) for shape in study.shapes]
        walking = [shape.walking * shift.orders for shape in study.shapes]
        today = study.shapes.index(study.today)
        return Bars(tr("Minutes per shift"), names, {tr("Walking"): walking}, today, choice)

    def show_details(self, study: ShapeStudy, choice: int, shift: Shift) -> None:
        shape = study.shapes[choice]
        self.map.show_scene(MapScene(shape.zone))
        for view in (self.overview, self._floor):
            view.remark.setText(shapes.shape_meaning(shape))

    def printed_details(self, study: ShapeStudy, choice: int, shift: Shift) -> Sequence[Block]:
        shape = study.shapes[choice]
        return [
            Heading(shapes.shape_name(study, shape)),
            Map(MapScene(shape.zone)),
            Paragraph(shapes.shape_meaning(shape)),
        ]

    def applicable(self, study: ShapeStudy, choice: int) -> bool:
        return study.shapes[choice] is not study.today

    def edited(self, study: ShapeStudy, choice: int, project: Project) -> Project:
        return with_shape(project, study.shapes[choice].zone)
