"""The flags that override a project's sheet options for one run."""

import argparse
from dataclasses import replace

from uzone_desktop.language.translation import available_languages, tr
from uzone_desktop.model import Project
from uzone_desktop.model.sheet_options import Paper, SheetOptions

_PAPERS = {paper.value.lower(): paper for paper in Paper}


def add_sheet_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--paper", type=str.lower, choices=list(_PAPERS), help=tr("the size of the sheets"))
    add("--language", choices=available_languages(), help=tr("the language of the sheets"))
    add(
        "--tote-labels",
        action=argparse.BooleanOptionalAction,
        help=tr("print a label for each tote of a batch"),
    )


def chosen_sheet_options(project: Project, arguments: argparse.Namespace) -> SheetOptions:
    """Return the project's sheet options, with each that a flag gives replaced."""
    saved = project.sheet_options
    return replace(
        saved,
        paper=_PAPERS.get(arguments.paper, saved.paper),
        language=arguments.language or saved.language,
        tote_labels=saved.tote_labels if arguments.tote_labels is None else arguments.tote_labels,
    )
