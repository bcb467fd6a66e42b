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
    Cause.NO_SUCH_COLUMN: mark("There is no column “{column}”."),
    Cause.NO_ITEM_COLUMN: mark("No column is known to hold the item or its location."),
    Cause.NO_QUANTITY_COLUMN: mark("No column is known to hold the quantity."),
    Cause.ONE_OF_EACH: mark("There is no column of quantities, so each row counts as one piece."),
    Cause.ONE_ORDER: mark("No column is known to hold the order, so all rows form order {order}."),
    Cause.WEIGHT_TAKEN_PER_PIECE: mark(
        "The column “{heading}” is read as the weight of one piece, not of the whole line."
    ),
    Cause.REPEATED_COLUMN: mark(
        "Several columns could be “{heading}”, and they differ. Column {column} is read."
    ),
    Cause.NO_LINES: mark("There are no lines to import."),
    Cause.NOT_A_NUMBER: mark("“{text}” is not a number."),
    Cause.AMBIGUOUS_NUMBER: mark(
        "“{text}” is ambiguous: its mark may stand before decimals or between thousands."
    ),
    Cause.NEGATIVE: mark("“{text}” is negative, which no quantity or weight can be."),
    Cause.NO_QUANTITY: mark("The quantity is missing."),
    Cause.NOT_WHOLE_PIECES: mark("The quantity “{text}” is not a whole number of pieces."),
    Cause.UNKNOWN_WEIGHT_UNIT: mark("“{unit}” is not a unit of weight such as kg, g or lb."),
    Cause.NOT_YES_OR_NO: mark("“{text}” is neither yes nor no."),
    Cause.UNKNOWN_LOCATION: mark("This zone has no location {location}."),
    Cause.AMBIGUOUS_LOCATION: mark(
        "Location {location} is ambiguous: it is the code of stillages {stillages}."
    ),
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
    Cause.ROUNDED_CODE: mark("{item} looks like a long code that a spreadsheet has rounded."),
    Cause.NO_WEIGHT: mark("No weight is known for {item}, so it counts as 0 kg."),
    Cause.NO_WEIGHT_UNIT: mark("The weight “{text}” has no unit and is read as kilograms."),
    Cause.OTHER_WEIGHT: mark(
        "{item} weighs {stated} kg here but {known} kg in the item table. The file is followed."
    ),
    Cause.OTHER_LOCATION: mark(
        "{item} is in {stated} here but in {known} in the item table. The file is followed."
    ),
    Cause.WEIGHTS_DIFFER: mark(
        "{item} weighs {stated} kg here but {known} kg earlier in the order. The mean is used."
    ),
    Cause.ORDER_FROM_ABOVE: mark("The row names no order and is put in order {order}."),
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
    Cause.PLACE_ROWS: mark("Rows skipped because they put goods down rather than pick: {count}."),
}
