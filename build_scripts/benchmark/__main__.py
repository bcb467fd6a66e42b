"""`python -m build_scripts.benchmark INSTANCES.txt [SECTION ...]` prints tables in Markdown."""

import argparse
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from build_scripts.benchmark import auto, benders, exact, heuristics, large, rivals, shift
from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.report import hardware
from build_scripts.paper_instances import read_instances

SECTIONS: dict[str, Callable[[Bench], str]] = {
    "heuristics": heuristics.measure,
    "benders": benders.measure,
    "exact": exact.measure,
    "auto": auto.measure,
    "rivals": rivals.measure,
    "large": large.measure,
    "shift": shift.measure,
}


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m build_scripts.benchmark")
    parser.add_argument("instances", type=Path, help="the instance file of the paper's authors")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default: all")
    parser.add_argument(
        "--jobs", type=int, default=1, help="instances at a time, at most one for each real core"
    )
    arguments = parser.parse_intermixed_args(argv)
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    try:
        instances = read_instances(arguments.instances)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read instances from {arguments.instances}: {error}")
    print(hardware(arguments.jobs), flush=True)
    with closing(Bench(instances, arguments.jobs)) as bench:
        for name in arguments.sections or SECTIONS:
            print(f"\n### {name}\n\n{SECTIONS[name](bench)}", flush=True)


if __name__ == "__main__":
    main()
