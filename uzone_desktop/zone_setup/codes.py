"""Splits a location code into its numbers and words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from uzone_desktop.model.location_codes import code_key

_PART = re.compile(r"([0-9]{1,12}|[^\W\d_]+)")

# For each part of a code: the separator before it, and whether it is a number.
CodeShape = tuple[tuple[str, bool], ...]


@dataclass(frozen=True)
class SplitCode:
    """A location code as parts and separators. The parts of 03-L-04-B are 03, L, 04 and B."""

    parts: tuple[str, ...]
    separators: tuple[str, ...]  # one more than there are parts

    @classmethod
    def of(cls, text: str) -> "SplitCode":
        pieces = _PART.split(text)
        return cls(tuple(pieces[1::2]), tuple(pieces[::2]))

    @classmethod
    def whole(cls, text: str) -> "SplitCode":
        return cls((text,), ("", ""))

    @cached_property
    def text(self) -> str:
        return self.with_parts({})

    @cached_property
    def values(self) -> tuple[str, ...]:
        """Return the parts in upper case, for comparing."""
        return tuple(part.upper() for part in self.parts)

    @property
    def shape(self) -> CodeShape:
        pairs = zip(self.separators, self.parts, strict=False)
        return tuple((code_key(separator), is_number(part)) for separator, part in pairs)

    def with_parts(self, parts: Mapping[int, str]) -> str:
        pairs = enumerate(zip(self.separators, (*self.parts, ""), strict=True))
        return "".join(separator + parts.get(at, part) for at, (separator, part) in pairs)

    def prefix(self, count: int) -> str:
        """Return the first `count` parts, with the separator that follows them."""
        return SplitCode(self.parts[:count], self.separators[: count + 1]).text

    def padded(self) -> "SplitCode":
        """Return the code with a blank last part, for a pallet whose code has no level."""
        return SplitCode((*self.parts, ""), (*self.separators, ""))

    def cut(self, at: int, widths: tuple[int, ...]) -> "SplitCode | None":
        """Split pieces of these widths off the end of a part. Return None if it is too short."""
        part = self.parts[at]
        if len(part) <= sum(widths):
            return None
        edges = 0, *accumulate(widths, initial=len(part) - sum(widths))
        pieces = (part[start:end] for start, end in pairwise(edges))
        return SplitCode(
            (*self.parts[:at], *pieces, *self.parts[at + 1 :]),
            (*self.separators[: at + 1], *[""] * len(widths), *self.separators[at + 1 :]),
        )


def is_number(part: str) -> bool:
    return part.isascii() and part.isdigit() and len(part) <= 12


def in_natural_order(texts: list[str]) -> list[str]:
    """Return the texts sorted with numbers by value: A1, A2, A10."""
    from natsort import natsorted, ns

    return natsorted(texts, alg=ns.IGNORECASE)
