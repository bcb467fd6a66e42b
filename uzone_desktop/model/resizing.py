"""Changing the zone's shape while everything stays where it physically is."""

from dataclasses import replace

from uzone_desktop.model.depot import AnywhereDepot, DepotRule, FixedDepot, MarkedDepot
from uzone_desktop.model.project import Project
from uzone_desktop.model.zone import Zone


def reshaped(project: Project, shape: Zone) -> Project:
    """The project in a zone with the size and measures of `shape`.

    Arms grow and shrink at the end wall, the end wall on its right, and stacks at the top. Items
    whose stillage is gone are left not placed.
    """
    old = project.zone

    def renumbered(stillage: int | None) -> int | None:
        if stillage is None or stillage not in old.stillages:
            return None
        return shape.stillage_at(old.place(stillage))

    zone = replace(
        shape,
        name=old.name,
        codes={new: code for stillage, code in old.codes.items() if (new := renumbered(stillage))},
        out_of_use=frozenset(filter(None, map(renumbered, old.out_of_use))),
    )
    return replace(
        project,
        zone=zone,
        items=tuple(replace(item, stillage=renumbered(item.stillage)) for item in project.items),
        settings=replace(project.settings, depot_rule=_fitted(project.settings.depot_rule, zone)),
        orders=tuple(order.with_stillages(renumbered) for order in project.orders),
    )


def _fitted(rule: DepotRule, zone: Zone) -> DepotRule:
    match rule:
        case FixedDepot(x):
            return FixedDepot(min(x, zone.length))
        case MarkedDepot(marks):
            return MarkedDepot(tuple(min(x, zone.length) for x in marks))
        case AnywhereDepot(clearance):
            return AnywhereDepot(min(clearance, zone.width / 2, zone.length))
        case _:
            return rule
