"""Treats the paper's instances as histories, and repeats its sections 5.3 and 5.4 on them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

import numpy as np

from build_scripts.paper_instances import table_2
from uzone_desktop.advice.compact_orders import CompactOrder
from uzone_desktop.advice.depot_study import DepotOptionKind, DepotStudy, study_depot
from uzone_desktop.advice.rule_study import RuleStudy, study_rules
from uzone_desktop.advice.storage_rules import DEMAND_RULES, RADIAL_RULES, StorageRule
from uzone_desktop.advice.workload import Workload, WorkloadOrigin
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.model import Problem, Project, Settings, Zone

Instances = Mapping[str, Problem]
Row = list[object]

_METRES_A_MINUTE = 1 / Settings().minutes(1)


def classes(instances: Instances) -> dict[tuple[int, Zone], list[Problem]]:
    """Group the instances by their number of lines and their zone."""
    alike = groupby(instances.values(), lambda problem: (len(problem.picks), problem.zone))
    return {key: list(problems) for key, problems in alike}


def depot_studies(instances: Instances) -> dict[int, DepotStudy]:
    """Study the depot on Table 2's instances as the authors placed them, for each order size."""
    return {
        lines: study_depot(_workload(problems), SILENT_JOB)
        for (lines, _), problems in classes(table_2(dict(instances))).items()
    }


def rule_studies(instances: Instances) -> dict[tuple[int, Zone], RuleStudy]:
    return {
        key: study_rules(_workload([_by_item_number(each) for each in problems]), SILENT_JOB)
        for key, problems in classes(instances).items()
    }


def depot_rows(studies: Mapping[int, DepotStudy]) -> Iterator[Row]:
    yield ["Lines", "Fixed is longer (%)", "Best fixed place", "3 marks", "2 marks", "Anywhere"]
    for lines, study in studies.items():
        best = np.mean([each.fixed for each in study.by_factor], axis=0).argmin() / 4
        others = [option for option in study.options if option.kind is DepotOptionKind.MARKS]
        changes = (
            -study.saving(option).share
            for option in [*others, study.first(DepotOptionKind.ANYWHERE)]
        )
        penalty = f"{100 * study.fixed_penalty:.2f}"
        yield [lines, penalty, f"{best} l", *(f"{100 * change:+.1f} %" for change in changes)]


def rule_rows(studies: Mapping[tuple[int, Zone], RuleStudy]) -> Iterator[Row]:
    yield ["Lines", "Layout", "Walks least", "Metres", "Best at 100", "Best at 50", "Break-even"]
    for (lines, zone), study in studies.items():
        winners = [_winner(study, capacity) for capacity in (None, 100, 50)]
        metres = f"{study.results[winners[0]].walking * _METRES_A_MINUTE:.1f}"
        names = [_name(rule) for rule in winners]
        even = study.break_even
        where = f"{even.capacity:.0f} with {_name(even.rival)}" if even else "none"
        yield [
            lines,
            f"{zone.arm_columns} × {zone.end_columns}",
            names[0],
            metres,
            *names[1:],
            where,
        ]


def skew_rows(studies: Mapping[tuple[int, Zone], RuleStudy]) -> Iterator[Row]:
    """Tabulate the per cent change from 20/60 demand to 20/80 and 20/40, at a capacity of 100."""
    sizes = sorted({lines for lines, _ in studies})

    def total(rule: StorageRule, size: int, skew: float) -> float:
        alike = (study for (lines, _), study in studies.items() if lines == size)
        return sum(study.by_skew[skew][rule].effort(100).total for study in alike)

    def changes(rule: StorageRule, size: int) -> str:
        ratios = (total(rule, size, skew) / total(rule, size, 0.6) for skew in (0.8, 0.4))
        return " / ".join(f"{100 * (ratio - 1):+.1f}" for ratio in ratios)

    yield ["Policy", *(f"{size} lines" for size in sizes)]
    for rule in DEMAND_RULES:
        yield [_name(rule), *(changes(rule, size) for size in sizes)]


def _workload(problems: list[Problem]) -> Workload:
    zone = problems[0].zone
    demand = np.arange(len(zone.stillages), 0.0, -1)
    orders = [CompactOrder.of(problem) for problem in problems]
    origin = WorkloadOrigin(len(orders), len(orders))
    return Workload(Project(zone), orders, demand, origin, pieces=np.zeros(len(demand)))


def _by_item_number(problem: Problem) -> Problem:
    """Put each item in the stillage of its number, since a lower number is always busier."""
    picks = (pick._replace(stillage=int(pick.item.removeprefix("P"))) for pick in problem.picks)
    return replace(problem, picks=tuple(picks))


def _winner(study: RuleStudy, capacity: float | None) -> StorageRule:
    return min(DEMAND_RULES, key=lambda rule: study.results[rule].effort(capacity).total)


def _name(rule: StorageRule) -> str:
    if rule in RADIAL_RULES:
        return f"radial {RADIAL_RULES[rule]:g} l"
    return rule.name.lower().replace("_", "/")
