"""Describes the result of the depot study."""

from uzone_desktop.advice.depot_study import DepotOption, DepotOptionKind, DepotStudy
from uzone_desktop.advice.payback import PaybackTerms, Saving
from uzone_desktop.language.numbers import metres, number, percent
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import AnywhereDepot, DepotRule, FixedDepot, MarkedDepot, Point, Zone
from uzone_desktop.text.advice.answer import StudyAnswer, saving_text
from uzone_desktop.text.places import depot_position


def fixed_name(x: float) -> str:
    return tr("Fixed at {place}", place=metres(x)) if x else tr("Fixed at the entrance")


def depot_rule_description(rule: DepotRule, zone: Zone) -> str:
    match rule:
        case AnywhereDepot(clearance):
            wording = mark("For each order it goes anywhere at least {gap} m from the stillages.")
            return tr(wording, gap=number(clearance))
        case MarkedDepot(marks):
            places = "; ".join(depot_position(zone, Point(x), rule) for x in marks)
            return tr("For each order it stands in one of these places: {places}.", places=places)
        case FixedDepot(x):
            return tr("It always stands {place}.", place=depot_position(zone, Point(x)))
        case _:
            return tr("For each order it goes to the best point of the centre line.")


def option_name(option: DepotOption) -> str:
    match option.rule:
        case AnywhereDepot():
            name = tr("Anywhere on the floor")
        case MarkedDepot(marks):
            *first, last = marks
            name = tr(
                "Marks at {places}",
                places="; ".join([*(number(x, 1) for x in first), metres(last)]),
            )
        case FixedDepot(x) if option.kind is DepotOptionKind.BEST_FIXED:
            name = tr("Fixed at {place} (best)", place=metres(x))
        case FixedDepot(x):
            name = fixed_name(x)
        case _:
            name = tr("Along the centre line")
    return tr("{option} (today)", option=name) if option.kind is DepotOptionKind.TODAY else name


def answer(study: DepotStudy, terms: PaybackTerms) -> StudyAnswer:
    wordings = {
        DepotOptionKind.ANYWHERE: mark(
            "Setting the depot down anywhere on the floor saves {amount}."
        ),
        DepotOptionKind.MOVABLE: mark(
            "Moving the depot along the centre line for each order saves {amount}."
        ),
    }
    claims = {
        at: tr(wordings[option.kind], amount=saving_text(study.saving(option), terms))
        for at, option in enumerate(study.choices)
        if option.kind in wordings
    }
    names = [option_name(option) for option in study.choices]
    return StudyAnswer(names, study.cost_benefits, terms, study.choices.index(study.best), claims)


def fixed_remark(study: DepotStudy, terms: PaybackTerms) -> str:
    fixed = study.first(DepotOptionKind.BEST_FIXED)
    assert isinstance(fixed.rule, FixedDepot)
    loss = Saving.between(study.first(DepotOptionKind.MOVABLE).walking, fixed.walking)
    return tr(
        "A depot that never moves stands best {place}, "
        "and costs {amount} more than one that moves along the centre line.",
        place=depot_position(study.workload.project.zone, Point(fixed.rule.x)),
        amount=saving_text(loss, terms),
    )


def factor_remark(study: DepotStudy) -> str:
    return tr(
        "Averaged from a heavy depot to a light one, the best of these four fixed places "
        "walks {share} further than a depot that moves.",
        share=percent(max(study.fixed_penalty, 0), 2),
    )
