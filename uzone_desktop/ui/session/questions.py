"""What the user is asked while opening, saving and closing. Cancel raises `Cancelled`."""

from datetime import datetime
from enum import Enum
from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Fault
from uzone_desktop.storage.backups import Backup
from uzone_desktop.storage.project_file import PROJECT_SUFFIX
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.ui.widgets.controls import set_role
from uzone_desktop.ui.widgets.messages import message_box

_Role = QMessageBox.ButtonRole
_Icon = QMessageBox.Icon


class DialogAnswer(Enum):
    """A button's text and its place in the row."""

    SAVE = mark("&Save"), _Role.AcceptRole
    SAVE_AS = mark("Save &as…"), _Role.AcceptRole
    RETRY = mark("&Try again"), _Role.AcceptRole
    RECOVER = mark("&Recover"), _Role.AcceptRole
    RESTORE = mark("&Open the backup"), _Role.AcceptRole
    DO_NOT_SAVE = mark("Do&n’t save"), _Role.DestructiveRole
    DISCARD = mark("&Discard"), _Role.DestructiveRole
    REPLACE = mark("&Replace"), _Role.DestructiveRole
    LATER = mark("Decide &later"), _Role.RejectRole
    CANCEL = mark("Cancel"), _Role.RejectRole
    CLOSE = mark("Close"), _Role.RejectRole

    def __init__(self, text: str, role: QMessageBox.ButtonRole) -> None:
        self.text, self.role = text, role


def project_name(path: Path | None) -> str:
    return path.stem if path else tr("Untitled")


def ask_to_save(parent: QWidget, name: str) -> DialogAnswer:
    box = message_box(
        parent,
        tr("Save the changes to “{name}”?", name=name),
        tr("If you don’t save them, they will be lost."),
        _Icon.Question,
    )
    return _ask(box, DialogAnswer.SAVE, DialogAnswer.DO_NOT_SAVE, DialogAnswer.CANCEL)


def confirm_first_save(parent: QWidget) -> None:
    box = message_box(
        parent,
        tr("Save the project first."),
        tr("It has to remember what is printed, so that nothing is picked twice."),
        _Icon.Information,
    )
    _ask(box, DialogAnswer.SAVE_AS, DialogAnswer.CANCEL)


def ask_after_failed_save(parent: QWidget, path: Path, fault: Fault) -> DialogAnswer:
    comfort = tr("Your work is still open, and nothing on the disk has been changed.")
    box = message_box(
        parent,
        tr("“{name}” could not be saved.", name=path.name),
        f"{describe(fault)}\n\n{comfort}",
    )
    return _ask(box, DialogAnswer.SAVE_AS, DialogAnswer.RETRY, DialogAnswer.CANCEL)


def ask_about_changed_file(parent: QWidget, path: Path) -> DialogAnswer:
    box = message_box(
        parent,
        tr("“{name}” has been changed outside this window.", name=path.name),
        tr("Replacing it loses those changes. To keep both, save yours under another name."),
    )
    return _ask(box, DialogAnswer.SAVE_AS, DialogAnswer.REPLACE, DialogAnswer.CANCEL)


def ask_about_existing_file(parent: QWidget, path: Path) -> DialogAnswer:
    box = message_box(
        parent,
        tr("There is already a file called “{name}”.", name=path.name),
        tr("Replacing it loses what it holds. To keep both, save yours under another name."),
    )
    return _ask(box, DialogAnswer.SAVE_AS, DialogAnswer.REPLACE, DialogAnswer.CANCEL)


def confirm_reload(parent: QWidget, name: str) -> None:
    box = message_box(
        parent,
        tr("Discard your changes to “{name}”?", name=name),
        tr("Reloading shows the file as it is on the disk. To keep yours too, use Save as first."),
    )
    _ask(box, DialogAnswer.CANCEL, DialogAnswer.DISCARD)


def ask_to_recover(parent: QWidget, name: str, written: datetime, others: int) -> DialogAnswer:
    sentences = [
        tr(
            "U-Zone Desktop ended before the changes were saved. It kept a copy from {time}.",
            time=QLocale().toString(written, QLocale.FormatType.ShortFormat),  # type: ignore[call-overload]
        )
    ]
    if others:
        sentences.append(
            trn(
                "{count} older copy is kept too. If you recover this one, "
                "it is offered at the next start.",
                "{count} older copies are kept too. If you recover this one, "
                "they are offered at the next start.",
                others,
            )
        )
    headline = tr("Recover the unsaved work on “{name}”?", name=name)
    box = message_box(parent, headline, "\n\n".join(sentences), _Icon.Question)
    return _ask(box, DialogAnswer.RECOVER, DialogAnswer.DISCARD, DialogAnswer.LATER)


def tell_of_failed_open(parent: QWidget, path: Path, fault: Fault, backup: Backup | None) -> None:
    """Say why a project did not open. With a backup, this returns only if the user wants that."""
    answers: tuple[DialogAnswer, ...]
    if backup:
        offer = tr(
            "There is a backup from {when}. It lacks what was imported or printed after that.",
            when=format_date_time(backup.made),
        )
        answers = DialogAnswer.RESTORE, DialogAnswer.CANCEL
    else:
        offer, answers = tr("Nothing has been changed."), (DialogAnswer.CLOSE,)
    headline = tr("“{name}” could not be opened.", name=path.name)
    _ask(message_box(parent, headline, f"{describe(fault)}\n\n{path}\n\n{offer}"), *answers)


def ask_what_to_open(parent: QWidget, folder: Path) -> Path:
    kinds = f"{_project_filter()};;{tr('All files')} (*)"
    chosen, _ = QFileDialog.getOpenFileName(parent, tr("Open a project"), str(folder), kinds)
    return _chosen_path(chosen)


def ask_where_to_save(parent: QWidget, suggestion: Path) -> Path:
    chosen, _ = QFileDialog.getSaveFileName(
        parent,
        tr("Save the project as"),
        str(suggestion),
        _project_filter(),
        # The name is not final before it has its suffix, so saving asks about overwriting.
        options=QFileDialog.Option.DontConfirmOverwrite,
    )
    path = _chosen_path(chosen)
    return path if is_project_file(path) else path.with_name(path.name + PROJECT_SUFFIX)


def is_project_file(path: Path) -> bool:
    return path.suffix.lower() == PROJECT_SUFFIX


def _project_filter() -> str:
    return f"{tr('U-Zone projects')} (*{PROJECT_SUFFIX})"


def _chosen_path(chosen: str) -> Path:
    if not chosen:
        raise Cancelled
    return Path(chosen)


def _ask(box: QMessageBox, *answers: DialogAnswer) -> DialogAnswer:
    """Ask a question. Enter gives the first answer, so that must be the safe one."""
    given = [answer for answer in answers if answer.role is _Role.RejectRole]
    for answer in answers:
        button = box.addButton(tr(answer.text), answer.role)
        button.clicked.connect(lambda _=False, answer=answer: given.append(answer))
        if answer is answers[0]:
            box.setDefaultButton(button)
            set_role(button, "primary")
    box.exec()
    if given[-1] is DialogAnswer.CANCEL:
        raise Cancelled
    return given[-1]
