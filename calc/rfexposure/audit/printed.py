"""A printed figure: where it is, what it says, and how finely."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from rfexposure.audit.page import Page, Place
from rfexposure.audit.values import Value
from rfexposure.tables.lines import UNIT_WORDS
from rfexposure.units import kinds
from rfexposure.units.convert import from_db, to_db
from rfexposure.units.kinds import Kind, Unit
from rfexposure.units.numerals import UNSIGNED, Mark, readings

SIGNED = rf"(?:(?<![\w)%])-)?(?<![\d.,])(?<![A-Za-z^]){UNSIGNED}"
QUANTITY = re.compile(rf"({SIGNED})(?:\s*\(? ?({UNIT_WORDS})(?![a-z/]))?", re.IGNORECASE)
PLAIN = Kind("number", (Unit("", float), Unit("%", lambda v: v / 100)), -1e30, 1e30, "", "")
DECIBELS = Kind("ratio", (Unit("dB", lambda db: from_db(max(-900, min(900, db)))),), 0, 1e91, "", "")

_TINY = 1e-30


class Printed(NamedTuple):
    """`number` is as written, in `unit`; `step` is the size of its last digit. Its values are never in decibels."""

    place: Place
    text: str
    number: float
    step: float
    kind: Kind
    unit: Unit

    @property
    def logarithmic(self) -> bool:
        """Whether it is written in decibels."""
        return self.unit.symbol.startswith("dB")

    def _linear(self, number: float) -> float:
        if self.kind is kinds.GAIN:
            return max(_TINY, from_db(self.unit.to_base(number)) if self.logarithmic else number)
        return self.unit.to_base(number) if self.kind is PLAIN else max(_TINY, self.unit.to_base(number))

    def spanning(self, below: float, above: float) -> Value:
        """Its value, give or take so many steps."""
        return Value(self.number, self.number - below * self.step, self.number + above * self.step).through(
            self._linear
        )

    @property
    def given(self) -> Value:
        """Its value as an input. Distances, frequencies, duty cycles and whole decibels are chosen, not rounded."""
        chosen = self.kind in (kinds.DISTANCE, kinds.FREQUENCY) or (
            self.step >= 1 and (self.logarithmic or self.kind is kinds.SHARE)
        )
        return self.spanning(0, 0) if chosen else self.spanning(0.5, 0.5)

    @property
    def claimed(self) -> Value:
        """Its value as a result, which may have been cut short or, for a distance or a share, rounded up."""
        return self.spanning(1 if self.kind is kinds.DISTANCE or self.unit.symbol == "%" else 0.5, 1)

    def in_own_unit(self, linear: float) -> float:
        """A value, in the unit of this figure."""
        if self.logarithmic:
            return to_db(max(linear, _TINY) / self._linear(0)) * (2 if self.kind is kinds.FIELD else 1)
        return linear / self._linear(1)


def step_of(number: str, value: float) -> float:
    """The size of a written number's last digit.

    >>> step_of("0.023 66", 0.02366), step_of("1,500", 1500), step_of("3.89E+04", 38900)
    (1e-05, 1.0, 100.0)
    """
    mantissa = re.split(r"[eEx×*]", number)[0]
    digits = int(re.sub(r"\D", "", mantissa)[:300] or 0)
    if digits and value:
        return 10.0 ** round(math.log10(abs(value)) - math.log10(digits))
    return 10.0 ** -min(30, len(re.split("[.,]", mantissa)[-1]) if re.search("[.,]", mantissa) else 0)


def make(place: Place, text: str, kind: Kind, symbol: str, mark: Mark) -> Printed | None:
    """A figure; None if its unit is not of this kind, or its value is ambiguous or beyond belief."""
    unit = kind.unit(symbol)
    if unit is None or len(text) > 40:
        return None
    numbers = [n for n in readings(text, mark) if abs(n) < 1e30 and (n == 0 or abs(n) > 1e-25)]
    numbers = [
        n for n in numbers if kind.low <= unit.to_base(n) <= kind.high or (n == 0 and kind is not kinds.FREQUENCY)
    ]
    if not numbers or (len(numbers) > 1 and mark is None):
        return None
    return Printed(place, text, numbers[0], step_of(text, numbers[0]), kind, unit)


def quantities(page: Page, row: int, start: int = 0, end: int | None = None) -> Iterator[tuple[Place, str, str]]:
    """Each number in a stretch of a row: its place, its text, and the unit after it, if any."""
    text = page.texts[row]
    for match in QUANTITY.finditer(text, start, len(text) if end is None else end):
        number = match[1].removesuffix(".")
        yield page.place(row, match.start(1), match.start(1) + len(number)), number, match[2] or ""


def of_kind(page: Page, row: int, kind: Kind, mark: Mark) -> list[Printed]:
    """The figures in a row that carry a unit of this kind. A bare dB is of no kind."""
    found = (
        make(place, text, kind, unit, mark)
        for place, text, unit in quantities(page, row)
        if unit.lower() not in ("", "db")
    )
    return [figure for figure in found if figure]
