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
_BLANKS = frozenset(["", "-", "--", "---", "/", "n/a", "na", "n.a.", "none", "\\"])


class Line(NamedTuple):
    """A paragraph (one cell) or a table row. `copied` lists the cells that only repeat a merged neighbour."""

    number: int
    cells: tuple[str, ...]
    copied: frozenset[int] = frozenset()

    @property
    def filled(self) -> list[str]:
        """The cells that hold something of their own."""
        return [cell for i, cell in enumerate(self.cells) if cell and i not in self.copied]

    def cell(self, index: int) -> str:
        """A cell, or nothing past the end of the line."""
        return self.cells[index] if index < len(self.cells) else ""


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
    text = clean(cell[:120]).lower()
    if not any(c.isdigit() for c in re.sub(r"(?<=/) ?c?m ?\^? ?2", "", text)) or re.match(r"802\.1|11g$", text):
        return False
    end = _FIGURE.match(text)
    return end is not None and end.end() == len(text)
