import re
from decimal import Decimal
from string import Formatter

import pytest

from build_scripts.translations import messages_in, read_catalogue, source_messages
from uzone_desktop.language.numbers import kilograms
from uzone_desktop.language.translation import TRANSLATIONS, available_languages, trn, use_language


@pytest.fixture(scope="module", params=available_languages()[1:])
def messages(request):
    return [each for each in read_catalogue(TRANSLATIONS / f"{request.param}.po") if each.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def names(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_messages_are_found_wherever_they_stand():
    source = """f"{tr('One')}: {tr(wording)}", trn("a" "b", "c", 2), trc("d", "e", f=mark("g"))"""
    assert list(messages_in(source)) == [
        (None, "One"),
        (None, ("ab", "c")),
        ("d", "e"),
        (None, "g"),
    ]


def test_the_catalogue_has_exactly_the_messages_of_the_source(messages):
    wanted = {(each.context, each.id) for each in source_messages() if each.id}
    assert {(each.context, each.id) for each in messages} == wanted


def test_every_message_is_translated(messages):
    assert [each.id for each in messages if each.fuzzy or not all(forms(each.string))] == []


def test_translations_keep_their_names_and_keyboard_letters(messages):
    for message in messages:
        source, translated = forms(message.id)[-1], forms(message.string)
        assert names(translated[-1]) == names(source), source
        assert all(names(each) <= names(source) | {"count"} for each in translated), source
        assert bool(re.search(r"&\w", translated[-1])) == bool(re.search(r"&\w", source)), source


def test_german_has_its_own_numbers_and_plurals():
    with use_language("de"):
        assert kilograms(Decimal("1234.5")) == "1234,5\xa0kg"
        assert [trn("{count} order", "{count} orders", count) for count in (1, 2)] == [
            "1 Auftrag",
            "2 Aufträge",
        ]
    assert kilograms(Decimal("1234.5")) == "1234.5\xa0kg"
