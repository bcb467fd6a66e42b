"""The default solver: the dynamic programme, with the depot polished."""

from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.run import Run


def solve(run: Run) -> None:
    DynamicProgramme(run).search()
    run.offer(run.groups)
