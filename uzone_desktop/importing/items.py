"""Finds an item by the code that another system uses for it."""

import re
from collections.abc import Iterable

from uzone_desktop.model import Item

_SAP_DIGITS = 18
_BRACKETED = re.compile(r"\[([^\]]+)\] .+")


def bare_item_code(text: str) -> str:
    """Return the code without what an ERP has added to it.

    That is SAP's leading zeros, the name in Odoo's "[CODE] Name", or the parent in NetSuite's
    "Parent : Item".
    """
    if len(text) == _SAP_DIGITS and text.isdigit():
        return text.lstrip("0") or text
    if bracketed := _BRACKETED.fullmatch(text):
        return bracketed[1]
    return text.rpartition(" : ")[2]


class ItemIndex:
    """The item table, looked up by codes as other systems write them."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._exact = {item.code: item for item in items}
        self._alike: dict[str, list[Item]] = {}
        for item in self._exact.values():
            self._alike.setdefault(bare_item_code(item.code).casefold(), []).append(item)
        self._by_digits = {code.lstrip("0"): item for code, item in self._exact.items()}

    def __contains__(self, code: object) -> bool:
        return code in self._exact or (isinstance(code, str) and self.find(code) is not None)

    def find(self, code: str) -> Item | None:
        """Return the item with this code, or None.

        Letter case is ignored, unless it is all that tells two items apart.
        """
        if code in self._exact:
            return self._exact[code]
        plain = bare_item_code(code)
        if plain.endswith(".0") and plain[:-2].isdigit() and plain not in self._alike:
            plain = plain[:-2]  # a script has taken the column for numbers
        alike = self._alike.get(plain.casefold(), [])
        if " : " in code:  # two parents may each have a "Large"
            alike = [i for i in alike if " : " not in i.code or i.code.lower() == code.lower()]
        return self._exact.get(plain) or (alike[0] if len(alike) == 1 else None)

    def similar(self, code: str) -> Item | None:
        """Return an item whose code differs only in leading zeros, which spreadsheets drop."""
        return self._by_digits.get(code.lstrip("0"))
