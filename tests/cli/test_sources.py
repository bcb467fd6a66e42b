import csv

import pytest

from tests.cli.test_shift import Shell, pages
from uzone_desktop.cli import main
from uzone_desktop.exports import export_outcomes
from uzone_desktop.importing import DecimalMark
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.project_file import load_project

THREADS = "Order,Item,Qty,Thread"


@pytest.fixture
def shell(tmp_path, capsys):
    return Shell(tmp_path, capsys)


def wanted(shell):
    orders = load_project(shell.path).orders
    return {order.name: {line.item: line.quantity for line in order.lines} for order in orders}


def goods(lines, fact="variant"):
    return sorted((line["item"], line[fact], line["quantity"]) for line in lines)


def test_variants_reach_the_sheet_its_change_sheet_and_the_outcomes(shell):
    shell.take(["K1,CAP,2,fine", "K1,CAP,3,coarse"], heading=THREADS)
    assert "--column variant=" in shell.said
    (sheet,) = shell.print()
    assert goods(sheet["pick"]) == [("CAP", "Thread: coarse", 3), ("CAP", "Thread: fine", 2)]
    assert all(text in pages(shell.pdf)[0] for text in ("Thread: fine", "Thread: coarse"))
    # No rows differ in this file, so only the source knows that the column is a variant.
    shell.take(["K1,CAP,5,fine"], "--no-open-only", heading=THREADS)
    (change,) = shell.print()
    assert goods(change["pick"]) == [("CAP", "Thread: fine", 3)]
    assert goods(change["put_back"]) == [("CAP", "Thread: coarse", 3)]
    shell.run("close")
    path, history = shell.path.with_name("outcomes.csv"), OrderHistory(history_path(shell.path))
    export_outcomes(path, load_project(shell.path), history.found(""), DecimalMark.POINT)
    rows = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    assert {r["variant"]: r["picked"] for r in rows if r["picked"] != "0"} == {"Thread: fine": "5"}


@pytest.mark.parametrize(
    ("heading", "rows", "flags", "picks"),
    [
        ("Qty,Type", ["CAP,2,Sale", "PIN,1,Return"], ["--skip", "type=ret*"], {"CAP": 2}),
        (
            *("Qty,Type", ["CAP,2,Kit", "CAP,1,Spare"]),
            *(["--column", "ignore=Type"], {"CAP": 3}),
        ),
        ("Qty", ["CAP,2", "PIN,1"] * 2, ["--duplicates", "once"], {"CAP": 2, "PIN": 1}),
        ("Qty,Line", ["CAP,2,1"] * 2, ["--duplicates", "add"], {"CAP": 4}),
        ("To pick,Refunded", ["CAP,5,2"], ["--column", "subtract=Refunded"], {"CAP": 3}),
        ("To pick,Refunded", ["CAP,5,2"], ["--column", "ignore=Refunded"], {"CAP": 5}),
        (
            *("Liefermenge,Kommissioniermenge", ["CAP,5,2"]),
            *(["--column", "picked=Kommissioniermenge"], {"CAP": 3}),
        ),
    ],
)
def test_a_question_names_its_flag_and_is_asked_until_the_answer_is_remembered(
    shell, heading, rows, flags, picks
):
    def take(order, *flags, code=0):
        lines = [f"{order},{row}" for row in rows]
        shell.take(lines, *flags, code=code, heading=f"Order,Item,{heading}")

    take("K1", code=2)
    assert (wanted(shell), flags[0] in shell.said) == ({}, True)
    take("K1", *flags)
    take("K2", code=2)
    take("K2", *flags, "--remember")
    take("K3")
    assert wanted(shell) == dict.fromkeys(("K1", "K2", "K3"), picks)


def test_a_question_holds_back_only_its_own_order_and_does_not_cancel_it(shell):
    heading = "Order,Line,Item,Qty"
    shell.take(["K1,1,CAP,2"], heading=heading)
    rows = ["K1,1,CAP,2", "K1,1,CAP,2", "K2,1,PIN,1"]
    shell.take(rows, "--missing", "cancel", heading=heading, code=2)
    assert (wanted(shell), "K1" in shell.said) == ({"K1": {"CAP": 2}, "K2": {"PIN": 1}}, True)


def test_a_likely_order_column_stops_an_import_but_only_warns_in_a_single_run(shell, capsys):
    heading, rows = "Zlec,Item,Qty", ["Z-701,CAP,2", "Z-701,PIN,1", "Z-702,CAP,4"]
    assert shell.take(rows, heading=heading, code=2) == {}
    assert all(text in shell.said for text in ("“Zlec”", "--column order="))
    picks = str(shell.path.with_name("export.csv"))
    assert main(["solve", picks, "--project", str(shell.path), "--solver", "sweep"]) == 0
    assert "Does “Zlec” hold it?" in capsys.readouterr().err
    shell.take(rows, "--column", "order=Zlec", heading=heading)
    assert wanted(shell) == {"Z-701": {"CAP": 2, "PIN": 1}, "Z-702": {"CAP": 4}}


@pytest.mark.parametrize(
    ("heading", "rows", "caps"),
    [
        ("Aa,Bb,Cc,Dd,Clerk", ["K2,CAP,7,3,Ann", "K2,POSTAGE,1,0,Ann"], 4),
        ("Dd,Cc,Bb,Aa", ["3,7,CAP,K2", "0,1,POSTAGE,K2"], 4),
        ("Aa,Bb,Cc", ["K2,CAP,7", "K2,POSTAGE,1"], 7),
    ],
)
def test_a_source_still_fits_when_a_column_is_added_moved_or_dropped(shell, heading, rows, caps):
    roles = (f"--column={each}" for each in ("order=Aa", "item=Bb", "quantity=Cc", "subtract=Dd"))
    shell.take(["K1,CAP,5,2"], *roles, "--skip", "Bb=POST*", "--remember", heading="Aa,Bb,Cc,Dd")
    shell.take(rows, heading=heading)
    assert wanted(shell) == {"K1": {"CAP": 3}, "K2": {"CAP": caps}}
    assert len(load_project(shell.path).routine.sources) == 1


def test_a_rule_for_a_column_that_the_file_lacks_is_refused(shell):
    picks = shell.path.with_name("export.csv")
    picks.write_text("Order,Item,Qty\nK1,CAP,2\n", encoding="utf-8")
    shell.run("import", picks, "--skip", "Kind=Return", code=2)
    assert (wanted(shell), "There is no column “Kind”" in shell.said) == ({}, True)


@pytest.mark.parametrize(
    ("flags", "stillage"),
    [([], 25), (["--dropped-items", "keep"], 25), (["--dropped-items", "remove"], None)],
)
def test_an_item_that_the_stock_file_lacks_stays_unless_it_is_to_be_removed(shell, flags, stillage):
    stock = shell.path.with_name("stock.csv")
    stock.write_text("Bin,Item\nZ-03,AXLE\nZ-12,CAP\nZ-40,PIN\n", encoding="utf-8")
    shell.take(["K1,@5,CAP,2"], "--stock", stock, *flags)
    assert load_project(shell.path).items_by_code["GEAR"].stillage == stillage
    assert ("GEAR" in shell.said, "--dropped-items" in shell.said) == (not flags, not flags)


def test_a_new_bin_in_a_later_file_reaches_the_sheet(shell):
    heading = "Order,Item,Bin,Qty"
    shell.take(["K1,CAP,Z-12,2"], heading=heading)
    assert shell.take(["K1,CAP,Z-13,2"], heading=heading) == {"K1": "changed"}
    assert "CAP in Z-13, but your stock has it in Z-12" in shell.said
    assert goods(shell.print()[0]["pick"], "location") == [("CAP", "Z-13", 2)]
