"""A location code taken apart into its numbers and words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from uzone_desktop.model.location_codes import code_key

_PART = re.compile(r"([0-9]{1,12}|[^\W\d_]+)")

Shape = tuple[tuple[str, bool], ...]  # for each part, what precedes it and whether it is a number


@dataclass(frozen=True)
class Code:
    """In 03-L-04-B, the parts are 03, L, 04 and B, and the joints stand round them."""

    parts: tuple[str, ...]
    joints: tuple[str, ...]  # one more than there are parts

    @classmethod
    def of(cls, text: str) -> "Code":
        pieces = _PART.split(text)
        return cls(tuple(pieces[1::2]), tuple(pieces[::2]))

    @classmethod
    def whole(cls, text: str) -> "Code":
        return cls((text,), ("", ""))

    @cached_property
    def text(self) -> str:
        return self.with_parts({})

    @cached_property
    def values(self) -> tuple[str, ...]:
        """The parts, for comparing."""
        return tuple(part.upper() for part in self.parts)

    @property
    def shape(self) -> Shape:
        pairs = zip(self.joints, self.parts, strict=False)
        return tuple((code_key(joint), is_number(part)) for joint, part in pairs)

    def with_parts(self, parts: Mapping[int, str]) -> str:
        pairs = enumerate(zip(self.joints, (*self.parts, ""), strict=True))
        return "".join(joint + parts.get(at, part) for at, (joint, part) in pairs)

    def beginning(self, count: int) -> str:
        """The first parts, with the joint that follows them."""
        return Code(self.parts[:count], self.joints[: count + 1]).text

    def padded(self) -> "Code":
        """With a blank last part, as a pallet's code lacks the level that its neighbours have."""
        return Code((*self.parts, ""), (*self.joints, ""))

    def cut(self, at: int, widths: tuple[int, ...]) -> "Code | None":
        """With pieces of these widths cut off the end of a part, if it is long enough."""
        part = self.parts[at]
        if len(part) <= sum(widths):
            return None
        edges = 0, *accumulate(widths, initial=len(part) - sum(widths))
        pieces = (part[start:end] for start, end in pairwise(edges))
        return Code(
            (*self.parts[:at], *pieces, *self.parts[at + 1 :]),
            (*self.joints[: at + 1], *[""] * len(widths), *self.joints[at + 1 :]),
        )


def is_number(part: str) -> bool:
    return part.isascii() and part.isdigit() and len(part) <= 12


def in_natural_order(texts: list[str]) -> list[str]:
    """A1, A2, A10."""
    from natsort import natsorted, ns

    return natsorted(texts, alg=ns.IGNORECASE)
