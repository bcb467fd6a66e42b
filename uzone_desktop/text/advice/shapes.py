"""Describes the result of the shape study."""

from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.shape_study import ShapeResult, ShapeStudy
from uzone_desktop.language.numbers import metres, minutes
from uzone_desktop.language.translation import tr
from uzone_desktop.text.advice.answer import StudyAnswer, saving_text
from uzone_desktop.text.advice.rules import rule_name
from uzone_desktop.text.zones import zone_summary


def answer(study: ShapeStudy, terms: PaybackTerms) -> StudyAnswer:
    today, *others = (f"{each.zone.arm_columns} × {each.zone.end_columns}" for each in study.shapes)
    cost_benefits = study.cost_benefits
    claims = {
        at: tr(
            "Building the zone {length} long and {width} wide saves {amount}.",
            length=metres(shape.zone.length),
            width=metres(shape.zone.width),
            amount=saving_text(cost_benefits[at].saving, terms),
        )
        for at, shape in enumerate(study.shapes)
    }
    names = [tr("{option} (today)", option=today), *others]
    return StudyAnswer(names, cost_benefits, terms, terms.best(cost_benefits), claims)


def shape_description(shape: ShapeResult, terms: PaybackTerms) -> str:
    return tr(
        "{summary}, with {arm} columns on each side and {end} on the end wall. "
        "A shift walks for {walking} in it, or for {by_rule} under its best storage rule, "
        "“{rule}”.",
        arm=shape.zone.arm_columns,
        end=shape.zone.end_columns,
        summary=zone_summary(shape.zone),
        walking=minutes(shape.walking * terms.orders),
        by_rule=minutes(shape.rule_walking * terms.orders),
        rule=rule_name(shape.rule),
    )
