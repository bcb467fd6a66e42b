"""Finds the parts of an xlsx file. Excel puts them under xl/, but they may be anywhere."""

import io
import posixpath
from xml.etree import ElementTree
from zipfile import ZipFile

_USUAL_PATHS = {
    "officeDocument": "xl/workbook.xml",
    "styles": "xl/styles.xml",
    "sharedStrings": "xl/sharedStrings.xml",
}
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class XlsxParts:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self.workbook = self._of_type("officeDocument", self._links(""))
        self._linked = self._links(self.workbook)
        self.styles = self._of_type("styles", self._linked)
        self.sheets = {
            sheet.get("name", ""): self._linked[value][1]
            for sheet in self.elements(self.workbook, "{*}sheets/{*}sheet")
            for attribute, value in sheet.items()
            if attribute.endswith("}id") and value in self._linked
        }

    def elements(self, part: str, path: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(self.archive.read(part)).findall(path) if part else []

    def repack(self) -> bytes | None:
        """Return the file with each part where calamine expects it, or None if they all are."""
        places = {
            name: _USUAL_PATHS.get(kind, f"xl/{kind}s/part{index}.xml")
            for index, (name, (kind, part)) in enumerate(self._linked.items())
            if part and (kind in _USUAL_PATHS or kind.endswith("sheet"))
        }
        parts = [("officeDocument", self.workbook), *(self._linked[name] for name in places)]
        if all(
            part == _USUAL_PATHS.get(kind, part) and part.startswith("xl/") for kind, part in parts
        ):
            return None
        packed = io.BytesIO()
        with ZipFile(packed, "w") as archive:
            archive.writestr(_USUAL_PATHS["officeDocument"], self.archive.read(self.workbook))
            links = {name: (self._linked[name][0], at[len("xl/") :]) for name, at in places.items()}
            archive.writestr("xl/_rels/workbook.xml.rels", _relationships_xml(links))
            archive.writestr(
                "_rels/.rels", _relationships_xml({"1": ("officeDocument", "xl/workbook.xml")})
            )
            for place, name in {place: name for name, place in places.items()}.items():
                archive.writestr(place, self.archive.read(self._linked[name][1]))
        return packed.getvalue()

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the type and the archive name of each part that this one links to, by id."""
        folder, file = posixpath.split(part.replace("\\", "/"))
        links = self._find(posixpath.join(folder, "_rels", f"{file}.rels"))
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                self._find(posixpath.join("/", folder, link.get("Target", ""))),
            )
            for link in self.elements(links, "{*}Relationship")
        }

    def _of_type(self, kind: str, links: dict[str, tuple[str, str]]) -> str:
        linked = (part for each, part in links.values() if each == kind and part)
        return next(linked, self._find(_USUAL_PATHS[kind]))

    def _find(self, path: str) -> str:
        return self._names.get(posixpath.normpath(path).lstrip("/").lower(), "")


def _relationships_xml(links: dict[str, tuple[str, str]]) -> str:
    root = ElementTree.Element("Relationships", xmlns=_LINKS)
    for name, (kind, target) in links.items():
        ElementTree.SubElement(
            root, "Relationship", Id=name, Type=f"{_TYPES}/{kind}", Target=target
        )
    return ElementTree.tostring(root, encoding="unicode")
