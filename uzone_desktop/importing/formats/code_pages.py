"""Guesses which legacy code page a file is in.

A pick list may hold only a word or two beyond ASCII, too few for charset-normalizer's statistics.
So we first look for a code page that turns them into words of one language.
"""

import re
from itertools import islice

WESTERN = "cp1252"
CODE_PAGES = (
    *(WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850"),
    *("gb18030", "cp950", "cp932", "cp949"),
)
_WESTERN_ALPHABETS = "äöüßé àâçéèêëîïôùûüœ áéíñóúü àèéìòù áàâãçéêíóôõú åæøäöé"
_ALPHABETS = [
    (WESTERN, _WESTERN_ALPHABETS),
    ("cp1250", "ąćęłńóśźż áčďéěíňóřšťúůýžäĺľôŕ áéíóöőúüű ăâîşţ čćđšž"),
    ("cp1254", "çğıöşüi̇"),
]
_SIGNS = re.compile(r"[\xa0°±×€®™§–—‘’„“”]|Ø(?= ?\d)|µ(?=[mFlg])|(?<=m)[²³]|[¼½¾](?![^\W\d])")
_WORDS = re.compile(rb"[^\t\n,;]{0,40}[\x80-\xff][^\t\n,;]*")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")
_RUN_OF_ACCENTS = re.compile(r"[^\x00-\x7f]{4}")
_CYRILLIC_WORD = re.compile(r"\b(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?![^\W\d])|[№«»]")
_SAMPLE_LINES, _SAMPLE_BYTES = 300, 2000
_FINALS = 28  # Unicode lists each Hangul syllable without a final consonant, then with each of 27


def guess_code_page(data: bytes) -> str:
    # Sample only words: columns of numbers would outweigh the few that tell code pages apart.
    lines = (line[:_SAMPLE_BYTES] for line in data.splitlines() if not line.isascii())
    sample = b" ".join(dict.fromkeys(_WORDS.findall(b"\n".join(islice(lines, _SAMPLE_LINES)))))
    return _guess_by_alphabet(sample) or _guess_east_asian(sample) or _guess_by_statistics(sample)


def _guess_by_alphabet(sample: bytes) -> str | None:
    for page, alphabets in _ALPHABETS:
        if any(_is_in_alphabet(sample, page, alphabet) for alphabet in alphabets.split()):
            return page
    cyrillic = _CYRILLIC_WORD.sub("", _SIGNS.sub(" ", sample.decode("cp1251", "replace")))
    if cyrillic.isascii():
        return "cp1251"
    return (
        WESTERN if _is_in_alphabet(sample, WESTERN, _WESTERN_ALPHABETS.replace(" ", "")) else None
    )


def _is_in_alphabet(sample: bytes, page: str, alphabet: str) -> bool:
    text = _SIGNS.sub(" ", sample.decode(page, "replace"))
    letters = set(_BEYOND_ASCII.findall(text.lower()))
    return letters <= set(alphabet) and not _RUN_OF_ACCENTS.search(text)


def _guess_east_asian(sample: bytes) -> str | None:
    """Return the Korean or the Chinese code page if the sample fits it, or else None.

    Everyday Chinese and Korean use only the oldest, narrowest part of their code pages.
    """
    if _is_korean(sample.decode("euc_kr", "replace")):
        return "cp949"
    return None if "\ufffd" in sample.decode("gb2312", "replace") else "gb18030"


def _is_korean(text: str) -> bool:
    """Return whether the text is Hangul with many syllables that have no final consonant.

    Half of Korean's syllables have none. Chinese bytes can decode as Hangul too, but seldom so.
    """
    letters = _BEYOND_ASCII.findall(text)
    open_syllables = sum((ord(letter) - ord("가")) % _FINALS == 0 for letter in letters)
    hangul = all("가" <= letter <= "힣" for letter in letters)
    return hangul and open_syllables >= max(2, len(letters) / 3)


def _guess_by_statistics(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best else WESTERN
