"""Describes the result of the search for the best placement."""

from uzone_desktop.advice.moves import moves_of
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.placement.measuring import MeasuredPlacement
from uzone_desktop.advice.placement.study import PlacementStudy
from uzone_desktop.language.numbers import percent
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.text.advice import common
from uzone_desktop.text.advice.answer import StudyAnswer, saving_text
from uzone_desktop.text.advice.common import TextTable, contents_by_stillage, move_table
from uzone_desktop.text.advice.rules import rule_name


def answer(study: PlacementStudy, terms: PaybackTerms) -> StudyAnswer:
    names, claims = [tr("As it is today")], {}
    for at, option in enumerate(study.options[1:], 1):
        saved = saving_text(option.saving, terms)
        if count := len(option.swaps):
            names.append(trn("{count} swap", "{count} swaps", count))
            claims[at] = trn(
                "The best swap saves {amount}.",
                "The best {count} swaps save {amount}.",
                count,
                amount=saved,
            )
        else:
            names.append(tr("Rearrange everything"))
            claims[at] = trn(
                "Moving {count} stillage saves {amount}.",
                "Moving {count} stillages saves {amount}.",
                study.cost_benefits[at].moves,
                amount=saved,
            )
    return StudyAnswer(names, study.cost_benefits, terms, study.recommended(terms), claims)


def notes(study: PlacementStudy, option: MeasuredPlacement) -> list[str]:
    workload = study.workload
    return common.origin_notes(workload) + _evidence(study, option) + common.storage_notes(workload)


def work_instructions(option: MeasuredPlacement) -> str:
    return common.move_instructions(swaps=bool(option.swaps))


def map_legend(option: MeasuredPlacement) -> str:
    swapping = tr("Stillages with the same number change places.") if option.swaps else ""
    return f"{swapping} {common.heat_legend()}".strip()


def _evidence(study: PlacementStudy, option: MeasuredPlacement) -> list[str]:
    if not study.held_out:
        notes = [
            tr(
                "With too few orders for a test, the saving is that of "
                "{count} simulated orders like yours.",
                count=study.tested,
            )
        ]
    elif option.margin:
        notes = [
            tr(
                "Measured on {count} orders that the search never saw, give or take {margin}.",
                count=study.tested,
                margin=percent(option.margin, 1),
            )
        ]
    else:
        notes = [tr("Measured on {count} orders that the search never saw.", count=study.tested)]
    if study.cut_short:
        notes.append(tr("Time ran out, so another study may give slightly different advice."))
    if study.rule_saving.is_noticeable:
        notes.append(
            tr(
                "The best simple rule, “{rule}”, saves {share} on them.",
                rule=rule_name(study.rule),
                share=percent(study.rule_saving.share, 1),
            )
        )
    return notes


def work_table(study: PlacementStudy, option: MeasuredPlacement) -> TextTable:
    """List the swaps or moves to make on the floor, in the order of work."""
    project = study.workload.project
    if not option.swaps:
        return move_table(moves_of(option.placement, study.workload), project)
    contents, label = contents_by_stillage(project), project.zone.label
    rows: list[list[str]] = []
    for one, other in ((one + 1, other + 1) for one, other in option.swaps):
        first, second = (contents.get(at, tr("(empty)")) for at in (one, other))
        rows.append([str(len(rows) + 1), label(one), first, label(other), second])
        contents[one], contents[other] = second, first
    headers = [tr("No."), tr("Swap"), tr("Contents"), tr("With"), tr("Contents")]
    return TextTable(headers, rows, wide=(2, 4))
