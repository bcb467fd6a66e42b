"""The form for the sheet options, which the project keeps."""

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from uzone_desktop.drawing.sheets.options import usual_paper
from uzone_desktop.language.translation import available_languages, tr, trc
from uzone_desktop.model.sheet_options import Paper, SheetOptions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.language import language_name
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.widgets.controls import combo_box, form


def sheet_options(document: Document) -> SheetOptions:
    """Return the project's sheet options, or if it has none, those last used on this PC."""
    saved = document.project.sheet_options
    return _last_used() if saved == SheetOptions() else saved


def _last_used() -> SheetOptions:
    stored = preferences()
    paper, language = stored.value("sheets/paper"), stored.value("sheets/language")
    return SheetOptions(
        paper=Paper(paper) if paper in list(Paper) else usual_paper(QLocale.system()),
        large_print=bool(stored.value("sheets/large_print", False, bool)),
        item_barcodes=bool(stored.value("sheets/item_barcodes", False, bool)),
        language=str(language) if language in available_languages() else None,
    )


def _remember(options: SheetOptions) -> None:
    stored = preferences()
    stored.setValue("sheets/paper", options.paper.value)
    stored.setValue("sheets/large_print", options.large_print)
    stored.setValue("sheets/item_barcodes", options.item_barcodes)
    stored.setValue("sheets/language", options.language or "")


class SheetOptionsForm(QWidget):
    """Remembers each change at once."""

    changed = Signal()

    def __init__(self, document: Document, *, for_orders: bool, for_batches: bool) -> None:
        super().__init__()
        self._document = document
        options, codes = sheet_options(document), available_languages()
        self._languages = [None, *codes]
        self.paper = combo_box(["A4", trc("paper size", "Letter")])
        self.paper.setCurrentIndex(list(Paper).index(options.paper))
        self.language = combo_box([tr("Same as the window"), *map(language_name, codes)])
        self.language.setCurrentIndex(
            self._languages.index(options.language) if options.language in codes else 0
        )
        self.large_print = QCheckBox(tr("Large print"))
        self.large_print.setChecked(options.large_print)
        self.item_barcodes = QCheckBox(tr("A barcode for each item"))
        self.item_barcodes.setChecked(options.item_barcodes)
        self.tote_labels = QCheckBox(tr("A label for each tote"))
        self.tote_labels.setChecked(options.tote_labels)
        layout = form(
            (tr("Paper"), self.paper),
            (tr("Language"), self.language),
            self.large_print,
            self.item_barcodes,
            self.tote_labels,
        )
        self.setLayout(layout)
        layout.setRowVisible(self.tote_labels, for_batches)
        layout.setRowVisible(self.language, len(codes) > 1)
        layout.setRowVisible(self.item_barcodes, for_orders)
        for box in (self.paper, self.language):
            box.currentIndexChanged.connect(self._change)
        for tick in (self.large_print, self.item_barcodes, self.tote_labels):
            tick.toggled.connect(self._change)

    @property
    def options(self) -> SheetOptions:
        return SheetOptions(
            list(Paper)[self.paper.currentIndex()],
            self.large_print.isChecked(),
            self.item_barcodes.isChecked(),
            self._languages[self.language.currentIndex()],
            self.tote_labels.isChecked(),
        )

    def _change(self) -> None:
        _remember(self.options)
        self._document.set_sheet_options(self.options)
        self.changed.emit()
