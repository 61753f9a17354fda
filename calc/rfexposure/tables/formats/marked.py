"""Rows whose cells are set apart by marks that prose does not use: tabs, pipes, drawn boxes and LaTeX's ampersands."""

import html
import re
from collections.abc import Sequence
from itertools import pairwise

from rfexposure.tables.lines import Line

_UPRIGHTS = str.maketrans(dict.fromkeys("│┃║┆┊", "|"))
_RULE_CHARACTERS = " \t|:+=-" + "".join(chr(code) for code in range(0x2500, 0x2580))  # Unicode's box-drawing block
_RULE_STROKE = re.compile(r"[-=─━═]{3}")
_SHORT_MARKDOWN_RULE = re.compile(r"\|(?: ?:?-+:? ?\|)+")
_LATEX_RULE = re.compile(r"\\(?:hline|toprule|midrule|bottomrule|cline\{[\d-]+\})")
_LATEX_STYLE = re.compile(r"\\(?:text(?:bf|it|rm)?|emph|mathrm|multirow\{\d+\}\{[^{}]*\})\{([^{}]*)\}")
_LATEX_SPAN = re.compile(r"\\multicolumn\{(\d\d?)\}\{[^{}]*\}\{(.*)\}")
_LATEX_SIGNS = {r"\pm": "±", r"\mu": "µ", r"\%": "%", r"\&": "&", r"\,": " ", "~": " ", "$": ""}
_TAG = re.compile(r"</?(?:b|i|u|em|strong|br|sup|sub|span|p)\b[^<>]{0,200}>")
_PIPE = re.compile(r"(?<!\\)\|")
# The bars of a field's magnitude, as in the |E|² of quoted limit tables.
_MAGNITUDE = re.compile(r"(?<![\w|])\|[EHB]\|")


def unmarked(text: str) -> str:
    """Text without Markdown's emphasis and escapes, and with HTML tick boxes as symbols."""
    if not re.search(r"[<\\&*`]", text):
        return text
    text = re.sub(r"<input\b[^<>]{0,200}>", lambda m: "☒" if "checked" in m[0] else "☐", text)
    text = re.sub(r"(?<=[\w)])<sup>(?=[-\d.]+</sup>)", "^", text)
    text = _TAG.sub(lambda m: " " if "br" in m[0] else "", text)
    text = re.sub(r"(?<!\\)(?:\*\*|`)", "", text)
    return html.unescape(re.sub(r"\\([\\`*_\[\]{}#|])", r"\1", text))


def with_plain_pipes(text: str) -> str:
    """Text in which the upright strokes of drawn boxes are pipes."""
    return text if text.isascii() else text.translate(_UPRIGHTS)


def is_rule(row: str) -> bool:
    """Whether a line only draws a horizontal rule."""
    if row[:1].isalnum():
        return False
    if row.strip(_RULE_CHARACTERS):
        return "\\" in row and not _LATEX_RULE.sub("", row).strip()
    return bool(_RULE_STROKE.search(row) or _SHORT_MARKDOWN_RULE.fullmatch(row))


def pipe_positions(row: str) -> list[int]:
    """Where the pipes that set cells apart stand in a line."""
    if "|" not in row:
        return []
    return [match.start() for match in _PIPE.finditer(_MAGNITUDE.sub("   ", row))]


def pipe_row(number: int, row: str, neighbours: Sequence[str]) -> Line:
    """A line cut at its pipes. `neighbours` are the lines around it, which show where a drawn cell spans columns."""
    if row.startswith("||") and row.rstrip().endswith("||") and "|" not in row.replace("||", ""):
        row = row.replace("||", "|")  # a header in the markup of Jira and Confluence
    pipes = pipe_positions(row)
    edges = [-1, *pipes, len(row)]
    if not row[: pipes[0]].strip():
        del edges[0]
    if not row[pipes[-1] + 1 :].strip() and len(edges) > 2:
        del edges[-1]
    all_pipes = _pipes_of_the_grid(row, pipes, neighbours)
    cells: list[str] = []
    copied = set()
    for left, right in pairwise(edges):
        cells.append(unmarked(row[left + 1 : right]).strip())
        for position in all_pipes:
            if left < position < right:
                copied.add(len(cells))
                cells.append(cells[-1])
    return Line(number, tuple(cells), frozenset(copied))


def _pipes_of_the_grid(row: str, pipes: list[int], neighbours: Sequence[str]) -> list[int]:
    """The pipes of a fuller line of the same drawn box, or none if there is no such line."""
    fullest: list[int] = []
    for other in neighbours:
        if len(other) != len(row) or other.count("|") <= max(len(pipes), len(fullest)):
            continue
        theirs = pipe_positions(other)
        if set(pipes) < set(theirs) and (pipes[0], pipes[-1]) == (theirs[0], theirs[-1]):
            fullest = theirs
    return fullest


def latex_row(number: int, row: str) -> Line | None:
    """A row of a LaTeX tabular; None if the line is not one."""
    if "&" not in row or "\\\\" not in row:
        return None
    row = _LATEX_RULE.sub("", row).strip()
    if not row.endswith("\\\\"):
        return None
    cells: list[str] = []
    copied: set[int] = set()
    for written in re.split(r"(?<!\\)&", row.removesuffix("\\\\")):
        cell, columns = _LATEX_STYLE.sub(r"\1", written).strip(), 1
        span = _LATEX_SPAN.fullmatch(cell)
        if span:
            cell, columns = span[2], int(span[1])
        cell = re.sub(r"(?<=\d)~(?=\d)", " to ", cell)
        for command, sign in _LATEX_SIGNS.items():
            cell = cell.replace(command, sign)
        copied.update(range(len(cells) + 1, len(cells) + columns))
        cells += [" ".join(cell.split())] * columns
    return Line(number, tuple(cells), frozenset(copied))
