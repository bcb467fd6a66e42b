"""Reads MHTML: web pages packed like an e-mail, which SAP and Excel save as .xls files."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.formats import decoding, markup
from uzone_desktop.importing.table import Table
from uzone_desktop.jobs import Job
from uzone_desktop.model import Refusal

if TYPE_CHECKING:
    from email.message import Message

_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?=(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?MIME-Version:)", re.I)
_HEADER_BYTES = 4000
_ROW = re.compile(rb"<(?:tr|row)\b", re.IGNORECASE)


def is_web_archive(data: bytes) -> bool:
    return _START.match(data[:_HEADER_BYTES]) is not None


class WebArchive:
    """An MHTML file, in which each page with a table counts as a sheet."""

    def __init__(self, data: bytes, name: str, encoding: str | None, job: Job) -> None:
        import email  # few files need it

        self._name, self._encoding, self._job = name, encoding, job
        message = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip())
        pages = [part for part in message.walk() if _ROW.search(_contents(part))]
        if not pages:
            raise Refusal(ImportCause.NOT_A_TABLE)
        self._pages = {
            str(page.get("Content-Location", number)).rpartition("/")[2]: page
            for number, page in enumerate(pages, 1)
        }
        self.sheets: Sequence[str] = list(self._pages)
        self.visible_sheets: Sequence[str] = self.sheets

    def table(self, sheet: str) -> Table:
        page = self._pages[sheet]
        with suppress(UnicodeError, LookupError):
            text = _contents(page).decode(page.get_content_charset("ascii"))
            return markup.read(text, self._name, self._job)
        decoded = decoding.decode(_contents(page), self._encoding)
        table = markup.read(decoded.text, self._name, self._job)
        return replace(table, encoding=decoded.encoding, findings=decoded.findings)


def _contents(part: "Message") -> bytes:
    contents = part.get_payload(decode=True) if part.get_content_maintype() != "image" else None
    return contents if isinstance(contents, bytes) else b""
