"""The answer of the shape study."""

from uzone_desktop.advice.shape_study import Shape, ShapeStudy
from uzone_desktop.text.advice.common import Listing, Shift, verdict
from uzone_desktop.text.advice.policies import policy_name
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import metres
from uzone_desktop.text.zones import zone_summary


def shape_name(study: ShapeStudy, shape: Shape) -> str:
    name = f"{shape.zone.arm_columns} × {shape.zone.end_columns}"
    return tr("{option} (today)", option=name) if shape is study.today else name


def answer(study: ShapeStudy, chosen: Shape, shift: Shift) -> str:
    best = study.best
    if chosen is not best and chosen is not study.today:
        return verdict(shape_name(study, chosen), study.saving(chosen), shift)
    if best is study.today:
        return tr("Nothing to gain: no other shape walks noticeably less than today’s.")
    return tr(
        "Building the zone {length} long and {width} wide saves {amount}.",
        length=metres(best.zone.length),
        width=metres(best.zone.width),
        amount=shift.amount(study.saving(best)),
    )


def shape_meaning(shape: Shape) -> str:
    return tr(
        "{summary}, with {arm} columns on each side and {end} on the end wall. "
        "The storage rule that walks least in it is “{policy}”.",
        arm=shape.zone.arm_columns,
        end=shape.zone.end_columns,
        summary=zone_summary(shape.zone),
        policy=policy_name(shape.policy),
    )


def listing(study: ShapeStudy, shift: Shift) -> Listing:
    rows = [
        [
            shape_name(study, shape),
            shift.cell(shape.walking),
            "" if shape is study.today else shift.cell(study.saving(shape).minutes),
            shift.cell(shape.policy_walking),
        ]
        for shape in study.shapes
    ]
    return Listing([tr("Shape"), tr("Walking"), tr("Saved"), tr("By best rule")], rows, (1, 2, 3))
