"""Defines the errors, warnings and notes that an import reports about a file and its rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto

from uzone_desktop.faults import Cause
from uzone_desktop.importing.fields import Field
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Fault


class ImportCause(Cause):
    # The file as a whole
    EMPTY = mark("There is nothing in it to read.")
    NOT_A_TABLE = mark("This is not a table. Export the list as CSV, text, xlsx, xls or ods.")
    DAMAGED_WORKBOOK = mark(
        "This is not a workbook that can be read; it may be damaged. Export it again."
    )
    PASSWORD = mark("The workbook has a password. Save a copy without one.")
    FILE_TOO_LARGE = mark("The file is larger than the limit of {limit} MB.")
    UNPACKS_TOO_LARGE = mark("The workbook unpacks to more than the limit of {limit} MB.")
    TOO_MANY_ROWS = mark("The table reaches row {row}; the limit is {limit} rows.")
    TOO_MANY_COLUMNS = mark("The table reaches column {column}; the limit is {limit} columns.")
    TOO_MANY_CELLS = mark(
        "The table reaches {rows} rows by {columns} columns; the limit is {limit} cells."
    )
    LINE_TOO_LONG = mark("Row {row} is longer than the limit of {limit} characters.")
    NO_SUCH_SHEET = mark("There is no sheet “{sheet}”. The workbook has: {sheets}.")
    OTHER_SHEETS = mark("Only the sheet “{sheet}” is read. These may hold more: {others}.")
    WRONG_ENCODING = mark("The file cannot be read as text in the encoding {encoding}.")
    ENCODING_GUESSED = mark(
        "The file does not state its encoding and is read as {encoding}. "
        "If “{sample}” looks wrong, choose another."
    )
    BAD_VOCABULARY = mark("The added words in {file} cannot be read: {reason}")
    HIDDEN_ROWS = mark(
        "Rows hidden in the spreadsheet, perhaps by a filter: {count}. They are read too."
    )
    ACCOUNT = mark("{file}: {account}")
    # Its columns
    NO_SUCH_COLUMN = mark("There is no column “{column}”.")
    NO_ITEM_COLUMN = mark("No column is known to hold the item or its location.")
    NO_QUANTITY_COLUMN = mark("No column is known to hold the quantity.")
    ONE_OF_EACH = mark("There is no column of quantities, so each row counts as one piece.")
    ONE_ORDER = mark("No column is known to hold the order, so rows are put in order {order}.")
    WEIGHT_TAKEN_PER_PIECE = mark(
        "The column “{heading}” is read as the weight of one piece, not of the whole line."
    )
    REPEATED_COLUMN = mark(
        "Columns {column} and {rival_column} are both called “{heading}”, and they differ. "
        "Which is meant?"
    )
    RIVAL_COLUMNS = mark(
        "The columns “{heading}” and “{rival}” could mean the same, and they differ. "
        "Which is meant?"
    )
    ALL_OR_REMAINING = mark(
        "Is “{heading}” the whole quantity, or what remains of it after “{rival}”?"
    )
    COLUMN_BY_VALUES = mark(
        "The column “{heading}” is read instead of “{rival}”, because this zone knows its values."
    )
    NUMBERS_TAKEN_AS_STILLAGES = mark(
        "The column “{heading}” holds none of this zone's codes, and is read as stillage numbers."
    )
    NUMBERS_TAKEN_AS_CODES = mark(
        "The column “{heading}” is read as location codes, not as stillage numbers, because "
        "that is where the item table has its items."
    )
    NUMBERS_MAY_BE_CODES = mark(
        "The column “{heading}” is read as stillage numbers, but they are also the codes of "
        "other stillages. If codes are meant, read it as the location."
    )
    TAKEN_AS_STATUS = mark("The column “{heading}” is read as a status, going by its values.")
    COLUMN_IGNORED = mark(
        "The column “{heading}” is ignored, though it looks as if it changed the quantity."
    )
    MOSTLY_UNKNOWN_ITEMS = mark(
        "Most of the file's items are unknown to the item table ({unknown} of {count}). "
        "The wrong column is the likely cause: is “{heading}” the item?"
    )
    AMBIGUOUS_DATES = mark(
        "Dates such as {text} may have the day or the month first, so they are left out."
    )
    NO_LINES = mark("There are no lines to import.")
    LOOKS_LIKE_STOCK = mark("This looks like a stock file, not like a pick list.")
    ITEMS_DROPPED = mark("Items that stand in the zone but are not in this file ({count}): {items}")
    EMPTY_FORMULAS = mark(
        "Formulas with an empty result are read as blank, the first in row {row}. If they were "
        "never calculated, open the file in a spreadsheet and save it."
    )
    # What an unread column, or a repeated row, may mean
    TAKEN_AS_VARIANT = mark(
        "Rows of {item} in order {order} differ in the column “{heading}”: {values}. "
        "They are kept apart, and the column is printed."
    )
    ROWS_OF_TWO_TYPES = mark(
        "Order {order} lists {item} as {values} in the column “{heading}”. Are both picked?"
    )
    NOT_A_PICK = mark(
        "Should the rows with “{value}” in the column “{heading}” be picked ({count})?"
    )
    LINE_NUMBER_TWICE = mark(
        "Order {order} has line {line} with {item} more than once. Is it picked once, or added up?"
    )
    EVERY_ROW_TWICE = mark("Every row is in the file twice. Is it picked once, or added up?")
    SAME_ROWS_ADDED = mark("Rows that are exactly like an earlier one are added up ({count}).")
    MAY_BE_ORDERS = mark("No column is known to hold the order. Does “{heading}” hold it?")
    TAKEN_AS_SUBTRACTED = mark("The column “{heading}” is taken off the quantity.")
    SUBTRACT_OR_NOT = mark(
        "Is the column “{heading}” still to be taken off the quantity, or has that been done?"
    )
    PICKED_OR_TO_PICK = mark("Is “{heading}” what has been picked, or what is to be picked?")
    PICKED_IN_ADVANCE = mark(
        "The column “{heading}” is read as already picked, so that much is not printed. "
        "Some systems, such as ERPNext, fill it in before the picking. Has it been picked?"
    )
    TAKEN_AS_BASE_QUANTITY = mark(
        "The column “{heading}” is read as how much to pick, in the item's own unit. In some "
        "systems it is the stock on hand, or the quantity per assembly. Is it how much to pick?"
    )
    TAKEN_AS_REMAINING = mark(
        "The column “{heading}” is read as what is still to pick. "
        "Or is it a backorder, to be taken off the quantity?"
    )
    FLAG_OR_PIECES = mark(
        "A 1 in the column “{heading}” is read as: the whole row is picked. Or is it one piece?"
    )
    TAKEN_AS_FINISHED = mark(
        "Rows with the status “{status}” are read as already picked. "
        "In some systems they are still to be picked. Which is it?"
    )
    PARTS_OF_QUANTITY = mark(
        "“{heading}” and “{rival}” add up to the quantity. Does one of them say what remains?"
    )
    TWO_DESTINATIONS = mark("Order {order} goes to more than one destination: {destinations}.")
    ORDERS_HELD_BACK = mark("Orders that are left out until this is answered ({count}): {orders}")
    # One cell
    NOT_A_NUMBER = mark("“{text}” is not a number.")
    AMBIGUOUS_NUMBER = mark(
        "“{text}” is ambiguous: its mark may stand before decimals or between thousands."
    )
    NEGATIVE = mark("“{text}” is negative, which no quantity or weight can be.")
    NO_QUANTITY = mark("The quantity is missing.")
    NOT_WHOLE_PIECES = mark("The quantity “{text}” is not a whole number of pieces.")
    OTHER_UNIT = mark("“{text}” is not in the unit of the line's quantity.")
    ERROR_VALUE = mark("The cell holds the spreadsheet's error {text} instead of a value.")
    NOT_CALCULATED = mark(
        "The cell holds a formula without its result. Open the file in a spreadsheet and save it."
    )
    MERGED_AMOUNT = mark(
        "“{text}” is merged over several rows, so this row's share of it is not known."
    )
    IN_DOUBT = mark(
        "The file left this row in doubt. Check it, and type the number again to confirm it."
    )
    HELD_BY_STATUS = mark(
        "Its status “{status}” is not known. Import the file again and say what that means. "
        "To pick only this row, type its quantity again."
    )
    NOT_A_DATE = mark("“{text}” is not a date or a time, and is left out.")
    NOT_A_TIME = mark("“{text}” is not a time of day, and is left out.")
    SEVERAL_DAYS = mark(
        "Order {order} lists the same item for several days. Each day gets a line of its own."
    )
    TIME_WITHOUT_DATE = mark(
        "Times such as {text} have no date. Each is taken as the next such time, "
        "unless it passed in the last 4 hours."
    )
    NOT_A_UNIT = mark("“{text}” is not a unit such as m, kg or roll.")
    NOT_PACKS = mark("“{text}” is not a list of pack sizes such as BOX=10; PAL=200.")
    UNKNOWN_WEIGHT_UNIT = mark("“{unit}” is not a unit of weight such as kg, g or lb.")
    NOT_YES_OR_NO = mark("“{text}” is neither yes nor no.")
    UNKNOWN_LOCATION = mark("This zone has no location {location}.")
    AMBIGUOUS_LOCATION = mark(
        "Location {location} is ambiguous: it is the code of stillages {stillages}."
    )
    NUMBER_AMONG_CODES = mark(
        "This zone has no location {location}. The stillage with that number is called {code}."
    )
    SEVERAL_WAREHOUSES = mark(
        "The file has rows for several warehouses ({warehouses}), and only one can be this zone's."
    )
    UNKNOWN_STATUS = mark("It is not known whether the status “{status}” is to be picked.")
    UNKNOWN_PACK = mark("It is not known how many pieces of {item} one {unit} holds.")
    UNKNOWN_CONVERSION = mark("It is not known how many {own} of {item} one {unit} holds.")
    # One row
    CELLS_SHIFTED = mark(
        "The row has {cells} cells but the header has {columns}, so values may be in the wrong "
        "columns. Look for a separator inside a number or a name."
    )
    SECOND_TABLE = mark(
        "The row belongs to a second table with other columns, which begins in row {header}."
    )
    LOCATION_IS_ELSEWHERE = mark(
        "Location {location} is stillage {stillage}, but the row says stillage {stated}."
    )
    NO_ITEM = mark("The item is missing.")
    SEVERAL_ITEMS = mark("The item is missing, and {location} holds more than one.")
    UNKNOWN_ITEM = mark("{item} is not in the item table, and the row gives no location.")
    UNKNOWN_ITEM_BUT_SIMILAR = mark(
        "{item} is not in the item table, and the row gives no location. Is {similar} meant?"
    )
    SIMILAR_ITEM = mark(
        "{item} is read as a new item, though it differs from {similar} only in leading zeros."
    )
    ROUNDED_CODE = mark(
        "{code} looks like a long code that a spreadsheet has rounded, so several may have become "
        "one. Export it as text."
    )
    WEIGHT_FORMULA = mark(
        "The weight of {item} is a formula that gives 0 or nothing, so it is not used."
    )
    WEIGHT_TAKEN_PER_UNIT = mark(
        "The item table gives {item} no unit, so its weight is taken as that of 1 {unit}."
    )
    NO_WEIGHT = mark("No weight is known for {item}, so it counts as 0 kg.")
    NO_WEIGHT_UNIT = mark("The weight “{text}” has no unit and is read as kilograms.")
    OTHER_WEIGHT = mark(
        "{item} weighs {stated} kg here but {known} kg in the item table. "
        "The file’s weight is used."
    )
    NOT_IN_STOCK = mark(
        "This file has {item} in {stated}, but your stock has other items there, and {item} "
        "nowhere. New sheets say {stated}."
    )
    OTHER_LOCATION = mark(
        "This file has {item} in {stated}, but your stock has it in {known}. "
        "New sheets say {stated}."
    )
    WEIGHTS_DIFFER = mark(
        "{item} weighs {stated} kg here but {known} kg earlier in the order. The mean is used."
    )
    ORDER_FROM_ABOVE = mark("The row names no order and is put in order {order}.")
    TAKEN_AS_ORDER = mark(
        "Text that stands alone in a row, such as “{text}”, is read as the name of an order."
    )
    ITEM_REPEATED = mark("{item} is already in row {first}, with other values. That row is used.")
    TWO_CODES = mark("Stillage {stillage} is called {code} here but {earlier} further up.")
    CODE_REPEATED = mark(
        "{code} is also the code of stillage {stillage}, so a pick list cannot tell them apart."
    )
    # Rows that are left out
    NOTHING_TO_PICK = mark("Skipped, because the quantity is 0: {item}")
    SKIPPED_BY_STATUS = mark("Skipped, because it is marked “{status}”: {item}")
    ALL_PICKED = mark("Skipped, because nothing remains to be picked: {item}")
    TOTAL_ROW = mark("Skipped as a total: {text}")
    REMARK_ROW = mark("Skipped as a remark: {text}")
    # Hints that name the command-line flag that answers a question
    GIVE_REMAINING = mark("Say which with --column quantity=HEADING or remaining=HEADING.")
    GIVE_STATUS = mark("Say what a status means with --status WORD=open, finished or cancelled.")
    GIVE_PACK = mark("Give a pack's size with a flag such as --pack ITEM:BOX=10.")
    GIVE_ELSEWHERE = mark('Name another area with a flag such as --elsewhere "{pattern}".')
    GIVE_DATE_ORDER = mark("Settle dates with --date-order day-first or month-first.")
    GIVE_HIDDEN_ROWS = mark("Choose with --hidden-rows read or skip.")
    GIVE_VARIANT = mark("Confirm it with --column variant=HEADING, or --column ignore=HEADING.")
    GIVE_SKIP = mark(
        "Leave rows out with --skip HEADING=VALUE, or pick them all with --column ignore=HEADING."
    )
    GIVE_DUPLICATES = mark("Answer with --duplicates once or --duplicates add.")
    GIVE_ORDER = mark("Answer with --column order=HEADING or --column ignore=HEADING.")
    GIVE_SUBTRACT = mark("Answer with --column subtract=HEADING or --column ignore=HEADING.")
    GIVE_PICKED = mark("Answer with --column picked=HEADING or --column remaining=HEADING.")
    GIVE_STATUS_OR_PICKED = mark("Answer with --column status=HEADING or --column picked=HEADING.")
    GIVE_PICKED_OR_IGNORE = mark("Answer with --column picked=HEADING or --column ignore=HEADING.")
    GIVE_BASE_QUANTITY = mark(
        "Answer with --column base-quantity=HEADING or --column ignore=HEADING."
    )
    GIVE_REMAINING_OR_SUBTRACT = mark(
        "Answer with --column remaining=HEADING or --column subtract=HEADING."
    )
    GIVE_DROPPED = mark("Choose with --dropped-items keep or remove.")
    GIVE_AS_STOCK = mark("Give a stock file with --stock FILE.")
    GIVE_IGNORE = mark("Leave a column out with --column ignore=HEADING.")


class RowStatus(Enum):
    """What the import did with a row. Every row that is not blank has one."""

    READ = auto()
    ERROR = auto()
    ELSEWHERE = auto()
    FINISHED = auto()
    CANCELLED = auto()
    ZERO = auto()
    LEFT_OUT = auto()
    REPEATED = auto()  # a copy of an earlier row, which is counted only once
    HELD_BACK = auto()  # until a question about its order is answered
    HIDDEN = auto()
    TOTAL = auto()
    REMARK = auto()
    HEADING = auto()  # or a title, a divider, or the name of the order that follows


class Severity(IntEnum):
    NOTE = auto()  # for the record: there is nothing to do
    WARNING = auto()  # imported, but worth a look
    ERROR = auto()  # its order cannot be planned; without a row, nothing is imported


@dataclass(frozen=True)
class Finding:
    severity: Severity
    fault: Fault
    row: int | None = None  # as numbered in the file; None for the file as a whole
    field: Field | None = None  # the cell to correct

    @property
    def is_question(self) -> bool:
        """Return whether this error needs an answer for the source, and not a corrected cell."""
        return self.severity is Severity.ERROR and self.fault.cause in _QUESTIONS


_QUESTIONS = {
    ImportCause.ROWS_OF_TWO_TYPES,
    ImportCause.NOT_A_PICK,
    ImportCause.LINE_NUMBER_TWICE,
    ImportCause.EVERY_ROW_TWICE,
}


def file_finding(severity: Severity, cause: ImportCause, **details: object) -> Finding:
    return Finding(severity, Fault(cause, details))


def sort_by_row(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.row or 0))
