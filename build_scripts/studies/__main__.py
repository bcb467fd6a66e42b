"""`python -m build_scripts.studies INSTANCES.txt`: prints the tables as Markdown."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from build_scripts.paper_instances import read_instances
from build_scripts.studies import paper, storage


def main() -> None:
    parser = argparse.ArgumentParser("python -m build_scripts.studies", description=__doc__)
    parser.add_argument("instances", type=Path, help="from doi:10.5281/zenodo.4671870")
    parser.add_argument("--seeds", type=int, default=3, help="for optimised storage; 0 skips it")
    arguments = parser.parse_args()
    instances = read_instances(arguments.instances)
    _print_table("Depot", paper.depot_rows(paper.depot_studies(instances)))
    studies = paper.rule_studies(instances)
    _print_table("Policies and shapes", paper.rule_rows(studies))
    _print_table("Demand skew", paper.skew_rows(studies))
    if arguments.seeds > 0:
        _print_table("Optimised storage", storage.storage_rows(arguments.seeds))


def _print_table(title: str, rows: Iterable[list[object]]) -> None:
    print(f"\n## {title}\n")
    for number, row in enumerate(rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
