"""Find the exponents and subscripts in a formula's plain text, for writers that set it within a line."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

_SHIFTED = re.compile(
    r"\^(?P<sup>\([^()]*\)|[-−]?\d+(?:\.\d+)?|[a-z]\b)|(?P<sub>(?:(?<=\bP)|(?<=\bERP))(?:th|max|20|50)\b)"
)
_ROOT_OF_F = re.compile(r"\bf\^0\.5\b")
_POWER_OF_TEN = re.compile(r"(?<=\d)e-0?(\d+)\b")


class Piece(NamedTuple):
    """A stretch of a formula. `shift` is named as in HTML."""

    text: str
    shift: Literal["", "sup", "sub"] = ""


def pieces(formula: str) -> list[Piece]:
    """A formula of the core's own. A user's text is never passed here.

    >>> [tuple(piece) for piece in pieces("616000/f^1.2")], pieces("3 f^0.5")[0].text
    ([('616000/f', ''), ('1.2', 'sup')], '3 √f')
    """
    text = _POWER_OF_TEN.sub(r" × 10^−\1", _ROOT_OF_F.sub("√f", formula))
    found, start = [], 0
    for match in _SHIFTED.finditer(text):
        found.append(Piece(text[start : match.start()]))
        found.append(Piece(match["sup"].strip("()"), "sup") if match["sup"] else Piece(match["sub"], "sub"))
        start = match.end()
    return [piece for piece in (*found, Piece(text[start:])) if piece.text]


def tagged(formula: str, escape: Callable[[str], str]) -> str:
    """A formula with HTML's tags for what is raised and lowered."""
    return "".join(f"<{shift}>{escape(text)}</{shift}>" if shift else escape(text) for text, shift in pieces(formula))
