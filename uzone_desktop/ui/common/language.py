"""The window's language: the system's, unless the user has chosen one."""

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QApplication

from uzone_desktop.language.translation import SOURCE_LANGUAGE, available_languages, set_language
from uzone_desktop.ui.common.preferences import preferences

_KEY = "language"


def chosen_language() -> str | None:
    """Return the language that the user chose, or None to follow the system."""
    code = preferences().value(_KEY)
    return str(code) if code in available_languages() else None


def choose_language(code: str | None) -> None:
    """Remember the user's choice of language. None means the system's language."""
    preferences().setValue(_KEY, code or "")


def preferred_language() -> str:
    """Return the language that the user chose, or else the system's, or else English."""
    of_system = (name.partition("-")[0] for name in QLocale.system().uiLanguages())
    supported = (code for code in of_system if code in available_languages())
    return chosen_language() or next(supported, SOURCE_LANGUAGE)


def language_name(code: str) -> str:
    """Return a language's name in that language, such as "Deutsch" for "de"."""
    # Qt would call plain English "American English".
    return "English" if code == SOURCE_LANGUAGE else QLocale(code).nativeLanguageName()


def apply_language(application: QApplication, code: str) -> None:
    """Switch our texts, Qt's own dialogs and number fields to a language.

    Widgets that already exist keep their texts.
    """
    set_language(code)
    locale = QLocale("en_GB" if code == SOURCE_LANGUAGE else code)
    locale.setNumberOptions(
        QLocale.NumberOption.OmitGroupSeparator | QLocale.NumberOption.RejectGroupSeparator
    )
    QLocale.setDefault(locale)
    translator = application.findChild(QTranslator) or QTranslator(application)
    application.removeTranslator(translator)
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if code != SOURCE_LANGUAGE and translator.load(f"qtbase_{code}", folder):
        application.installTranslator(translator)
