import ast
import importlib
import pickle
from enum import Enum, auto
from pathlib import Path

import pytest

import uzone_desktop
from build_scripts.translations import source_messages
from uzone_desktop.faults import Cause, Refusal
from uzone_desktop.model import ModelCause

PACKAGE = Path(uzone_desktop.__file__).parent


def cause_classes():
    """Found by name in the source, so that one that does not derive from Cause is noticed."""
    for path in sorted(PACKAGE.rglob("*.py")):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.ClassDef) and node.name.endswith("Cause"):
                yield getattr(importlib.import_module(module), node.name)


def test_every_cause_has_a_sentence_that_can_be_translated():
    classes = list(cause_classes())
    messages = {message.id for message in source_messages()}
    assert ModelCause in classes
    assert [each for each in classes if not issubclass(each, Cause)] == []
    assert [cause for each in classes for cause in each if cause.sentence not in messages] == []


def test_a_refusal_reads_as_its_sentence_in_another_process_too():
    refusal = pickle.loads(pickle.dumps(Refusal(ModelCause.DUPLICATE_ITEM, name="HUB")))
    assert refusal.fault.cause is ModelCause.DUPLICATE_ITEM
    assert str(refusal) == "There is already an item HUB."


class Foreign(Enum):
    BROKEN = auto()


@pytest.mark.parametrize("cause", [Foreign.BROKEN, ModelCause.DUPLICATE_ITEM])
def test_a_refusal_without_a_complete_sentence_gives_its_name(cause):
    assert str(Refusal(cause, row=3)) == f"{cause.name}: {{'row': 3}}"
