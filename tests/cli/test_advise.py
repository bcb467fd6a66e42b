import csv

import pytest

from uzone_desktop.cli import main

STOCK = """stillage,location,item,description,unit weight (kg),pick frequency,pinned
1,L1,0017,=Bolt,0.02,,yes
2,L2,IDLE,Never ordered,1,,no
5,L5,FAR,Far away,9,,no
5,L5,ALONG,Shares it,1,,no
9,L9,,,,,
12,L12,OTHER,Other side,9,,no
,,LOOSE,Not placed,2,7,no
"""
PICKS = "order,item,quantity\n" + "".join(f"K{n},FAR,1\nK{n},OTHER,1\n" for n in range(40))


@pytest.fixture
def advise(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*flags, stock=STOCK, picks=PICKS, out="new.csv"):
        (tmp_path / "stock.csv").write_text(stock, encoding="utf-8")
        (tmp_path / "picks.csv").write_text(picks, encoding="utf-8")
        files = ["picks.csv", "--zone", "4x2", "--stock", "stock.csv", "--out", out]
        return main(["advise", *files, "--time-limit", "2", *flags])

    return run


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_items_move_and_codes_stay(advise, tmp_path, capsys):
    assert advise() == 0
    rows = rows_of(tmp_path / "new.csv")
    items = {row["item"]: row for row in rows if row["item"]}
    assert items.keys() == {"0017", "IDLE", "FAR", "ALONG", "OTHER", "LOOSE"}
    codes = {row["stillage"]: row["location"] for row in rows if row["location"]}
    assert codes == {str(at): f"L{at}" for at in (1, 2, 5, 9, 12)}
    assert (items["0017"]["stillage"], items["0017"]["pinned"]) == ("1", "yes")
    assert items["FAR"]["stillage"] == items["ALONG"]["stillage"] != "5"
    assert (items["LOOSE"]["stillage"], items["LOOSE"]["pick frequency"]) == ("", "7")
    output = capsys.readouterr().out
    assert "min per shift of 40 orders" in output
    assert "The move takes 5.0 min and pays for itself in 4 shifts." in output
    assert "Only walking counts." in output


def test_a_stillage_capacity_puts_the_heavy_items_on_top(advise, tmp_path):
    assert advise("--stillage-capacity", "50") == 0
    places = {row["item"]: row["stillage"] for row in rows_of(tmp_path / "new.csv")}
    assert int(places["FAR"]) % 2 == int(places["OTHER"]) % 2 == 1


def test_a_bad_order_is_named_and_the_rest_still_count(advise, tmp_path, capsys):
    assert advise(picks=PICKS + "BAD,FAR,many\n") == 2
    assert "Order BAD is left out" in capsys.readouterr().err
    assert rows_of(tmp_path / "new.csv")


def test_an_item_in_two_stillages_keeps_both(advise, tmp_path):
    assert advise(stock=STOCK + "3,L3,FAR,Far away,9,,no\n") == 0
    assert (
        len({row["stillage"] for row in rows_of(tmp_path / "new.csv") if row["item"] == "FAR"}) == 2
    )


def test_no_file_is_written_that_would_lack_a_row(advise, tmp_path, capsys):
    assert advise(stock=STOCK + "99,L99,LOST,,1,,no\n") == 2
    assert "row 9" in capsys.readouterr().err
    assert not (tmp_path / "new.csv").exists()


def test_without_orders_nothing_is_written(advise, tmp_path):
    assert advise(picks="order,item,quantity\n") == 2
    assert not (tmp_path / "new.csv").exists()


@pytest.mark.parametrize("out", ["stock.csv", "missing/new.csv"])
def test_an_unusable_output_is_refused(advise, tmp_path, out):
    assert advise(out=out) == 2
    assert (tmp_path / "stock.csv").read_text(encoding="utf-8") == STOCK


@pytest.mark.parametrize(
    "flag", ["--time-limit", "--stillage-capacity", "--payback-shifts", "--orders-per-shift"]
)
def test_zero_is_refused(advise, tmp_path, flag):
    assert advise(flag, "0") == 2
    assert not (tmp_path / "new.csv").exists()


@pytest.mark.parametrize(("shifts", "moves"), [("1", False), ("500", True)])
def test_with_a_time_to_pay_back_only_what_pays_is_moved(advise, tmp_path, capsys, shifts, moves):
    flags = ["--payback-shifts", shifts, "--move-minutes", "30", "--orders-per-shift", "80"]
    assert advise(*flags) == 0
    places = {row["item"]: row["stillage"] for row in rows_of(tmp_path / "new.csv")}
    assert ((places["FAR"], places["OTHER"]) != ("5", "12")) == moves
    output = capsys.readouterr().out
    assert "per shift of 80 orders" in output
    assert output.startswith("Leave it as it is") != moves
