"""Holds what the sections share: the instances, the solving processes and the proven optima."""

import multiprocessing
import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import TypeVar

from build_scripts.paper_instances import table_2
from uzone_desktop.model import Plan, Problem, Solver
from uzone_desktop.routing import SolveOptions, solve

PROOF_SECONDS = 60

Instances = Mapping[str, Problem]  # by label
_Result = TypeVar("_Result")


class Bench:
    def __init__(self, instances: dict[str, Problem], jobs: int) -> None:
        self.instances = instances
        self.table_2 = table_2(instances)
        self._exact_plans: dict[str, Plan] = {}
        self._pool = ProcessPoolExecutor(
            jobs,
            multiprocessing.get_context("spawn"),
            initializer=os.putenv,
            initargs=("OPENBLAS_NUM_THREADS", "1"),
        )

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def each(self, work: Callable[..., _Result], tasks: Mapping[str, object]) -> dict[str, _Result]:
        """Run `work` on each task in a worker process, and return the results by label."""
        return dict(zip(tasks, self._pool.map(work, tasks.values()), strict=True))

    def plans(self, instances: Instances, solver: Solver, seconds: float) -> dict[str, Plan]:
        return self.each(partial(solve, options=SolveOptions(solver, seconds)), instances)

    def exact_plans(self, instances: Instances) -> dict[str, Plan]:
        """Return the exact solver's plans.

        Each is solved once, however many sections ask for it.
        """
        new = {label: each for label, each in instances.items() if label not in self._exact_plans}
        self._exact_plans |= self.plans(new, Solver.EXACT, PROOF_SECONDS)
        return {label: self._exact_plans[label] for label in instances}

    def optima(self, instances: Instances) -> dict[str, Plan]:
        """Return only those exact plans that are proven optimal."""
        return {label: plan for label, plan in self.exact_plans(instances).items() if plan.optimal}

    def groups(self) -> Iterator[tuple[str, int, list[str]]]:
        """Yield each group's set name, number of lines and labels: Table 2 first, then all."""
        for name, instances in [("Table 2", self.table_2), ("all", self.instances)]:
            for lines, labels in by_lines(instances).items():
                yield name, lines, labels


def by_lines(instances: Instances) -> dict[int, list[str]]:
    labels: dict[int, list[str]] = {}
    for label, problem in instances.items():
        labels.setdefault(len(problem.picks), []).append(label)
    return dict(sorted(labels.items()))


def gap(total: float, optimum: Plan) -> float:
    """Return how much longer than the optimum the total is, in per cent.

    A total that is below the optimum, within the proof's tolerance, counts as 0.
    """
    return max(0.0, 100 * (total / optimum.total - 1))
