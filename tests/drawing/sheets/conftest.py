import pytest

from tests.drawing.sheets.reading import Pdf
from uzone_desktop.drawing.sheets import SheetOptions
from uzone_desktop.printing.pdf import write_pdf


@pytest.fixture
def printed(qapp, tmp_path):
    """Writes a booklet as a PDF with the given options, and reads it back."""

    def write(booklet, **options):
        path = tmp_path / "sheets.pdf"
        outcome = write_pdf(path, booklet, SheetOptions(**options))
        return Pdf(path, outcome.warnings)

    return write
