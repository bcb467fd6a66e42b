import json

import pytest

from uzone_desktop.cli import main

STOCK = "stillage,location,item,unit weight\n3,L-02,AXLE,3.5\n40,R-03,CAP,0.05\n"


@pytest.fixture
def solve(tmp_path, capsys):
    def run(text, *flags):
        (tmp_path / "stock.csv").write_text(STOCK, encoding="utf-8")
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        files = [str(tmp_path / "list.csv"), "--stock", str(tmp_path / "stock.csv")]
        code = main(["solve", *files, "--solver", "sweep", "--json", *flags])
        out, said = capsys.readouterr()
        tours = [
            tour for order in json.loads(out or "{}").get("orders", ()) for tour in order["tours"]
        ]
        return code, [(s["item"], s["quantity"]) for tour in tours for s in tour["stops"]], said

    return run


@pytest.mark.parametrize(
    ("text", "flags", "quantity"),
    [
        ("Item,Qty,UoM\nCAP,2,KAR", ["--pack", "CAP:KAR=12"], 24),
        ("Item,Qty,Status\nCAP,2,Z1", ["--status", "z1=open"], 2),
        ("Item,Bin,Qty\nCAP,R-03,2\nTYRE,HR-1,4", ["--elsewhere", "HR-*"], 2),
        ("Item,Demand,Qty\nCAP,5,2", ["--column", "quantity=Demand"], 5),
        ("Item,Demand,Qty\nCAP,5,2", ["--column", "ignore=Qty"], 5),
        ("Item,To pick,Picked\nCAP,5,2", ["--column", "remaining=To pick"], 5),
    ],
)
def test_a_question_is_refused_with_the_flag_that_answers_it(solve, text, flags, quantity):
    code, picks, said = solve(text)
    assert (code, picks, flags[0] in said) == (2, [], True)
    assert solve(text, *flags)[:2] == (0, [("CAP", quantity)])


def test_a_column_is_ignored_on_request(solve):
    text = "Item,Location,Qty,Backordered\nCAP,Main shop,2,1"
    assert "The column “Backordered” is" in solve(text)[2]
    code, picks, said = solve(text, "--column", "ignore=location", "--column", "ignore=4")
    assert (code, picks, "warning" in said) == (0, [("CAP", 2)], False)


def test_every_row_is_accounted_for(solve):
    said = solve("Order,Item,Qty,Status\nW1,CAP,2,\nW2,CAP,1,Done\nW1,AXLE,x,\nTotal,,3,")[2]
    counts = "5 rows: 1 to pick, 1 in error, 1 already picked, 1 total, 1 heading."
    assert f"{counts} 1 order has nothing to pick here." in said


def test_mostly_unknown_items_name_the_likely_cause(solve):
    assert "wrong column is the likely cause" in solve("Item,Bin,Qty\n10,L-02,1\n20,R-03,1")[2]


@pytest.mark.parametrize(
    "flags", [["--pack", "BOX=2"], ["--pack", "A:BOX=0"], ["--status", "x=y"], ["--elsewhere", "*"]]
)
def test_a_mistaken_flag_is_named(solve, flags):
    code, _, said = solve("Item,Qty\nCAP,1", *flags)
    assert (code, f"argument {flags[0]}" in said) == (2, True)
