from importlib import metadata

import pytest

from build_scripts.packaging.licences import components, write_licences
from build_scripts.packaging.licences.spdx import identifiers, is_gpl_only, standard_text
from build_scripts.packaging.product import ReleaseError


@pytest.fixture(autouse=True)
def installed_versions_are_pinned(monkeypatch):
    class Installed:
        get = staticmethod(metadata.version)

    monkeypatch.setattr(components, "pinned", Installed)


def files_of(wheel, pattern):
    files = [file for file in metadata.files(wheel) if file.match(pattern)]
    assert files
    return [(str(file), str(file.locate()), "BINARY") for file in files]


def test_the_solvers_inside_or_tools_are_named_with_their_texts(tmp_path):
    write_licences(files_of("ortools", ".libs/*"), tmp_path)
    listing = (tmp_path / "README.txt").read_text(encoding="utf-8")
    assert all(f"Contains {name}" in listing for name in ("COIN-OR Cbc", "SCIP", "HiGHS", "Eigen"))
    assert b"Eclipse Public License" in (tmp_path / "standard" / "EPL-2.0.txt").read_bytes()
    assert (tmp_path / "ortools" / "LICENSE").exists()


def test_qt_comes_with_both_gnu_texts_and_its_source(tmp_path):
    write_licences(files_of("pyside6-essentials", "*Qt6Core.*"), tmp_path)
    assert {"LGPL-3.0-only", "GPL-3.0-only"} <= {path.stem for path in tmp_path.glob("standard/*")}
    assert "https://download.qt.io/" in (tmp_path / "README.txt").read_text(encoding="utf-8")


def test_crates_are_listed(tmp_path):
    write_licences(files_of("python-calamine", "__init__.py"), tmp_path)
    assert "Contains quick-xml" in (tmp_path / "README.txt").read_text(encoding="utf-8")


def test_a_file_from_nowhere_fails_the_build(tmp_path):
    with pytest.raises(ReleaseError, match=r"libstray\.so is bundled but has no licence"):
        write_licences([("libstray.so", str(tmp_path / "libstray.so"), "BINARY")], tmp_path)


def test_an_unknown_library_inside_a_wheel_fails_the_build(tmp_path):
    with pytest.raises(ReleaseError, match=r"libglpk\.so\.40 in ortools"):
        components.components_of("ortools", [("", str(tmp_path / "libglpk.so.40"), "BINARY")])


def test_a_version_that_is_not_pinned_fails_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(components, "pinned", lambda: {"pyinstaller": "1.0"})
    with pytest.raises(ReleaseError, match="not pinned"):
        write_licences([], tmp_path)


def test_a_part_under_the_gpl_fails_the_build(tmp_path, monkeypatch):
    glpk = components.Component("GLPK", licence="GPL-3.0-or-later")
    monkeypatch.setattr(components, "_known_parts", lambda name: [glpk])
    with pytest.raises(ReleaseError, match="GLPK is only under the GPL"):
        write_licences([], tmp_path)


@pytest.mark.parametrize(
    ("expression", "binding"),
    [
        ("GPL-2.0-only OR GPL-3.0-only", True),
        ("MIT AND AGPL-3.0-only", True),
        ("LGPL-3.0-only OR GPL-2.0-only", False),
        ("GPL-3.0-or-later WITH GCC-exception-3.1", False),
    ],
)
def test_what_counts_as_gpl_only(expression, binding):
    assert is_gpl_only(expression) is binding


def test_every_licence_that_a_part_names_has_a_text():
    known = components._known()
    parts = [known["microsoft-runtime"], *(p for w in known.values() for p in w.get("parts", []))]
    assert all(standard_text(name) for part in parts for name in identifiers(part["licence"]))
    with pytest.raises(ReleaseError):
        standard_text("Made-Up-1.0")
