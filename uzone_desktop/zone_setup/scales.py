"""Describes how a part of the codes counts: 01, 02, 03, or 10, 20, 30, or A, B, C."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

from uzone_desktop.zone_setup.codes import in_natural_order, is_number
from uzone_desktop.zone_setup.words import level_words

_LAST_LIKELY_LEVEL = "H"


@dataclass(frozen=True)
class NumberScale:
    first: int
    step: int = 1
    digits: int = 1

    def index(self, value: str) -> int | None:
        if not is_number(value):
            return None
        steps, rest = divmod(int(value) - self.first, self.step)
        return None if rest or steps < 0 else steps

    def value(self, index: int) -> str | None:
        return str(self.first + index * self.step).zfill(self.digits)


@dataclass(frozen=True)
class NameScale:
    names: tuple[str, ...]

    def index(self, value: str) -> int | None:
        return self._indices.get(value)

    def value(self, index: int) -> str | None:
        return self.names[index] if index < len(self.names) else None

    @cached_property
    def _indices(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}


Scale = NumberScale | NameScale

_ALPHABET = NameScale(tuple(ascii_uppercase))


def name_scale(values: Collection[str]) -> NameScale:
    """Return a scale for values that are not all numbers.

    Letters keep their place in the alphabet, so that a missing one leaves a gap.
    """
    if all(value in _ALPHABET.names for value in values):
        return _ALPHABET
    return NameScale(tuple(in_natural_order(list(values))))


def level_scale(values: Collection[str]) -> Scale:
    """Return the scale of levels, from the floor up. It is used for compartments too."""
    if values and all(map(is_number, values)):
        numbers = set(map(int, values))
        step = 10 if any(numbers) and not any(number % 10 for number in numbers) else 1
        return NumberScale(min(*numbers, step), step, min(map(len, values)))
    if words := level_words(values):
        return NameScale(words)
    if any(len(value) == 1 and value <= _LAST_LIKELY_LEVEL for value in values):
        return _ALPHABET
    return NameScale(tuple(sorted(values)))
