"""What every format is reduced to: numbered lines of cells."""

import re
from functools import lru_cache
from typing import NamedTuple

from rfexposure.units.numerals import clean

MAX_COLUMNS = 200
MAX_LINES = 200_000

UNIT_WORDS = (
    r"db ?[uμ]v ?/ ?m|[muμ]?w ?/ ?c?m ?(?:\^? ?2|sq)?|[muμ]?v ?/ ?m|a ?/ ?m|w ?/ ?kg|db[mwid]?|[kmg]?hz|[kmnuμ]?w(?:atts?)?"
    r"|[ckm]?m|met(?:er|re)s?|inch(?:es)?|in|f(?:ee)?t|po|%"
)
_FIGURE = re.compile(
    rf"(?:[\d\s.,'()<>=≤≥~±+\-*/^@×x:;\"”]|(?<=\d)e(?=[-+\d])|(?<![a-z])(?:{UNIT_WORDS}|to|g)(?![a-z]))+"
)
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,9}(?:\.[0-9]{1,9})?")
_BLANKS = frozenset(["", "-", "--", "---", "/", "n/a", "na", "n.a.", "none", "\\"])


class Line(NamedTuple):
    """A paragraph (one cell) or a table row. `copied` lists the cells that only repeat a merged neighbour.

    `sheet` and `page` say where it stands, in the formats that have them. The rows of one drawn table share a `grid`
    number above zero; it is zero for prose, and wherever the format does not mark where a table ends. A row that was
    put together from a line for each cell has their `cell_numbers`.
    """

    number: int
    cells: tuple[str, ...]
    copied: frozenset[int] = frozenset()
    sheet: str = ""
    page: int = 0
    grid: int = 0
    cell_numbers: tuple[int, ...] = ()

    @property
    def filled(self) -> list[str]:
        """The cells that hold something of their own."""
        return [cell for i, cell in enumerate(self.cells) if cell and i not in self.copied]

    def cell(self, index: int) -> str:
        """A cell, or nothing past the end of the line."""
        return self.cells[index] if index < len(self.cells) else ""


class Unread(NamedTuple):
    """A part of a file that may hold figures and was not read. `place` is like "page 2"; `why` is like "has no text"."""

    place: str
    why: str


class Content(NamedTuple):
    """A file's lines, what was assumed to get them, and what could not be read; or, for JSON, its text."""

    lines: list[Line]
    notes: list[str]
    unread: tuple[Unread, ...] = ()
    json: str | None = None


@lru_cache(maxsize=256)
def is_blank(cell: str) -> bool:
    """Whether a cell is empty or holds a placeholder."""
    return len(cell) < 5 and clean(cell).lower() in _BLANKS


def names_a_chain(cell: str) -> bool:
    """Whether a cell under Antenna numbers a chain, and does not name a kind of antenna."""
    return bool(
        re.fullmatch(r"(?i)[a-z. #_-]*\d+(?:\.0+)?(?: ?[+&,(].*)?|(?:\w+ )?[a-d]|main|aux|mimo|total|sum|all", cell)
    )


@lru_cache(maxsize=4096)
def is_figure(cell: str) -> bool:
    """Whether a cell holds numbers and units alone.

    >>> is_figure("0.52dBm(1.127mW)"), is_figure("2 480 ㎒"), is_figure("802.11g"), is_figure("8DPSK")
    (True, True, False, False)
    """
    if _PLAIN_NUMBER.fullmatch(cell):  # nearly every cell of a long table
        return not cell.startswith("802.1")
    text = clean(cell[:120]).lower()
    if re.fullmatch(r"[\d.]+M", cell):  # a data rate, and not metres
        return False
    if not any(c.isdigit() for c in re.sub(r"(?<=/) ?c?m ?\^? ?2", "", text)) or re.match(r"802\.1|11g$", text):
        return False
    end = _FIGURE.match(text)
    return end is not None and end.end() == len(text)
