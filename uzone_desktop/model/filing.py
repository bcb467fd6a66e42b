"""The counter that ties a project to its history."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Filing:
    """One write of closed orders to the history. The project remembers the last one.

    The history lists all its filings. If the project's is not among them, the history is an older
    copy or belongs to another project.
    """

    number: int = 0  # counts from 1; 0 means that there has been no filing
    token: str = ""  # random, so that two histories with the same count can be told apart
