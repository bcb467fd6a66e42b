"""The `uzone` command. Its commands, flags, exit codes and JSON keys are public."""

import argparse
import atexit
import gc
import multiprocessing
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Protocol, cast

from uzone_desktop import __version__
from uzone_desktop.cli import console
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Refusal

__all__ = ["main"]


class Command(Protocol):
    """A module that is a command. It imports anything heavy inside `run`."""

    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...

    def run(self, arguments: argparse.Namespace) -> int:
        """Return the exit code. A `Refusal` that escapes is reported as bad input."""


COMMANDS = {
    "solve": mark("Plan every order of a pick list."),
    "shift": mark("Import, print, mark and close a project's orders."),
    "advise": mark("Rearrange the stock so that orders like these take less walking."),
    "self-test": mark("Check that this installation works."),
}

# With Python's 700, a long pick list spends a fifth of its time looking for garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def main(argv: Sequence[str] | None = None) -> int:
    """Run `uzone` with these arguments, or the process's own, and return its exit code."""
    multiprocessing.freeze_support()
    console.prepare_streams()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or Python would search all objects for garbage before it exits
    try:
        code = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except Refusal as refusal:
        console.error(refusal.fault)
        return ExitCode.BAD_INPUT
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED
    except OSError as error:
        if not console.is_closed_pipe(error):
            raise
        console.discard_output()
        return ExitCode.FAILED
    return code


def _dispatch(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        command = _load_command(name)
        parser = argparse.ArgumentParser(f"uzone {name}", description=tr(COMMANDS[name]))
    else:
        command, parser = _load_command("window"), _main_parser()
    parser.allow_abbrev = False  # a later flag must not change what a script's shorthand means
    command.add_arguments(parser)
    try:
        arguments = parser.parse_args(words)
    except SystemExit as ending:  # argparse has printed the help, the version or the mistake
        return ExitCode.BAD_INPUT if ending.code else ExitCode.DONE
    return command.run(arguments)


def _load_command(name: str) -> Command:
    """Import a command's module only now, so that no command waits for the others to load."""
    return cast(Command, import_module(f"{__name__}.{name.replace('-', '_')}"))


def _main_parser() -> argparse.ArgumentParser:
    commands = [f"  {name:<12}{tr(summary)}" for name, summary in COMMANDS.items()]
    parser = argparse.ArgumentParser(
        "uzone",
        usage="uzone [FILE]\n       uzone COMMAND [--help] ...",
        description=tr("Open the window, with a project or a pick list."),
        epilog="\n".join([tr("commands:"), *commands]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"U-Zone Desktop {__version__}")
    return parser
