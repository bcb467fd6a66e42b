"""Sentences for refused zones, items, orders and settings."""

from enum import Enum

from uzone_desktop.model import ModelCause as Cause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.ARM_COLUMNS: mark("Each arm must have {low} to {high} columns, not {value}."),
    Cause.END_COLUMNS: mark("The end wall must have {low} to {high} columns, not {value}."),
    Cause.LEVELS: mark("A zone must have {low} to {high} levels, not {value}."),
    Cause.COLUMN_LEVELS: mark("A column must have {low} to {high} levels, not {value}."),
    Cause.NO_STILLAGES: mark("A zone needs at least one stillage."),
    Cause.UNEVEN_ZONE: mark("This zone is uneven, so its columns decide its size."),
    Cause.STILLAGE_WIDTH: mark("A stillage must be {low} to {high} m wide, not {value}."),
    Cause.GAP: mark("The gap between stillages must be {low} to {high} m, not {value}."),
    Cause.NO_SUCH_STILLAGE: mark("There is no stillage {stillage}: this zone has 1 to {last}."),
    Cause.STILLAGE_OUT_OF_USE: mark("{item} is in stillage {location}, which is out of use."),
    Cause.CAPACITY: mark("The cart's capacity must be {low} to {high} kg, not {value}."),
    Cause.WALKING_SPEED: mark("The walking speed must be {low} to {high} m/s, not {value}."),
    Cause.DEPOT_FACTOR: mark("The depot factor must be {low} to {high}, not {value}."),
    Cause.TIME_LIMIT: mark("The time limit must be {low} to {high} seconds, not {value}."),
    Cause.EXCHANGE_MINUTES: mark(
        "Exchanging a stillage must take {low} to {high} minutes, not {value}."
    ),
    Cause.STILLAGE_CAPACITY: mark("A stillage must hold {low} to {high} kg, not {value}."),
    Cause.DEPOT_OUTSIDE: mark("The depot cannot stand {x} m in: the zone is {length} m long."),
    Cause.DEPOT_MARKS: mark("There must be {low} to {high} floor marks, not {value}."),
    Cause.CLEARANCE: mark(
        "In this zone the depot's clearance must be {low} to {high} m, not {value}."
    ),
    Cause.NO_ITEM_CODE: mark("An item needs a code."),
    Cause.NO_ORDER_NAME: mark("An order needs a name."),
    Cause.DUPLICATE_ITEM: mark("There is already an item {name}."),
    Cause.DUPLICATE_ORDER: mark("There is already an order {name}."),
    Cause.QUANTITY: mark("The quantity of {item} must be {low} to {high}, not {value}."),
    Cause.WEIGHT: mark("The weight of {item} must be {low} to {high} kg, not {value}."),
    Cause.PICK_FREQUENCY: mark("How often {item} is picked must be {low} to {high}, not {value}."),
    Cause.PIECE_TOO_HEAVY: mark(
        "One piece of {item} weighs {weight} kg, but the cart takes only {capacity} kg."
    ),
    Cause.ITEM_NOT_PLACED: mark("{item} is not in any stillage."),
    Cause.UNRESOLVED_LINES: mark("The order needs correcting in row {rows} of its pick list."),
    Cause.PACK_SIZE: mark(
        "A pack of {item} must hold more than 0 and at most {high}, not {value}."
    ),
    Cause.HANDLING_SECONDS: mark("Handling must take {low} to {high} seconds, not {value}."),
    Cause.TOO_MANY_PICKS: mark(
        "The order needs {count} stops; the limit is {limit}. Split it into smaller orders."
    ),
}
