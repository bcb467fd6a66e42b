"""Describes one way to read some of a file's codes as the locations of one zone."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from uzone_desktop.model import Side
from uzone_desktop.model.zone import LEVEL_LIMITS
from uzone_desktop.zone_setup.codes import SplitCode, in_natural_order, is_number
from uzone_desktop.zone_setup.words import side_named


class PartRole(Enum):
    SIDE = auto()
    COLUMN = auto()
    LEVEL = auto()
    COMPARTMENT = auto()  # side by side on one level: each becomes a narrow column


@dataclass(frozen=True, eq=False)
class CodeScheme:
    codes: tuple[SplitCode, ...]  # alike in shape, and in every part that has no role
    parts: Mapping[PartRole, int]  # which part of a code has each role
    is_plain_list: bool = False
    has_rival_area: bool = False  # the file has another area that could as well be the zone

    @classmethod
    def plain_list(cls, texts: list[str]) -> "CodeScheme":
        """Return a scheme for codes without a pattern, which places them in the order given."""
        return cls(tuple(map(SplitCode.whole, texts)), {PartRole.COLUMN: 0}, is_plain_list=True)

    def value(self, code: SplitCode, role: PartRole) -> str:
        """Return the code's part that has this role, or "" if no part has it."""
        return code.values[self.parts[role]] if role in self.parts else ""

    @cached_property
    def sample(self) -> SplitCode:
        """Return a code that has every part, or else the first code."""
        return next((code for code in self.codes if all(code.parts)), self.codes[0])

    @property
    def is_bare_numbers(self) -> bool:
        return len(self.parts) == 1 and is_number(self.sample.text)

    @cached_property
    def labels(self) -> Counter[str]:
        """Return how many codes have each value of the side part."""
        return Counter(self.value(code, PartRole.SIDE) for code in self.codes)

    @cached_property
    def has_left_and_right(self) -> bool:
        """Return whether the codes say left and right, and not just L and R among other letters."""
        known = [label for label in self.labels if side_named(label)]
        arms = {Side.LEFT, Side.RIGHT} <= set(map(side_named, known))
        return arms and 3 * sum(map(self.labels.__getitem__, known)) >= 2 * len(self.codes)

    @cached_property
    def likely_sides(self) -> Mapping[Side, str]:
        """Return the likely label of each side.

        Codes without a side part all count as the left side, with a blank label.
        """
        if PartRole.SIDE not in self.parts:
            return {Side.LEFT: ""}
        commonest = sorted(self.labels, key=lambda label: (-self.labels[label], label))
        if self.has_left_and_right:
            sides = {side: label for label in commonest[::-1] if (side := side_named(label))}
            others = [label for label in commonest if not side_named(label)]
            return {Side.END: others[0]} | sides if others else sides
        labels = in_natural_order(commonest[:3])
        if len(labels) < 3:
            return dict(zip((Side.LEFT, Side.RIGHT), labels, strict=False))
        end = min((labels[1], labels[2], labels[0]), key=lambda label: len(self.columns(label)))
        left, right = (label for label in labels if label != end)
        return {Side.LEFT: left, Side.END: end, Side.RIGHT: right}

    @property
    def is_only_level_padded(self) -> bool:
        """Return whether the level has a leading zero beside a one-digit column, as in L-1-01."""
        column, level = (
            self.value(self.sample, role) for role in (PartRole.COLUMN, PartRole.LEVEL)
        )
        return is_number(column) and len(column) == 1 and len(level) > 1 and level[0] == "0"

    @property
    def can_swap_column_and_level(self) -> bool:
        """Return whether the codes name both, and the columns are few enough to be levels."""
        if not {PartRole.COLUMN, PartRole.LEVEL} <= self.parts.keys():
            return False
        columns = {self.value(code, PartRole.COLUMN) for code in self.codes}
        return len(columns) <= LEVEL_LIMITS[1] and all(all(code.parts) for code in self.codes)

    def with_column_and_level_swapped(self) -> "CodeScheme":
        other = {PartRole.COLUMN: PartRole.LEVEL, PartRole.LEVEL: PartRole.COLUMN}
        return replace(self, parts={other.get(role, role): at for role, at in self.parts.items()})

    def is_swap_of(self, other: "CodeScheme") -> bool:
        """Return whether the other scheme reads the same codes with column and level exchanged."""
        swapped = self.with_column_and_level_swapped()
        return (swapped.codes, swapped.parts) == (other.codes, other.parts)

    def columns(self, label: str) -> set[str]:
        on_side = (code for code in self.codes if self.value(code, PartRole.SIDE) == label)
        return {self.value(code, PartRole.COLUMN) for code in on_side}
