"""Translation without Qt, so that the command line and the sheets share the window's catalogue."""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from uzone_desktop.paths import RESOURCES

SOURCE_LANGUAGE = "en"
TRANSLATIONS = RESOURCES / "translations"

_application_language = SOURCE_LANGUAGE
_local_language: ContextVar[str | None] = ContextVar("language", default=None)


def available_languages() -> list[str]:
    return [SOURCE_LANGUAGE, *sorted(path.stem for path in TRANSLATIONS.glob("*.po"))]


def set_language(code: str) -> None:
    """Choose the language of the whole application."""
    global _application_language  # noqa: PLW0603
    _application_language = code


def current_language() -> str:
    return _local_language.get() or _application_language


@contextmanager
def use_language(code: str) -> Iterator[None]:
    """Use another language in this thread for a while, as the sheets do."""
    token = _local_language.set(code)
    try:
        yield
    finally:
        _local_language.reset(token)


def tr(message: str, /, **values: object) -> str:
    """Translate a message and fill in its {named} values."""
    return _catalogue(current_language()).gettext(message).format(**values)


def trn(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Translate a message about `count` things, which it may name as {count}."""
    template = _catalogue(current_language()).ngettext(singular, plural, count)
    return template.format(count=count, **values)


def trc(context: str, message: str, /, **values: object) -> str:
    """Translate a message whose English has more than one meaning."""
    return _catalogue(current_language()).pgettext(context, message).format(**values)


def mark(message: str) -> str:
    """Put a message in the catalogue now, to be passed to `tr` later."""
    return message


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    if code == SOURCE_LANGUAGE:
        return gettext.NullTranslations()
    import polib

    # Compiled on loading, so that the .po file is the only copy and cannot go stale.
    return gettext.GNUTranslations(
        io.BytesIO(polib.pofile(TRANSLATIONS / f"{code}.po").to_binary())
    )
