"""Lists of names that must stay short."""

from collections.abc import Sequence

from uzone_desktop.language.translation import tr


def first_names(names: Sequence[str], most: int) -> str:
    """Such as "K1, K2 and 5 more"."""
    shown, rest = ", ".join(names[:most]), len(names) - most
    return tr("{names} and {count} more", names=shown, count=rest) if rest > 0 else shown
