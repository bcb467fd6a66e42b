"""The mappings that the user has confirmed, each for files with the same header."""

import hashlib
import json
from dataclasses import replace

from uzone_desktop.files.importing.fields import Content
from uzone_desktop.files.importing.headers import HEADER_SEARCH_ROWS
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.notation import Notation
from uzone_desktop.files.importing.table import Row, Table

_REMEMBERED = 50


class MappingMemory:
    """Immutable, and stored as one text. A damaged text remembers nothing."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        try:
            stored = dict(json.loads(text))
            self._mappings = {key: ColumnMapping.from_json(each) for key, each in stored.items()}
        except (ValueError, TypeError):
            self._mappings = {}

    @property
    def encodings(self) -> list[str]:
        return sorted({each.encoding for each in self._mappings.values() if each.encoding})

    def recall(self, table: Table, content: Content) -> ColumnMapping | None:
        for row in table.rows[:HEADER_SEARCH_ROWS]:
            if known := self._mappings.get(_signature(row, content)):
                mapping = replace(known, header_row=row.number)
                # What this file shows of its numbers outranks what was said of an earlier one.
                if known.decimal_mark and Notation(table, mapping).decimal_mark:
                    return replace(mapping, decimal_mark=None)
                return mapping
        return None

    def remembering(self, table: Table, mapping: ColumnMapping) -> "MappingMemory":
        header = mapping.header(table)
        if not header.cells:
            return self
        signature = _signature(header, mapping.content)
        others = [(key, each) for key, each in self._mappings.items() if key != signature]
        earlier = self._mappings.get(signature, mapping)  # a file of plain ASCII has no encoding
        mapping = replace(mapping, encoding=table.encoding or earlier.encoding)
        latest = [*others, (signature, mapping)][-_REMEMBERED:]
        return MappingMemory(json.dumps({key: each.to_json() for key, each in latest}))


def _signature(header: Row, content: Content) -> str:
    headings = "\t".join([content, *header.cells]).rstrip().casefold()
    return hashlib.sha256(headings.encode("utf-8")).hexdigest()[:16]
