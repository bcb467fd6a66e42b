import json
import os
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pypdfium2
import pytest

from tests.builders import order_of
from uzone_desktop import __version__
from uzone_desktop.cli import main
from uzone_desktop.model import FixedDepot, Item, Project, Settings, Zone
from uzone_desktop.storage.project_file import save_project

HEADER = "order,stillage,item,quantity,unit weight\n"
LIST = HEADER + "W1,5,AXLE,3,3.5\nW1,26,DISC,2,4\n"
ROOT = Path(__file__).parents[2]


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    """Runs `uzone solve` on a pick list, and gives its exit code, output and complaints."""
    monkeypatch.chdir(tmp_path)

    def run(text, *flags):
        Path("list.csv").write_text(text, encoding="utf-8")
        return main(["solve", "list.csv", "--solver", "dp", *flags]), *capsys.readouterr()

    return run


def stops(output):
    tours = (tour for order in json.loads(output)["orders"] for tour in order["tours"])
    return sorted(tuple(stop.values()) for tour in tours for stop in tour["stops"])


def test_json_has_the_documented_keys(solve):
    code, output, complaints = solve(LIST, "--json", "--depot", "3", "--depot-factor", "2")
    (order,) = json.loads(output)["orders"]
    assert (code, complaints) == (0, "")
    assert list(order) == ["order", "status", "total", "lower_bound", "seconds", "depot", "tours"]
    assert (order["status"], order["depot"]) == ("feasible", {"x": 3.0, "y": 0.0})
    assert order["total"] == pytest.approx(sum(tour["length"] for tour in order["tours"]) + 1.5)
    assert sorted(tour["load"] for tour in order["tours"]) == [8, 10.5]
    assert stops(output) == [(5, "AXLE", 3, 10.5), (26, "DISC", 2, 8)]


def test_text_lists_trips_and_stops(solve):
    output = solve(LIST, "--capacity", "20")[1]
    assert "Order W1: 1 trip" in output
    assert "5   upper  3 ×  AXLE  10.5 kg" in output


def test_sound_orders_are_planned_beside_a_faulty_one(solve):
    code, output, complaints = solve(LIST + "W2,5,AXLE,-1,3.5\n", "--json")
    assert code == 2
    assert [order["order"] for order in json.loads(output)["orders"]] == ["W1"]
    assert "error: list.csv, row 4: “-1” is negative" in complaints
    assert "Order W2 is not planned" in complaints


def test_flags_override_a_project(solve):
    settings = Settings(capacity=Decimal(4), depot_rule=FixedDepot(1.0))
    item = Item("AXLE", unit_weight=Decimal(3), stillage=60)
    project = Project(Zone(14, 5), (item,), settings, (order_of((1, 1), name="OLD"),))
    save_project(Path("hall.uzone"), project)
    flags = "--project", "hall.uzone", "--json"
    for more, trips in ([], 2), (["--capacity", "6"], 1):
        (order,) = json.loads(solve("order,item,qty\nW1,AXLE,2", *flags, *more)[1])["orders"]
        assert (len(order["tours"]), order["depot"]["x"]) == (trips, 1.0)


def test_a_stock_file_gives_codes_and_weights(solve):
    Path("stock.txt").write_text("stillage;location;item;unit weight\n9;B-1;X;0,5", "utf-8")
    assert stops(solve("bin,qty\nb-1,4", "--stock", "stock.txt", "--json")[1]) == [(9, "X", 4, 2)]


def test_a_complaint_names_the_flag_that_settles_it(solve):
    text = "order;bin;item;qty;unit weight\nW1;3;X;1;1.234"
    assert "--decimal-mark" in solve(text)[2]
    assert stops(solve(text, "--decimal-mark", "point", "--json")[1]) == [(3, "X", 1, 1.234)]


def test_columns_can_be_named_by_flags(solve):
    text = "Lista,a,b,c\nmiejsce,towar,ilość,masa\n3,X,2,500"
    assert "--column" in solve(text)[2]
    columns = ["stillage=miejsce", "item=Towar", "quantity=3", "line-weight=masa"]
    flags = [word for column in columns for word in ("--column", column)]
    assert stops(solve(text, *flags, "--weight-unit", "g", "--json")[1]) == [(3, "X", 2, 0.5)]


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("--zone 9", "zone size"),
        ("--zone 0x4", "Each arm"),
        ("--zone 2x1", "no stillage 26"),
        ("--zone 9x4 --project p", "not allowed"),
        ("--capacity nan", "not a number"),
        ("--capacity 0", "capacity must be"),
        ("--capacity 1e300", "capacity must be"),
        ("--depot 99", "cannot stand"),
        ("--depot-factor 0", "depot factor"),
        ("--time-limit -1", "time limit"),
        ("--solver magic", "invalid choice"),
        ("--encoding hex", "not a known encoding"),
        ("--column colour=2", "FIELD=HEADING"),
        ("--column item=sku", "no column"),
        ("--stock missing.csv", "missing.csv: The file is not there"),
        ("--stock .", "error: .: "),
        ("--project list.csv", "list.csv"),
        ("--pdf list.csv", "write to another"),
        ("--pdf missing/route.pdf", "route.pdf"),
    ],
)
def test_bad_input_is_named(solve, qapp, flags, complaint):
    code, _, complaints = solve(LIST, *flags.split())
    assert (code, complaint in complaints) == (2, True), complaints


def test_the_sheets_hold_only_sound_orders(solve, qapp):
    assert solve(LIST + "W2,99,X,1,1\n", "--pdf", "route.pdf")[0] == 2
    (page,) = pypdfium2.PdfDocument(Path("route.pdf").read_bytes())
    assert "AXLE" in page.get_textpage().get_text_bounded()


def test_version_without_a_console(capsys, monkeypatch):
    assert (main(["--version"]), __version__ in capsys.readouterr().out) == (0, True)
    monkeypatch.setattr(sys, "stdout", None)
    assert main(["--version"]) == 0


def test_a_legacy_pipe_gets_unicode_and_qt_stays_unloaded(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(LIST.replace("W1", "订单"), encoding="utf-8")
    command = [sys.executable, "-X", "importtime", "-m", "uzone_desktop", "solve", str(path)]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True)
    assert "订单" in run.stdout.decode("utf-8")
    assert b"uzone_desktop.cli" in run.stderr
    assert b"PySide6" not in run.stderr


def test_the_pdf_is_written_even_if_nobody_reads_the_output(tmp_path):
    rows = "".join(f"W{order},5,AXLE,1,1\n" for order in range(3))
    (tmp_path / "list.csv").write_text(HEADER + rows, encoding="utf-8")
    command = [sys.executable, "-u", "-m", "uzone_desktop", "solve", tmp_path / "list.csv"]
    command += ["--solver", "sweep", "--pdf", tmp_path / "out.pdf"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as process:
        process.stdout.close()
    assert len(pypdfium2.PdfDocument((tmp_path / "out.pdf").read_bytes())) == 3


def test_every_order_is_planned_within_any_total_time(solve):
    code, output, _ = solve(LIST + "W2,7,CAP,1,1\n", "--total-time", "0.01")
    assert (code, output.count("Order W")) == (0, 2)
    assert output.endswith("4 rows: 3 to pick, 1 heading.\n")
    assert solve(LIST, "--total-time", "0")[0] == 2
