"""Times a day's commands with and without years of history, and searches of that history."""

import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.orders import pieces, unit_weight
from build_scripts.benchmark.report import table
from uzone_desktop.model import Item, Order, Project, Zone
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.project_file import save_project

CLOSED_ORDERS = 50_000
LONG_LIST_ORDERS = 9999
_ORDERS_A_DAY, _LINES, _REPEATS = 50, 15, 5
_TODAY = datetime(2030, 1, 1, 14)
_ACTIONS = {"list": "opening", "import": "importing", "print": "printing", "close": "closing"}
_SEARCHES = ["", "K-24680", "P17 line", "2028-06", "nothing like it"]


def stocked_project(zone: Zone) -> Project:
    rng = random.Random(0)
    return Project(zone, tuple(Item(f"P{s}", "", unit_weight(rng), s) for s in zone.stillages))


def export_text(project: Project, orders: int, lines: int) -> str:
    """Return a pick list. Half its orders are standing ones, known to every day's history."""
    rng = random.Random(1)
    rows = [
        f"{'S' if order % 2 else 'N'}-{order},{_TODAY},Line {order % 7},{item.code},{pieces(rng)}"
        for order in range(orders)
        for item in rng.sample(project.items, lines)
    ]
    return "\n".join(["Order,Due,Station,Item,Quantity", *rows, ""])


def measure(_: Bench) -> str:
    with TemporaryDirectory() as name:
        folder, project = Path(name), stocked_project(Zone())
        text = export_text(project, _ORDERS_A_DAY, _LINES)
        (folder / "export.csv").write_text(text, encoding="utf-8")
        _work_a_day(folder / "past.uzone", project, None)
        past = _repeated(
            list(OrderHistory(folder / "past.uzone-history").found("")), folder / "long.uzone"
        )
        runs: dict[Path | None, list[dict[str, float]]] = {None: [], history_path(past): []}
        for _repeat in range(_REPEATS):  # in turn, since the machine's speed drifts
            for history, times in runs.items():
                times.append(_work_a_day(folder / "zone.uzone", project, history))
        rows = []
        for action, title in _ACTIONS.items():
            none, many = (statistics.median(run[action] for run in each) for each in runs.values())
            figures = {"no history (s)": none, f"{CLOSED_ORDERS} closed (s)": many}
            figures["ratio"] = many / none
            rows.append({"": title, **{key: f"{value:.2f}" for key, value in figures.items()}})
        slowest = max(
            _seconds(partial(OrderHistory(history_path(past)).search, words, 1000))
            for words in _SEARCHES
        )
        megabytes = history_path(past).stat().st_size / 1e6
    return f"{table(rows)}\n\nSlowest search: {slowest:.3f} s. The history has {megabytes:.0f} MB."


def measure_import(_: Bench) -> str:
    """Time the import of the longest pick list that is allowed into an empty project."""
    with TemporaryDirectory() as name:
        project, path = stocked_project(Zone()), Path(name, "zone.uzone")
        pick_list = path.with_name("export.csv")
        pick_list.write_text(export_text(project, LONG_LIST_ORDERS, 20), encoding="utf-8")
        save_project(path, project)
        seconds = _seconds(partial(_run_shift, "import", path, pick_list))
    return table([{"rows": 20 * LONG_LIST_ORDERS, "whole command (s)": f"{seconds:.1f}"}])


def _run_shift(*arguments: object) -> None:
    command = [sys.executable, "-m", "uzone_desktop", "shift", *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True)


def _work_a_day(path: Path, project: Project, history: Path | None) -> dict[str, float]:
    if history:
        project = replace(project, filing=OrderHistory(history).filings(0)[-1], has_history=True)
    save_project(path, project)
    history_path(path).unlink(missing_ok=True)
    if history:
        shutil.copy(history, history_path(path))
        with history_path(path).open("r+b") as copy:  # or closing would wait for the copying
            os.fsync(copy.fileno())
    more: dict[str, list[object]] = {
        "import": [path.with_name("export.csv")],
        "list": [],
        "print": ["--pdf", path.with_name("sheets.pdf")],
        "close": [],
    }
    return {action: _seconds(partial(_run_shift, action, path, *more[action])) for action in more}


def _repeated(day: list[Order], path: Path) -> Path:
    """Write a history that holds this day over and over, and return its project's path."""
    for back in range(1, CLOSED_ORDERS // len(day) + 1):
        when = _TODAY - timedelta(days=back)
        orders = [_as_on(order, when, back * len(day) + at) for at, order in enumerate(day)]
        OrderHistory(history_path(path), orders).file_closed_orders()
    return path


def _as_on(order: Order, when: datetime, number: int) -> Order:
    assert order.demand is not None
    name = order.name if order.name.startswith("S") else f"K-{number}"
    sheets = (replace(sheet, order=name, printed=when) for sheet in order.sheets)
    return replace(
        order.with_sheets(sheets),
        name=name,
        id=str(number),
        due=when,
        demand=replace(order.demand, due=when, versions=(), days=(when.date(),), dues=(when,)),
        outcome=replace(order.outcome, closed=when),
    )


def _seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started
