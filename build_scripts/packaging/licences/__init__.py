"""Writes the licences of all that is bundled, and fails the build if one is missing or GPL-only."""

import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from build_scripts.packaging.contents import Entry
from build_scripts.packaging.licences.components import Component, components_of
from build_scripts.packaging.licences.spdx import identifiers, is_gpl_only, standard_text
from build_scripts.packaging.origins import Origin, origin_of
from build_scripts.packaging.product import NAME, require
from uzone_desktop import __version__


def write_licences(entries: Iterable[Entry], folder: Path) -> None:
    components = _components(entries)
    texts: dict[str, bytes] = {}
    for component in components:
        texts |= _texts(component)
        for part in component.parts:
            texts |= _texts(part)
    notice = Path(__file__).with_name("notice.txt").read_text(encoding="utf-8")
    lines = [notice.format(name=NAME, version=__version__)]
    lines += [line for component in components for line in _description(component)]
    texts["README.txt"] = "\n".join(lines).encode()
    shutil.rmtree(folder, ignore_errors=True)
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text)


def _components(entries: Iterable[Entry]) -> list[Component]:
    # No entry stands for PyInstaller's bootloader, which each executable begins with.
    by_origin: dict[Origin | str, list[Entry]] = defaultdict(list, {"pyinstaller": []})
    for name, source, kind in entries:
        if kind != "SYMLINK" and source != "-":  # a namespace package has no file
            by_origin[origin_of(Path(source))].append((name, source, kind))
    found = [each for origin, files in by_origin.items() for each in components_of(origin, files)]
    return sorted({each.name: each for each in found}.values(), key=lambda each: each.name.lower())


def _texts(component: Component) -> dict[str, bytes]:
    """Return a component's licence files, or else the standard texts of its licences, by path.

    Fail if it has no licence, or only the GPL.
    """
    name, licence = component.name, component.licence
    require(component.files or licence, f"{name} is bundled but has no licence")
    require(not (licence and is_gpl_only(licence)), f"{name} is only under the GPL: {licence}")
    if component.files:
        return {f"{name}/{file}": path.read_bytes() for file, path in component.files.items()}
    return {f"standard/{each}.txt": standard_text(each).encode() for each in identifiers(licence)}


def _description(component: Component) -> Iterator[str]:
    title = f"{component.name} {component.version}".strip()
    yield from (title, "-" * len(title), *_facts(component))
    for part in component.parts:
        yield f"  Contains {part.name} {part.version}".rstrip()
        yield from (f"    {fact}" for fact in _facts(part))
    yield ""


def _facts(component: Component) -> Iterator[str]:
    facts = {
        "Copyright": component.holder,
        "Licence": component.licence,
        "Licence files": f"{component.name}/" if component.files else "",
        "Source": component.source,
    }
    return (f"{label}: {value}" for label, value in facts.items() if value)
