"""Works out what batches would save on the orders that are still to print."""

from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from uzone_desktop.day.batching import batchable_orders
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.day.sheets import group_by_paper
from uzone_desktop.drawing.sheets import route_booklet
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.jobs import Job
from uzone_desktop.model import Project
from uzone_desktop.model.batch import BatchSettings

_MOST_ORDERS = 200
_SECONDS = 3.0  # for planning, each way


class PrintEffort(NamedTuple):
    metres: float
    depots: int
    pages: int


class BatchSaving(NamedTuple):
    """The same orders, picked alone and picked in batches."""

    orders: int
    alone: PrintEffort
    together: PrintEffort


def batch_saving(project: Project, batching: BatchSettings, job: Job) -> BatchSaving | None:
    """Plan the most urgent unprinted orders both ways. Return None if there are fewer than two."""
    together = replace(project, batching=batching, batches=(), pickers=())
    names = [order.name for order in batchable_orders(together)][:_MOST_ORDERS]
    if len(names) < 2:
        return None
    alone = replace(together, batching=BatchSettings())
    return BatchSaving(len(names), _effort(alone, names, job), _effort(together, names, job))


def _effort(project: Project, names: list[str], job: Job) -> PrintEffort:
    orders = [project.orders_by_name[name] for name in names]
    sheets = PrintJob.of(project, orders).plan_sheets(datetime.now(), _SECONDS, job)
    plans = [paper[0].plan for paper in group_by_paper(sheets) if paper[0].plan]
    renderer, pages = PageRenderer.for_options(project.sheet_options), 0
    for section in route_booklet(sheets).sections:
        job.advance(1)
        pages += len(renderer.pages(section))
    return PrintEffort(sum(plan.total for plan in plans), len(plans), pages)
