"""What is wrong with the user's input, as data that can be worded in any language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from typing import Self

from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr


class Cause(Enum):
    """The base of every list of causes. A member is declared with its sentence.

        class DiskCause(Cause):
            TOO_LARGE = mark("The file is larger than {limit} MB.")

    The members' values are 1, 2, 3 and so on, so two causes may have the same sentence.
    """

    sentence: str

    def __new__(cls, sentence: str) -> Self:
        member = object.__new__(cls)
        member._value_ = len(cls.__members__) + 1
        member.sentence = sentence
        return member


@dataclass(frozen=True)
class Fault:
    """A cause, and the values that its sentence names."""

    cause: Enum
    details: Mapping[str, object] = field(default_factory=dict)


class Refusal(ValueError):
    """Input cannot be accepted. The user can correct it, so this is not a bug."""

    def __init__(self, cause: Enum, details: Mapping[str, object] | None = None, /, **more: object):
        self.fault = Fault(cause, {**(details or {}), **more})
        # Passed on positionally so that the exception survives pickling between processes.
        super().__init__(cause, self.fault.details)

    def __str__(self) -> str:
        try:
            return describe(self.fault)
        except KeyError:  # it was raised without the values that its sentence names
            return _name_and_details(self.fault)


def describe(fault: Fault) -> str:
    """Return the fault as a plain-text sentence in the current language."""
    if not isinstance(fault.cause, Cause):  # another program's own enumeration has no sentences
        return _name_and_details(fault)
    values = {name: _format_value(value) for name, value in fault.details.items()}
    return tr(fault.cause.sentence, **values)


def _name_and_details(fault: Fault) -> str:
    return f"{fault.cause.name}: {dict(fault.details)}"


def _format_value(value: object) -> str:
    if isinstance(value, Fault):
        return describe(value)
    return number(value) if isinstance(value, float | Decimal) else str(value)
