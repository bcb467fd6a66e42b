"""The answer of the search for the best placement."""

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
    for at, proposal in enumerate(study.proposals[1:], 1):
        saved = saving_text(proposal.saving, terms)
        if count := len(proposal.swaps):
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
                study.offers[at].moves,
                amount=saved,
            )
    return StudyAnswer(names, study.offers, terms, terms.best(study.offers), claims)


def notes(study: PlacementStudy, proposal: MeasuredPlacement) -> list[str]:
    history = study.history
    return common.origin_notes(history) + _evidence(study, proposal) + common.storage_notes(history)


def work_advice(proposal: MeasuredPlacement) -> str:
    return common.move_instructions(swaps=bool(proposal.swaps))


def _evidence(study: PlacementStudy, proposal: MeasuredPlacement) -> list[str]:
    if not study.held_out:
        notes = [
            tr(
                "With too few orders for a test, the saving is that of "
                "{count} simulated orders like yours.",
                count=study.tested,
            )
        ]
    elif proposal.margin:
        notes = [
            tr(
                "Measured on {count} orders that the search never saw, give or take {margin}.",
                count=study.tested,
                margin=percent(2 * proposal.margin, 1),
            )
        ]
    else:
        notes = [tr("Measured on {count} orders that the search never saw.", count=study.tested)]
    if study.policy_saving.noticeable:
        notes.append(
            tr(
                "The best simple rule, “{policy}”, saves {share} on them.",
                policy=rule_name(study.policy),
                share=percent(study.policy_saving.share, 1),
            )
        )
    return notes


def work_listing(study: PlacementStudy, proposal: MeasuredPlacement) -> TextTable:
    """What to do on the floor, in this order."""
    project = study.history.project
    if not proposal.swaps:
        return move_table(moves_of(proposal.placement, study.history), project)
    contents, label, rows = contents_by_stillage(project), project.zone.label, []
    for one, other in ((one + 1, other + 1) for one, other in proposal.swaps):
        first, second = (contents.get(at, tr("(empty)")) for at in (one, other))
        rows.append([label(one), first, label(other), second])
        contents[one], contents[other] = second, first
    return TextTable([tr("Swap"), tr("Contents"), tr("With"), tr("Contents")], rows, wide=(1, 3))
