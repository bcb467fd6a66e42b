"""Says what a scanned sheet means for its orders."""

from collections.abc import Sequence
from typing import NamedTuple

from uzone_desktop.day.returned_sheets import ReturnedSheets, sheets_to_pick
from uzone_desktop.day.scanning import ScannedSheet
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_changes import lines_from_empty_stillages
from uzone_desktop.model.status import is_cancelled, is_put_back
from uzone_desktop.text.day import order_state_name, paper_name
from uzone_desktop.text.names import first_names

_MOST_WARNINGS = 3


class ScanText(NamedTuple):
    result: str
    warnings: Sequence[str] = ()

    def __str__(self) -> str:
        more = len(self.warnings) - _MOST_WARNINGS
        rest = tr("and {count} more", count=more) if more > 0 else ""
        return "\n".join(filter(None, [self.result, *self.warnings[:_MOST_WARNINGS], rest]))


def describe_scan(
    project: Project, found: Sequence[ScannedSheet], returned: ReturnedSheets, *, is_marked: bool
) -> ScanText:
    """Describe a scan of which at least one sheet is not void.

    Args:
        project: The project before any mark.
        found: The scanned sheets.
        returned: All sheets that are back, with these.
        is_marked: Whether the scan has marked all that it could.
    """
    valid = [each for each in found if not each.is_void]
    out = sheets_to_pick(valid)
    warnings = [words for each in found if (words := _warning(project, each, returned))]
    if any(returned.last_revision(order) for order, _ in out):
        picked = tr("Picked. Ctrl+Z undoes this.")
        return ScanText(picked if is_marked else tr("Press F9 if it is all picked."), warnings)
    if any(each.is_put_back_sheet for each in valid):
        put_back = tr("Put back. Ctrl+Z undoes this.")
        return ScanText(put_back if is_marked else tr("Press F9 if it is all put back."))
    if out:
        return ScanText(tr("It is marked as soon as the earlier sheet is scanned."), warnings)
    if any(sheet and sheet.cancels for _, sheet in valid):
        return ScanText(tr("Nothing on this sheet is left to put back."))
    wanted = [each for each in valid if not is_cancelled(each.order)]
    if wanted and all(each.sheet for each in wanted):
        return ScanText("", [tr("This sheet is marked as picked already."), *warnings])
    state = order_state_name(project, valid[0].order)
    return ScanText("", warnings or [tr("Nothing was marked. Its state is: {state}", state=state)])


def describe_sheets_away(sheets: Sequence[Sheet]) -> str:
    """Say that these sheets are still out, or return "" if there are none."""
    codes = first_names(list(dict.fromkeys(map(paper_name, sheets))), 4)
    return tr("Sheet {codes} is still out.", codes=codes) if sheets else ""


def _warning(project: Project, scanned: ScannedSheet, returned: ReturnedSheets) -> str:
    """Return why this order is not finished with the scanned sheet, or "" if it is."""
    order, sheet = scanned
    if is_put_back(order):
        return tr(
            "{order} is cancelled and put back. Check that nothing is left.", order=order.name
        )
    if scanned.is_void:
        return tr(
            "{order} is crossed out on this sheet. Put back what was picked for it here.",
            order=order.name,
        )
    if is_cancelled(order):
        return tr("{order} is cancelled. Put back what was picked for it.", order=order.name)
    if sheet is None:
        return ""
    away = describe_sheets_away(returned.still_away(order))
    if sheet not in order.sheets_out:
        return away
    if lines := lines_from_empty_stillages(project, sheet):
        return tr(
            "{location} is empty. If {order} lacks {item}, press Shift+F9.",
            location=", ".join(dict.fromkeys(map(sheet.location, lines))),
            order=order.name,
            item=first_names(list(dict.fromkeys(line.item for line in lines)), 3),
        )
    if not away and (order.balance.due or order.unresolved):
        return tr("{order} is not complete. Another sheet will follow.", order=order.name)
    return away
