"""Planning many orders for a command."""

import argparse
from dataclasses import replace

from uzone_desktop.cli import flags
from uzone_desktop.language.translation import tr
from uzone_desktop.model import ModelCause
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.faults import require_within
from uzone_desktop.model.settings import TIME_LIMIT_LIMITS


def add_total_time(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--total-time", type=flags.real_number, metavar="SECONDS", help=tr("for all orders")
    )


def add_batch_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--batch", type=flags.whole_number, metavar="N", help=tr("pick up to N orders together"))
    add(
        "--batch-window",
        type=flags.real_number,
        metavar="MINUTES",
        help=tr("how far apart the due times in a batch may be"),
    )
    add(
        "--tote-capacity",
        type=flags.exact_number,
        metavar="KG",
        help=tr("a heavier order is picked alone"),
    )


def chosen_batch_settings(saved: BatchSettings, arguments: argparse.Namespace) -> BatchSettings:
    """Return the saved settings, with each that a flag gives replaced."""
    flagged = {
        "size": arguments.batch,
        "window": arguments.batch_window,
        "tote_capacity": arguments.tote_capacity,
    }
    return replace(saved, **{name: value for name, value in flagged.items() if value is not None})


def checked_total_time(arguments: argparse.Namespace) -> float | None:
    seconds: float | None = arguments.total_time
    if seconds is not None:
        require_within(seconds, TIME_LIMIT_LIMITS, ModelCause.TIME_LIMIT)
    return seconds
