"""`python -m build_scripts translations [LANGUAGE...]`: brings the catalogues up to the source.

New messages are added untranslated and unused ones removed. A language named here is created.
"""

import io
import re
import sys
from pathlib import Path

from babel.messages import Catalog, extract, pofile

from build_scripts.environment import ROOT
from uzone_desktop.text.language import TRANSLATIONS

_KEYWORDS = {"tr": None, "mark": None, "trn": (1, 2), "trc": ((1, "c"), 2)}
# Babel fills these with made-up people and addresses, and with dates that differ on every run.
_UNUSED_HEADERS = re.compile(
    rb'^"(Project-Id-Version|Report-Msgid-Bugs-To|POT?-\w+-Date|Last-Translator|Language-Team'
    rb"|Generated-By):.*\n",
    re.MULTILINE,
)


def source_messages() -> Catalog:
    template = Catalog()
    found = extract.extract_from_dir(ROOT / "uzone_desktop", keywords=_KEYWORDS)
    for file, _, message, _, context in found:
        template.add(message, locations=[(Path(file).as_posix(), 0)], context=context)
    return template


def read_catalogue(path: Path) -> Catalog:
    with path.open("rb") as file:
        return pofile.read_po(file)


def update(language: str, template: Catalog) -> None:
    path = TRANSLATIONS / f"{language}.po"
    if path.exists():
        catalogue = read_catalogue(path)
    else:
        catalogue = Catalog(language, header_comment="", fuzzy=False)
    catalogue.update(template, no_fuzzy_matching=True)
    for message in catalogue:
        message.flags.discard("python-format")  # guessed from a per cent sign; we use braces
    written = io.BytesIO()
    pofile.write_po(written, catalogue, width=100, ignore_obsolete=True, include_lineno=False)
    path.write_bytes(_UNUSED_HEADERS.sub(b"", written.getvalue()).lstrip())
    missing = sum(not message.string or not all(message.string) for message in catalogue)
    print(f"{path.name}: {len(catalogue)} messages, {missing} to translate")


if __name__ == "__main__":
    messages = source_messages()
    for code in sorted({*sys.argv[1:], *(path.stem for path in TRANSLATIONS.glob("*.po"))}):
        update(code, messages)
