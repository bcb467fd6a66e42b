"""The dialog that asks how to begin, on the first launch."""

from enum import Enum, auto

from PySide6.QtWidgets import QDialog, QFrame, QPushButton, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, panel, row


class WelcomeChoice(Enum):
    SET_UP = auto()
    SAMPLE = auto()
    OPEN = auto()


def ask_how_to_begin(parent: QWidget | None) -> WelcomeChoice:
    welcome = WelcomeDialog(parent)
    welcome.exec()
    welcome.deleteLater()
    return welcome.beginning


class WelcomeDialog(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Welcome"))
        self.beginning = WelcomeChoice.SAMPLE
        self.set_up_button = self._button(tr("Set up my zone"), WelcomeChoice.SET_UP)
        self.sample_button = self._button(tr("Try the sample"), WelcomeChoice.SAMPLE)
        self.open_button = self._button(tr("Open a project…"), WelcomeChoice.OPEN)
        self.set_up_button.setDefault(True)
        offers = row(
            _offer(
                tr("Your own zone"),
                tr(
                    "Choose your stock file or a pick list. The map is drawn from its location "
                    "codes, and in five minutes you print the first route."
                ),
                self.set_up_button,
            ),
            _offer(
                tr("A look round first"),
                tr("A ready-made zone with items and orders, to plan, watch and print."),
                self.sample_button,
            ),
        )
        offers.setSpacing(14)
        layout = column(
            label(tr("Welcome to U-Zone Desktop"), "title"),
            label(tr("It plans the trips in a U-shaped pick zone and prints the route sheets.")),
            label(tr("The depot is the pallet or trolley on which you collect the order.")),
            offers,
            row(STRETCH, label(tr("Has a colleague set it up?"), "muted"), self.open_button),
            margin=24,
        )
        layout.setSpacing(14)
        self.setLayout(layout)

    def _button(self, text: str, beginning: WelcomeChoice) -> QPushButton:
        def choose() -> None:
            self.beginning = beginning
            self.accept()

        return button(text, choose, primary=beginning is WelcomeChoice.SET_UP)


def _offer(heading: str, explanation: str, choice: QPushButton) -> QFrame:
    layout = column(
        label(heading, "heading"), label(explanation, wrap=True), STRETCH, choice, margin=16
    )
    layout.setSpacing(10)
    card = panel(layout, "card")
    card.setMinimumWidth(300)
    return card
