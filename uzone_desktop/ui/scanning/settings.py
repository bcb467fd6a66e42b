"""How this PC's scanner is set up. It is kept in the preferences, and not in the project."""

from dataclasses import dataclass

from uzone_desktop.ui.common.preferences import preferences

_PREFIX_KEY = "scanner/prefix"
_SUFFIX_KEY = "scanner/suffix"
_SOUND_KEY = "scanner/sound"


@dataclass(frozen=True)
class ScannerSettings:
    """Holds the text that the scanner types around each code, and whether scans make a sound."""

    prefix: str = ""
    suffix: str = ""  # without the closing Enter or Tab, which is always understood
    sound: bool = True


def load_scanner_settings() -> ScannerSettings:
    stored = preferences()
    return ScannerSettings(
        prefix=str(stored.value(_PREFIX_KEY, "")),
        suffix=str(stored.value(_SUFFIX_KEY, "")),
        sound=bool(stored.value(_SOUND_KEY, True, type=bool)),
    )


def save_scanner_settings(settings: ScannerSettings) -> None:
    stored = preferences()
    stored.setValue(_PREFIX_KEY, settings.prefix)
    stored.setValue(_SUFFIX_KEY, settings.suffix)
    stored.setValue(_SOUND_KEY, settings.sound)
