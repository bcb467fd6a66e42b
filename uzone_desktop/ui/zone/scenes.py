"""What the editor's map shows of a project."""

from collections import Counter
from collections.abc import Mapping

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.model import Plan, Point, Project
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.location_codes import code_key
from uzone_desktop.text.places import stock_captions

_STOCKED_SHADE = 0.07  # tells full from empty where there is no room for captions


def stock_scene(project: Project, plan: Plan | None = None) -> MapScene:
    """Each stillage with what it holds, and the depot where the plan has it."""
    zone, rule = project.zone, project.settings.depot_rule
    captions = stock_captions(project)
    depot = plan.depot if plan else nearest_allowed(rule, zone, Point(zone.length / 2))
    return MapScene(
        zone, depot, rule, captions=captions, heat=dict.fromkeys(captions, _STOCKED_SHADE)
    )


def sharing_a_code(codes: Mapping[int, str]) -> frozenset[int]:
    """The stillages that a pick list could not tell apart."""
    uses = Counter(map(code_key, codes.values()))
    return frozenset(at for at, code in codes.items() if code and uses[code_key(code)] > 1)
