"""Where each table and formula comes from, and how far it was checked."""

from collections.abc import Collection, Iterable
from enum import StrEnum
from typing import NamedTuple


class Checked(StrEnum):
    """How a table's figures were checked."""

    RULE = "against a copy of the rule"
    SECONDARY = "against secondary sources"
    NOT = "not checked"
    DECLARED = "compared with the official text, as the applicant declares"


class Source(NamedTuple):
    """Where a table or formula comes from, and how far it was checked. `address` leads to the official text.

    `figures` states an unchecked rule that is no table, so that a user can compare it with that text.
    """

    document: str
    clause: str
    subject: str
    checked: Checked
    how: str
    address: str = ""
    figures: str = ""

    def __str__(self) -> str:
        return f"{self.document}, {self.clause}"

    @property
    def name(self) -> str:
        """What tells it from every other. A device file keeps a declaration under this name."""
        return f"{self} ({self.subject})"


def as_declared(sources: Iterable[Source], compared: Collection[str]) -> tuple[Source, ...]:
    """The sources, with those marked that the user has compared with the official text."""
    return tuple(
        source._replace(checked=Checked.DECLARED)
        if source.checked is Checked.NOT and source.name in compared
        else source
        for source in sources
    )


def caveat(sources: Iterable[Source]) -> str | None:
    """One line that names the unchecked tables among these, if there are any."""
    names = [s.name for s in dict.fromkeys(sources) if s.checked is Checked.NOT]
    return f"Confirm against the official text, as these figures are unchecked: {'; '.join(names)}." if names else None
