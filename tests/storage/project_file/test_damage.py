import codecs
import json
import re
from dataclasses import dataclass

import pytest

from tests.storage.project_file import version_1
from uzone_desktop.faults import describe
from uzone_desktop.model import Refusal
from uzone_desktop.storage import versioned_json
from uzone_desktop.storage.project_file import (
    load_project,
    project_from_bytes,
    project_to_bytes,
    save_project,
)
from uzone_desktop.storage.versioned_json import JsonFormat

SOUND = version_1.PATH.read_bytes()
ODD_VALUES = [
    *(None, True, -1, 0, 1e308, 10**400, [], {}, [[]], [{}]),
    *("", "x", "NaN", "sNaN", "-Infinity", "1e999999999", "1e-999999999", "\ud800"),
]


def complaint(action, *arguments):
    with pytest.raises(Refusal) as raised:
        action(*arguments)
    return describe(raised.value.fault)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b'"version": 1', b'"version": 99', "newer U-Zone Desktop, in format version 99"),
        (b'"version": 1', b'"version": true', "entry version holds the wrong kind"),
        (b"uzone-project", b"uzone-profile", "another kind of file"),
        (b'"levels": 3', b'"levels": "3"', "entry zone.levels holds the wrong kind"),
        (b'"levels": 3', b'"levels": 11', "entry zone. A zone must have 1 to 10 levels, not 11"),
        (b'"gap": 0.1', b'"gap": NaN', "at line 9"),
        (b'"gap": 0.1', b'"gap": 1e999', "number too large"),
        (b'"gap": 0.1', b'"gap": ' + b"[" * 100_000, "nested too deeply"),
        (b'"gap": 0.1,', b'"gap": 0.1', "at line 10"),
        (b'"unit_weight"', b'"unit_wieght"', "items[0].unit_wieght does not belong"),
        (b'"quantity": 3, ', b"", "orders[0].lines[0].quantity is missing"),
        (b'"items"', b'"things"', "entry items is missing"),
        (b'"marked"', b'"flying"', "settings.depot_rule.kind"),
        (b'"code": "SPARE"', '"code": "TÜR-1"'.encode(), "already an item TÜR-1"),
        (b'"total": 10.6', b'"total": 9.6', "route stored for order planned"),
        (b'[20, "P0"', b'[21, "P0"', "route stored for order planned"),
        ("Ü".encode(), "Ü".encode("cp1252"), "line 33: the text is not in UTF-8"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_message_says_where_and_why(old, new, words):
    assert words in complaint(project_from_bytes, SOUND.replace(old, new, 1))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (bytes(500), "another kind of file"),
        (b"Order;Item\n", "another kind of file"),
        (SOUND.decode().encode("utf-16"), "not in UTF-8"),
    ],
    ids=["empty", "zeroed", "pick list", "UTF-16"],
)
def test_other_files(data, words):
    assert words in complaint(project_from_bytes, data)


def test_a_file_cut_anywhere_is_refused():
    for length in range(1, len(SOUND.rstrip())):
        assert re.search(r"at line \d+", complaint(project_from_bytes, SOUND[:length]))


def test_no_odd_value_anywhere_gets_past_as_a_crash():
    entries = json.loads(SOUND)
    for holder, key in list(places_in(entries)):
        sound = holder[key]
        for holder[key] in ODD_VALUES:
            try:
                project = project_from_bytes(json.dumps(entries).encode())
            except Refusal as refusal:
                assert describe(refusal.fault)
            else:
                assert project_from_bytes(project_to_bytes(project)) == project
        holder[key] = sound


def places_in(holder):
    for key in holder if isinstance(holder, dict) else range(len(holder)):
        yield holder, key
        if isinstance(holder[key], dict | list):
            yield from places_in(holder[key])


def test_notepad_s_byte_order_mark_and_line_ends_are_fine():
    edited = codecs.BOM_UTF8 + SOUND.replace(b"\n", b"\r\n")
    assert project_from_bytes(edited) == project_from_bytes(SOUND)


def test_what_is_too_large_to_load_is_not_saved_either(tmp_path, monkeypatch):
    project = load_project(version_1.PATH)
    monkeypatch.setattr(versioned_json, "_MAX_BYTES", len(SOUND) - 1)
    assert "larger than the limit" in complaint(load_project, version_1.PATH)
    assert "larger than the limit" in complaint(save_project, tmp_path / "large.uzone", project)
    assert not list(tmp_path.iterdir())


def test_older_versions_are_upgraded_step_by_step():
    @dataclass
    class Length:
        millimetres: int

    upgrades = [
        lambda old: {"centimetres": old["metres"] * 100},
        lambda old: {"millimetres": old["centimetres"] * 10},
    ]
    third = JsonFormat("length", Length, upgrades)
    assert third.from_bytes(b'{"format": "length", "version": 1, "metres": 2}') == Length(2000)
    assert third.from_bytes(b'{"format": "length", "version": 2, "centimetres": 2}') == Length(20)
    assert third.from_bytes(third.to_bytes(Length(2))) == Length(2)
