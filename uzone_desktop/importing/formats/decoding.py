"""Decodes bytes to text. Only a legacy code page has to be guessed, and a guess is reported."""

import codecs
import re
from typing import NamedTuple

from uzone_desktop.importing.findings import Finding, ImportCause, Severity, file_finding
from uzone_desktop.importing.formats.code_pages import WESTERN, guess_code_page
from uzone_desktop.model import Refusal

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, with which it begins
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE = 20_000
_LARGE_SAMPLE = 1_000_000
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x19]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_TOUCHING_STRAY = re.compile("[\u0100-\ud7ff][\udc80-\udcff]|[\udc80-\udcff][\u0100-\ud7ff]")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")
# Western and Central European code pages agree on these, and others hardly yield them alone.
_SAFE_CHARACTERS = set("äöüÄÖÜßéÉ°µ×€–„“”\xa0")


class DecodedText(NamedTuple):
    text: str
    encoding: str | None = None  # None where the bytes leave no choice
    findings: tuple[Finding, ...] = ()


def decode(data: bytes, encoding: str | None = None) -> DecodedText:
    """Decode a file's bytes. `encoding` is used only if the file is not Unicode."""
    if wide := _wide_encoding(data):
        return DecodedText(_decode_strictly(data, wide))
    if data.startswith(b"%PDF") or len(_BINARY.findall(data[:_SAMPLE])) > 2:
        raise Refusal(ImportCause.NOT_A_TABLE)
    text = data.decode("utf-8-sig", "surrogateescape")
    if not _STRAY_BYTES.search(text):
        return DecodedText(text)
    if encoding:
        return DecodedText(_decode_strictly(data, encoding), encoding)
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(text[:_LARGE_SAMPLE]):
        return _with_encoding_warning(_STRAY_BYTES.sub(_decode_as_western, text), "utf-8")
    encoding = guess_code_page(data)
    return _with_encoding_warning(data.decode(encoding, "replace"), encoding)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # UTF-16 without a byte order mark: every second byte of ASCII letters is zero.
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
            return encoding
    return None


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        raise Refusal(ImportCause.WRONG_ENCODING, encoding=encoding) from None


def _is_mostly_utf8(text: str) -> bool:
    """Return whether this is UTF-8 with a few letters that were added in another editor."""
    strays = [len(run) for run in _STRAY_BYTES.findall(text)]
    # Chinese text is valid UTF-8 here and there by chance, but then it touches the stray bytes.
    alone = max(strays, default=0) <= 2 and not _TOUCHING_STRAY.search(text)
    return alone and len(_BEYOND_ASCII.findall(text)) >= max(2 * sum(strays), 1)


def _decode_as_western(strays: re.Match[str]) -> str:
    return strays[0].encode("utf-8", "surrogateescape").decode(WESTERN, "replace")


def _with_encoding_warning(text: str, encoding: str) -> DecodedText:
    """Return the decoded text, with a warning if the guessed encoding could have changed it."""
    if set(_BEYOND_ASCII.findall(text)) <= _SAFE_CHARACTERS:
        return DecodedText(text, encoding)
    doubtful = next(
        match for match in _BEYOND_ASCII.finditer(text) if match[0] not in _SAFE_CHARACTERS
    ).start()
    before = re.split(r'[\t\r\n,;"]', text[max(doubtful - 20, 0) : doubtful])[-1]
    after = re.split(r'[\t\r\n,;"]', text[doubtful : doubtful + 20])[0]
    warning = file_finding(
        Severity.WARNING, ImportCause.ENCODING_GUESSED, encoding=encoding, sample=before + after
    )
    return DecodedText(text, encoding, (warning,))
