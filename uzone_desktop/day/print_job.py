"""Works out the sheets that one Print gives, with their routes and their pickers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from uzone_desktop.day.batching import is_batchable, plan_batches
from uzone_desktop.day.dealing import deal_sheets
from uzone_desktop.day.due_parts import NO_LIMITS, DuePart, PrintLimits, due_part
from uzone_desktop.day.sheets import make_batch_sheets, make_sheet
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Fault, Order, Plan, Problem, Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import in_due_order


@dataclass(frozen=True)
class PrintJob:
    """The parts of orders that are due now, the most urgent first, and the orders that are held."""

    project: Project
    parts: tuple[DuePart, ...]
    held: tuple[tuple[Order, Fault], ...]

    @classmethod
    def of(
        cls, project: Project, orders: Iterable[Order], limits: PrintLimits = NO_LIMITS
    ) -> "PrintJob":
        parts, held = [], []
        for order in in_due_order(orders):
            try:
                part = due_part(project, order, limits)
            except Refusal as refusal:
                held.append((order, refusal.fault))
            else:
                parts += [part] if part else []
        return cls(project, tuple(parts), tuple(held))

    def plan_sheets(
        self, now: datetime, seconds: float | None = None, job: Job = SILENT_JOB
    ) -> list[Sheet]:
        """Plan whatever has no route yet, and return the sheets in the sequence of printing.

        Args:
            now: The time of printing.
            seconds: The time limit for planning, or None for no limit.
            job: Hears how much is done.

        Raises:
            Cancelled: The job was cancelled.
        """
        project = self.project
        together = {p.order.name: p for p in self.parts if is_batchable(project, p.order)}
        alone = [part for part in self.parts if part.order.name not in together]
        share = len(together) / max(len(self.parts), 1)
        orders = [part.as_order() for part in together.values()]
        batches = plan_batches(project, orders, seconds and seconds * share, job.stage(0, share))
        plans = self._plans(alone, seconds and seconds * (1 - share), job.stage(share, 1))
        papers = [[make_sheet(project, p, plans.get(p.order.name), now)] for p in alone]
        for batch in batches:
            parts = [together[name] for name in batch.orders]
            papers.append(make_batch_sheets(project, parts, batch, now))
        position = {part.order.name: at for at, part in enumerate(self.parts)}
        papers.sort(key=lambda paper: min(position[sheet.order] for sheet in paper))
        return deal_sheets(project, papers, now)

    def _plans(self, parts: Sequence[DuePart], seconds: float | None, job: Job) -> dict[str, Plan]:
        plans: dict[str, Plan] = {}
        unplanned: dict[str, Problem] = {}
        for part in (part for part in parts if part.pick):
            problem, plan = part.problem(self.project), part.order.plan
            if plan and plan.basis == problem.fingerprint:
                plans[part.order.name] = plan
            else:
                unplanned[part.order.name] = problem
        if unplanned:
            from uzone_desktop.routing import SolveOptions
            from uzone_desktop.routing.shift import plan_shift

            options = SolveOptions.from_settings(self.project.settings)
            wanted = len(plans) + len(unplanned)
            for name, plan in plan_shift(unplanned, options, job, seconds):
                plans[name] = plan
                job.report(len(plans) / wanted)
        if job.cancelled():
            raise Cancelled
        return plans
