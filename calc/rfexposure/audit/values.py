"""Arithmetic on rounded figures: each value carries the range that its rounding leaves open."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple


class Value(NamedTuple):
    """The value as printed, and the least and most that it may stand for."""

    mid: float
    low: float
    high: float

    def through(self, function: Callable[[float], float]) -> "Value":
        """The image under a function that only rises or only falls."""
        ends = function(self.low), function(self.high)
        return Value(function(self.mid), min(ends), max(ends))

    def joined(self, other: "Value", function: Callable[[float, float], float]) -> "Value":
        """The same for a function of two values."""
        corners = [function(a, b) for a in self[1:] for b in other[1:]]
        return Value(function(self.mid, other.mid), min(corners), max(corners))

    def times(self, other: "Value | float") -> "Value":
        """The product."""
        return self.joined(other if isinstance(other, Value) else exact(other), lambda a, b: a * b)

    def over(self, other: "Value") -> "Value":
        """The quotient."""
        return self.joined(other, lambda a, b: a / b)

    def widened(self, fraction: float) -> "Value":
        """With room for a rounded constant."""
        return Value(self.mid, self.low - abs(self.low) * fraction, self.high + abs(self.high) * fraction)

    def gap(self, other: "Value") -> float:
        """How far apart two ranges are, as a fraction of this value; zero if they touch."""
        apart = max(self.low - other.high, other.low - self.high, 0) / (abs(self.mid) or abs(other.mid) or 1)
        return apart if apart > 1e-9 else 0.0


def exact(number: float) -> Value:
    """A value that was not rounded."""
    return Value(number, number, number)


def total(values: Iterable[Value]) -> Value:
    """The sum of one or more values."""
    return Value(*map(math.fsum, zip(*values, strict=True)))


ONE = exact(1)
