"""The exhibit as the checker sees it: tidied lines, in which each figure has a place."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rfexposure.tables.lines import UNIT_WORDS, Line
from rfexposure.units.numerals import clean

_LONGEST_CELL = 3000
_SYMBOLS = {
    "times": "×",
    "cdot": "×",
    "pi": "π",
    "leq": "≤",
    "le": "≤",
    "geq": "≥",
    "sqrt": "√",
    "lambda": "λ",
    "log": "log",
}


class Place(NamedTuple):
    """A stretch of a line's text. `row` counts the tidied lines, and `line` is the number that the user sees."""

    row: int
    line: int
    start: int
    end: int


def _without_latex(text: str) -> str:
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda m: _SYMBOLS.get(m[1], "\\frac" if m[1] == "frac" else " "), text)
    for _ in range(4):
        text = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"(\1)", text)
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1) / (\2))", text)
    return text.replace("$", "")


def _tidy(cell: str) -> str:
    if cell.startswith("[figure-") and "base64," in cell[:60]:
        return ""
    text = cell[:_LONGEST_CELL]
    text = clean(_without_latex(text) if "$" in text else text)
    return re.sub(rf"(?i)(?<=\d) ?\[ ?({UNIT_WORDS}) ?\]", r" \1", text)


class Page:
    """The lines that hold anything. Their `number` here is their row; `numbers` gives the user's."""

    def __init__(self, lines: Sequence[Line]) -> None:
        tidied = [line._replace(cells=tuple(map(_tidy, line.cells))) for line in lines]
        kept = [line for line in tidied if any(line.cells)]
        self.numbers = [line.number for line in kept]
        self.lines = [line._replace(number=row) for row, line in enumerate(kept)]
        self.texts = ["\t".join(line.cells) for line in kept]

    def place(self, row: int, start: int = 0, end: int = 0) -> Place:
        """A stretch of a row, or the row as a whole."""
        return Place(row, self.numbers[row], start, end)

    def cell_start(self, row: int, index: int) -> int:
        """Where a cell begins in its row's text."""
        return sum(len(cell) + 1 for cell in self.lines[row].cells[:index])

    def chosen(self, row: int) -> str:
        """A row's text without the options that are not ticked."""
        return re.sub(r"[☐□][^☐□☒☑■\t]*", " ", self.texts[row])
