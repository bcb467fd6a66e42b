"""Holds what the user says about a zone where its codes say nothing, or mislead."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from uzone_desktop.model import Side


class CodeDirection(Enum):
    """How codes that name no side run through the zone."""

    CLOCKWISE = auto()
    ANTICLOCKWISE = auto()
    ODD_LEFT = auto()  # like house numbers; the highest are on the end wall
    ODD_RIGHT = auto()


@dataclass(frozen=True)
class MapCorrections:
    """The user's corrections to a proposed zone. The codes decide whatever is not stated here."""

    sides: Mapping[Side, str] = field(default_factory=dict, hash=False)  # the label of each
    direction: CodeDirection = CodeDirection.CLOCKWISE
    columns: Mapping[Side, int] = field(default_factory=dict, hash=False)
    levels: Mapping[Side, int] = field(default_factory=dict, hash=False)
    flipped: frozenset[Side] = frozenset()
    levels_flipped: bool = False

    def with_label(self, side: Side, label: str, sides: Mapping[Side, str]) -> "MapCorrections":
        """Return corrections that give the side this label.

        `sides` are the labels so far. If another side had this label, the two exchange theirs.
        """
        exchanged = {each: sides.get(side, "") for each, had in sides.items() if had == label}
        labels = {each: own for each, own in {**sides, **exchanged, side: label}.items() if own}
        return MapCorrections(labels, levels_flipped=self.levels_flipped)

    def with_direction(self, direction: CodeDirection) -> "MapCorrections":
        return replace(self, direction=direction, columns={}, flipped=frozenset())

    def with_columns(self, side: Side, count: int) -> "MapCorrections":
        return replace(self, columns={**self.columns, side: count})

    def with_levels(self, side: Side, count: int) -> "MapCorrections":
        """Return the corrections with this number of levels for the side.

        The newest entry is kept last, because it is used where one number applies to all sides.
        """
        others = {each: levels for each, levels in self.levels.items() if each is not side}
        return replace(self, levels={**others, side: count})

    def with_flip(self, side: Side) -> "MapCorrections":
        return replace(self, flipped=self.flipped ^ {side})

    def with_levels_flipped(self) -> "MapCorrections":
        return replace(self, levels_flipped=not self.levels_flipped)
