"""Location codes for a whole zone, counted on from the first one."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from uzone_desktop.faults import Refusal
from uzone_desktop.model.editing import EditCause
from uzone_desktop.model.zone import Side, Zone

_COUNTER = re.compile(r"([0-9]+|(?<![^\W\d_])[A-Za-z](?![^\W\d_]))")  # a number or a lone letter
_LETTERS = 26


def code_key(code: str) -> str:
    """Return a key that is equal for codes that differ only in letter case and spaces."""
    return "".join(code.casefold().split())


@dataclass(frozen=True)
class CodePattern:
    """A rule that gives every stillage a code, by counting on from the first code.

    In A-01-1 or A01a, the last part counts levels and the number before it counts columns. In a
    code without such a pair, such as P001, the last number counts stillages.
    """

    first: str
    by_side: bool = False  # each side starts afresh, and the part before the column counts sides
    from_floor: bool = False  # levels count upwards, unlike the stillages' numbers

    def codes(self, zone: Zone) -> dict[int, str]:
        parts = _COUNTER.split(self.first.strip())
        counters = range(1, len(parts), 2)
        numbers = [at for at in counters if parts[at].isdigit()]
        if not numbers:
            raise Refusal(EditCause.NOTHING_TO_COUNT)
        has_level = counters[-1] - 2 in numbers
        column_at = counters[-1] - 2 if has_level else numbers[-1]
        codes = {}
        for side, stacks in enumerate(self._runs(zone)):
            counted = count()
            for column, stack in enumerate(stacks):
                for level, stillage in enumerate(stack[::-1] if self.from_floor else stack):
                    steps = {column_at - 2: side, column_at: next(counted)}
                    if has_level:
                        steps |= {column_at: column, column_at + 2: level}
                    codes[stillage] = _code_advanced_by(parts, steps)
        return dict(sorted(codes.items()))

    def _runs(self, zone: Zone) -> list[list[range]]:
        """Return the groups of columns in which counting starts again. Open floor is left out."""
        if not self.by_side:
            return [zone.stacks]
        return [
            [stack for k in range(len(zone.columns(side))) if (stack := zone.stack_at(side, k))]
            for side in Side
        ]


def _code_advanced_by(parts: list[str], steps: Mapping[int, int]) -> str:
    return "".join(
        _counter_advanced_by(part, steps[at]) if at in steps else part
        for at, part in enumerate(parts)
    )


def _counter_advanced_by(counter: str, steps: int) -> str:
    if counter.isdigit():
        return str(int(counter) + steps).zfill(len(counter))
    first = ord("A" if counter.isupper() else "a")
    return chr(first + (ord(counter) - first + steps) % _LETTERS)
