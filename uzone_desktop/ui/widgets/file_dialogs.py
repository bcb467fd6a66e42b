"""Dialogs for opening and saving files. They remember the last folder for each purpose."""

import re
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.widgets.messages import message_box

_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_LONGEST_FILE_NAME = 80


def ask_table_to_open(parent: QWidget | None, title: str, purpose: str) -> Path | None:
    """Ask for a spreadsheet or text file. Return None if the user cancels."""
    tables = tr("Spreadsheets and text files")
    filters = f"{tables} (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;{tr('All files')} (*)"
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder(purpose)), filters)
    return _remember_folder(Path(name), purpose) if name else None


def ask_file_to_write(
    parent: QWidget | None, title: str, purpose: str, stem: str, kinds: Mapping[str, str]
) -> Path | None:
    """Ask where to write a file.

    Args:
        purpose: The key under which the chosen folder is remembered.
        stem: The suggested name, without a suffix.
        kinds: The allowed suffixes, such as ".pdf", each with its name for the user.

    Returns:
        A path that ends in one of the suffixes, or None if the user cancels.
    """
    suffixes = {f"{kind} (*{suffix})": suffix for suffix, kind in kinds.items()}
    usual = next(iter(kinds))
    suggestion = as_file_name(stem) + usual
    name, chosen = QFileDialog.getSaveFileName(
        parent, title, str(_last_folder(purpose) / suggestion), ";;".join(suffixes)
    )
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in kinds:
        path = path.with_name(path.name + suffixes.get(chosen, usual))
        if path.exists() and not _confirm_replacing(
            path, parent
        ):  # the dialog checked another name
            return None
    return _remember_folder(path, purpose)


def as_file_name(text: str) -> str:
    """Return the text without the characters that Windows forbids in a file name."""
    return _NOT_IN_FILE_NAMES.sub("-", text)[:_LONGEST_FILE_NAME].strip(" .")


def documents_folder() -> Path:
    folder = Path(
        QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    )
    return folder if folder.is_dir() else Path.home()


def _last_folder(purpose: str) -> Path:
    return Path(str(preferences().value(f"folders/{purpose}") or documents_folder()))


def _remember_folder(path: Path, purpose: str) -> Path:
    preferences().setValue(f"folders/{purpose}", str(path.parent))
    return path


def _confirm_replacing(path: Path, parent: QWidget | None) -> bool:
    box = message_box(parent, tr("{name} already exists. Replace it?", name=path.name))
    box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
    box.setDefaultButton(QMessageBox.StandardButton.No)
    return box.exec() == QMessageBox.StandardButton.Yes
