"""`python -m build_scripts.benchmark [INSTANCES.txt] [SECTION ...]` prints tables in Markdown."""

import argparse
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from build_scripts.benchmark import (
    auto,
    batches,
    benders,
    day,
    exact,
    grams,
    heuristics,
    large,
    rivals,
    shift,
    stalls,
)
from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.report import hardware
from build_scripts.paper_instances import read_instances

Section = Callable[[Bench], str]

ON_INSTANCES: dict[str, Section] = {
    "heuristics": heuristics.measure,
    "benders": benders.measure,
    "exact": exact.measure,
    "auto": auto.measure,
    "rivals": rivals.measure,
}
GENERATED: dict[str, Section] = {
    "grams": grams.measure,
    "large": large.measure,
    "shift": shift.measure,
    "total-time": shift.measure_total_time,
    "choices": shift.measure_choices,
    "batches": batches.measure,
    "day": day.measure,
    "import": day.measure_import,
    "stalls": stalls.measure,
}
SECTIONS = ON_INSTANCES | GENERATED


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m build_scripts.benchmark")
    parser.add_argument(
        "instances",
        nargs="?",
        help=f"the instance file of the paper's authors, for {', '.join(ON_INSTANCES)}",
    )
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default: all")
    parser.add_argument(
        "--jobs", type=int, default=1, help="instances at a time, at most one for each real core"
    )
    arguments = parser.parse_intermixed_args(argv)
    path, sections = arguments.instances, arguments.sections
    if path in SECTIONS:
        path, sections = None, [path, *sections]
    if unknown := set(sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if not path and (lacking := set(sections) & set(ON_INSTANCES)):
        parser.error(f"name the instance file for {', '.join(sorted(lacking))}")
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    try:
        instances = read_instances(Path(path)) if path else {}
    except (OSError, ValueError) as error:
        parser.error(f"cannot read instances from {path}: {error}")
    print(hardware(arguments.jobs), flush=True)
    with closing(Bench(instances, arguments.jobs)) as bench:
        for name in sections or (SECTIONS if path else GENERATED):
            print(f"\n### {name}\n\n{SECTIONS[name](bench)}", flush=True)


if __name__ == "__main__":
    main()
