"""Finds out who made each bundled file, and under which licence."""

import json
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatch
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from build_scripts.packaging.contents import Entry
from build_scripts.packaging.origins import Origin
from build_scripts.packaging.pins import pinned
from build_scripts.packaging.product import require

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_LIBRARY = re.compile(r"lib.*\.so(\.[\d.]+)?|.*\.dll", re.IGNORECASE)


@dataclass(frozen=True)
class Component:
    name: str
    version: str = ""
    licence: str = ""  # an SPDX expression
    holder: str = ""
    source: str = ""
    files: Mapping[str, Path] = field(default_factory=dict)  # its own licence files, by name
    libraries: Sequence[str] = ()  # patterns for the shared libraries that are this component
    parts: Sequence["Component"] = ()  # the work of others inside it


def components_of(origin: Origin | str, entries: Sequence[Entry]) -> list[Component]:
    """Return the components that these files belong to. All the files have this origin."""
    paths = [Path(source) for _, source, _ in entries]
    runtime = Component(**_known()["microsoft-runtime"])
    others = [path for path in paths if not _covers(runtime, path)]
    found = [runtime] if len(others) < len(paths) else []
    match origin:
        case Origin.OURS:
            return found
        case Origin.PYTHON:
            return [*found, _python()]
        case Origin.SYSTEM:
            return [*found, *map(_debian_package, others)]
        case _:
            return [*found, _wheel(origin, others)]


@cache
def _known() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("embedded.toml").read_text(encoding="utf-8"))


def _covers(component: Component, library: Path) -> bool:
    return any(fnmatch(library.name.lower(), pattern) for pattern in component.libraries)


def _known_parts(name: str) -> list[Component]:
    return [Component(**part) for part in _known().get(name, {}).get("parts", [])]


def _python() -> Component:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    files = {path.name: path for place in places for path in place.glob("LICENSE.txt")}
    return Component("Python", platform.python_version(), files=files, parts=_known_parts("python"))


def _wheel(name: str, bundled: Sequence[Path]) -> Component:
    wheel, known = metadata.distribution(name), _known().get(name, {})
    require(
        pinned().get(name) == wheel.version,
        f"{name} {wheel.version} is bundled but not pinned; run `python -m build_scripts pin`",
    )
    require(
        wheel.version.startswith(known.get("checked", "")),
        f"embedded.toml describes another version of {name}; see what is in {wheel.version}",
    )
    component = Component(
        name,
        wheel.version,
        known.get("licence") or _declared_licence(wheel),
        known.get("holder", ""),
        known.get("source", "").format(version=wheel.version),
        dict(_licence_files(wheel)),
        known.get("libraries", ()),
        [*_known_parts(name), *_crates(wheel)],
    )
    for path in bundled:
        covered = any(_covers(each, path) for each in (component, *component.parts))
        require(
            covered or not _LIBRARY.fullmatch(path.name),
            f"{path.name} in {name} is bundled but has no licence in embedded.toml",
        )
    return component


def _declared_licence(wheel: metadata.Distribution) -> str:
    if expression := wheel.metadata.get_all("License-Expression"):
        return str(expression[0])
    # Older wheels say it in free words, which are only good for telling that it is the GPL.
    words = [*wheel.metadata.get_all("License", []), *wheel.metadata.get_all("Classifier", [])]
    return "GPL-3.0-only" if re.search(r"\bA?GPL", " ".join(words)) else ""


def _dist_info_files(wheel: metadata.Distribution) -> Iterator[tuple[str, Path]]:
    """Yield the name and path of each file in the wheel's .dist-info folder."""
    for file in wheel.files or []:
        if file.parts[0].endswith(".dist-info"):
            yield "/".join(file.parts[1:]), Path(file.locate())


def _licence_files(wheel: metadata.Distribution) -> Iterator[tuple[str, Path]]:
    for name, path in _dist_info_files(wheel):
        if _LICENCE_FILE.search(name):
            yield name.removeprefix("licenses/"), path


def _crates(wheel: metadata.Distribution) -> Iterator[Component]:
    """Yield the Rust libraries that are compiled into a wheel, from its bill of materials."""
    for name, path in _dist_info_files(wheel):
        if name.startswith("sboms/") and name.endswith(".json"):
            for part in json.loads(path.read_text(encoding="utf-8")).get("components", []):
                if part.get("purl", "").startswith("pkg:cargo/") and part["scope"] == "required":
                    licence = " AND ".join(each["expression"] for each in part.get("licenses", []))
                    holder = part.get("author", f"the authors of {part['name']}")
                    yield Component(part["name"], part["version"], licence, holder)


def _debian_package(library: Path) -> Component:
    """Return the Debian package that holds a library.

    On a system that is not based on Debian the result has no licence, so the build fails.
    """
    if shutil.which("dpkg-query"):
        # By its last folder and its name, since /lib and /usr/lib are one but dpkg lists only one.
        pattern = "*/" + "/".join(library.resolve().parts[-2:])
        command = ["dpkg-query", "--search", pattern]
        listing = subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout
        package = listing.partition(":")[0]
        if package and (path := Path("/usr/share/doc", package, "copyright")).exists():
            return Component(package, files={"copyright.txt": path})
    return Component(str(library))
