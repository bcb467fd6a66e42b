"""Lists the letters and words by which English and German codes name sides and levels."""

from collections.abc import Collection

from uzone_desktop.model import Side

_SIDE_WORDS = {
    Side.LEFT: "L LH LI LS LEFT LINKS",
    Side.RIGHT: "R RH RE RS RIGHT RECHTS",
    Side.END: """E END ENDE B BACK REAR C CENTRE CENTER M MID MIDDLE MITTE T TOP
        S ST STIRN STIRNSEITE H HI HINTEN K KOPF Q QUER""",
}
_SIDES = {word: side for side, words in _SIDE_WORDS.items() for word in words.split()}

# From the floor up. U is "unten" beside an O, and "upper" beside an L.
_LEVEL_WORDS = (
    ("U", "M", "O"),
    ("UNTEN", "MITTE", "OBEN"),
    ("B", "M", "T"),
    ("L", "M", "U"),
    ("L", "M", "H"),
    ("LO", "MID", "HI"),
    ("LOW", "MID", "HIGH"),
    ("LOWER", "MIDDLE", "UPPER"),
    ("BOTTOM", "MIDDLE", "TOP"),
)


def side_named(word: str) -> Side | None:
    return _SIDES.get(word)


def level_words(words: Collection[str]) -> tuple[str, ...] | None:
    """Return the level names from the floor up, or None if these words are not such names."""
    for bottom, middle, top in _LEVEL_WORDS:
        if top in words and set(words) <= {bottom, middle, top}:
            return (bottom, middle, top) if middle in words else (bottom, top)
    return None
