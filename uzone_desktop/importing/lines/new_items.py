"""Collects what a pick list adds to the item table: new items, and pack sizes."""

from collections.abc import Sequence
from dataclasses import replace

from uzone_desktop.importing.findings import Finding, ImportCause, RowStatus, Severity, file_finding
from uzone_desktop.importing.lines.line_reader import ParsedRow
from uzone_desktop.model import Item, OrderLine, Project


def collect_new_items(entries: Sequence[ParsedRow], project: Project) -> list[Item]:
    """Return the new items, and the known items whose packs have changed.

    The lines of a new item are also completed from each other, as the item table will do next time.
    """
    known = project.items_by_code
    changed: dict[str, Item] = {}
    new: dict[str, list[ParsedRow]] = {}
    spellings: dict[tuple[str, int | None], str] = {}
    for entry in entries:
        item, line = entry.item, entry.line
        if item and item.code in known:
            if item.packs != known[item.code].packs:
                changed[item.code] = item
        elif entry.status is RowStatus.READ and isinstance(line, OrderLine):
            code = spellings.setdefault((line.item.casefold(), line.stillage), line.item)
            new.setdefault(code, []).append(entry)
    return [*changed.values(), *(_make_new_item(code, rows) for code, rows in new.items())]


def wrong_column_warning(
    entries: Sequence[ParsedRow], project: Project, heading: str
) -> list[Finding]:
    """Warn if the item table knows few of the file's items: the item column may be wrong."""
    here = [each for each in entries if each.goods.item and each.status is not RowStatus.ELSEWHERE]
    codes = {entry.goods.item for entry in here}
    unknown = codes - project.items_by_code.keys()
    weightless = any(isinstance(e.line, OrderLine) and e.line.unit_weight is None for e in here)
    if not project.items or 2 * len(unknown) <= len(codes) or (len(codes) == 1 and not weightless):
        return []
    if not any(entry.line and entry.goods.item in unknown for entry in here):
        return []
    details = {
        "unknown": len(unknown),
        "count": len(codes),
        "heading": heading,
        "weightless": weightless,
    }
    return [file_finding(Severity.WARNING, ImportCause.MOSTLY_UNKNOWN_ITEMS, **details)]


def _make_new_item(code: str, entries: Sequence[ParsedRow]) -> Item:
    """Make an item from its rows, and give their lines its code and any values that they lack.

    The first spelling of the code is used. The item gets a unit only if all rows agree on it.
    """
    lines = [entry.line for entry in entries if isinstance(entry.line, OrderLine)]
    unit = lines[0].unit if all(line.unit == lines[0].unit for line in lines) else ""
    weights = (line.unit_weight for line in lines if line.unit == unit)
    item = Item(
        code,
        next((line.description for line in lines if line.description), ""),
        next((weight for weight in weights if weight is not None), None),
        lines[0].stillage,
        unit=unit,
        packs=entries[0].item.packs if entries[0].item else (),
    )
    for entry, line in zip(entries, lines, strict=True):
        lacks_weight = line.unit_weight is None and line.unit == unit
        weight = item.unit_weight if lacks_weight else line.unit_weight
        description = line.description or item.description
        if (code, weight, description) != (line.item, line.unit_weight, line.description):
            entry.line = replace(line, item=code, unit_weight=weight, description=description)
    return item
