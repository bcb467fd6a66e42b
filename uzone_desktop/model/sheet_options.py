"""Holds the user's choices about how sheets are printed."""

from dataclasses import dataclass
from enum import StrEnum


class Paper(StrEnum):
    A4 = "A4"
    LETTER = "Letter"


@dataclass(frozen=True)
class SheetOptions:
    """How a project's sheets are printed, from the window and from the command line."""

    paper: Paper = Paper.A4
    large_print: bool = False
    item_barcodes: bool = False
    language: str | None = None  # a code such as "de"; None means the application's language
    tote_labels: bool = False  # each batch sheet is followed by labels for its totes
