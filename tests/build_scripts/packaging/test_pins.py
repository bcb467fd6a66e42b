from packaging.utils import canonicalize_name

from build_scripts.packaging import pins


def test_every_dependency_is_pinned_to_a_version_that_the_project_allows():
    versions = pins.pinned()
    for requirement in pins.applicable(pins.declared("release"), {}):
        version = versions.get(canonicalize_name(requirement.name))
        assert version and version in requirement.specifier, f"pin {requirement} again"


def test_markers_are_read_for_windows_and_later_limits_are_heeded(monkeypatch):
    needs = {
        "top": ["colours; os_name == 'nt'", "forks; os_name == 'posix'", "docs; extra == 'docs'"],
        "colours": ["base<2", "backport; python_version < '3.12'"],
    }

    def find_wheels(requirements, python, constraints):
        return [
            {
                "name": each.name,
                "version": max(each.specifier.filter(["1", "2"])),
                "requires_dist": needs.get(each.name, []),
            }
            for each in requirements
        ]

    monkeypatch.setattr(pins, "declared", lambda *extras: ["top", "base"])
    monkeypatch.setattr(pins, "_find_wheels", find_wheels)
    assert pins.windows_wheels("3.13") == {"top": "2", "colours": "2", "base": "1"}
    assert "backport" in pins.windows_wheels("3.11")
