"""The answer of the policy study."""

from uzone_desktop.advice.policies import BY_DEMAND, Policy
from uzone_desktop.advice.policy_study import PolicyStudy
from uzone_desktop.advice.simulation import PAPER_SKEW, SKEWS
from uzone_desktop.text.advice.common import Listing, Shift, skew_name, verdict
from uzone_desktop.text.language import mark, tr
from uzone_desktop.text.numbers import kilograms, number, percent

_WORDS = {
    Policy.TODAY: (mark("Today"), mark("Everything stays where it is.")),
    Policy.RANDOM: (mark("Random"), mark("Any item in any stillage: a yardstick, not advice.")),
    Policy.HORIZONTAL: (
        mark("Horizontal"),
        mark("The busiest items go along the left side, then the end wall, then the right side."),
    ),
    Policy.VERTICAL: (
        mark("Vertical"),
        mark("The busiest items go on both sides, from the entrance inwards."),
    ),
    Policy.UPPER_LOWER: (
        mark("Upper/lower"),
        mark("The busiest items go on top, where a stillage is quickest to exchange."),
    ),
    Policy.RADIAL_ENTRANCE: (
        mark("Radial, entrance"),
        mark("The busiest items go nearest to the middle of the entrance."),
    ),
    Policy.RADIAL_QUARTER: (
        mark("Radial, ¼ deep"),
        mark("The busiest items go nearest to a point a quarter of the way in."),
    ),
    Policy.RADIAL_MIDDLE: (
        mark("Radial, ½ deep"),
        mark("The busiest items go nearest to the middle of the zone."),
    ),
    Policy.RADIAL_THREE_QUARTERS: (
        mark("Radial, ¾ deep"),
        mark("The busiest items go nearest to a point three quarters of the way in."),
    ),
}


def policy_name(policy: Policy) -> str:
    return tr(_WORDS[policy][0])


def policy_meaning(policy: Policy) -> str:
    return tr(_WORDS[policy][1])


def answer(study: PolicyStudy, chosen: Policy, shift: Shift) -> str:
    if chosen not in (study.best, Policy.TODAY):
        return verdict(policy_name(chosen), study.saving(chosen), shift)
    if study.best is Policy.TODAY:
        return tr("Nothing to gain: no storage rule does noticeably better than today’s placement.")
    return tr(
        "Storing by the rule “{policy}” saves {amount}.",
        policy=policy_name(study.best),
        amount=shift.amount(study.saving(study.best)),
    )


def listing(study: PolicyStudy, shift: Shift) -> Listing:
    counted = study.stillage_capacity is not None
    rows = [
        [
            policy_name(policy),
            *map(shift.cell, study.effort(policy)[: 1 + counted]),
            "" if policy is Policy.TODAY else shift.cell(study.saving(policy).minutes),
        ]
        for policy in study.outcomes
    ]
    headers = [tr("Rule"), tr("Walking"), *[tr("Exchanging")] * counted, tr("Saved")]
    return Listing(headers, rows, range(1, len(headers)))


def break_even(study: PolicyStudy) -> str:
    if study.break_even is None:
        return tr("The size of the stillages does not decide between upper/lower and radial here.")
    return tr(
        "Upper/lower beats every radial rule while a stillage holds less than {capacity}; "
        "above that, “{policy}” is better.",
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
