"""version_2.uzone is frozen: every later release must still read it."""

import re
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

from uzone_desktop.model import Column, Handling, OrderState, Side
from uzone_desktop.model.due import end_of_day
from uzone_desktop.model.import_settings import MissingAnswer, SourceAnswers
from uzone_desktop.model.status import Status, order_status
from uzone_desktop.paths import DOCS
from uzone_desktop.storage.project_file import load_project, project_from_bytes, project_to_bytes

PATH = Path(__file__).with_name("version_2.uzone")


def test_the_zone_and_its_items_are_read():
    project = load_project(PATH)
    assert project.zone.name == "Zelle 4"
    assert project.zone.columns(Side.LEFT)[:2] == (Column(1.3, 2), Column(0.9, 0))
    cable = project.items_by_code["CABLE"]
    assert (cable.stillages, cable.unit, cable.packs) == ((2, 9), "m", (("ROLL", Decimal(50)),))
    assert project.settings.handling == Handling(30, 5, 1)
    assert project.routine.elsewhere == ("HB-*",)
    assert list(project.routine.answers.values()) == [SourceAnswers(MissingAnswer.KEEP, None, True)]


def test_the_day_is_read():
    project = load_project(PATH)
    assert {order.name: order_status(project, order) for order in project.orders} == {
        "changed": Status.CHANGE_DUE,
        "short": Status.SHORT,
        "voided": Status.PRINTED,
        "faulty": Status.NEEDS_ATTENTION,
    }
    changed = project.orders[0]
    (more,) = changed.balance.pick
    assert (more.quantity, more.unit, more.lot) == (Decimal("1.25"), "m", "L7")
    assert (changed.due, changed.destination) == (datetime(2026, 5, 4, 14), "Line 2")
    assert project.current_plan(changed)
    assert [order.name for order in project.closed] == ["closed"]


def test_a_due_time_of_midnight_becomes_a_date_without_a_time():
    project = project_from_bytes(PATH.read_bytes().replace(b"T14:00:00", b"T00:00:00"))
    order = project.orders[0]
    assert {order.due, order.demand.due, order.sheets[0].due} == {end_of_day(date(2026, 5, 4))}


def test_it_is_saved_again_without_loss():
    project = load_project(PATH)
    assert project_from_bytes(project_to_bytes(project)) == project


def test_the_manual_has_every_key_and_a_sound_example():
    manual = (DOCS / "project-format.md").read_text(encoding="utf-8")
    keys = set(re.findall(r'"([a-z_]+)":', PATH.read_text(encoding="utf-8"))) - {"erp"}
    assert {key for key in keys if not re.search(f'[`"]{key}[`"]', manual)} == set()
    example = project_from_bytes(re.search("```json(.*?)```", manual, re.DOTALL)[1].encode())
    assert example.state(example.orders[0]) is OrderState.NOT_PLANNED
