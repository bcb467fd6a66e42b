"""Shortens lists of names."""

from collections.abc import Sequence

from uzone_desktop.language.translation import tr


def first_names(names: Sequence[str], most: int) -> str:
    """Return at most `most` names and a count of the rest, such as "K1, K2 and 5 more"."""
    shown, rest = ", ".join(names[:most]), len(names) - most
    return tr("{names} and {count} more", names=shown, count=rest) if rest > 0 else shown
