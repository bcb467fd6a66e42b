"""Unpacks the built archive and does a morning's work with it."""

import json
import random
import subprocess
import threading
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

import psutil
import pypdfium2
import xlsxwriter

from build_scripts.packaging.checks.real_window import check_real_window
from build_scripts.packaging.checks.warehouse_pc import WarehousePc, output_of
from build_scripts.packaging.product import (
    CONSOLE,
    MOST_MEGABYTES,
    WINDOWED,
    WINDOWS,
    executable,
    megabytes,
    require,
)
from uzone_desktop.model import Solver
from uzone_desktop.routing.shift import usable_cores


def check_executable(scratch: Path) -> Iterator[str]:
    pc = WarehousePc(scratch)
    yield f"in “{pc.folder.relative_to(scratch)}”: {pc.proven_confinement()}"
    yield f"size: {megabytes(pc.folder):.0f} MB unpacked (at most {MOST_MEGABYTES} MB)"
    yield _self_test(pc)
    yield _every_solver(pc)
    yield _shift_on_every_core(pc)
    if not WINDOWS:
        yield from check_real_window(pc)


def _self_test(pc: WarehousePc) -> str:
    pc.run(executable(pc.folder, CONSOLE), "self-test")
    pc.run_without_streams(executable(pc.folder, WINDOWED), "self-test")
    require(not any(pc.home.glob("*.ini")), "the self-test has written the user's preferences")
    return "self-test: passed by the console executable, and by the windowed one without streams"


def _every_solver(pc: WarehousePc) -> str:
    workbook = _pick_list(pc.home / "Ein Auftrag.xlsx", orders=1, lines=7)
    plans = {}
    for solver in Solver:
        flags = ("--zone", "9x4", "--solver", solver, "--time-limit", "60", "--json")
        output = pc.run(executable(pc.folder, CONSOLE), "solve", workbook, *flags)
        (plans[solver],) = json.loads(output)["orders"]
    shortest = plans[Solver.EXACT]
    require(shortest["status"] == "optimal", "the exact solver has proven nothing")
    for solver, plan in plans.items():
        require(plan["total"] >= shortest["lower_bound"] - 1e-6, f"{solver} beats the lower bound")
    return "an xlsx file, solved: " + ", ".join(
        f"{solver} {plan['total']:.2f} m" for solver, plan in plans.items()
    )


def _shift_on_every_core(pc: WarehousePc) -> str:
    cores = min(usable_cores(), 16)
    orders, pdf = 4 * cores, pc.home / "Frühschicht.pdf"
    workbook = _pick_list(pc.home / "Frühschicht.xlsx", orders, lines=30)
    flags = ("--zone", "9x4", "--time-limit", "0.5", "--json", "--pdf")
    process = pc.start(executable(pc.folder, CONSOLE), "solve", workbook, *flags, pdf)
    output, workers = _output_and_workers(process)
    planned = [order["order"] for order in json.loads(output)["orders"]]
    require(len(planned) == orders, f"{len(planned)} of {orders} orders are planned")
    require(cores == 1 or workers >= cores, f"{workers} processes have planned on {cores} cores")
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        text = "".join(page.get_textpage().get_text_bounded() for page in document)
    require(all(name in text for name in planned), "the PDF does not name every order")
    return f"a shift of {orders} orders: planned by {workers} processes and written as a PDF"


def _output_and_workers(process: "subprocess.Popen[str]") -> tuple[str, int]:
    workers: set[int] = set()
    ended = threading.Event()

    def watch() -> None:
        while not ended.wait(0.05):
            with suppress(psutil.Error):  # it has just ended
                children = psutil.Process(process.pid).children()
                workers.update(child.pid for child in children if _is_worker(child))

    threading.Thread(target=watch, daemon=True).start()
    try:
        return output_of(process), len(workers)
    finally:
        ended.set()


def _is_worker(child: psutil.Process) -> bool:
    """Return whether a child process is a worker.

    Except on Windows, the program also starts a process that tracks resources.
    """
    return WINDOWS or "--multiprocessing-fork" in child.cmdline()


def _pick_list(path: Path, orders: int, lines: int) -> Path:
    chance = random.Random(1)
    rows = [
        (f"Kit-{order:03}", stillage, f"Tür-{stillage}", chance.randint(1, 3), 1 + stillage % 4)
        for order in range(1, orders + 1)
        for stillage in chance.sample(range(1, 45), lines)
    ]
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(
            [("order", "stillage", "item", "quantity", "unit weight"), *rows]
        ):
            sheet.write_row(number, 0, row)
    return path
