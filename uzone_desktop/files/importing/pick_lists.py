"""The rows of a pick list, gathered into orders."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.files.importing.lines import Catalogue, LineReader, weights_differ
from uzone_desktop.files.importing.reading import Reading
from uzone_desktop.files.importing.records import Record
from uzone_desktop.model import Fault, Item, Order, OrderLine, Project, UnresolvedLine
from uzone_desktop.model.quantities import QUANTITY_LIMITS

# These are about an item, however many rows it is in.
_SAID_ONCE = {
    ImportCause.NO_WEIGHT,
    ImportCause.OTHER_WEIGHT,
    ImportCause.OTHER_LOCATION,
    ImportCause.SIMILAR_ITEM,
    ImportCause.ROUNDED_CODE,
}


def read_orders(records: Iterable[Record], project: Project, default_name: str) -> Reading:
    gatherer = _Gatherer(project, default_name)
    for record in records:
        gatherer.add(record)
    return gatherer.finish()


@dataclass
class _Draft:
    lines: dict[int, OrderLine] = field(default_factory=dict)  # by row
    unresolved: list[UnresolvedLine] = field(default_factory=list)
    faulty: bool = False


class _Gatherer:
    def __init__(self, project: Project, default_name: str) -> None:
        self._catalogue, self._default_name = Catalogue(project), default_name
        self._drafts: dict[str, _Draft] = {}
        self._new_items: dict[str, Item] = {}
        self._spellings: dict[tuple[str, int | None], str] = {}
        self._findings: list[Finding] = []
        self._unnamed_rows: dict[int, str] = {}
        self._names_every_row = False
        self._misaligned: list[tuple[Record, UnresolvedLine]] = []

    def add(self, record: Record) -> None:
        reader, row = LineReader(record, self._catalogue), record.row.number
        if reader.quantity == 0:
            item = reader.text(Field.ITEM) or reader.text(Field.LOCATION)
            self._warn(row, Field.QUANTITY, ImportCause.NOTHING_TO_PICK, item=item)
            return
        line = reader.line()
        self._findings += reader.findings
        name_is_sure = record.row.cell(0) == record.texts[Field.ORDER]  # a first cell cannot slip
        if record.fault and not name_is_sure and isinstance(line, UnresolvedLine):
            self._misaligned.append((record, line))
            return
        draft = self._draft(record)
        draft.faulty |= bool(reader.failed)
        if isinstance(line, UnresolvedLine):
            draft.unresolved.append(line)
        elif line.item in self._catalogue.project.items_by_code or reader.failed:
            draft.lines[row] = line
        else:
            draft.lines[row] = self._introduce(line)

    def finish(self) -> Reading:
        self._hold_up_misaligned()
        for row, name in self._unnamed_rows.items():
            if self._names_every_row or name == self._default_name:
                self._warn(row, Field.ORDER, ImportCause.ORDER_FROM_ABOVE, order=name)
        orders, values = [], {}
        for name, draft in self._drafts.items():
            lines = {row: self._weighed(row, line) for row, line in draft.lines.items()}
            orders.append(Order(name, self._joined(lines), tuple(draft.unresolved)))
            values.update(lines)
        items = tuple(self._new_items.values())
        faulty = tuple(name for name, draft in self._drafts.items() if draft.faulty)
        findings = _without_repeats(self._findings)
        return Reading(findings, tuple(orders), items, values=values, faulty_orders=faulty)

    def _hold_up_misaligned(self) -> None:
        """The order of such a row may have slipped too, so any cell of it may be the name."""
        for record, line in self._misaligned:
            named = [self._drafts[cell] for cell in set(record.row.cells) if cell in self._drafts]
            for draft in named or [self._draft(record)]:
                draft.unresolved.append(line)
                draft.faulty = True

    def _draft(self, record: Record) -> _Draft:
        name = record.order or self._default_name
        if record.texts[Field.ORDER]:
            # Where an order is named on its first row only, a blank is no cause for doubt.
            self._names_every_row |= name in self._drafts
        elif Field.ORDER in record.texts:
            self._unnamed_rows[record.row.number] = name
        if name not in self._drafts:
            self._drafts[name] = _Draft()
        return self._drafts[name]

    def _introduce(self, line: OrderLine) -> OrderLine:
        """Note an item that the item table lacks. Its first spelling stands for the others."""
        code = self._spellings.setdefault((line.item.casefold(), line.stillage), line.item)
        item = self._new_items.get(code)
        if item is None:
            self._new_items[code] = Item(code, line.description, line.unit_weight, line.stillage)
        elif item.unit_weight is None and line.unit_weight is not None:
            self._new_items[code] = replace(item, unit_weight=line.unit_weight)
        return line if code == line.item else replace(line, item=code)

    def _weighed(self, row: int, line: OrderLine) -> OrderLine:
        """Completed from the file's other rows, as it would be from the item table next time."""
        if item := self._new_items.get(line.item):
            if line.unit_weight is None and item.unit_weight is not None:
                line = replace(line, unit_weight=item.unit_weight)
            if item.description and not line.description:
                line = replace(line, description=item.description)
        if line.unit_weight is None:
            self._warn(row, Field.UNIT_WEIGHT, ImportCause.NO_WEIGHT, item=line.item)
        return line

    def _joined(self, lines: dict[int, OrderLine]) -> tuple[OrderLine, ...]:
        """One line for each item and stillage."""
        joined: dict[Hashable, OrderLine] = {}
        for row, line in lines.items():
            key = line.item, line.stillage
            if key not in joined:
                joined[key] = line
            elif self._can_join(joined[key], line):
                joined[key] = self._join(joined[key], line, row)
            else:
                joined[row] = line
        return tuple(joined.values())

    def _can_join(self, first: OrderLine, second: OrderLine) -> bool:
        """Not if the mean of their weights would hide a piece that the cart cannot take."""
        heaviest = max(line.unit_weight or Decimal(0) for line in (first, second))
        fits = heaviest <= self._catalogue.project.settings.capacity
        return first.quantity + second.quantity <= QUANTITY_LIMITS[1] and (
            fits or first.unit_weight == second.unit_weight
        )

    def _join(self, first: OrderLine, second: OrderLine, row: int) -> OrderLine:
        quantity = first.quantity + second.quantity
        one, other = first.unit_weight, second.unit_weight
        if one is None or other is None:
            return replace(first, quantity=quantity, unit_weight=other if one is None else one)
        if weights_differ(one, other):
            cause = ImportCause.WEIGHTS_DIFFER
            self._warn(row, Field.UNIT_WEIGHT, cause, item=first.item, stated=other, known=one)
        mean = (first.weight + second.weight) / quantity
        return replace(first, quantity=quantity, unit_weight=mean)

    def _warn(self, row: int, cell: Field, cause: ImportCause, **details: object) -> None:
        self._findings.append(Finding(Severity.WARNING, Fault(cause, details), row, cell))


def _without_repeats(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    kept: dict[Hashable, Finding] = {}
    for index, finding in enumerate(findings):
        cause, details = finding.fault.cause, finding.fault.details
        kept.setdefault((cause, *details.values()) if cause in _SAID_ONCE else index, finding)
    return tuple(kept.values())
