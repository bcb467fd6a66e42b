"""Makes rules for the codes of other areas, so that their lines are listed and not refused."""

from collections.abc import Iterable

from uzone_desktop.model.location_codes import code_key
from uzone_desktop.zone_setup.codes import SplitCode, in_natural_order, is_number
from uzone_desktop.zone_setup.proposal import ZoneProposal
from uzone_desktop.zone_setup.scheme import PartRole

_MOST_RULES = 200


def other_areas(proposal: ZoneProposal, locations: Iterable[str]) -> list[str]:
    """Return patterns such as 07-* for the other areas. None matches a code of the zone.

    A code that begins like the zone's own gets none. It is a typo, or a stillage that the map
    lacks, and taking it for another area would leave its line unpicked.
    """
    home = _ZonePrefixes(proposal)
    rules: dict[str, str] = {}
    for code in map(SplitCode.of, locations):
        if code.parts and not {"*", "?"} & set(code.text) and not home.resembles(code):
            prefixes = (code.prefix(count + 1) for count in range(len(code.parts)))
            if start := next(filter(home.is_foreign, prefixes), None):
                rules.setdefault(code_key(start), f"{start.strip()}*")
    return in_natural_order(list(rules.values()))[:_MOST_RULES]


class _ZonePrefixes:
    """The prefixes with which the zone's codes begin."""

    def __init__(self, proposal: ZoneProposal) -> None:
        scheme = proposal.scheme
        own = map(code_key, (*proposal.zone.codes.values(), *proposal.left_out))
        self._starts = {code[:length] for code in own for length in range(len(code) + 1)}
        self._lead = min(at for role, at in scheme.parts.items() if role is not PartRole.SIDE)
        self._counts_first = is_number(scheme.sample.parts[0])
        prefixes = {code.prefix(self._lead) for code in scheme.codes}
        names = [each for each in prefixes if not self.is_foreign(each)]
        self._exact = tuple(map(code_key, names))
        self._loose = tuple(_loose_key(SplitCode.of(name)) for name in names)

    def is_foreign(self, prefix: str) -> bool:
        return code_key(prefix) not in self._starts

    def resembles(self, code: SplitCode) -> bool:
        if not self._lead:  # nothing names the area or the side
            return is_number(code.parts[0]) == self._counts_first
        return code_key(code.text).startswith(self._exact) or _loose_key(code).startswith(
            self._loose
        )


def _loose_key(code: SplitCode) -> str:
    """Return a key that ignores separators and leading zeros, so 03-L equals 3L."""
    return "".join(f"{value.lstrip('0')} " for value in code.values)
