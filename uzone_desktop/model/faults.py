"""The reasons why the model refuses a value, and the range check that raises them."""

from uzone_desktop.faults import Cause, Refusal
from uzone_desktop.language.translation import mark


class ModelCause(Cause):
    """The reasons why a zone, item, order or setting is refused."""

    ARM_COLUMNS = mark("Each arm must have {low} to {high} columns, not {value}.")
    END_COLUMNS = mark("The end wall must have {low} to {high} columns, not {value}.")
    LEVELS = mark("A zone must have {low} to {high} levels, not {value}.")
    STILLAGE_WIDTH = mark("A stillage must be {low} to {high} m wide, not {value}.")
    GAP = mark("The gap between stillages must be {low} to {high} m, not {value}.")
    NO_SUCH_STILLAGE = mark("There is no stillage {stillage}: this zone has 1 to {last}.")
    STILLAGE_OUT_OF_USE = mark("{item} is in stillage {location}, which is empty or out of use.")
    CAPACITY = mark("The cart's capacity must be {low} to {high} kg, not {value}.")
    WALKING_SPEED = mark("The walking speed must be {low} to {high} m/s, not {value}.")
    DEPOT_FACTOR = mark("The depot factor must be {low} to {high}, not {value}.")
    TIME_LIMIT = mark("The time limit must be {low} to {high} seconds, not {value}.")
    EXCHANGE_MINUTES = mark("Exchanging a stillage must take {low} to {high} minutes, not {value}.")
    STILLAGE_CAPACITY = mark("A stillage must hold {low} to {high} kg, not {value}.")
    DEPOT_OUTSIDE = mark(
        "The depot cannot stand {x} m from the entrance: the zone is {length} m long."
    )
    DEPOT_MARKS = mark("There must be {low} to {high} floor marks, not {value}.")
    CLEARANCE = mark("In this zone the depot's clearance must be {low} to {high} m, not {value}.")
    NO_ITEM_CODE = mark("An item needs a code.")
    NO_ORDER_NAME = mark("An order needs a name.")
    DUPLICATE_ITEM = mark("There is already an item {name}.")
    DUPLICATE_ORDER = mark("There is already an order {name}.")
    QUANTITY = mark("The quantity of {item} must be {low} to {high}, not {value}.")
    WEIGHT = mark("The weight of {item} must be {low} to {high} kg, not {value}.")
    PICK_FREQUENCY = mark("How often {item} is picked must be {low} to {high}, not {value}.")
    PIECE_TOO_HEAVY = mark(
        "One piece of {item} weighs {weight} kg, but the cart takes only {capacity} kg."
    )
    ITEM_NOT_PLACED = mark("{item} is not in any stillage.")
    UNRESOLVED_LINES = mark("The order needs correcting in row {rows} of its pick list.")
    TOO_MANY_PICKS = mark(
        "The order needs {count} stops; the limit is {limit}. Split it into smaller orders."
    )
    PACK_SIZE = mark("A pack of {item} must hold more than 0 and at most {high}, not {value}.")
    HANDLING_SECONDS = mark("Handling must take {low} to {high} seconds, not {value}.")
    COLUMN_LEVELS = mark("A column must have {low} to {high} levels, not {value}.")
    NO_STILLAGES = mark("A zone needs at least one stillage.")
    UNEVEN_ZONE = mark("This zone is uneven, so its columns decide its size.")


def require_within(
    value: float, limits: tuple[float, float], cause: Cause, **details: object
) -> None:
    """Raise `Refusal` for a value outside the limits, which are inclusive, and for NaN."""
    low, high = limits
    if not low <= value <= high:
        raise Refusal(cause, details, value=value, low=low, high=high)
