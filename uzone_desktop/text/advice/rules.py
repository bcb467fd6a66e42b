"""Describes the result of the study of storage rules."""

from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.rule_study import RuleStudy
from uzone_desktop.advice.simulation import PAPER_SKEW, SKEWS
from uzone_desktop.advice.storage_rules import DEMAND_RULES, RADIAL_RULES, StorageRule
from uzone_desktop.language.numbers import kilograms, metres, minutes, number, percent
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Zone
from uzone_desktop.text.advice.answer import StudyAnswer
from uzone_desktop.text.advice.common import TextTable, skew_name

_NAMES = {
    StorageRule.TODAY: mark("As it is today"),
    StorageRule.RANDOM: mark("Items at random"),
    StorageRule.HORIZONTAL: mark("Busiest items on the left side"),
    StorageRule.VERTICAL: mark("Busiest items at the front"),
    StorageRule.UPPER_LOWER: mark("Busiest items on top"),
    StorageRule.RADIAL_ENTRANCE: mark("Busiest items nearest the entrance"),
    StorageRule.RADIAL_QUARTER: mark("Busiest items ¼ of the way in"),
    StorageRule.RADIAL_MIDDLE: mark("Busiest items nearest the middle"),
    StorageRule.RADIAL_THREE_QUARTERS: mark("Busiest items ¾ of the way in"),
}
_MEANINGS = {
    StorageRule.TODAY: mark("Everything stays where it is."),
    StorageRule.RANDOM: mark("Any item goes in any stillage. This is only for comparison."),
    StorageRule.HORIZONTAL: mark(
        "The busiest items go along the left side, then the end wall, then the right side. "
        "The rule is known as “horizontal”."
    ),
    StorageRule.VERTICAL: mark(
        "The busiest items go on both sides, from the entrance inwards. "
        "The rule is known as “vertical”."
    ),
    StorageRule.UPPER_LOWER: mark(
        "The busiest items go on top, where a stillage is quickest to exchange. "
        "The rule is known as “upper/lower”."
    ),
    **dict.fromkeys(
        RADIAL_RULES,
        mark(
            "The busiest items go nearest to the point of the centre line that is {distance} "
            "from the entrance. The rule is known as “radial”."
        ),
    ),
}


def rule_name(rule: StorageRule) -> str:
    return tr(_NAMES[rule])


def rule_description(rule: StorageRule, zone: Zone) -> str:
    return tr(_MEANINGS[rule], distance=metres(RADIAL_RULES.get(rule, 0) * zone.length))


def answer(study: RuleStudy, terms: PaybackTerms) -> StudyAnswer:
    names = [rule_name(rule) for rule in study.options]
    return StudyAnswer(names, study.cost_benefits, terms, terms.best(study.cost_benefits))


def effort_remark(study: RuleStudy, rule: StorageRule, terms: PaybackTerms) -> str:
    walking, exchanging = (minutes(each * terms.orders) for each in study.effort(rule))
    if study.stillage_capacity is None:
        return tr("A shift then walks for {walking}.", walking=walking)
    return tr(
        "A shift then walks for {walking} and exchanges stillages for {exchanging}.",
        walking=walking,
        exchanging=exchanging,
    )


def break_even_remark(study: RuleStudy) -> str:
    if study.break_even is None:
        return tr("The size of the stillages does not decide which of these two is better here.")
    return tr(
        "“{upper}” is better while a stillage holds less than {capacity}; above that, “{rule}” is.",
        upper=rule_name(StorageRule.UPPER_LOWER),
        capacity=kilograms(float(f"{study.break_even.capacity:.3g}")),
        rule=rule_name(study.break_even.rival),
    )


def skew_remark(study: RuleStudy) -> str:
    if study.workload.origin.simulation:
        return tr("Simulated orders show how each rule does as the busiest items get more picks.")
    return tr(
        "The busiest fifth of your stillages gets {share} of the picks. "
        "Simulated orders show how each rule would do if it got more, or less.",
        share=percent(study.workload.skew),
    )


def skew_table(study: RuleStudy) -> TextTable:
    """Tabulate how each rule's effort changes with the skew of demand, as the paper's Table 4."""
    others = [skew for skew in SKEWS if skew != PAPER_SKEW]

    def change(rule: StorageRule, skew: float) -> str:
        after, before = (
            study.by_skew[each][rule].effort(study.stillage_capacity).total
            for each in (skew, PAPER_SKEW)
        )
        return number(100 * (after / before - 1), 1)

    headers = [
        tr("{skew} against {usual} (%)", skew=skew_name(skew), usual=skew_name(PAPER_SKEW))
        for skew in others
    ]
    rows = [[rule_name(each), *(change(each, skew) for skew in others)] for each in DEMAND_RULES]
    return TextTable([tr("Rule"), *headers], rows, (1, 2))
