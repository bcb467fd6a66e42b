"""One row of a pick list as an order line, completed from the zone's item table."""

import re
from decimal import Decimal

from uzone_desktop.files.importing.cells import DecimalMark, figure, is_blank, parse_quantity
from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.findings import ImportCause
from uzone_desktop.files.importing.locations import Locations
from uzone_desktop.files.importing.records import FieldTexts, Record, Style
from uzone_desktop.files.importing.row_reader import ItemIndex, RowReader
from uzone_desktop.files.importing.table import Row, tidy
from uzone_desktop.model import Fault, Item, ModelCause, OrderLine, Project, Refusal, UnresolvedLine
from uzone_desktop.model.problem import line_fault

_WHOLE_LINE = "Σ"  # marks a line's weight, kept while there is no quantity to divide it by
_IN_DOUBT = "?"  # marks an ambiguous number, which only typing it anew may settle
_ROUNDED_CODE = re.compile(r"\d[.,]\d+E\+\d\d")
_WEIGHT_TOLERANCE = Decimal("0.01")  # exports round their weights


def resolve_line(
    unresolved: UnresolvedLine, project: Project, decimal_mark: DecimalMark | None = None
) -> OrderLine:
    """Read a corrected row again. Raises `Refusal` with the first thing that is still wrong."""
    for number in (unresolved.quantity, unresolved.unit_weight):
        if number.endswith(_IN_DOUBT):
            raise Refusal(ImportCause.AMBIGUOUS_NUMBER, text=number.removesuffix(_IN_DOUBT))
    weight = tidy(unresolved.unit_weight)
    weight_field = Field.LINE_WEIGHT if weight.startswith(_WHOLE_LINE) else Field.UNIT_WEIGHT
    texts = FieldTexts(
        {
            Field.ITEM: tidy(unresolved.item),
            Field.LOCATION: tidy(unresolved.location),
            Field.QUANTITY: tidy(unresolved.quantity),
            Field.DESCRIPTION: tidy(unresolved.description),
            weight_field: weight.removeprefix(_WHOLE_LINE),
        }
    )
    record = Record(Row(unresolved.row, ()), texts, Style(decimal_mark, FieldTexts()))
    reader = LineReader(record, Catalogue(project))
    line = reader.line()
    if isinstance(line, UnresolvedLine):
        fault = max(reader.findings, key=lambda finding: finding.severity).fault
        raise Refusal(fault.cause, fault.details)
    return line


def weights_differ(one: Decimal, other: Decimal) -> bool:
    return abs(one - other) > _WEIGHT_TOLERANCE * max(one, other)


class Catalogue:
    """A project, indexed for reading many rows against it."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.items = ItemIndex(project.items)
        self.locations = Locations(project.zone)


class LineReader(RowReader):
    def __init__(self, record: Record, catalogue: Catalogue) -> None:
        super().__init__(record)
        self._catalogue, self._zone = catalogue, catalogue.project.zone
        self.quantity = None if record.fault else self._quantity()

    def line(self) -> OrderLine | UnresolvedLine:
        """A piece that is too heavy is an error but still a line: a larger cart mends it."""
        if self.record.fault:
            cells = " | ".join(self.record.row.cells)
            return UnresolvedLine(self.record.row.number, self.text(Field.ITEM), description=cells)
        stillage = self._stillage()
        item = self._item(stillage)
        weight_field = self._weight_field()
        weight = self.kilograms(weight_field)
        if weight_field is Field.LINE_WEIGHT and weight is not None and self.quantity:
            weight_field, weight = Field.UNIT_WEIGHT, weight / self.quantity
        line = self._completed(item, stillage, weight) if item and not self.failed else None
        if line is None:
            return self._unresolved(stillage, weight_field, weight)
        if fault := line_fault(line, self._zone, self._catalogue.project.settings.capacity):
            heavy = fault.cause is ModelCause.PIECE_TOO_HEAVY
            self.fail(self._weight_field() if heavy else self._place_field(), fault)
        return line

    def _quantity(self) -> int | None:
        if Field.QUANTITY not in self.record.texts:
            return 1
        mark = self.record.style.decimal_mark
        return self.read(Field.QUANTITY, lambda text: parse_quantity(text, mark))

    def _place_field(self) -> Field:
        numbered = self.text(Field.STILLAGE) or Field.LOCATION not in self.record.texts
        return Field.STILLAGE if numbered else Field.LOCATION

    def _weight_field(self) -> Field:
        for_line = is_blank(self.text(Field.UNIT_WEIGHT)) and self.text(Field.LINE_WEIGHT)
        return Field.LINE_WEIGHT if for_line else Field.UNIT_WEIGHT

    def _stillage(self) -> int | None:
        locations, code = self._catalogue.locations, self.text(Field.LOCATION)
        if not self.text(Field.STILLAGE):
            return self.read(Field.LOCATION, locations.find) if code else None
        stillage = self.read(Field.STILLAGE, locations.find_numbered)
        coded = locations.coded(code)
        if stillage and coded and stillage not in coded:
            details = {"location": code, "stillage": coded[0], "stated": stillage}
            self.fail(Field.STILLAGE, Fault(ImportCause.LOCATION_IS_ELSEWHERE, details))
            return None
        return stillage

    def _item(self, stillage: int | None) -> Item | None:
        code, place = self.text(Field.ITEM), self.text(self._place_field())
        if not code:
            return None if place and stillage is None else self._only_item_in(stillage)
        item = self._catalogue.items.find(code)
        if item is None:
            return self._new_item(code, located=bool(place))
        if not place and item.stillage is None:
            self.fail(self._place_field(), Fault(ModelCause.ITEM_NOT_PLACED, {"item": item.code}))
        return item

    def _only_item_in(self, stillage: int | None) -> Item | None:
        match self._catalogue.project.items_by_stillage.get(stillage or 0, []):
            case [item]:
                return item
            case []:
                self.fail(Field.ITEM, Fault(ImportCause.NO_ITEM))
            case _:
                location = self.text(self._place_field())
                self.fail(Field.ITEM, Fault(ImportCause.SEVERAL_ITEMS, {"location": location}))
        return None

    def _new_item(self, code: str, located: bool) -> Item:
        similar = self._catalogue.items.similar(code)
        details = {"item": code, "similar": similar and similar.code}
        if not located:
            cause = ImportCause.UNKNOWN_ITEM_BUT_SIMILAR if similar else ImportCause.UNKNOWN_ITEM
            self.fail(Field.ITEM, Fault(cause, details))
        elif similar:
            self.warn(Field.ITEM, ImportCause.SIMILAR_ITEM, **details)
        elif _ROUNDED_CODE.fullmatch(code):
            self.warn(Field.ITEM, ImportCause.ROUNDED_CODE, item=code)
        return Item(code)

    def _completed(
        self, item: Item, stillage: int | None, weight: Decimal | None
    ) -> OrderLine | None:
        assert self.quantity is not None
        try:
            line = OrderLine(
                item.code,
                self.quantity,
                item.unit_weight if weight is None else weight,
                stillage or item.stillage,
                self.text(Field.DESCRIPTION) or item.description,
            )
        except Refusal as refusal:
            heavy = refusal.fault.cause is ModelCause.WEIGHT
            self.fail(self._weight_field() if heavy else Field.QUANTITY, refusal.fault)
            return None
        self._warn_of_contradictions(line, item)
        return line

    def _warn_of_contradictions(self, line: OrderLine, item: Item) -> None:
        if line.stillage and item.stillage and line.stillage != item.stillage:
            stated, known = self._zone.label(line.stillage), self._zone.label(item.stillage)
            cause = ImportCause.OTHER_LOCATION
            self.warn(self._place_field(), cause, item=item.code, stated=stated, known=known)
        weight, usual = line.unit_weight, item.unit_weight
        if weight is not None and usual is not None and weights_differ(weight, usual):
            cause = ImportCause.OTHER_WEIGHT
            self.warn(self._weight_field(), cause, item=item.code, stated=weight, known=usual)

    def _unresolved(
        self, stillage: int | None, weight_field: Field, weight: Decimal | None
    ) -> UnresolvedLine:
        """The row in a form that means the same without its file's units and decimal mark."""
        prefix = f"{_WHOLE_LINE} " if weight_field is Field.LINE_WEIGHT else ""
        weight_text = self._unread(weight_field) if weight is None else _unmistakable(weight)
        quantity_text = str(self.text(Field.QUANTITY) if self.quantity is None else self.quantity)
        return UnresolvedLine(
            self.record.row.number,
            self.text(Field.ITEM),
            self._zone.label(stillage) if stillage else self.text(self._place_field()),
            quantity_text + self._doubt(Field.QUANTITY),
            weight_text and prefix + weight_text + self._doubt(weight_field),
            self.text(Field.DESCRIPTION),
        )

    def _doubt(self, field: Field) -> str:
        causes = (finding.fault.cause for finding in self.findings if finding.field is field)
        return _IN_DOUBT if ImportCause.AMBIGUOUS_NUMBER in causes else ""

    def _unread(self, weight_field: Field) -> str:
        text = self.text(weight_field)
        written = figure(text)
        if is_blank(text):
            return ""
        has_own_unit = written and written.unit
        return str(text) if has_own_unit else f"{text} {self.stated_unit(weight_field)}".strip()


def _unmistakable(kilograms: Decimal) -> str:
    digits = f"{kilograms:.9f}".rstrip("0").removesuffix(".")
    written = figure(digits)
    return f"{digits}0 kg" if written and written.ambiguous else f"{digits} kg"
