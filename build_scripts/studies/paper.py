"""The paper's instances as histories, and its sections 5.3 and 5.4 measured on them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

import numpy as np

from build_scripts.paper_instances import table_2
from uzone_desktop.advice.compact_orders import CompactOrder
from uzone_desktop.advice.depot_study import DepotOptionKind, DepotStudy, study_depot
from uzone_desktop.advice.rule_study import RuleStudy, study_rules
from uzone_desktop.advice.storage_rules import BY_DEMAND, RADIAL, StorageRule
from uzone_desktop.advice.workload import Workload, WorkloadOrigin
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.model import Problem, Project, Settings, Zone

Instances = Mapping[str, Problem]
Row = list[object]

_METRES_A_MINUTE = 1 / Settings().minutes(1)


def classes(instances: Instances) -> dict[tuple[int, Zone], list[Problem]]:
    """By lines an order and layout."""
    alike = groupby(instances.values(), lambda problem: (len(problem.picks), problem.zone))
    return {key: list(problems) for key, problems in alike}


def depot_studies(instances: Instances) -> dict[int, DepotStudy]:
    """By lines an order, on the instances of Table 2 as the authors placed them."""
    return {
        lines: study_depot(_history(problems), SILENT_JOB)
        for (lines, _), problems in classes(table_2(dict(instances))).items()
    }


def policy_studies(instances: Instances) -> dict[tuple[int, Zone], RuleStudy]:
    return {
        key: study_rules(_history([_by_item_number(each) for each in problems]), SILENT_JOB)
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


def policy_rows(studies: Mapping[tuple[int, Zone], RuleStudy]) -> Iterator[Row]:
    yield ["Lines", "Layout", "Walks least", "Metres", "Best at 100", "Best at 50", "Break-even"]
    for (lines, zone), study in studies.items():
        winners = [_winner(study, capacity) for capacity in (None, 100, 50)]
        metres = f"{study.trials[winners[0]].walking * _METRES_A_MINUTE:.1f}"
        names = [_name(policy) for policy in winners]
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
    """The change in per cent from 20/60 to 20/80 and to 20/40, at a capacity of 100."""
    sizes = sorted({lines for lines, _ in studies})

    def total(policy: StorageRule, size: int, skew: float) -> float:
        alike = (study for (lines, _), study in studies.items() if lines == size)
        return sum(study.by_skew[skew][policy].effort(100).total for study in alike)

    def changes(policy: StorageRule, size: int) -> str:
        ratios = (total(policy, size, skew) / total(policy, size, 0.6) for skew in (0.8, 0.4))
        return " / ".join(f"{100 * (ratio - 1):+.1f}" for ratio in ratios)

    yield ["Policy", *(f"{size} lines" for size in sizes)]
    for policy in BY_DEMAND:
        yield [_name(policy), *(changes(policy, size) for size in sizes)]


def _history(problems: list[Problem]) -> Workload:
    zone = problems[0].zone
    demand = np.arange(len(zone.stillages), 0.0, -1)
    baskets = [CompactOrder.of(problem) for problem in problems]
    return Workload(Project(zone), baskets, demand, WorkloadOrigin(len(baskets), len(baskets)))


def _by_item_number(problem: Problem) -> Problem:
    """Each instance has a placement of its own, but in all of them a lower number is busier."""
    picks = (pick._replace(stillage=int(pick.item.removeprefix("P"))) for pick in problem.picks)
    return replace(problem, picks=tuple(picks))


def _winner(study: RuleStudy, capacity: float | None) -> StorageRule:
    return min(BY_DEMAND, key=lambda policy: study.trials[policy].effort(capacity).total)


def _name(policy: StorageRule) -> str:
    if policy in RADIAL:
        return f"radial {RADIAL[policy]:g} l"
    return policy.name.lower().replace("_", "/")
