import json
import shutil
import subprocess
import sys

import pypdfium2
import pytest

from tests.day.workday import export, stocked_project
from tests.storage.project_file import version_1
from uzone_desktop.cli import main
from uzone_desktop.model import Refusal
from uzone_desktop.storage.backups import list_backups
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.locks import FileLock
from uzone_desktop.storage.project_file import load_project, save_project

MORNING = ("K1,@5,AXLE,4", "K1,@5,CAP,2", "K2,@4,PIN,9")
# Ends the process, with no clean-up, just before its n-th step that changes a file.
DYING = """
import os, sqlite3, sys
from uzone_desktop.cli import main

steps = int(sys.argv[1])

def step():
    global steps
    steps -= 1
    if steps < 0:
        os._exit(9)

def connect(*arguments, real=sqlite3.connect, **options):
    database = real(*arguments, **options)
    database.set_trace_callback(lambda sql: sql.startswith(("COMMIT", "BEGIN IMM")) and step())
    return database

sqlite3.connect = connect
sys.addaudithook(lambda event, _: event == "os.rename" and step())
sys.exit(main(sys.argv[2:]))
"""


class Shell:
    def __init__(self, folder, capsys):
        self.path, self.pdf, self._capsys = folder / "cell.uzone", folder / "sheets.pdf", capsys
        save_project(self.path, stocked_project())

    def run(self, action, *arguments, code=0):
        assert main(["shift", action, str(self.path), *map(str, arguments), "--json"]) == code
        out, self.said = self._capsys.readouterr()
        return json.loads(out or "{}")

    def take(self, rows, *flags, code=0, **options):
        picks = self.path.with_name("export.csv")
        picks.write_text(export(*rows, **options), encoding="utf-8")
        return {
            o["order"]: o["change"] for o in self.run("import", picks, *flags, code=code)["orders"]
        }

    def print(self, *flags):
        self.pdf.unlink(missing_ok=True)
        sheets = self.run("print", "--pdf", self.pdf, *flags)["sheets"]
        assert self.pdf.exists() == bool(sheets)
        return sheets

    def states(self):
        return {order["order"]: order["state"] for order in self.run("list")["orders"]}

    def dies(self, steps, action, *arguments):
        command = [sys.executable, "-c", DYING, str(steps), "shift", action, str(self.path)]
        code = subprocess.run([*command, *arguments], capture_output=True, check=False).returncode
        assert code in (0, 9)
        return code == 9


@pytest.fixture
def shell(tmp_path, capsys):
    shell = Shell(tmp_path, capsys)
    assert shell.take(MORNING) == {"K1": "new", "K2": "new"}
    return shell


def pages(path):
    with pypdfium2.PdfDocument(path.read_bytes()) as pdf:
        return [page.get_textpage().get_text_range() for page in pdf]


def brief(sheets):
    return [
        (
            s["order"],
            s["revision"],
            *({x["item"]: x["quantity"] for x in s[k]} for k in ("pick", "put_back")),
        )
        for s in sheets
    ]


def test_a_day_in_due_order(shell):
    assert brief(shell.print("--total-time", 5)) == [
        ("K2", 1, {"PIN": 9}, {}),
        ("K1", 1, {"AXLE": 4, "CAP": 2}, {}),
    ]
    assert ["K2" in page for page in pages(shell.pdf)] == [True, False]
    assert shell.print() == []
    assert shell.take(["K1,@5,AXLE,5", "K3,@5,PIN,1"]) == {"K1": "changed", "K3": "new"}
    shell.run("mark", "cancelled", "K3")
    assert brief(shell.print()) == [("K1", 2, {"AXLE": 1}, {"CAP": 2})]
    shell.run("mark", "picked", "K2")
    assert shell.states() == {"K1": "printed", "K2": "picked", "K3": "cancelled"}
    assert sorted(shell.run("close")["closed"]) == ["K1", "K2", "K3"]
    assert shell.states() == {}


def test_an_unanswered_repeat_is_named_and_the_rest_is_taken(shell):
    shell.print()
    rows = ["K2,@5,PIN,9", "K3,@5,PIN,1"]
    assert shell.take(rows, code=2) == {"K2": "unclear", "K3": "new"}
    assert "K2" in shell.said
    assert shell.take(rows, "--repeats", "new")["K2"] == "new"


def test_open_only_and_elsewhere_are_remembered_but_missing_is_not(shell):
    heading = "Order,Item,Location,Quantity"
    rows = ["K3,AXLE,Z-03,4", "K3,RIM,X-1,1", "K4,RIM,X-2,1"]
    changes = shell.take(
        rows, "--elsewhere", "X-*", "--open-only", "--missing", "cancel", heading=heading
    )
    assert changes == {"K3": "new", "K1": "cancelled", "K2": "cancelled"}
    shell.print()
    assert "RIM" in pages(shell.pdf)[0]
    shell.take(["K5,PIN,Z-40,1"], heading=heading)
    assert shell.take(["K3,AXLE,Z-03,1", "K3,RIM,X-1,1"], heading=heading) == {
        "K3": "unchanged",
        "K5": "missing",
    }


def test_an_order_with_a_bad_row_is_held_back_and_the_cause_is_named(shell):
    shell.take([*MORNING, "K3,@5,PIN,some"], code=2)
    assert len(shell.print()) == 2
    assert all(word in shell.said for word in ("K3", "5", "some"))
    assert shell.states()["K3"] == "needs attention"


def test_marking_is_all_or_none(shell):
    shell.run("mark", "cancelled", "K1", "K9", code=2)
    assert "K9" in shell.said
    assert set(shell.states().values()) == {"to print"}


def test_copies_are_marked_and_change_nothing(shell):
    shell.print()
    before = shell.path.read_bytes()
    assert len(shell.print("--again", "K1")) == 1
    assert "reprint" in pages(shell.pdf)[0].casefold()
    assert shell.path.read_bytes() == before


def test_a_project_that_is_open_is_refused(shell):
    lock = FileLock(shell.path)
    assert lock.take()
    shell.run("print", "--pdf", shell.pdf, code=2)
    assert "open in a window" in shell.said
    lock.release()
    assert len(shell.print()) == 2


@pytest.mark.parametrize("target", ["gone/sheets.pdf", ".", "cell.uzone", "cell.uzone-history"])
def test_a_pdf_that_cannot_be_written_records_nothing(shell, target):
    shell.run("print", "--pdf", shell.path.parent / target, code=2)
    assert set(shell.states().values()) == {"to print"}


def test_a_project_that_cannot_be_saved_leaves_no_paper(shell, monkeypatch):
    def full(*_):
        raise Refusal(DiskCause.DISK_FULL)

    monkeypatch.setattr("uzone_desktop.storage.saving.write_file", full)
    shell.run("print", "--pdf", shell.pdf, code=2)
    assert "disk is full" in shell.said
    assert sorted(path.name for path in shell.path.parent.iterdir()) == ["cell.uzone", "export.csv"]


def test_a_kill_while_closing_neither_loses_nor_doubles_an_order(shell):
    shell.print()
    printed, kills = shell.path.read_bytes(), 0
    while shell.dies(kills, "close"):
        kills += 1
        project = load_project(shell.path)
        closed = OrderHistory(history_path(shell.path), project.closed).search("", 9)
        assert sorted(each.name for each in (*project.orders, *closed)) == ["K1", "K2"]
        assert set(shell.take(MORNING).values()) == {"unchanged"}
        shell.run("close")
        assert (len(OrderHistory(history_path(shell.path)).search("", 9)), shell.print()) == (2, [])
        shell.path.write_bytes(printed)
        shell.path.with_suffix(".uzone-history").unlink()
    assert kills >= 4


def test_a_kill_while_printing_leaves_the_pdf_and_the_record_in_agreement(shell):
    shell.take(["K2,@4,PIN,9"], "--missing", "cancel")
    imported, kills = shell.path.read_bytes(), 0
    while shell.dies(kills, "print", "--pdf", str(shell.pdf)):
        kills += 1
        assert shell.states()["K2"] == ("printed" if shell.pdf.exists() else "to print")
        shell.path.write_bytes(imported)
        shell.pdf.unlink(missing_ok=True)
    assert kills >= 4


def test_a_version_1_project_keeps_its_printed_order_through_an_import(shell):
    shutil.copy(version_1.PATH, shell.path)
    order = load_project(shell.path).orders[0]
    assert shell.states()[order.name] == "printed"
    rows = [f'"{order.name}",2026-03-02,"{x.item}",{x.quantity},{x.stillage}' for x in order.lines]
    changes = shell.take(rows, heading="Order,Due,Item,Quantity,Stillage")
    assert changes[order.name] == "unchanged"
    assert order.name not in [sheet["order"] for sheet in shell.print()]


def test_a_project_that_has_lost_its_history_says_so(shell):
    shell.print()
    shell.run("close")
    assert (shell.states(), shell.said) == ({}, "")
    shell.path = shell.path.rename(shell.path.with_name("renamed.uzone"))
    shell.states()
    assert "renamed.uzone-history, is missing" in shell.said


def test_open_only_holds_for_the_same_columns_in_another_order(shell):
    shell.take(MORNING, "--open-only")
    shell.print()
    shell.take(["AXLE,1,K1,@5"], heading="Item,Quantity,Order,Due")
    assert shell.print() == []


def test_an_answer_is_for_all_named_orders_or_none(shell):
    shell.print()
    shell.take(["K3,@5,PIN,1"], "--missing", "cancel")
    checks = shell.run("list")["to_check"]
    assert [(c["order"], c["question"], c["answers"]) for c in checks] == [
        (name, "dropped-out", ["picked", "cancelled"]) for name in ("K2", "K1")
    ]
    for arguments in (["picked"], ["picked", "K1", "K3"], ["apply", "K1"]):
        shell.run("answer", *arguments, code=2)
    assert shell.run("answer", "picked", "K1") == {"answered": ["K1"], "to_check": checks[:1]}
    assert shell.run("answer", "cancelled", "--all") == {"answered": ["K2"], "to_check": []}
    assert brief(shell.print()) == [("K2", 2, {}, {"PIN": 9}), ("K3", 1, {"PIN": 1}, {})]


def test_an_answer_for_good_holds_for_the_next_file(shell):
    shell.print()
    shell.take(MORNING[:2])
    shell.run("answer", "picked", "K2", "--for-good")
    shell.take(["K2,@4,PIN,9"])
    assert (shell.states()["K1"], shell.run("list")["to_check"]) == ("picked", [])


def test_closing_can_keep_printed_orders_and_makes_a_backup(shell):
    shell.print()
    shell.run("mark", "picked", "K2")
    assert shell.run("close", "--keep-printed")["closed"] == ["K2"]
    assert shell.states() == {"K1": "printed"}
    (backup,) = list_backups(shell.path)
    assert load_project(backup.path) == load_project(shell.path)
    assert [each.name for each in OrderHistory(history_path(backup.path)).search("", 9)] == ["K2"]


def test_reopening_is_all_or_none_and_takes_back_what_closing_assumed(shell):
    shell.print()
    shell.run("mark", "picked", "K2")
    shell.run("close")
    shell.run("reopen", "K1", "K9", code=2)
    assert ("K9" in shell.said, shell.states()) == (True, {})
    shell.run("reopen", "K1", "k1", "K2")
    assert (shell.states(), shell.print()) == ({"K1": "printed", "K2": "picked"}, [])
    shell.run("reopen", "K1", code=2)


@pytest.mark.parametrize(("is_found", "printed_again"), [(True, 0), (False, 2)])
def test_a_lost_history_stops_the_work_until_it_is_replaced(shell, is_found, printed_again):
    shell.print()
    shell.run("close")
    shell.run("history", "--new", code=2)
    moved = history_path(shell.path).rename(shell.path.with_name("moved.uzone-history"))
    shell.run("import", shell.path.with_name("export.csv"), code=2)
    shell.run("print", "--pdf", shell.pdf, code=2)
    for wrong in ("export.csv", "gone.uzone-history"):
        shell.run("history", "--use", shell.path.with_name(wrong), code=2)
    report = shell.run("history", *(["--use", moved] if is_found else ["--new"]))
    assert report == {"history": "found" if is_found else "new"}
    shell.take(MORNING)
    assert len(shell.print()) == printed_again


def test_a_project_that_is_older_than_its_history_prints_no_closed_order(shell):
    imported = shell.path.read_bytes()
    shell.print("--due-by", "2026-05-04T22:00")
    shell.run("close")
    shell.path.write_bytes(imported)
    assert [sheet["order"] for sheet in shell.print()] == ["K1"]
    assert "not printed again: K2" in shell.said


def test_a_lock_of_another_pc_is_named_and_left(shell):
    lock = shell.path.with_suffix(".uzone.lock")
    lock.write_text("31\nuzone\nDOCK-7\n")
    shell.run("close", code=2)
    assert ("DOCK-7" in shell.said, lock.read_text()) == (True, "31\nuzone\nDOCK-7\n")


def test_due_by_leaves_later_orders_and_lines(shell):
    shell.take(["K2,@4,PIN,9", "K2,@6,GEAR,1"])
    assert shell.print("--due-by", "2026-05-04T13:59") == []
    (sheet,) = shell.print("--due-by", "2026-05-04T14:00")
    assert (brief([sheet]), sheet["to_come"]) == ([("K2", 1, {"PIN": 9}, {})], ["GEAR"])
    assert ("K2", 2, {"GEAR": 1}, {}) in brief(shell.print())


def test_partial_prints_the_rest_of_a_held_order_once(shell):
    shell.take([*MORNING, "K2,@4,GEAR,few"], code=2)
    assert shell.run("print", "--pdf", shell.pdf)["held"] == ["K2"]
    assert "--partial" in shell.said
    (sheet,) = shell.print("--partial")
    assert (brief([sheet]), sheet["to_come"]) == ([("K2", 1, {"PIN": 9}, {})], ["GEAR"])
    assert shell.print("--partial") == []
    shell.take([*MORNING, "K2,@4,GEAR,3"])
    (rest,) = shell.print()
    assert (brief([rest]), rest["kind"]) == ([("K2", 2, {"GEAR": 3}, {})], "rest")


def test_batch_paper_and_language_hold_for_one_run(shell):
    shell.take(["K2,@5,PIN,9"])
    before = load_project(shell.path)
    sheets = shell.print("--batch", 2, "--paper", "letter", "--language", "de")
    assert sorted(sheet["tote"] for sheet in sheets) == ["A", "B"]
    with pypdfium2.PdfDocument(shell.pdf.read_bytes()) as pdf:
        assert sorted(map(round, pdf[0].get_size())) == [612, 792]
    (page,) = pages(shell.pdf)
    assert all(word in page for word in ("K1", "K2", sheets[0]["batch"], "Menge"))
    after = load_project(shell.path)
    assert (after.batching, after.sheet_options) == (before.batching, before.sheet_options)
