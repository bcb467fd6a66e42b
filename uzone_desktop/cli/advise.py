"""`uzone advise`: write the stock file with which a pick list's orders take the least effort."""

import argparse
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.cli import console, flags, inputs
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.importing import (
    DecimalMark,
    FileKind,
    guess_mapping,
    interpret,
    read_table,
)
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, ModelCause, OrderLine, Project, Refusal, Settings
from uzone_desktop.model.faults import require_within
from uzone_desktop.model.settings import TIME_LIMIT_LIMITS

_TIME_LIMIT = 20.0  # seconds
_START_AND_END = 0.4  # seconds that pass outside `run`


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
    add("--move-minutes", type=flags.real_number, metavar="MIN", help=tr("to move one stillage"))
    add("--orders-per-shift", type=int, metavar="N", help=tr("how many orders make a shift"))
    add(
        "--payback-shifts",
        type=int,
        metavar="N",
        help=tr("make only the moves that pay best within this many shifts"),
    )


def run(arguments: argparse.Namespace) -> int:
    require_within(arguments.time_limit, TIME_LIMIT_LIMITS, ModelCause.TIME_LIMIT)
    deadline = time.monotonic() + arguments.time_limit - _START_AND_END
    with inputs.check_output_file(arguments.out, arguments):
        arguments.out.parent.stat()  # a mistake in the path should not cost the whole search
    project, sound, _ = inputs.load(arguments)
    _require_whole_stock(arguments, project)
    if not project.orders:
        raise Refusal(AdviceCause.NO_ORDERS, file=arguments.pick_list)
    project = replace(project, settings=_settings(project.settings, arguments))
    all_usable = _report_unusable_orders(project)
    _advise(project, arguments, deadline)
    return ExitCode.DONE if sound and all_usable else ExitCode.BAD_INPUT


def _settings(settings: Settings, arguments: argparse.Namespace) -> Settings:
    def given(**values: Any) -> dict[str, Any]:
        return {name: value for name, value in values.items() if value is not None}

    exchange = given(stillage_capacity=arguments.stillage_capacity)
    payback = given(
        move_minutes=arguments.move_minutes,
        shifts=arguments.payback_shifts,
        orders_a_shift=arguments.orders_per_shift,
    )
    return replace(
        settings,
        exchange=replace(settings.exchange, **exchange),
        payback=replace(settings.payback, **payback),
    )


def _advise(project: Project, arguments: argparse.Namespace, deadline: float) -> None:
    from uzone_desktop.advice.moves import apply_placement, moves_of
    from uzone_desktop.advice.payback import PaybackTerms
    from uzone_desktop.advice.placement.study import MOST_ORDERS, study_placement
    from uzone_desktop.advice.simulation import Simulation
    from uzone_desktop.advice.workload import workload_of
    from uzone_desktop.exports import export_stock
    from uzone_desktop.text.advice import common, placement

    stock = replace(project, orders=())
    workload = workload_of(_without_old_locations(project), Simulation(), SILENT_JOB, MOST_ORDERS)
    seconds = max(deadline - time.monotonic(), TIME_LIMIT_LIMITS[0])
    must_pay = arguments.payback_shifts is not None
    study = study_placement(
        workload, SILENT_JOB, arguments.time_limit, backstop=seconds, with_swaps=must_pay
    )
    answer = placement.answer(study, PaybackTerms.of(project))
    choice = (
        answer.best
        if must_pay or not study.cost_benefits[-1].is_clear
        else len(study.cost_benefits) - 1
    )
    option = study.options[choice]
    with inputs.check_output_file(arguments.out, arguments):
        export_stock(arguments.out, apply_placement(stock, option.placement))
    reason = answer.reason(choice) if must_pay or not choice else answer.payback(choice)
    for line in (answer.headline(choice), reason, *placement.notes(study, option)):
        if line:
            console.say(line)
    if choice:
        console.say()
        moves = moves_of(option.placement, workload)
        for source, target, contents in common.move_table(moves, workload.project).rows:
            console.say(f"{source} → {target}  {contents}")


def _without_old_locations(project: Project) -> Project:
    """Drop the lines' locations where the stock file has the item somewhere else today."""

    def unbound(line: OrderLine) -> OrderLine:
        item = project.items_by_code.get(line.item)
        return replace(line, location="") if item and line.stillage not in item.stillages else line

    orders = (replace(each, lines=tuple(map(unbound, each.lines))) for each in project.orders)
    return replace(project, orders=tuple(orders))


def _require_whole_stock(arguments: argparse.Namespace, project: Project) -> None:
    """Raise `Refusal` if a row of the stock file cannot be read.

    That row would be missing from the new file, and its stillage would be given to another item.
    """
    table = read_table(arguments.stock, FileKind.STOCK, None, arguments.encoding)
    mapping = guess_mapping(table, FileKind.STOCK, project)
    if arguments.decimal_mark:
        mapping = replace(mapping, decimal_mark=DecimalMark[arguments.decimal_mark.upper()])
    if interpret(table, mapping, project).errors:
        raise Refusal(AdviceCause.STOCK_INCOMPLETE, file=arguments.stock)


def _report_unusable_orders(project: Project) -> bool:
    """Print an error for each order that cannot be picked, and return whether all can."""
    from uzone_desktop.advice.stock import StockLookup

    stock, usable = StockLookup(project), True
    for order in project.orders:
        try:
            stock.compact_order(order)
        except Refusal as refusal:
            details = {"order": order.name, "problem": refusal.fault}
            console.error(Fault(AdviceCause.ORDER_LEFT_OUT, details))
            usable = False
    return usable
