"""Sentences for what an import finds in a file."""

from enum import Enum

from uzone_desktop.files.importing.findings import ImportCause as Cause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.EMPTY: mark("There is nothing in it to read."),
    Cause.NOT_A_TABLE: mark("This is not a table. Export the list as CSV, text, xlsx, xls or ods."),
    Cause.DAMAGED_WORKBOOK: mark(
        "This is not a workbook that can be read; it may be damaged. Export it again."
    ),
    Cause.PASSWORD: mark("The workbook has a password. Save a copy without one."),
    Cause.FILE_TOO_LARGE: mark("The file is larger than the limit of {limit} MB."),
    Cause.UNPACKS_TOO_LARGE: mark("The workbook unpacks to more than the limit of {limit} MB."),
    Cause.TOO_MANY_ROWS: mark("The table reaches row {row}; the limit is {limit} rows."),
    Cause.TOO_MANY_COLUMNS: mark(
        "The table reaches column {column}; the limit is {limit} columns."
    ),
    Cause.TOO_MANY_CELLS: mark(
        "The table reaches {rows} rows by {columns} columns; the limit is {limit} cells."
    ),
    Cause.LINE_TOO_LONG: mark("Row {row} is longer than the limit of {limit} characters."),
    Cause.NO_SUCH_SHEET: mark("There is no sheet “{sheet}”. The workbook has: {sheets}."),
    Cause.OTHER_SHEETS: mark("Only the sheet “{sheet}” is read. These may hold more: {others}."),
    Cause.WRONG_ENCODING: mark("The file cannot be read as text in the encoding {encoding}."),
    Cause.ENCODING_GUESSED: mark(
        "The file does not state its encoding and is read as {encoding}. "
        "If “{sample}” looks wrong, choose another."
    ),
    Cause.BAD_VOCABULARY: mark("The added words in {file} cannot be read: {reason}"),
    Cause.HIDDEN_ROWS: mark(
        "Rows hidden in the spreadsheet, perhaps by a filter: {count}. They are read too."
    ),
    Cause.ACCOUNT: mark("{file}: {account}"),
    Cause.NO_SUCH_COLUMN: mark("There is no column “{column}”."),
    Cause.NO_ITEM_COLUMN: mark("No column is known to hold the item or its location."),
    Cause.NO_QUANTITY_COLUMN: mark("No column is known to hold the quantity."),
    Cause.ONE_OF_EACH: mark("There is no column of quantities, so each row counts as one piece."),
    Cause.ONE_ORDER: mark(
        "No column is known to hold the order, so rows are put in order {order}."
    ),
    Cause.WEIGHT_TAKEN_PER_PIECE: mark(
        "The column “{heading}” is read as the weight of one piece, not of the whole line."
    ),
    Cause.REPEATED_COLUMN: mark(
        "Columns {column} and {rival_column} are both called “{heading}”, and they differ. "
        "Which is meant?"
    ),
    Cause.RIVAL_COLUMNS: mark(
        "The columns “{heading}” and “{rival}” could mean the same, and they differ. "
        "Which is meant?"
    ),
    Cause.ALL_OR_REMAINING: mark(
        "Is “{heading}” the whole quantity, or what remains of it after “{rival}”?"
    ),
    Cause.COLUMN_BY_VALUES: mark(
        "The column “{heading}” is read instead of “{rival}”, because this zone knows its values."
    ),
    Cause.NUMBERS_TAKEN_AS_STILLAGES: mark(
        "The column “{heading}” holds none of this zone's codes, and is read as stillage numbers."
    ),
    Cause.NUMBERS_TAKEN_AS_CODES: mark(
        "The column “{heading}” is read as location codes, not as stillage numbers, because "
        "that is where the item table has its items."
    ),
    Cause.NUMBERS_MAY_BE_CODES: mark(
        "The column “{heading}” is read as stillage numbers, but they are also the codes of "
        "other stillages. If codes are meant, read it as the location."
    ),
    Cause.TAKEN_AS_STATUS: mark("The column “{heading}” is read as a status, going by its values."),
    Cause.COLUMN_IGNORED: mark(
        "The column “{heading}” is ignored, though it looks as if it changed the quantity."
    ),
    Cause.MOSTLY_UNKNOWN_ITEMS: mark(
        "Most of the file's items are unknown to the item table ({unknown} of {count}). "
        "The wrong column is the likely cause: is “{heading}” the item?"
    ),
    Cause.AMBIGUOUS_DATES: mark(
        "Dates such as {text} may have the day or the month first, so they are left out."
    ),
    Cause.NO_LINES: mark("There are no lines to import."),
    Cause.NOT_A_NUMBER: mark("“{text}” is not a number."),
    Cause.AMBIGUOUS_NUMBER: mark(
        "“{text}” is ambiguous: its mark may stand before decimals or between thousands."
    ),
    Cause.NEGATIVE: mark("“{text}” is negative, which no quantity or weight can be."),
    Cause.NO_QUANTITY: mark("The quantity is missing."),
    Cause.NOT_WHOLE_PIECES: mark("The quantity “{text}” is not a whole number of pieces."),
    Cause.OTHER_UNIT: mark("“{text}” is not in the unit of the line's quantity."),
    Cause.ERROR_VALUE: mark("The cell holds the spreadsheet's error {text} instead of a value."),
    Cause.NOT_CALCULATED: mark(
        "The cell holds a formula without its result. Open the file in a spreadsheet and save it."
    ),
    Cause.MERGED_AMOUNT: mark(
        "“{text}” is merged over several rows, so this row's share of it is not known."
    ),
    Cause.IN_DOUBT: mark(
        "The file left this row in doubt. Check it, and type the number again to confirm it."
    ),
    Cause.NOT_A_DATE: mark("“{text}” is not a date or a time, and is left out."),
    Cause.SEVERAL_DAYS: mark(
        "Order {order} has the same line for several days. All of it is picked for the first."
    ),
    Cause.TIME_TAKEN_AS_TODAY: mark("Times without a day, such as {text}, are taken as today's."),
    Cause.NOT_A_UNIT: mark("“{text}” is not a unit such as m, kg or roll."),
    Cause.NOT_PACKS: mark("“{text}” is not a list of pack sizes such as BOX=10; PAL=200."),
    Cause.UNKNOWN_WEIGHT_UNIT: mark("“{unit}” is not a unit of weight such as kg, g or lb."),
    Cause.NOT_YES_OR_NO: mark("“{text}” is neither yes nor no."),
    Cause.UNKNOWN_LOCATION: mark("This zone has no location {location}."),
    Cause.AMBIGUOUS_LOCATION: mark(
        "Location {location} is ambiguous: it is the code of stillages {stillages}."
    ),
    Cause.NUMBER_AMONG_CODES: mark(
        "This zone has no location {location}. The stillage with that number is called {code}."
    ),
    Cause.SEVERAL_WAREHOUSES: mark(
        "The file has rows for several warehouses ({warehouses}), and only one can be this zone's."
    ),
    Cause.UNKNOWN_STATUS: mark("It is not known whether the status “{status}” is to be picked."),
    Cause.UNKNOWN_PACK: mark("It is not known how many pieces of {item} one {unit} holds."),
    Cause.UNKNOWN_CONVERSION: mark("It is not known how many {own} of {item} one {unit} holds."),
    Cause.CELLS_SHIFTED: mark(
        "The row has {cells} cells but the header has {columns}, so values may be in the wrong "
        "columns. Look for a separator inside a number or a name."
    ),
    Cause.SECOND_TABLE: mark(
        "The row belongs to a second table with other columns, which begins in row {header}."
    ),
    Cause.LOCATION_IS_ELSEWHERE: mark(
        "Location {location} is stillage {stillage}, but the row says stillage {stated}."
    ),
    Cause.NO_ITEM: mark("The item is missing."),
    Cause.SEVERAL_ITEMS: mark("The item is missing, and {location} holds more than one."),
    Cause.UNKNOWN_ITEM: mark("{item} is not in the item table, and the row gives no location."),
    Cause.UNKNOWN_ITEM_BUT_SIMILAR: mark(
        "{item} is not in the item table, and the row gives no location. Is {similar} meant?"
    ),
    Cause.SIMILAR_ITEM: mark(
        "{item} is read as a new item, though it differs from {similar} only in leading zeros."
    ),
    Cause.ROUNDED_CODE: mark(
        "{code} looks like a long code that a spreadsheet has rounded, so several may have become "
        "one. Export it as text."
    ),
    Cause.WEIGHT_FORMULA: mark(
        "The weight of {item} is a formula that gives 0 or nothing, so it is not used."
    ),
    Cause.WEIGHT_TAKEN_PER_UNIT: mark(
        "The item table gives {item} no unit, so its weight is taken as that of 1 {unit}."
    ),
    Cause.NO_WEIGHT: mark("No weight is known for {item}, so it counts as 0 kg."),
    Cause.NO_WEIGHT_UNIT: mark("The weight “{text}” has no unit and is read as kilograms."),
    Cause.OTHER_WEIGHT: mark(
        "{item} weighs {stated} kg here but {known} kg in the item table. The file is followed."
    ),
    Cause.OTHER_LOCATION: mark(
        "{item} is in {stated} here but in {known} in the item table. A new line follows the file."
    ),
    Cause.WEIGHTS_DIFFER: mark(
        "{item} weighs {stated} kg here but {known} kg earlier in the order. The mean is used."
    ),
    Cause.ORDER_FROM_ABOVE: mark("The row names no order and is put in order {order}."),
    Cause.TAKEN_AS_ORDER: mark(
        "Text that stands alone in a row, such as “{text}”, is read as the name of an order."
    ),
    Cause.ITEM_REPEATED: mark(
        "{item} is already in row {first}, with other values. That row is followed."
    ),
    Cause.TWO_CODES: mark("Stillage {stillage} is called {code} here but {earlier} further up."),
    Cause.CODE_REPEATED: mark(
        "{code} is also the code of stillage {stillage}, so a pick list cannot tell them apart."
    ),
    Cause.NOTHING_TO_PICK: mark("Skipped, because the quantity is 0: {item}"),
    Cause.TOTAL_ROW: mark("Skipped as a total: {text}"),
    Cause.REMARK_ROW: mark("Skipped as a remark: {text}"),
    Cause.SKIPPED_BY_STATUS: mark("Skipped, because it is marked “{status}”: {item}"),
    Cause.ALL_PICKED: mark("Skipped, because nothing remains to be picked: {item}"),
    Cause.GIVE_REMAINING: mark("Say which with --column quantity=HEADING or remaining=HEADING."),
    Cause.GIVE_STATUS: mark(
        "Say what a status means with --status WORD=open, finished or cancelled."
    ),
    Cause.GIVE_PACK: mark("Give a pack's size with a flag such as --pack ITEM:BOX=10."),
    Cause.GIVE_ELSEWHERE: mark('Name another area with a flag such as --elsewhere "{pattern}".'),
    Cause.GIVE_DATE_ORDER: mark("Settle dates with --date-order day-first or month-first."),
    Cause.GIVE_HIDDEN_ROWS: mark("Choose with --hidden-rows read or skip."),
    Cause.GIVE_IGNORE: mark("Leave a column out with --column ignore=HEADING."),
}
