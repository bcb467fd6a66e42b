"""What an import has to say about a file and its rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto

from uzone_desktop.files.importing.fields import Field
from uzone_desktop.model import Fault


class ImportCause(Enum):
    # The file as a whole
    EMPTY = auto()
    NOT_A_TABLE = auto()
    DAMAGED_WORKBOOK = auto()
    PASSWORD = auto()
    FILE_TOO_LARGE = auto()
    UNPACKS_TOO_LARGE = auto()
    TOO_MANY_ROWS = auto()
    TOO_MANY_COLUMNS = auto()
    TOO_MANY_CELLS = auto()
    LINE_TOO_LONG = auto()
    NO_SUCH_SHEET = auto()
    OTHER_SHEETS = auto()
    WRONG_ENCODING = auto()
    ENCODING_GUESSED = auto()
    BAD_VOCABULARY = auto()
    HIDDEN_ROWS = auto()
    ACCOUNT = auto()
    # Its columns
    NO_SUCH_COLUMN = auto()
    NO_ITEM_COLUMN = auto()
    NO_QUANTITY_COLUMN = auto()
    ONE_OF_EACH = auto()
    ONE_ORDER = auto()
    WEIGHT_TAKEN_PER_PIECE = auto()
    REPEATED_COLUMN = auto()
    RIVAL_COLUMNS = auto()
    ALL_OR_REMAINING = auto()
    COLUMN_BY_VALUES = auto()
    NUMBERS_TAKEN_AS_STILLAGES = auto()
    NUMBERS_TAKEN_AS_CODES = auto()
    NUMBERS_MAY_BE_CODES = auto()
    TAKEN_AS_STATUS = auto()
    COLUMN_IGNORED = auto()
    MOSTLY_UNKNOWN_ITEMS = auto()
    AMBIGUOUS_DATES = auto()
    NO_LINES = auto()
    # One cell
    NOT_A_NUMBER = auto()
    AMBIGUOUS_NUMBER = auto()
    NEGATIVE = auto()
    NO_QUANTITY = auto()
    NOT_WHOLE_PIECES = auto()
    OTHER_UNIT = auto()
    ERROR_VALUE = auto()
    NOT_CALCULATED = auto()
    MERGED_AMOUNT = auto()
    IN_DOUBT = auto()
    NOT_A_DATE = auto()
    SEVERAL_DAYS = auto()
    TIME_TAKEN_AS_TODAY = auto()
    NOT_A_UNIT = auto()
    NOT_PACKS = auto()
    UNKNOWN_WEIGHT_UNIT = auto()
    NOT_YES_OR_NO = auto()
    UNKNOWN_LOCATION = auto()
    AMBIGUOUS_LOCATION = auto()
    NUMBER_AMONG_CODES = auto()
    SEVERAL_WAREHOUSES = auto()
    UNKNOWN_STATUS = auto()
    UNKNOWN_PACK = auto()
    UNKNOWN_CONVERSION = auto()
    # One row
    CELLS_SHIFTED = auto()
    SECOND_TABLE = auto()
    LOCATION_IS_ELSEWHERE = auto()
    NO_ITEM = auto()
    SEVERAL_ITEMS = auto()
    UNKNOWN_ITEM = auto()
    UNKNOWN_ITEM_BUT_SIMILAR = auto()
    SIMILAR_ITEM = auto()
    ROUNDED_CODE = auto()
    WEIGHT_FORMULA = auto()
    WEIGHT_TAKEN_PER_UNIT = auto()
    NO_WEIGHT = auto()
    NO_WEIGHT_UNIT = auto()
    OTHER_WEIGHT = auto()
    OTHER_LOCATION = auto()
    WEIGHTS_DIFFER = auto()
    ORDER_FROM_ABOVE = auto()
    TAKEN_AS_ORDER = auto()
    ITEM_REPEATED = auto()
    TWO_CODES = auto()
    CODE_REPEATED = auto()
    # Rows that are left out
    NOTHING_TO_PICK = auto()
    SKIPPED_BY_STATUS = auto()
    ALL_PICKED = auto()
    TOTAL_ROW = auto()
    REMARK_ROW = auto()
    # The flag that settles it
    GIVE_REMAINING = auto()
    GIVE_STATUS = auto()
    GIVE_PACK = auto()
    GIVE_ELSEWHERE = auto()
    GIVE_DATE_ORDER = auto()
    GIVE_HIDDEN_ROWS = auto()
    GIVE_IGNORE = auto()


class Fate(Enum):
    """What has become of a row. Every row that is not blank has one."""

    READ = auto()
    ERROR = auto()
    ELSEWHERE = auto()
    FINISHED = auto()
    CANCELLED = auto()
    ZERO = auto()
    PUT_DOWN = auto()
    HIDDEN = auto()
    TOTAL = auto()
    REMARK = auto()
    HEADING = auto()  # or a title, a rule, or the name of the order that follows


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


def about_file(severity: Severity, cause: ImportCause, **details: object) -> Finding:
    return Finding(severity, Fault(cause, details))


def in_row_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.row or 0))
