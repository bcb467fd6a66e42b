"""A trainee's progress: the chart, the printed record, and deleting the profile."""

import pyqtgraph
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QMessageBox

from uzone_desktop.drawing.colours import PAPER, Colours
from uzone_desktop.drawing.dates import date_and_time
from uzone_desktop.drawing.sheets import (
    PrintedReport,
    ReportParagraph,
    ReportPicture,
    ReportSectionHeading,
    ReportTable,
)
from uzone_desktop.language.translation import tr
from uzone_desktop.text.training import duration_text, exercise_name, mode_name, score_text
from uzone_desktop.training.profile import RoundResult, TraineeProfile, TrainingMode
from uzone_desktop.ui.train.frame import TrainingPage, big_button
from uzone_desktop.ui.widgets.chart import Chart
from uzone_desktop.ui.widgets.controls import STRETCH, column, row
from uzone_desktop.ui.widgets.messages import EmptyState, message_box

_LINES = {
    TrainingMode.FIND: ("o", Qt.PenStyle.SolidLine),
    TrainingMode.ROUTE: ("s", Qt.PenStyle.DashLine),
    TrainingMode.WALK: ("t1", Qt.PenStyle.DotLine),
    TrainingMode.CHANGE: ("d", Qt.PenStyle.DashDotLine),
    TrainingMode.TOTES: ("t", Qt.PenStyle.DashDotDotLine),
}
_PRINTED_SIZE = (680, 260)  # pixels
_PRINT_SHARPNESS = 3


class ProgressChart(Chart):
    def __init__(self, profile: TraineeProfile) -> None:
        super().__init__(tr("Round"), tr("Score (%)"))
        self._profile = profile
        self._legend = self.addLegend(offset=(-8, -8), colCount=len(_LINES), labelTextSize="11pt")
        rounds = max(5, *(len(profile.rounds(mode)) for mode in _LINES))
        self.setRange(xRange=(1, rounds), yRange=(0, 100), padding=0.05)
        self.getAxis("bottom").setTickSpacing(levels=[(1 + rounds // 15, 0)])
        self.redraw()

    def draw(self, theme: Colours) -> None:
        self._legend.setLabelTextColor(theme.text)
        for mode, (symbol, style) in _LINES.items():
            colour = theme.trip(list(TrainingMode).index(mode))  # as on its card
            if scores := [result.score for result in self._profile.rounds(mode)]:
                self.plot(
                    list(range(1, len(scores) + 1)),
                    scores,
                    pen=pyqtgraph.mkPen(colour, width=2.5, style=style),
                    symbol=symbol,
                    symbolBrush=colour,
                    symbolPen=None,
                    useCache=False,  # cached symbols would print blurred
                    name=mode_name(mode),
                )


class ProgressPage(TrainingPage):
    print_wanted = Signal()
    deletion_confirmed = Signal()

    def __init__(self, profile: TraineeProfile) -> None:
        super().__init__(tr("Progress of {name}", name=profile.name))
        self._name = profile.name
        self.chart = ProgressChart(profile) if _has_scores(profile) else None
        self.print_button = big_button(tr("Print my record…"), self.print_wanted.emit, primary=True)
        self.delete_button = big_button(tr("Delete my profile…"), self._ask_to_delete)
        picture = self.chart or EmptyState(
            tr("No scores yet"), tr("Every exercise but Watch earns a score, which will show here.")
        )
        layout = column(picture, row(self.delete_button, STRETCH, self.print_button))
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.print_button)

    def _ask_to_delete(self) -> None:
        headline = tr("Delete the profile of {name}?", name=self._name)
        box = message_box(self, headline, tr("All its results go with it. This cannot be undone."))
        delete = box.addButton(tr("Delete"), QMessageBox.ButtonRole.DestructiveRole)
        box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
        delete.clicked.connect(self.deletion_confirmed)
        box.open()


def training_record(profile: TraineeProfile) -> PrintedReport:
    title = tr("Training record: {name}", name=profile.name)
    if not profile.results:
        return PrintedReport(title, [ReportParagraph(tr("No rounds have been played yet."))])
    summary = ReportTable(
        [tr("Exercise"), tr("Rounds"), tr("Time"), tr("Best score"), tr("Stars")],
        [_summary_row(profile, mode) for mode in TrainingMode],
        numeric=range(1, 5),
    )
    rounds = ReportTable(
        [tr("Date"), tr("Exercise"), tr("Time"), tr("Hints"), tr("Score"), tr("Stars")],
        [_round_row(result) for result in profile.results],
        numeric=range(2, 6),
    )
    chart = [ReportPicture(_chart_image(profile))] if _has_scores(profile) else []
    return PrintedReport(title, [summary, *chart, ReportSectionHeading(tr("Every round")), rounds])


def _has_scores(profile: TraineeProfile) -> bool:
    return any(result.mode in _LINES for result in profile.results)


def _score(mode: TrainingMode, score: int | None) -> str:
    return score_text(score) if score is not None and mode in _LINES else ""


def _summary_row(profile: TraineeProfile, mode: TrainingMode) -> list[str]:
    rounds = profile.rounds(mode)
    time = duration_text(sum(result.seconds for result in rounds))
    best = _score(mode, profile.best_score(mode))
    return [mode_name(mode), str(len(rounds)), time, best, str(profile.stars(mode))]


def _round_row(result: RoundResult) -> list[str]:
    exercise = "" if result.mode.is_quiz else exercise_name(result.level, result.order)
    return [
        date_and_time(result.finished),
        " · ".join(filter(None, [mode_name(result.mode), exercise])),
        duration_text(result.seconds),
        str(result.hints or ""),
        _score(result.mode, result.score),
        str(result.stars),
    ]


def _chart_image(profile: TraineeProfile) -> QImage:
    chart = ProgressChart(profile)
    chart.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    chart.resize(*_PRINTED_SIZE)
    chart.show()
    chart.redraw(PAPER)
    image = QImage(chart.size() * _PRINT_SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PRINT_SHARPNESS)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        chart.render(painter, QRectF(chart.rect()))
    chart.hide()
    chart.deleteLater()
    return image
