"""`python -m build_scripts translations [LANGUAGE...]`: updates the catalogues from the source.

New messages are added untranslated and unused ones removed. A language named here is created.
"""

import ast
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, pofile

from build_scripts.environment import ROOT
from uzone_desktop.language.translation import TRANSLATIONS

_PACKAGE = ROOT / "uzone_desktop"
# Babel fills these with made-up people and addresses, and with dates that differ on every run.
_UNUSED_HEADERS = re.compile(
    rb'^"(Project-Id-Version|Report-Msgid-Bugs-To|POT?-\w+-Date|Last-Translator|Language-Team'
    rb"|Generated-By):.*\n",
    re.MULTILINE,
)


def source_messages() -> Catalog:
    template = Catalog()
    for path in sorted(_PACKAGE.rglob("*.py"), key=Path.as_posix):
        location = path.relative_to(_PACKAGE).as_posix()
        for context, message in messages_in(path.read_text(encoding="utf-8")):
            template.add(message, locations=[(location, 0)], context=context)
    return template


def messages_in(source: str) -> Iterator[tuple[str | None, str | tuple[str, str]]]:
    """Yield the context and the text of each translatable message in the source.

    Babel's own extractor is not used, because it overlooks calls inside an f-string.
    """
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        texts = [each.value if isinstance(each, ast.Constant) else None for each in call.args]
        match getattr(call.func, "id", None), texts:
            case "tr" | "mark", [str(message)]:
                yield None, message
            case "trn", [str(singular), str(plural), _]:
                yield None, (singular, plural)
            case "trc", [str(context), str(message)]:
                yield context, message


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
