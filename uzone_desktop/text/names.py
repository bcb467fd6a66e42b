"""Shortens lists of names."""

import re
from collections.abc import Sequence

from uzone_desktop.language.translation import tr

_SHORT_CODE = re.compile(r"(?<!\S)(?=\S*\d)\S{3,24}(?!\S)")


def first_names(names: Sequence[str], most: int) -> str:
    """Return at most `most` names and a count of the rest, such as "K1, K2 and 5 more"."""
    shown, rest = ", ".join(names[:most]), len(names) - most
    return tr("{names} and {count} more", names=shown, count=rest) if rest > 0 else shown


def with_whole_codes(text: str) -> str:
    """Keep a line on the screen from breaking at the hyphens of a short code such as A-07-1."""
    return _SHORT_CODE.sub(lambda code: code[0].replace("-", "-\N{WORD JOINER}"), text)
