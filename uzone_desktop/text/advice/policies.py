"""The answer of the policy study."""

from uzone_desktop.advice.payback import Terms
from uzone_desktop.advice.policies import BY_DEMAND, RADIAL, Policy
from uzone_desktop.advice.policy_study import PolicyStudy
from uzone_desktop.advice.simulation import PAPER_SKEW, SKEWS
from uzone_desktop.language.numbers import kilograms, metres, minutes, number, percent
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Zone
from uzone_desktop.text.advice.answer import Answer
from uzone_desktop.text.advice.common import Listing, skew_name

_NAMES = {
    Policy.TODAY: mark("As it is today"),
    Policy.RANDOM: mark("Items at random"),
    Policy.HORIZONTAL: mark("Busiest items on the left side"),
    Policy.VERTICAL: mark("Busiest items at the front"),
    Policy.UPPER_LOWER: mark("Busiest items on top"),
    Policy.RADIAL_ENTRANCE: mark("Busiest items nearest the entrance"),
    Policy.RADIAL_QUARTER: mark("Busiest items ¼ of the way in"),
    Policy.RADIAL_MIDDLE: mark("Busiest items nearest the middle"),
    Policy.RADIAL_THREE_QUARTERS: mark("Busiest items ¾ of the way in"),
}
_MEANINGS = {
    Policy.TODAY: mark("Everything stays where it is."),
    Policy.RANDOM: mark("Any item in any stillage: a yardstick, not advice."),
    Policy.HORIZONTAL: mark(
        "The busiest items go along the left side, then the end wall, then the right side. "
        "The rule is known as “horizontal”."
    ),
    Policy.VERTICAL: mark(
        "The busiest items go on both sides, from the entrance inwards. "
        "The rule is known as “vertical”."
    ),
    Policy.UPPER_LOWER: mark(
        "The busiest items go on top, where a stillage is quickest to exchange. "
        "The rule is known as “upper/lower”."
    ),
    **dict.fromkeys(
        RADIAL,
        mark(
            "The busiest items go nearest to the point of the centre line that is {distance} in. "
            "The rule is known as “radial”."
        ),
    ),
}


def policy_name(policy: Policy) -> str:
    return tr(_NAMES[policy])


def policy_meaning(policy: Policy, zone: Zone) -> str:
    return tr(_MEANINGS[policy], distance=metres(RADIAL.get(policy, 0) * zone.length))


def answer(study: PolicyStudy, terms: Terms) -> Answer:
    names = [policy_name(policy) for policy in study.options]
    return Answer(names, study.offers, terms, terms.best(study.offers))


def effort_remark(study: PolicyStudy, policy: Policy, terms: Terms) -> str:
    walking, exchanging = (minutes(each * terms.orders) for each in study.effort(policy))
    if study.stillage_capacity is None:
        return tr("A shift then walks for {walking}.", walking=walking)
    return tr(
        "A shift then walks for {walking} and exchanges stillages for {exchanging}.",
        walking=walking,
        exchanging=exchanging,
    )


def break_even(study: PolicyStudy) -> str:
    if study.break_even is None:
        return tr("The size of the stillages does not decide which of these two is better here.")
    return tr(
        "“{upper}” is better while a stillage holds less than {capacity}; "
        "above that, “{policy}” is.",
        upper=policy_name(Policy.UPPER_LOWER),
        capacity=kilograms(float(f"{study.break_even.capacity:.3g}")),
        policy=policy_name(study.break_even.rival),
    )


def skew_remark(study: PolicyStudy) -> str:
    if study.history.basis.simulation:
        return tr("Simulated orders show how each rule does as the busiest items get more picks.")
    return tr(
        "The busiest fifth of your stillages gets {share} of the picks. "
        "Simulated orders show how each rule would do if it got more, or less.",
        share=percent(study.history.skew),
    )


def skew_listing(study: PolicyStudy) -> Listing:
    """The paper's Table 4."""
    others = [skew for skew in SKEWS if skew != PAPER_SKEW]

    def change(policy: Policy, skew: float) -> str:
        after, before = (
            study.by_skew[each][policy].effort(study.stillage_capacity).total
            for each in (skew, PAPER_SKEW)
        )
        return number(100 * (after / before - 1), 1)

    headers = [
        tr("{skew} against {usual} (%)", skew=skew_name(skew), usual=skew_name(PAPER_SKEW))
        for skew in others
    ]
    rows = [[policy_name(each), *(change(each, skew) for skew in others)] for each in BY_DEMAND]
    return Listing([tr("Rule"), *headers], rows, (1, 2))
