"""Reads a PDF as a person or a scanner would."""

import numpy as np
import pypdfium2
import zxingcpp


def scan(pixels, **reader_options):
    dots = (pixels >= 128).astype(np.uint8) * 255
    return zxingcpp.read_barcodes(dots, text_mode=zxingcpp.TextMode.Plain, **reader_options)


class Pdf:
    def __init__(self, path, warnings=()):
        self.warnings = warnings
        self.pages = list(pypdfium2.PdfDocument(path.read_bytes()))
        self.texts = [" ".join(page.get_textpage().get_text_range().split()) for page in self.pages]

    @property
    def text(self):
        return " ".join(self.texts)

    def pixels(self, page, dpi):
        picture = self.pages[page].render(scale=dpi / 72, grayscale=True).to_pil()
        return np.asarray(picture.convert("L"))

    def barcodes(self, dpi=203, **reader_options):
        """The format of each code, by its text. The printer has only black and white dots."""
        return {
            code.text: code.format.name
            for page in range(len(self.pages))
            for code in scan(self.pixels(page, dpi), **reader_options)
        }

    def ink_box(self, page=0):
        """Left, top, right and bottom of all that is printed, in points."""
        rows, columns = np.nonzero(self.pixels(page, 144) < 200)
        return columns.min() / 2, rows.min() / 2, columns.max() / 2, rows.max() / 2

    def box_of(self, words, page=0):
        """Left, bottom, right and top of the first occurrence, in points."""
        text = self.pages[page].get_textpage()
        text.count_rects(*text.search(words, match_case=True).get_next())
        return text.get_rect(0)

    def keeps_margins(self, margin=34):
        return all(
            min(left, top, page.get_width() - right, page.get_height() - bottom) >= margin
            for at, page in enumerate(self.pages)
            for left, top, right, bottom in [self.ink_box(at)]
        )
