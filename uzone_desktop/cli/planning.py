"""Planning many orders for a command."""

import argparse
from collections.abc import Mapping

from uzone_desktop.cli import flags
from uzone_desktop.language.translation import tr
from uzone_desktop.model import ModelCause, Problem, Project
from uzone_desktop.model.faults import require_within
from uzone_desktop.model.settings import TIME_LIMIT_LIMITS


def add_total_time(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--total-time", type=flags.real_number, metavar="SECONDS", help=tr("for all orders")
    )


def plan_orders(
    project: Project, problems: Mapping[str, Problem], total_time: float | None
) -> Project:
    if total_time is not None:
        require_within(total_time, TIME_LIMIT_LIMITS, ModelCause.TIME_LIMIT)
    if not problems:
        return project
    from uzone_desktop.routing import SolveOptions
    from uzone_desktop.routing.shift import plan_shift

    options = SolveOptions.from_settings(project.settings)
    return project.with_plans(dict(plan_shift(problems, options, total_time=total_time)))
