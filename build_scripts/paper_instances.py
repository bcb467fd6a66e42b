"""Reads the instances of Diefenbach, Emde, Glock and Grosse (doi:10.5281/zenodo.4671870)."""

import csv
import json
from decimal import Decimal
from pathlib import Path

from uzone_desktop.model import Pick, Problem, Zone

TABLE_2_ZONES = [(9, 4), (20, 4)]


def read_instances(path: Path | str) -> dict[str, Problem]:
    """Return every instance by its label, such as "44-(9x4)-10-01", with the paper's settings."""
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        _header, *rows = filter(None, csv.reader(file, delimiter="\t"))
    return {
        label: _problem(Zone(int(arm_columns), int(end_columns)), vectors)
        for _, label, _, arm_columns, end_columns, *vectors in rows
    }


def table_2(instances: dict[str, Problem]) -> dict[str, Problem]:
    """Return the forty instances on which the paper compares its solvers."""
    return {
        label: problem
        for label, problem in instances.items()
        if (problem.zone.arm_columns, problem.zone.end_columns) in TABLE_2_ZONES
    }


def _problem(zone: Zone, vectors: list[str]) -> Problem:
    """Build an instance from three vectors: whether each item is ordered, its weight, its place."""
    items = zip(*map(json.loads, vectors), strict=True)
    picks = (
        Pick(stillage, f"P{number}", 1, Decimal(str(weight)))
        for number, (ordered, weight, stillage) in enumerate(items, 1)
        if ordered
    )
    return Problem(zone, tuple(picks))
