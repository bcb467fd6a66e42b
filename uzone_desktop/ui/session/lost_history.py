"""Asks what to do about a history that is missing, empty or older than the project."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.storage.history import HISTORY_SUFFIX
from uzone_desktop.storage.pairing import pair_with_history, start_new_history, use_history
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.prompts import Prompt, PromptAnswer
from uzone_desktop.ui.widgets.dialogs import confirm
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import run_and_wait


def set_history_fault(document: Document, window: QWidget, fault: Fault | None) -> None:
    """Stop imports and printing and ask for the history, or allow them again."""
    if fault == document.history_fault:
        return
    document.history_fault = fault
    answers = (
        PromptAnswer(tr("Browse…"), partial(_browse, document, window)),
        PromptAnswer(tr("Start a new history…"), partial(_start_new, document, window)),
    )
    prompt = Prompt(describe_history_fault(fault), answers) if fault else None
    document.set_prompt("history", prompt)


def describe_history_fault(fault: Fault) -> str:
    return tr(
        "{problem} Nothing is imported or printed, because closed orders could be printed again.",
        problem=describe(fault),
    )


def _browse(document: Document, window: QWidget) -> None:
    path, project = document.path, document.project
    if path is None or not document.request_edit():
        return
    kinds = f"{tr('U-Zone histories')} (*{HISTORY_SUFFIX}*)"
    chosen, _ = QFileDialog.getOpenFileName(window, tr("Find the history"), str(path.parent), kinds)
    if not chosen:
        return
    with suppress(Cancelled):
        try:
            run_and_wait(window, tr("Reading…"), lambda _: use_history(path, project, Path(chosen)))
            pairing = run_and_wait(
                window, tr("Reading…"), lambda _: pair_with_history(path, project)
            )
        except Refusal as refusal:
            warn(window, tr("This history cannot be used."), describe(refusal.fault))
            return
        document.record(lambda _: pairing.project)
        document.undo_stack.clear()  # its steps may hold orders that have left
        set_history_fault(document, window, pairing.fault)


def _start_new(document: Document, window: QWidget) -> None:
    path, project = document.path, document.project
    consequence = tr(
        "The closed orders are then not known. An old pick list would print them again."
    )
    if path is None or not document.request_edit():
        return
    if confirm(window, tr("Start a new history?"), consequence, tr("Start a new history")):
        with suppress(Cancelled):
            try:
                fresh = run_and_wait(
                    window, tr("Saving…"), lambda _: start_new_history(path, project)
                )
            except Refusal as refusal:
                warn(window, tr("This history cannot be used."), describe(refusal.fault))
                return
            if document.record(lambda _: fresh):
                set_history_fault(document, window, None)
