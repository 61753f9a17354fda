"""Tables of limits against frequency, written as the rules print them."""

import math
import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

from rfexposure.physics.far_field import equivalent_density_mw_cm2
from rfexposure.rules.sources import Source
from rfexposure.rules.worst_frequency import frequencies_to_try
from rfexposure.units.convert import MICROTESLA_PER_A_M, W_M2_PER_MW_CM2
from rfexposure.units.parse import Band


@cache
def law(cell: str) -> Callable[[float], float]:
    """The function of frequency that a table cell stands for. f is in MHz, and fG in GHz.

    >>> law("900/f^2")(10), law("f/1500")(750), law("3 f^0.5")(400), law("61.4")(1)
    (9.0, 0.5, 60.0, 61.4)
    """
    if cell.startswith("f/"):
        divisor = float(cell[2:])
        return lambda f: f / divisor
    match = re.fullmatch(r"([\d.e-]+)(?:([ /])f(G?)(?:\^([\d.]+))?)?", cell)
    if not match:
        raise ValueError(f"not a table cell: {cell}")
    factor, scale, exponent = float(match[1]), 1000 if match[3] else 1, float(match[4] or 1)
    if not match[2]:
        return lambda f: factor
    if match[2] == "/":
        return lambda f: factor / math.pow(f / scale, exponent)
    return lambda f: factor * math.pow(f / scale, exponent)


class Row(NamedTuple):
    """A table row. An empty cell means that the rule sets no limit; `source` overrides the table's."""

    low_mhz: float
    high_mhz: float
    e: str
    h: str
    s: str
    minutes: str
    source: Source | None = None


class Limit(NamedTuple):
    """The limit at one frequency.

    `density_mw_cm2` is what a far-field estimate is held to. If `has_density` is false the table gives fields alone,
    and it is the plane-wave equivalent of the stricter of them. `averaging_min` is None for an instantaneous limit.
    """

    frequency_mhz: float
    density_mw_cm2: float
    has_density: bool
    e_field_v_m: float | None
    h_field_a_m: float | None
    averaging_min: float | None
    formula: str
    source: Source


class LimitTable:
    """One tier's limits. `field_source` is for E and H columns that were checked differently from the S column."""

    def __init__(
        self,
        title: str,
        source: Source,
        *rows: Row,
        s_unit: str = "W/m²",
        h_unit: str = "A/m",
        field_source: Source | None = None,
    ) -> None:
        self.title, self.source, self.rows, self.field_source = title, source, rows, field_source
        self.s_unit, self.h_unit = s_unit, h_unit
        self.span = Band(rows[0].low_mhz, rows[-1].high_mhz)
        self.breakpoints_mhz = tuple(row.low_mhz for row in rows[1:])

    def cited_as(self, source: Source) -> "LimitTable":
        """The same figures, as another document adopts them."""
        return LimitTable(self.title, source, *self.rows, s_unit=self.s_unit, h_unit=self.h_unit)

    def covers(self, band: Band) -> bool:
        """Whether the table has a limit for the whole band."""
        return self.span.low_mhz <= band.low_mhz and band.high_mhz <= self.span.high_mhz

    def _of_row(self, row: Row, f: float) -> Limit:
        e, h, s, minutes = [law(cell)(f) if cell else None for cell in (row.e, row.h, row.s, row.minutes)]
        if h and self.h_unit == "µT":
            h /= MICROTESLA_PER_A_M
        if s is None:
            formula = "the lesser of E² / 3770 and 37.7 × H²"
            return Limit(f, equivalent_density_mw_cm2(e, h), False, e, h, minutes, formula, row.source or self.source)
        density = s / W_M2_PER_MW_CM2 if self.s_unit == "W/m²" else s
        return Limit(f, density, True, e, h, minutes, f"{row.s} {self.s_unit}", row.source or self.source)

    @lru_cache(maxsize=256)  # noqa: B019 (the tables live as long as the program)
    def at(self, frequency_mhz: float) -> Limit:
        """The limit at a frequency that the table covers. On the edge of two rows, each figure is the stricter."""
        found = [self._of_row(r, frequency_mhz) for r in self.rows if r.low_mhz <= frequency_mhz <= r.high_mhz]
        if len(found) == 1:
            return found[0]
        return min(found, key=lambda limit: limit.density_mw_cm2)._replace(
            has_density=any(limit.has_density for limit in found),
            e_field_v_m=min((x.e_field_v_m for x in found if x.e_field_v_m), default=None),
            h_field_a_m=min((x.h_field_a_m for x in found if x.h_field_a_m), default=None),
            averaging_min=min((x.averaging_min for x in found if x.averaging_min), default=None),
        )

    @lru_cache(maxsize=256)  # noqa: B019
    def strictest(self, band: Band) -> Limit:
        """The limit at the worst frequency of a band that the table covers."""
        if band.low_mhz == band.high_mhz:
            return self.at(band.low_mhz)
        limits = map(self.at, frequencies_to_try(band, self.breakpoints_mhz))
        return min(limits, key=lambda limit: round(limit.density_mw_cm2, 12))

    def strictest_fields(self, band: Band) -> Limit:
        """As strictest, but with the lowest E and the lowest H in the band, which may be at different frequencies."""
        limits = [self.at(f) for f in frequencies_to_try(band, self.breakpoints_mhz)]
        return self.strictest(band)._replace(
            e_field_v_m=min((x.e_field_v_m for x in limits if x.e_field_v_m), default=None),
            h_field_a_m=min((x.h_field_a_m for x in limits if x.h_field_a_m), default=None),
        )

    @lru_cache(maxsize=256)  # noqa: B019
    def window_min(self, band: Band) -> float | None:
        """The shortest averaging time in a band; None if any of it has only an instantaneous limit.

        A band outside the table takes the window at the table's nearer end.
        """
        inside = [min(max(f, self.span.low_mhz), self.span.high_mhz) for f in dict.fromkeys(band)]
        windows = [self.at(f).averaging_min for f in inside]
        return None if None in windows else min(filter(None, windows))
