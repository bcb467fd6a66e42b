"""A location code taken apart into its numbers and words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from uzone_desktop.model.location_codes import code_key

_PART = re.compile(r"([0-9]{1,12}|[^\W\d_]+)")

CodeShape = tuple[
    tuple[str, bool], ...
]  # for each part, what precedes it and whether it is a number


@dataclass(frozen=True)
class SplitCode:
    """In 03-L-04-B, the parts are 03, L, 04 and B, and the joints stand round them."""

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
        """The parts, for comparing."""
        return tuple(part.upper() for part in self.parts)

    @property
    def shape(self) -> CodeShape:
        pairs = zip(self.separators, self.parts, strict=False)
        return tuple((code_key(joint), is_number(part)) for joint, part in pairs)

    def with_parts(self, parts: Mapping[int, str]) -> str:
        pairs = enumerate(zip(self.separators, (*self.parts, ""), strict=True))
        return "".join(joint + parts.get(at, part) for at, (joint, part) in pairs)

    def beginning(self, count: int) -> str:
        """The first parts, with the joint that follows them."""
        return SplitCode(self.parts[:count], self.separators[: count + 1]).text

    def padded(self) -> "SplitCode":
        """With a blank last part, as a pallet's code lacks the level that its neighbours have."""
        return SplitCode((*self.parts, ""), (*self.separators, ""))

    def cut(self, at: int, widths: tuple[int, ...]) -> "SplitCode | None":
        """With pieces of these widths cut off the end of a part, if it is long enough."""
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
    """A1, A2, A10."""
    from natsort import natsorted, ns

    return natsorted(texts, alg=ns.IGNORECASE)
