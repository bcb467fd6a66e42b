"""The answer of the shape study."""

from uzone_desktop.advice.payback import Terms
from uzone_desktop.advice.shape_study import Shape, ShapeStudy
from uzone_desktop.language.numbers import metres, minutes
from uzone_desktop.language.translation import tr
from uzone_desktop.text.advice.answer import Answer, amount
from uzone_desktop.text.advice.policies import policy_name
from uzone_desktop.text.zones import zone_summary


def answer(study: ShapeStudy, terms: Terms) -> Answer:
    today, *others = (f"{each.zone.arm_columns} × {each.zone.end_columns}" for each in study.shapes)
    offers = study.offers
    claims = {
        at: tr(
            "Building the zone {length} long and {width} wide saves {amount}.",
            length=metres(shape.zone.length),
            width=metres(shape.zone.width),
            amount=amount(offers[at].saving, terms),
        )
        for at, shape in enumerate(study.shapes)
    }
    names = [tr("{option} (today)", option=today), *others]
    return Answer(names, offers, terms, terms.best(offers), claims)


def shape_meaning(shape: Shape, terms: Terms) -> str:
    return tr(
        "{summary}, with {arm} columns on each side and {end} on the end wall. "
        "A shift walks for {walking} in it, or for {by_rule} under its best storage rule, "
        "“{policy}”.",
        arm=shape.zone.arm_columns,
        end=shape.zone.end_columns,
        summary=zone_summary(shape.zone),
        walking=minutes(shape.walking * terms.orders),
        by_rule=minutes(shape.policy_walking * terms.orders),
        policy=policy_name(shape.policy),
    )
