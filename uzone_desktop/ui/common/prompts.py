"""Questions for the To check list that only the window has, such as the watched folder's."""

from collections.abc import Callable
from typing import NamedTuple


class PromptAnswer(NamedTuple):
    """A button under a prompt, and what a click on it does."""

    label: str
    act: Callable[[], object]


class Prompt(NamedTuple):
    """A question that waits in the To check list but is not saved in the project."""

    text: str
    answers: tuple[PromptAnswer, ...] = ()
