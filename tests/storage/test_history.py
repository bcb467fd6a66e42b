import shutil
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import pytest

from tests.day.workday import Workday
from uzone_desktop.model import Refusal, Zone
from uzone_desktop.model.editing import move_items
from uzone_desktop.model.resizing import reshape_zone
from uzone_desktop.storage.backups import backup_folder, list_backups, make_backup, restore_backup
from uzone_desktop.storage.history import HistoryCause, OrderHistory, history_path, read_past_orders
from uzone_desktop.storage.pairing import PairingCause, pair_with_history, use_history
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.storage.saving import save_with_history


@pytest.fixture
def desk():
    desk = Workday()
    heading = "Order,Due,Ship-to,Item,Lot,Quantity"
    desk.take(
        "K1,@4,Süd 100%,AXLE,L77,4", "K2,@4,Nord,PIN,,1", "K3,@4,Nord,CAP,,1", heading=heading
    )
    desk.take("K3,@4,Nord,CAP,,0", heading=heading)
    desk.print()
    desk.close()
    return desk


@pytest.fixture
def path(desk, tmp_path):
    path = tmp_path / "cell.uzone"
    assert save_with_history(path, desk.project, None).project.closed == ()
    return path


def found(history, text):
    return sorted(entry.name for entry in history.search(text, 10))


@pytest.mark.parametrize("filed", [True, False])
def test_a_search_finds_every_word_anywhere(desk, path, filed):
    history = OrderHistory(history_path(path)) if filed else OrderHistory(None, desk.project.closed)
    assert found(history, "") == ["K1", "K2", "K3"]
    assert found(history, "SÜD l77") == found(history, "%") == ["K1"]
    assert found(history, "nord 2026-05-04 pin") == ["K2"]
    assert found(history, "' OR 1=1 --") == []


def test_an_order_comes_back_whole_whatever_has_become_of_the_zone(desk, path):
    changed = reshape_zone(move_items(load_project(path), ["AXLE"], 9), Zone(5, 2))
    save_with_history(path, changed, path)
    assert {o.id: o for o in OrderHistory(history_path(path)).found("")} == {
        o.id: o for o in desk.project.closed
    }
    past = {order.name: order for order in read_past_orders(path, changed, 10)}
    assert (set(past), past["K1"].lines[0].stillage) == ({"K1", "K2"}, 9)


def test_days_are_summed_without_cancelled_orders(desk, path):
    metres = sum(sheet.plan.total for sheet in desk.sheets)
    assert OrderHistory(history_path(path)).totals(30) == [
        (date(2026, 5, 4), 2, pytest.approx(metres))
    ]


def test_filing_again_doubles_nothing(desk, path):
    assert found(OrderHistory(history_path(path), desk.project.closed), "") == ["K1", "K2", "K3"]
    save_with_history(path, desk.project, path)
    assert found(OrderHistory(history_path(path)), "") == ["K1", "K2", "K3"]


def test_save_as_takes_the_history_along_and_sets_another_aside(path):
    other = path.with_name("other.uzone")
    history_path(other).write_bytes(b"another project's")
    save_with_history(other, load_project(path), path)
    assert (
        found(OrderHistory(history_path(other)), "")
        == found(OrderHistory(history_path(path)), "")
        == ["K1", "K2", "K3"]
    )
    assert other.with_suffix(".uzone-history.replaced").read_bytes() == b"another project's"


def test_a_damaged_history_is_refused_and_closed_orders_wait_in_the_project(desk, path):
    history_path(path).write_bytes(b"not a database" * 100)
    saved = save_with_history(path, desk.project, path)
    assert saved.history_fault.cause is HistoryCause.UNUSABLE
    assert load_project(path).closed == desk.project.closed
    with pytest.raises(Refusal):
        OrderHistory(history_path(path)).closed_with_same_names([])


def test_a_folder_that_is_gone_is_not_an_empty_history(tmp_path):
    assert OrderHistory(tmp_path / "new.uzone-history").search("", 1) == []
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(Refusal):
        OrderHistory(tmp_path / "gone" / "cell.uzone-history").search("", 1)


def test_it_uses_the_rollback_journal_and_refuses_a_newer_version(path):
    with closing(sqlite3.connect(history_path(path))) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == ("delete",)
        database.execute("PRAGMA user_version = 3")
    with pytest.raises(Refusal) as refusal:
        OrderHistory(history_path(path)).search("", 1)
    assert refusal.value.fault.cause is HistoryCause.NEWER_VERSION


@pytest.mark.parametrize("name", ["version_1.uzone-history", "version_2.uzone-history"])
def test_each_released_version_opens_whole(tmp_path, name):
    shutil.copy(Path(__file__).with_name(name), tmp_path)
    (order,) = OrderHistory(tmp_path / name).found("L77")
    (sheet,) = order.sheets
    assert (order.name, order.destination, sheet.pick[0].quantity) == ("K1", "Süd 100%", 4)
    assert sheet.location(sheet.pick[0]) == "Z-03"
    assert order.outcome.closed.date() == date(2026, 5, 4)


def test_a_missing_empty_or_older_history_is_noticed(desk, path):
    file, older = history_path(path), history_path(path).read_bytes()
    desk.project = load_project(path)
    desk.take("K4,@5,PIN,1")
    desk.print()
    desk.close()
    project = save_with_history(path, desk.project, path).project
    assert pair_with_history(path, project).fault is None
    for content, cause in ((older, PairingCause.OLDER), (b"", PairingCause.EMPTY)):
        file.write_bytes(content)
        assert pair_with_history(path, project).fault.cause is cause
    file.unlink()
    assert pair_with_history(path, project).fault.cause is PairingCause.MISSING


def test_a_restored_backup_does_not_bring_closed_orders_back(desk, path):
    desk.project = load_project(path)
    desk.take("K4,@5,PIN,1")
    save_with_history(path, desk.project, path)
    make_backup(path, desk.now)
    desk.print()
    desk.close()
    save_with_history(path, desk.project, path)
    path.write_bytes(b"damaged")
    restore_backup(path, list_backups(path)[0])
    pairing = pair_with_history(path, load_project(path))
    assert (pairing.project.orders, pairing.notice.details) == ((), {"orders": "K4"})


def test_saving_away_and_back_keeps_the_real_history(path, tmp_path):
    project, before = load_project(path), history_path(path).read_bytes()
    rescued = tmp_path / "rescued.uzone"
    saved = save_with_history(rescued, project, tmp_path / "share is away" / path.name)
    assert saved.history_fault is not None
    assert save_with_history(path, saved.project, rescued).history_fault is None
    assert (history_path(path).read_bytes(), list(tmp_path.glob("*.replaced*"))) == (before, [])


def test_another_projects_history_is_refused(desk, path):
    other = path.with_stem("other")
    save_with_history(other, desk.project, None)
    before = history_path(path).read_bytes()
    with pytest.raises(Refusal) as refused:
        use_history(path, load_project(path), history_path(other))
    assert refused.value.fault.cause is PairingCause.OLDER
    assert history_path(path).read_bytes() == before


def test_a_replaced_history_is_set_aside_with_its_journal(path):
    file = history_path(path)
    right = file.rename(file.with_stem("right"))
    file.write_bytes(b"wrong")
    file.with_name(f"{file.name}-journal").write_bytes(b"left over")
    use_history(path, load_project(path), right)
    assert {each.name: each.read_bytes() for each in path.parent.glob(f"{file.name}?*")} == {
        f"{file.name}.replaced": b"wrong",
        f"{file.name}.replaced-journal": b"left over",
    }
    assert pair_with_history(path, load_project(path)).fault is None


def test_a_backup_also_restores_a_lost_history_and_keeps_the_damaged_project(desk, path):
    make_backup(path, desk.now)
    history_path(path).unlink()
    path.write_bytes(b"damaged")
    restore_backup(path, list_backups(path)[0])
    assert found(OrderHistory.of(path, load_project(path)), "") == ["K1", "K2", "K3"]
    assert path.with_suffix(".uzone.damaged").read_bytes() == b"damaged"


def test_only_the_newest_backups_are_kept(desk, path, monkeypatch):
    monkeypatch.setattr("uzone_desktop.storage.backups.BACKUPS_KEPT", 2)
    times = [desk.now for _ in range(3)]
    for made in times:
        make_backup(path, made)
    assert [backup.made for backup in list_backups(path)] == [times[2], times[1]]
    assert len(list(backup_folder(path).iterdir())) == 4
