"""Evaluate a sum that an exhibit writes out, such as 10 log((10^(4.32/20) + 10^(4.67/20))^2 / 2)."""

import math
import operator
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfexposure.audit.printed import step_of
from rfexposure.audit.values import Value, exact
from rfexposure.tables.lines import UNIT_WORDS
from rfexposure.units.numerals import Mark, readings

_TOKEN = re.compile(
    rf"(?P<number>\d+(?:[.,]\d+)*(?:e-?\d\d?)?)(?: ?(?:\((?:{UNIT_WORDS})\)|(?:{UNIT_WORDS})(?![a-z])))?"
    r"|(?P<sign>log(?:10)?(?![a-z])|sqrt|pi\b|x(?![a-z])|[-+*/×·^√π()\[\]{}])|[a-z_][\w.]*|\S",
    re.IGNORECASE,
)
_SPELLINGS = {
    "x": "*",
    "×": "*",
    "·": "*",
    "pi": "π",
    "sqrt": "√",
    "log10": "log",
    "[": "(",
    "{": "(",
    "]": ")",
    "}": ")",
}
_BINARY: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
_UNARY: dict[str, Callable[[float], float]] = {"-": operator.neg, "√": math.sqrt, "log": math.log10}
_MOST_TOKENS = 80


class Token(NamedTuple):
    """`kind` is "number", "word", or the sign itself."""

    kind: str
    text: str
    value: Value | None = None


def number_token(text: str, mark: Mark = ".") -> Token:
    """A number with its rounding. Small whole numbers are constants of the formula."""
    values = readings(text, mark)
    if not values or (len(values) > 1 and mark is None) or len(text) > 30:
        return Token("word", text)
    half = step_of(text, values[0]) / 2
    if text.isdigit() and values[0] < 1000:
        half = 0 if values[0] in (2, 4, 10, 20) else values[0] * 5e-4
    return Token("number", text, Value(values[0], values[0] - half, values[0] + half))


def tokens(text: str, mark: Mark) -> list[Token]:
    """The text's last tokens. Units are dropped."""
    found = []
    for match in _TOKEN.finditer(text):
        sign = (match["sign"] or "").lower()
        found.append(
            number_token(match["number"], mark)
            if match["number"]
            else Token(_SPELLINGS.get(sign, sign or "word"), match[0])
        )
    return found[-_MOST_TOKENS:]


class _Parser:
    """Recursive descent. It raises ValueError for anything that is not a whole sum."""

    def __init__(self, items: Sequence[Token]) -> None:
        self._items, self._at = [*items, Token("end", "")], 0

    def _next(self) -> str:
        return self._items[self._at].kind

    def _take(self) -> Token:
        self._at += 1
        return self._items[self._at - 1]

    def closed_by(self, kind: str) -> Value:
        value = self._product()
        while self._next() in ("+", "-"):
            operation = _BINARY[self._take().kind]
            value = value.joined(self._product(), operation)
        if self._take().kind != kind:
            raise ValueError(kind)
        return value

    def _product(self) -> Value:
        value = self._adjoined()
        while self._next() in ("*", "/"):
            operation = _BINARY[self._take().kind]
            value = value.joined(self._adjoined(), operation)
        return value

    def _adjoined(self) -> Value:
        """Factors with no sign between them, as in 4π, which bind tighter than division."""
        value = self._power()
        while self._next() in ("π", "√", "log", "(") or (
            self._next() == "number" and self._items[self._at - 1].kind == "π"
        ):
            value = value.times(self._power())
        return value

    def _power(self) -> Value:
        if self._next() in _UNARY:
            function = _UNARY[self._take().kind]
            return self._power().through(function)
        token = self._take()
        value = (
            self.closed_by(")")
            if token.kind == "("
            else exact(math.pi).widened(6e-4)
            if token.kind == "π"
            else token.value
        )
        if value is None:
            raise ValueError(token.text)
        if self._next() == "^":
            self._take()
            return value.joined(self._power(), math.pow)
        return value


def evaluate(items: Sequence[Token]) -> Value | None:
    """The value of a whole sum; None if the tokens are not one, or it has no finite value."""
    try:
        value = _Parser(items).closed_by("end")
    except (ValueError, ArithmeticError, IndexError):
        return None
    return value if all(abs(end) < 1e30 for end in value) else None


def trailing_sum(items: Sequence[Token]) -> tuple[Sequence[Token], Value] | None:
    """The longest sum that the tokens end with, unless it is only the tail of a formula with letters in it."""
    first = max((i + 1 for i, token in enumerate(items) if token.kind == "word"), default=0)
    for start in range(first, len(items)):
        if value := evaluate(items[start:]):
            before = items[start - 1] if start else Token("word", ":")
            whole = before.kind in ("word", ")") and before.text not in "±%<>≤≥~'"
            # A single letter before a bracket is a factor or a function, as in G(3 / 2).
            glued = len(before.text) == 1 and before.text.isalpha()
            glued = glued or (items[start].kind == "-" and items[start + 1].kind != "log" and before.text not in ":;=")
            worked = sum(token.kind == "number" for token in items[start:]) > 1
            return (items[start:], value) if whole and worked and not glued else None
    return None
