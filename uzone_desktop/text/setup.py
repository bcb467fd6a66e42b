"""Describes what set-up has worked out from the location codes, and what it has to ask."""

from collections.abc import Iterator, Sequence

from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Side
from uzone_desktop.zone_setup import (
    CodeDirection,
    CodeScheme,
    PartRole,
    SetupQuestion,
    ZoneProposal,
)
from uzone_desktop.zone_setup.codes import SplitCode

_NAMED_AT_MOST = 4

_ROLES = {
    PartRole.SIDE: mark("side {value}"),
    PartRole.COLUMN: mark("column {value}"),
    PartRole.LEVEL: mark("level {value}"),
    PartRole.COMPARTMENT: mark("compartment {value}"),
}
_DIRECTIONS = {
    CodeDirection.CLOCKWISE: mark("Round the U, from the left"),
    CodeDirection.ANTICLOCKWISE: mark("Round the U, from the right"),
    CodeDirection.ODD_LEFT: mark("Odd on the left, even on the right"),
    CodeDirection.ODD_RIGHT: mark("Odd on the right, even on the left"),
}
_QUESTIONS = {
    SetupQuestion.AREA: mark("The file has several areas. Is this the right one?"),
    SetupQuestion.SIDES: mark("The codes do not say which side is which. Are the sides right?"),
    SetupQuestion.SPARE_LABELS: mark("No side is left for {labels}. Is that another area?"),
    SetupQuestion.NO_PATTERN: mark(
        "The codes show no pattern, so they are laid out in alphabetical order. "
        "How many columns has each side?"
    ),
    SetupQuestion.CORNERS: mark(
        "The codes name no side. How do they run, and how many columns has each side?"
    ),
    SetupQuestion.NO_END: mark(
        "No code is on the end wall. Is it open floor, and how many columns wide?"
    ),
    SetupQuestion.ARM_LENGTH: mark(
        "Side {short} has fewer columns in the file than side {long}. "
        "Is it shorter, or are those columns empty?"
    ),
    SetupQuestion.LEVELS: mark("The codes name no level. How many levels are there?"),
    SetupQuestion.COLUMN_OR_LEVEL: mark(
        "In {code}, {column} is read as the column and {level} as the level. Is that right?"
    ),
    SetupQuestion.FEW_CODES: mark(
        "The file names fewer than half of these stillages. Is the size right?"
    ),
    SetupQuestion.LEFT_OUT: mark(
        "These codes fit nowhere on the map: {codes}. Can it do without them?"
    ),
}


def scheme_name(scheme: CodeScheme) -> str:
    """Describe a scheme, such as "03-L-04-B: side L, column 04, level B (45 codes)"."""
    if scheme.is_plain_list:
        reading = tr("In alphabetical order")
    else:
        code = scheme.sample
        roles = (tr(_ROLES[role], value=code.parts[at]) for role, at in scheme.parts.items())
        reading = f"{code.text}: {', '.join(roles)}"
    count = len(scheme.codes)
    return trn("{reading} ({count} code)", "{reading} ({count} codes)", count, reading=reading)


def code_direction_name(winding: CodeDirection) -> str:
    return tr(_DIRECTIONS[winding])


def question_texts(proposal: ZoneProposal) -> list[str]:
    scheme = proposal.scheme
    spare = [label for label in scheme.labels if label not in proposal.sides.values()]
    example = _code_with_distinct_parts(scheme)
    short, long = proposal.arm_labels
    named = {
        "short": short,
        "long": long,
        "codes": _some(proposal.left_out),
        "labels": _some(spare),
        "code": example.text,
        "column": scheme.value(example, PartRole.COLUMN),
        "level": scheme.value(example, PartRole.LEVEL),
    }
    return [tr(_QUESTIONS[doubt], **named) for doubt in proposal.doubts]


def _code_with_distinct_parts(scheme: CodeScheme) -> SplitCode:
    """Return a code whose column and level differ: L-01-1 would not show which is which."""

    def is_distinct(code: SplitCode) -> bool:
        column, level = (scheme.value(code, role) for role in (PartRole.COLUMN, PartRole.LEVEL))
        return column.lstrip("0") != level.lstrip("0")

    return next(filter(is_distinct, scheme.codes), scheme.sample)


def orientation_check(proposal: ZoneProposal) -> str:
    """Ask the user to check the entrance and the floor level, which no code shows."""
    zone = proposal.zone
    firsts = [stack[-1] for arm in (Side.LEFT, Side.RIGHT) if (stack := zone.stack_at(arm, 0))]
    if len(firsts) < 2:
        return tr("Check what stands at the entrance, and what stands on the floor.")
    left, right = map(zone.label, firsts)
    return tr(
        "Walking in, the first stillages on the floor should be {left} on your left and {right} "
        "on your right.",
        left=left,
        right=right,
    )


def map_remarks(proposal: ZoneProposal, other_areas: Sequence[str]) -> Iterator[str]:
    if inferred := len(proposal.zone.stillages) - len(proposal.listed):
        yield trn(
            "{count} stillage is not in the file. It is shown in grey.",
            "{count} stillages are not in the file. They are shown in grey.",
            inferred,
        )
    if other_areas:
        yield tr("Taken to be in another area, and not routed: {codes}.", codes=_some(other_areas))


def _some(names: Sequence[str]) -> str:
    return ", ".join([*names[:_NAMED_AT_MOST], *["…"] * (len(names) > _NAMED_AT_MOST)])
