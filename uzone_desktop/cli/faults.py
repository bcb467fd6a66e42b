"""What only the command line reports."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class CommandCause(Cause):
    IN_FILE = mark("{file}: {problem}")
    IN_ROW = mark("{file}, row {row}: {problem}")
    ORDER_NOT_PLANNED = mark("Order {order} is not planned. {problem}")
    CANNOT_WRITE = mark("{file} cannot be written: {reason}")
    WOULD_OVERWRITE_INPUT = mark("{file} is read by this command; write to another.")
    NOTHING_TO_PRINT = mark("{file} is not written, because no order is planned.")
    GIVE_DECIMAL_MARK = mark("Settle numbers with --decimal-mark point or comma.")
    GIVE_ENCODING = mark("Choose the encoding with a flag such as --encoding cp1250.")
    GIVE_SHEET = mark("Choose the pick list's sheet with --sheet NAME.")
    GIVE_COLUMN = mark(
        "Say what a column of the pick list holds with a flag such as --column quantity=HEADING."
    )
    GIVE_STOCK = mark("Location codes and items come from --stock or --project.")
    PROJECT_IN_USE = mark("{file} is open in a window or in another command. Close it there first.")
    PROJECT_ON_OTHER_PC = mark(
        "{file} is open on the PC {computer}. Close it there, or open it in a window here and "
        "choose Take over."
    )
    GIVE_HISTORY = mark(
        "{problem} Without it, closed orders could be printed again. Run “uzone shift history” "
        "with --use FILE, or with --new to start an empty one."
    )
    HISTORY_IS_SOUND = mark("The project's history is in order, so it is not replaced.")
    TO_CHECK = mark("Order {order}: {question} [uzone shift answer: {answers}]")
    TO_CORRECT = mark("Order {order}: {question}")
    GIVE_ORDERS = mark("Name the orders, or give --all.")
    NO_SUCH_QUESTION = mark("Order {order} has no open question with the answer “{answer}”.")
    TAKEN_AS_NEW = mark("Order {order} was closed for another day, so this is a new order.")
    TAKEN_AS_SAME = mark(
        "Order {order} is picked and has a new time on the same day. It is taken as the same "
        "order. If it is a new one, import it with --repeats new."
    )
    GIVE_PARTIAL = mark("Print the rest of a held order with --partial.")
    ORDER_HELD = mark("Order {order} is not printed. {problem}")
    REPEAT_UNCLEAR = mark(
        "Order {order} is left as it was. {question} "
        "Say whether it is the same order with --repeats same or --repeats new."
    )
    STALE_EXPORT = mark("Order {order} is left as it was: a newer pick list has been imported.")
    GIVE_AGAIN = mark("If a sheet did not come out, print it with --again ORDER.")
    NO_SHEET = mark("Order {order} has no sheet to print again.")
    GIVE_OPEN_ONLY = mark(
        "A printed line has shrunk, so it is due to be put back. If this file lists only what is "
        "still open, import the earlier one again and then this one with --open-only. "
        "--no-open-only says once that it does not."
    )
