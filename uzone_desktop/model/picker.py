"""The people among whom the sheets are dealt."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Picker:
    """A name for the sheets. Only a picker who is here gets new ones."""

    name: str
    is_here: bool = True
