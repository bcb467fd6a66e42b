"""Builds the project that set-up would make, with the findings about the file's rows."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from uzone_desktop.importing import Finding, Severity, interpret
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Project, Zone
from uzone_desktop.model.resizing import reshape_zone
from uzone_desktop.model.settings import CAPACITY_LIMITS
from uzone_desktop.zone_setup.elsewhere import other_areas
from uzone_desktop.zone_setup.proposal import ZoneProposal
from uzone_desktop.zone_setup.setup_file import SetupFile


@dataclass(frozen=True)
class DraftProject:
    source: SetupFile
    proposal: ZoneProposal
    project: Project  # with a stock file's items; a pick list is left to the ordinary import
    stocked: Project  # with the items of either, for showing what stands where
    other_areas: tuple[str, ...]
    findings: tuple[Finding, ...]  # the errors, and a stock file's warnings

    @classmethod
    def of(
        cls, source: SetupFile, proposal: ZoneProposal, base: Project, job: Job = SILENT_JOB
    ) -> "DraftProject":
        areas = other_areas(proposal, source.locations)
        project = with_other_areas(move_into_zone(base, proposal.zone), areas)
        # The cart is asked for later, so nothing is too heavy yet.
        any_cart = replace(project.settings, capacity=Decimal(CAPACITY_LIMITS[1]))
        lenient = replace(project, settings=any_cart)
        reading = interpret(source.table, source.mapping, lenient, job=job)
        stocked = reading.apply_without_orders(project)
        least = Severity.ERROR if source.is_pick_list else Severity.WARNING
        findings = tuple(each for each in reading.findings if each.severity >= least)
        project = project if source.is_pick_list else stocked
        return cls(source, proposal, project, stocked, tuple(areas), findings)


def move_into_zone(project: Project, zone: Zone) -> Project:
    """Return the project in the new zone, with its codes. Items keep their place in the U."""
    moved = reshape_zone(project, zone)
    return replace(moved, zone=replace(moved.zone, codes=zone.codes))


def with_other_areas(project: Project, rules: Iterable[str]) -> Project:
    """Add the rules for other areas. Drop any earlier rule that matches a code of the zone."""
    codes, routine = project.zone.codes.values(), project.routine
    kept = [
        rule
        for rule in routine.elsewhere
        if not any(map(replace(routine, elsewhere=(rule,)).is_elsewhere, codes))
    ]
    elsewhere = tuple(dict.fromkeys((*kept, *rules)))
    return replace(project, routine=replace(routine, elsewhere=elsewhere))
