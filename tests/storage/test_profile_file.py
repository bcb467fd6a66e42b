import json
import re
from datetime import datetime
from pathlib import Path

import pytest

from uzone_desktop.model import Refusal
from uzone_desktop.storage.profile_file import PROFILE_FORMAT, ProfileFile, load_profiles
from uzone_desktop.storage.versioned_json import FormatCause
from uzone_desktop.training.faults import TrainingCause
from uzone_desktop.training.profile import RoundResult, TraineeProfile, TrainingMode

# Frozen: never regenerate them.
VERSION_1 = Path(__file__).with_name("profile_version_1.json")
VERSION_2 = Path(__file__).with_name("profile_version_2.json")
VERSION_3 = Path(__file__).with_name("profile_version_3.json")
ROUNDS = (
    RoundResult(TrainingMode.WATCH, datetime(2026, 3, 2, 7, 3), 100, 95.5, order="K1"),
    RoundResult(TrainingMode.FIND, datetime(2026, 3, 2, 7, 6), 72, 61.0, missed=("P7", "A-01-2")),
    RoundResult(TrainingMode.ROUTE, datetime(2026, 3, 2, 7, 8), 88, 80.0, level=1, hints=2),
    RoundResult(TrainingMode.ROUTE, datetime(2026, 3, 2, 7, 9), 100, 55.0, level=5, order="K2"),
    RoundResult(TrainingMode.WALK, datetime(2026, 3, 2, 7, 20), 94, 410.0, order="K1"),
)


def test_version_1_opens_whole_and_takes_further_rounds(tmp_path):
    (tmp_path / "zoe.json").write_bytes(VERSION_1.read_bytes())
    [file], _ = load_profiles(tmp_path)
    assert file.profile == TraineeProfile("Zoë Example", ROUNDS)
    file.record(RoundResult(TrainingMode.CHANGE, datetime(2026, 3, 2, 7, 25), 85, 120.0))
    assert file.profile == PROFILE_FORMAT.from_bytes(VERSION_2.read_bytes())
    file.record(RoundResult(TrainingMode.TOTES, datetime(2026, 3, 2, 7, 30), 83, 70.0))
    assert json.loads(file.path.read_bytes()) == json.loads(VERSION_3.read_bytes())


def test_the_latest_version_has_every_mode():
    results = PROFILE_FORMAT.from_bytes(VERSION_3.read_bytes()).results
    assert {result.mode for result in results} == set(TrainingMode)


def test_any_name_makes_a_file_name_that_windows_takes(tmp_path):
    names = ["CON", "nul.txt", "../up", 'a<>:"|?*\\', "a/", "dot.", "李雷", "韩梅", "x" * 60]
    paths = [ProfileFile.create(tmp_path, name).path for name in names]
    assert {path.parent for path in paths} == {tmp_path}
    assert all(re.fullmatch(r"[a-z0-9-]{1,24}-[0-9a-f]{10}\.json", path.name) for path in paths)
    assert {file.profile.name for file in load_profiles(tmp_path)[0]} == set(names)


def test_a_name_is_taken_whatever_its_case(tmp_path):
    ProfileFile.create(tmp_path, "Sam").record(ROUNDS[0])
    with pytest.raises(Refusal) as refusal:
        ProfileFile.create(tmp_path, " sAM ")
    assert refusal.value.fault.cause is TrainingCause.NAME_TAKEN
    assert load_profiles(tmp_path)[0][0].profile.results == ROUNDS[:1]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b'"version": 3', b'"version": 4', FormatCause.NEWER_VERSION),
        (b'"score": 100', b'"score": 101', FormatCause.REFUSED_VALUE),
        (b'"watch"', b'"sleep"', FormatCause.WRONG_VALUE),
    ],
)
def test_a_damaged_or_newer_file_is_left_untouched_and_no_result_is_lost(tmp_path, old, new, cause):
    file = ProfileFile.create(tmp_path, "Sam")
    file.record(ROUNDS[0])
    sound = file.path.read_bytes()
    file.path.write_bytes(sound.replace(old, new))
    assert load_profiles(tmp_path)[1][file.path].cause is cause
    for writing in (lambda: file.record(ROUNDS[1]), lambda: ProfileFile.create(tmp_path, "Sam")):
        with pytest.raises(Refusal):
            writing()
    assert file.path.read_bytes() == sound.replace(old, new)
    file.path.write_bytes(sound)
    file.record(ROUNDS[2])
    assert load_profiles(tmp_path)[0][0].profile.results == ROUNDS[:3]


def test_two_windows_keep_each_others_results(tmp_path):
    first = ProfileFile.create(tmp_path, "Sam")
    [second], _ = load_profiles(tmp_path)
    first.record(ROUNDS[0])
    second.record(ROUNDS[1])
    assert load_profiles(tmp_path)[0][0].profile.results == ROUNDS[:2]
