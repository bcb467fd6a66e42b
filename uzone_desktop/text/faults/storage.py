"""Sentences for projects and profiles that cannot be read or written."""

from enum import Enum

from uzone_desktop.files.disk import DiskCause
from uzone_desktop.files.versioned_json import FormatCause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    DiskCause.NOT_FOUND: mark(
        "The file is not there. It may have been moved, or its drive may not be connected."
    ),
    DiskCause.IS_FOLDER: mark("This is a folder, not a file."),
    DiskCause.MAY_NOT_READ: mark(
        "You are not allowed to read the file, or another program is holding it."
    ),
    DiskCause.MAY_NOT_WRITE: mark(
        "The file or its folder is read-only, or another program is holding the file."
    ),
    DiskCause.FOLDER_GONE: mark(
        "The folder cannot be reached. It may have been moved, or its drive may not be connected."
    ),
    DiskCause.DISK_FULL: mark("The disk is full."),
    DiskCause.OTHER: mark("The drive did not work as expected. The system says: {reason}"),
    DiskCause.UNEXPECTED: mark("Something went wrong in U-Zone Desktop. The details are in {log}"),
    FormatCause.EMPTY: mark("The file is empty."),
    FormatCause.TOO_LARGE: mark("The file is larger than the limit of {limit} MB."),
    FormatCause.NOT_UTF8: mark("The file is damaged at line {line}: the text is not in UTF-8."),
    FormatCause.CUT_SHORT: mark("The file is incomplete: it breaks off at line {line}."),
    FormatCause.MALFORMED: mark("The file is damaged at line {line}: the text is not valid JSON."),
    FormatCause.UNREADABLE: mark(
        "The file is damaged: it holds a number too large or brackets nested too deeply."
    ),
    FormatCause.OTHER_FORMAT: mark("This is another kind of file, or its beginning is damaged."),
    FormatCause.NEWER_VERSION: mark(
        "The file was saved by a newer U-Zone Desktop, in format version {version}. "
        "This one reads up to version {known}. Update the program to open it."
    ),
    FormatCause.MISSING_ENTRY: mark("The file is damaged: the entry {where} is missing."),
    FormatCause.UNKNOWN_ENTRY: mark(
        "The file is damaged: the entry {where} does not belong in it."
    ),
    FormatCause.WRONG_VALUE: mark(
        "The file is damaged: the entry {where} holds the wrong kind of value."
    ),
    FormatCause.REFUSED_VALUE: mark("The file is damaged at the entry {where}. {problem}"),
    FormatCause.UNSOUND_PLAN: mark(
        "The file is damaged: the route stored for order {order} does not fit that order."
    ),
}
