"""The benchmark's sections on tiny instances. They check its arithmetic, and never a speed."""

import json
import random
from statistics import median

import pytest

from build_scripts.benchmark import grams, large, rivals, shift
from build_scripts.benchmark.__main__ import main
from build_scripts.benchmark.orders import gram_order
from build_scripts.benchmark.rival_solvers import measured_total
from build_scripts.paper_instances import read_instances, table_2
from tests.builders import problem_of
from uzone_desktop.model import Point


@pytest.fixture
def instance_file(tmp_path):
    """Two instances of six lines in a zone of Table 2, and one in another."""
    chance, rows = random.Random(1), [["ID", "label", "lines", "n", "m", "", "", ""]]
    for number, (n, m) in enumerate([(9, 4), (9, 4), (10, 2)], 1):
        vectors = [[1, 0] * 6, [4, 9] * 6, chance.sample(range(1, 45), 12)]
        rows.append([number, f'"I{number}"', 6, n, m, *(f'"{json.dumps(v)}"' for v in vectors)])
    path = tmp_path / "instances.txt"
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return path


@pytest.fixture
def tables(instance_file, capsys):
    """Runs the benchmark, and gives each section's rows by column heading."""

    def run(*words):
        main([str(instance_file), *words])
        hardware, *sections = capsys.readouterr().out.split("\n### ")
        assert "cores" in hardware
        return [rows_of(section) for section in sections]

    def rows_of(section):
        lines = (line[2:-2].split(" | ") for line in section.splitlines() if line.startswith("|"))
        headings, _, *rows = lines
        return [dict(zip(headings, row, strict=True)) for row in rows]

    return run


def test_reads_only_the_ordered_items(instance_file):
    instances = read_instances(instance_file)
    assert [pick.weight for pick in instances["I3"].picks] == [4] * 6
    assert list(table_2(instances)) == ["I1", "I2"]


def test_the_solver_sections(tables):
    heuristics, benders, exact, auto = tables("heuristics", "benders", "exact", "auto", "--jobs=2")
    assert [row["solver"] for row in heuristics] == ["sweep", "dp"]
    assert [row["proven"] for row in benders + exact] == ["2 of 2", "2 of 2", "3 of 3"]
    assert float(exact[0]["mean total (m)"]) <= float(heuristics[1]["mean total (m)"])
    assert [row["optimum known"] for row in auto] == ["2 of 2", "3 of 3"]
    assert all(float(row["mean gap (%)"]) <= float(row["mean gap of dp (%)"]) for row in auto)


def test_the_rivals_find_tiny_optima(tables, monkeypatch):
    pytest.importorskip("pyvrp")
    monkeypatch.setattr(rivals, "FEWEST_LINES", 6)
    monkeypatch.setattr(rivals, "SECONDS", (0.3,))
    (rows,) = tables("rivals")
    assert [row["solver"] for row in rows] == ["auto", "PyVRP", "OR-Tools routing"]
    assert all(float(row["gap at 0.3 s (%)"]) < 10 for row in rows)


@pytest.mark.parametrize("trips", [[[0, 1]], [[0]], []])
def test_a_rivals_overloaded_or_incomplete_plan_does_not_count(trips):
    task = (problem_of((1, 9), (5, 9)), Point(1))
    assert measured_total(lambda *_: trips, 1, task) is None


def test_generated_orders_need_no_instance_file(monkeypatch, capsys):
    pytest.importorskip("pyvrp")
    monkeypatch.setattr(grams, "RACES", [(15, 0.3, 1)])
    monkeypatch.setattr(grams, "PROOFS", [(15, 2)])
    monkeypatch.setattr(grams, "LIGHT_PICKS", 20)
    main(["grams"])
    printed = capsys.readouterr().out
    assert "| 15 | 0.3 | 1 of 1 |" in printed
    assert "| 15 | 2 of 2 |" in printed
    assert "| 20 | 0.5 |" in printed


def test_the_papers_sections_ask_for_its_instances(capsys):
    with pytest.raises(SystemExit):
        main(["grams", "exact"])
    assert "name the instance file for exact" in capsys.readouterr().err


def test_generated_weights_are_to_the_gram():
    picks = [pick for seed in range(10) for pick in gram_order(60, seed).picks]
    units = [pick.weight / pick.quantity for pick in picks]
    assert all(1000 * unit % 1 == 0 for unit in units)
    assert 0.5 < median(units) < 0.7
    assert {pick.quantity for pick in picks} == set(range(1, 9))


def test_the_command_sections(tables, monkeypatch):
    monkeypatch.setattr(large, "LINES", 5)
    monkeypatch.setattr(shift, "ORDERS", (2,))
    (order,), (morning,) = tables("large", "shift")
    assert int(order["trips"]) >= 1
    assert morning["proven"].endswith("of 2")
    assert float(morning["peak memory (MB)"]) > 20


@pytest.mark.parametrize(
    ("words", "complaint"),
    [([], "cannot read"), (["fastest"], "no such section"), (["--jobs", "0"], "at least 1")],
)
def test_mistakes_are_told(words, complaint, capsys):
    with pytest.raises(SystemExit):
        main(["missing.txt", *words])
    assert complaint in capsys.readouterr().err
