"""`uzone advise`: write the stock file with which a pick list's orders take the least effort."""

import argparse
import time
from dataclasses import replace
from pathlib import Path

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.cli import console, flags, inputs
from uzone_desktop.cli.console import Exit
from uzone_desktop.files.importing import (
    Content,
    DecimalMark,
    ImportCause,
    guess_mapping,
    interpret,
    read_table,
)
from uzone_desktop.model import Fault, ModelCause, Project, Refusal
from uzone_desktop.model.faults import require_within
from uzone_desktop.model.settings import TIME_LIMIT_LIMITS
from uzone_desktop.text.language import tr

_TIME_LIMIT = 20.0  # seconds
_START_AND_END = 0.4  # seconds that pass outside `run`


def summary() -> str:
    return tr("Rearrange the stock so that orders like these take less walking.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_arguments(parser, stock_required=True)
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="NEW_STOCK.csv", help=tr("the file to write"))
    add(
        "--time-limit",
        type=flags.real_number,
        default=_TIME_LIMIT,
        metavar="SECONDS",
        help=tr("for the whole command"),
    )
    add(
        "--stillage-capacity",
        type=flags.real_number,
        metavar="KG",
        help=tr("what a full stillage holds; with it, exchanging stillages counts too"),
    )


def run(arguments: argparse.Namespace) -> int:
    require_within(arguments.time_limit, TIME_LIMIT_LIMITS, ModelCause.TIME_LIMIT)
    deadline = time.monotonic() + arguments.time_limit - _START_AND_END
    with inputs.writing(arguments.out, arguments):
        arguments.out.parent.stat()  # a mistake in the path should not cost the whole search
    project, sound = inputs.load(arguments)
    _require_whole_stock(arguments, project)
    if not project.orders:
        raise Refusal(AdviceCause.NO_ORDERS, file=arguments.pick_list)
    if arguments.stillage_capacity is not None:
        exchange = replace(project.settings.exchange, stillage_capacity=arguments.stillage_capacity)
        project = replace(project, settings=replace(project.settings, exchange=exchange))
    all_usable = _report_unusable_orders(project)
    _advise(project, arguments, deadline)
    return Exit.DONE if sound and all_usable else Exit.BAD_INPUT


def _advise(project: Project, arguments: argparse.Namespace, deadline: float) -> None:
    from uzone_desktop.advice.history import history_of
    from uzone_desktop.advice.moves import rearranged
    from uzone_desktop.advice.simulation import Simulation
    from uzone_desktop.advice.slotting.study import MOST_ORDERS, study_slotting
    from uzone_desktop.advice.watch import Watch
    from uzone_desktop.files.exports import export_stock
    from uzone_desktop.text.advice import common, slotting

    history = history_of(project, Simulation(), Watch(), MOST_ORDERS)
    seconds = max(deadline - time.monotonic(), TIME_LIMIT_LIMITS[0])
    study = study_slotting(history, Watch(), seconds, with_swaps=False)
    best, stock = study.best, replace(project, orders=())
    with inputs.writing(arguments.out, arguments):
        export_stock(arguments.out, rearranged(stock, best.placement) if best.worthwhile else stock)
    console.say(slotting.answer(study, best, common.Shift(common.usual_shift(project))))
    for note in slotting.notes(study, best):
        console.say(note)
    if best.worthwhile:
        console.say()
        for source, target, contents in slotting.work_listing(study, best).rows:
            console.say(f"{source} → {target}  {contents}")


def _require_whole_stock(arguments: argparse.Namespace, project: Project) -> None:
    """A row that was not understood would be missing from the new file, and its stillage reused."""
    table = read_table(arguments.stock, Content.STOCK, None, arguments.encoding)
    mapping = guess_mapping(table, Content.STOCK, project)
    if arguments.decimal_mark:
        mapping = replace(mapping, decimal_mark=DecimalMark[arguments.decimal_mark.upper()])
    reading = interpret(table, mapping, project)
    if reading.errors or any(f.fault.cause is ImportCause.ITEM_REPEATED for f in reading.findings):
        raise Refusal(AdviceCause.STOCK_INCOMPLETE, file=arguments.stock)


def _report_unusable_orders(project: Project) -> bool:
    """Whether there were none."""
    from uzone_desktop.advice.history import as_stocked

    faults = {order.name: project.fault(as_stocked(order, project)) for order in project.orders}
    for name, fault in faults.items():
        if fault:
            console.error(Fault(AdviceCause.ORDER_LEFT_OUT, {"order": name, "problem": fault}))
    return not any(faults.values())
