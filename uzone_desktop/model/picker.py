"""The pickers to whom sheets are assigned."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Picker:
    """A person whose name is printed on sheets. Only a picker who is here gets new ones."""

    name: str
    is_here: bool = True
