"""The findings that a click can settle, and what each answer changes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum
from typing import Any, NamedTuple

from uzone_desktop.faults import describe
from uzone_desktop.importing import (
    DateOrder,
    ErpStatus,
    Field,
    FileKind,
    Finding,
    ImportCause,
    PackSize,
    RowStatus,
)
from uzone_desktop.importing.cells import scan_number
from uzone_desktop.importing.locations import UNKNOWN_LOCATION_CAUSES, suggest_area_patterns
from uzone_desktop.importing.preview import ImportChoices, ImportPreview
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import mark, tr, trc
from uzone_desktop.model.new_locations import propose_location
from uzone_desktop.model.source import Duplicates, RowAction, RowRule
from uzone_desktop.text.importing import duplicates_name, role_name, rule_action_name

_AT_A_TIME = 3
_FINDINGS_CONSIDERED = 2000
_AREAS = (*UNKNOWN_LOCATION_CAUSES, ImportCause.SEVERAL_WAREHOUSES)
_AGAINST_STOCK = (ImportCause.OTHER_LOCATION, ImportCause.NOT_IN_STOCK)
_TOPICS = (
    "status",
    "item",
    "unit",
    "column",
    "value",
)  # the details that make two questions of one cause

_SUBTRACT_OR_IGNORE = {mark("Take it off"): Field.SUBTRACT, mark("Ignore the column"): None}
_ROLES_OFFERED: dict[Enum, dict[str, Field | None]] = {
    ImportCause.TAKEN_AS_VARIANT: {
        mark("Keep them apart"): Field.VARIANT,
        mark("Add them up"): None,
    },
    ImportCause.MAY_BE_ORDERS: {
        mark("Yes, it is the order"): Field.ORDER,
        mark("Ignore the column"): None,
    },
    ImportCause.TAKEN_AS_SUBTRACTED: _SUBTRACT_OR_IGNORE,
    ImportCause.SUBTRACT_OR_NOT: _SUBTRACT_OR_IGNORE,
    ImportCause.PICKED_OR_TO_PICK: {
        mark("Already picked"): Field.PICKED,
        mark("Still to pick"): Field.REMAINING,
    },
    ImportCause.PICKED_IN_ADVANCE: {
        mark("Already picked"): Field.PICKED,
        mark("Ignore the column"): None,
    },
    ImportCause.TAKEN_AS_BASE_QUANTITY: {
        mark("That is right"): Field.BASE_QUANTITY,
        mark("Ignore the column"): None,
    },
    ImportCause.FLAG_OR_PIECES: {
        mark("The whole row"): Field.STATUS,
        mark("One piece"): Field.PICKED,
    },
    ImportCause.TAKEN_AS_REMAINING: {
        mark("Still to pick"): Field.REMAINING,
        mark("Take it off"): Field.SUBTRACT,
    },
}

ChoicesEdit = Callable[[ImportChoices], ImportChoices]


class PreviewAnswer(NamedTuple):
    text: str
    effect: ChoicesEdit


@dataclass(frozen=True)
class PreviewQuestion:
    text: str
    answers: Sequence[PreviewAnswer] = ()
    with_size: Callable[[Decimal], ChoicesEdit] | None = None  # if it is answered with a number


def preview_questions(preview: ImportPreview) -> list[PreviewQuestion]:
    """Return the first few questions. One answer settles all the rows that it concerns."""
    asked: list[PreviewQuestion] = []
    seen = set()
    findings = preview.findings[:_FINDINGS_CONSIDERED]
    for finding in findings:
        cause, details = finding.fault.cause, finding.fault.details
        group = next((each for each in (_AREAS, _AGAINST_STOCK) if cause in each), None)
        topic = group or (cause, *map(details.get, _TOPICS))
        if topic not in seen and len(asked) < _AT_A_TIME:
            seen.add(topic)
            question = _question(finding, findings, preview)
            if question.answers or question.with_size:
                asked.append(question)
    return asked


def _question(
    finding: Finding, findings: Sequence[Finding], preview: ImportPreview
) -> PreviewQuestion:
    fault = finding.fault
    if fault.cause in (ImportCause.UNKNOWN_PACK, ImportCause.UNKNOWN_CONVERSION):
        item, unit = str(fault.details["item"]), str(fault.details["unit"])
        return PreviewQuestion(
            describe(fault), with_size=lambda size: _packing(PackSize(item, unit, size))
        )
    if fault.cause in _AGAINST_STOCK:
        return PreviewQuestion(
            tr(
                "The pick list and your stock name different locations. Which shall the sheets "
                "show? If you have just moved these items, choose the stock."
            ),
            [
                PreviewAnswer(tr("The stock"), _supplying(follows_stock=True)),
                PreviewAnswer(tr("The pick list"), _supplying(follows_stock=False)),
            ],
        )
    if fault.cause is ImportCause.ITEMS_DROPPED:
        advice = tr(
            "Take them out if they are gone. Keep them if the file is not your whole stock."
        )
        return PreviewQuestion(
            f"{describe(fault)}\n{advice}",
            [
                PreviewAnswer(
                    tr("Take them out of the zone"), _supplying(removes_dropped_items=True)
                ),
                PreviewAnswer(tr("Keep them"), _supplying(removes_dropped_items=False)),
            ],
        )
    if fault.cause in _AREAS:
        answers = list(_about_areas(finding, findings, preview))
    else:
        answers = _about_columns(finding, preview) or _about_values(finding)
        answers = answers or _about_unread_columns(finding) or _about_rows(finding, preview)
    return PreviewQuestion(describe(fault) if answers else "", answers)


def _about_areas(
    first: Finding, findings: Sequence[Finding], preview: ImportPreview
) -> Iterator[PreviewAnswer]:
    reading, columns = preview.reading, preview.choices.mapping.columns
    zone = reading.applied_to_zone(preview.enlarged_project.zone)
    patterns = suggest_area_patterns(findings, zone, _AT_A_TIME)
    code = str(first.fault.details.get("location", ""))
    if preview.choices.mapping.content is FileKind.STOCK and (new := propose_location(zone, code)):
        wording = (
            mark("Add it next to {code}") if new.is_new_column else mark("Add it above {code}")
        )
        added = (*preview.choices.supplied.new_locations, code)
        yield PreviewAnswer(tr(wording, code=new.neighbour), _supplying(new_locations=added))
    for pattern in patterns:
        yield PreviewAnswer(tr("{pattern} is another area", pattern=pattern), _elsewhere(pattern))
    # If none of the column's values is a place here, it may name the shop or the plant.
    useless = first.field is Field.WAREHOUSE or RowStatus.READ not in reading.row_counts
    if patterns and useless and first.field and first.field in columns and Field.ITEM in columns:
        yield PreviewAnswer(tr("Ignore the column"), _assigning(columns[first.field], None))


def _about_columns(finding: Finding, preview: ImportPreview) -> list[PreviewAnswer]:
    details: dict[str, Any] = dict(finding.fault.details)
    column = details.get("column", 0) - 1
    match finding.fault.cause:
        case ImportCause.RIVAL_COLUMNS | ImportCause.COLUMN_BY_VALUES:
            return [
                PreviewAnswer(details["heading"], _assigning(column, finding.field)),
                PreviewAnswer(
                    details["rival"], _assigning(details["rival_column"] - 1, finding.field)
                ),
            ]
        case ImportCause.REPEATED_COLUMN:
            return [
                PreviewAnswer(
                    trc("of a table", "Column {number}", number=at),
                    _assigning(at - 1, finding.field),
                )
                for at in (details["column"], details["rival_column"])
            ]
        case ImportCause.ALL_OR_REMAINING:
            return [
                PreviewAnswer(tr("The whole quantity"), _assigning(column, Field.QUANTITY)),
                PreviewAnswer(tr("What remains"), _assigning(column, Field.REMAINING)),
            ]
        case ImportCause.COLUMN_IGNORED:
            return [
                PreviewAnswer(tr("Ignore the column"), _assigning(column, None)),
                PreviewAnswer(role_name(Field.REMAINING), _assigning(column, Field.REMAINING)),
                PreviewAnswer(role_name(Field.PICKED), _assigning(column, Field.PICKED)),
                PreviewAnswer(role_name(Field.SUBTRACT), _assigning(column, Field.SUBTRACT)),
            ]
        case ImportCause.TAKEN_AS_STATUS:
            return [
                PreviewAnswer(tr("That is right"), _assigning(column, finding.field)),
                PreviewAnswer(tr("Ignore the column"), _assigning(column, None)),
            ]
        case ImportCause.WEIGHT_TAKEN_PER_PIECE:
            return [
                PreviewAnswer(tr("One piece"), _assigning(column, Field.UNIT_WEIGHT)),
                PreviewAnswer(tr("The whole line"), _assigning(column, Field.LINE_WEIGHT)),
            ]
        case ImportCause.MOSTLY_UNKNOWN_ITEMS:
            items = preview.choices.mapping.columns[Field.ITEM]
            return [
                PreviewAnswer(tr("No, ignore the column"), _assigning(items, None)),
                PreviewAnswer(tr("Yes, the items are new"), _supplying(items_are_new=True)),
            ]
    return []


def _about_values(finding: Finding) -> list[PreviewAnswer]:
    details = finding.fault.details
    match finding.fault.cause:
        case ImportCause.UNKNOWN_STATUS | ImportCause.TAKEN_AS_FINISHED:
            rules = (RowRule.for_text("", str(details["status"]), RowAction(s)) for s in ErpStatus)
            return [PreviewAnswer(rule_action_name(rule.action), with_rule(rule)) for rule in rules]
        case ImportCause.HIDDEN_ROWS:
            return [
                PreviewAnswer(tr("Read them"), _mapping(skip_hidden=False)),
                PreviewAnswer(tr("Leave them out"), _mapping(skip_hidden=True)),
            ]
        case ImportCause.AMBIGUOUS_DATES:
            return [
                PreviewAnswer(tr("Day first"), _mapping(date_order=DateOrder.DAY_FIRST)),
                PreviewAnswer(tr("Month first"), _mapping(date_order=DateOrder.MONTH_FIRST)),
            ]
        case ImportCause.AMBIGUOUS_NUMBER if written := scan_number(str(details["text"])):
            return [
                PreviewAnswer(
                    tr("It is {number}", number=number(value)), _mapping(decimal_mark=mark)
                )
                for mark, value in written.readings.items()
            ]
    return []


def _about_unread_columns(finding: Finding) -> list[PreviewAnswer]:
    details: dict[str, Any] = dict(finding.fault.details)
    column = details.get("column", 0) - 1
    if finding.fault.cause is ImportCause.PARTS_OF_QUANTITY:
        rival, remaining = details["rival_column"] - 1, Field.REMAINING
        return [
            PreviewAnswer(details["heading"], _assigning(column, remaining)),
            PreviewAnswer(details["rival"], _assigning(rival, remaining)),
            PreviewAnswer(tr("Neither"), _assigning(column, None)),
        ]
    roles = _ROLES_OFFERED.get(finding.fault.cause, {})
    return [PreviewAnswer(tr(words), _assigning(column, role)) for words, role in roles.items()]


def _about_rows(finding: Finding, preview: ImportPreview) -> list[PreviewAnswer]:
    details: dict[str, Any] = dict(finding.fault.details)
    heading = str(details.get("heading", ""))
    match finding.fault.cause:
        case ImportCause.NOT_A_PICK:
            rule = RowRule.for_text(heading, details["value"])
            return [
                PreviewAnswer(tr("No, leave them out"), with_rule(rule)),
                PreviewAnswer(
                    tr("Yes, pick them"), with_rule(replace(rule, action=RowAction.OPEN))
                ),
            ]
        case ImportCause.ROWS_OF_TWO_TYPES:
            return [
                *(
                    PreviewAnswer(
                        tr("Leave out “{value}”", value=value),
                        with_rule(RowRule.for_text(heading, value)),
                    )
                    for value in details["choices"][:_AT_A_TIME]
                ),
                PreviewAnswer(tr("Add them up"), _assigning(details["column"] - 1, None)),
            ]
        case ImportCause.LINE_NUMBER_TWICE | ImportCause.EVERY_ROW_TWICE:
            return [
                PreviewAnswer(duplicates_name(each), _mapping(duplicates=each))
                for each in Duplicates
            ]
        case ImportCause.UNKNOWN_ITEM if Field.ITEM in preview.choices.mapping.columns:
            mapping = preview.choices.mapping
            column = mapping.columns[Field.ITEM]
            rule = RowRule.for_text(
                mapping.header(preview.choices.table).cell(column) or str(column + 1),
                details["item"],
            )
            return [PreviewAnswer(tr("It is not an item: always leave it out"), with_rule(rule))]
    return []


def with_rule(rule: RowRule) -> ChoicesEdit:
    return lambda choices: replace(choices, mapping=choices.mapping.with_rule(rule))


def _mapping(**changes: Any) -> ChoicesEdit:
    return lambda choices: replace(choices, mapping=replace(choices.mapping, **changes))


def _assigning(column: int, field: Field | None) -> ChoicesEdit:
    return lambda choices: replace(choices, mapping=choices.mapping.with_role(column, field))


def _supplying(**changes: Any) -> ChoicesEdit:
    return lambda choices: replace(choices, supplied=replace(choices.supplied, **changes))


def _elsewhere(pattern: str) -> ChoicesEdit:
    return lambda choices: _supplying(elsewhere=(*choices.supplied.elsewhere, pattern))(choices)


def _packing(pack: PackSize) -> ChoicesEdit:
    return lambda choices: _supplying(packs=(*choices.supplied.packs, pack))(choices)
