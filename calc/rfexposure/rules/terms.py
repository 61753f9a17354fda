"""The terms that every rule shares."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rfexposure.errors import InputError
from rfexposure.units.convert import from_db
from rfexposure.units.parse import Band

MOBILE_CM = 20.0
"""From this distance on, a device is mobile or fixed; closer, it is portable."""


class Tier(StrEnum):
    """Who is exposed."""

    GENERAL = "general"
    OCCUPATIONAL = "occupational"

    @property
    def label(self) -> str:
        """The tier as exhibits name it."""
        return "general population / uncontrolled" if self is Tier.GENERAL else "occupational / controlled"


class Verdict(StrEnum):
    """The outcome of an evaluation, from best to worst."""

    COMPLIES = "complies"
    EXEMPT = "exempt"
    NOT_APPLICABLE = "not_applicable"
    EVALUATION_REQUIRED = "evaluation_required"
    EXCEEDS = "exceeds"

    @property
    def passed(self) -> bool:
        """Whether nothing more is needed."""
        return self in (Verdict.COMPLIES, Verdict.EXEMPT)

    @property
    def label(self) -> str:
        """The verdict in words."""
        return self.value.replace("_", " ").capitalize()


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict on a whole, from those on its parts."""
    return max(set(verdicts), key=list(Verdict).index)


def within(ratio: float) -> bool:
    """Whether a ratio to a limit passes. Equal passes; the allowance is for binary arithmetic alone."""
    return ratio <= 1 + 1e-12


class Checked(StrEnum):
    """How a table's figures were checked."""

    RULE = "against a copy of the rule"
    SECONDARY = "against secondary sources"
    NOT = "not checked"


class Source(NamedTuple):
    """Where a table or formula comes from, and how far it was checked."""

    document: str
    clause: str
    subject: str
    checked: Checked
    how: str

    def __str__(self) -> str:
        return f"{self.document}, {self.clause}"


def caveat(sources: Iterable[Source]) -> str | None:
    """One line that names the unchecked tables among these, if there are any."""
    names = [f"{s} ({s.subject})" for s in dict.fromkeys(sources) if s.checked is Checked.NOT]
    return f"Confirm against the official text, as these figures are unchecked: {'; '.join(names)}." if names else None


class Step(NamedTuple):
    """A line of working: what is found, by which formula, and that formula with the user's numbers."""

    label: str
    formula: str
    working: str


@dataclass(frozen=True, kw_only=True, slots=True)
class Transmitter:
    """One source of exposure.

    `power_mw` is the conducted power at the top of the tune-up tolerance, before cable loss and duty cycle.
    `duty` is a fraction. `extremity` means that only hands, wrists, feet or ankles come close.
    """

    band: Band
    power_mw: float
    distance_cm: float
    gain_dbi: float = 0.0
    loss_db: float = 0.0
    duty: float = 1.0
    extremity: bool = False

    def __post_init__(self) -> None:
        # Each test is written so that NaN fails it.
        if not 0 < self.band.low_mhz <= self.band.high_mhz < math.inf:
            raise InputError("The frequency must be above zero, and a band must run from low to high.", "frequency")
        if not 1e-40 < self.power_mw < 1e40:
            raise InputError("The power must be a finite number above zero.", "power")
        if not (self.distance_cm == 0 or 1e-9 < self.distance_cm < 1e30):
            raise InputError("The distance must be a finite number, zero or more.", "distance")
        if not -300 < self.gain_dbi < 300:
            raise InputError("The gain must be between -300 and 300 dBi.", "gain")
        if not 0 <= self.loss_db < 300:
            raise InputError("The loss must be from 0 to 300 dB.", "loss")
        if not 1e-30 < self.duty <= 1:
            raise InputError("The duty cycle must be above 0 and at most 1.", "duty")

    @property
    def average_power_mw(self) -> float:
        """The time-averaged power available from the transmitter. Cable loss earns no credit here."""
        return self.power_mw * self.duty

    @property
    def peak_eirp_mw(self) -> float:
        """The EIRP while transmitting."""
        return self.power_mw * from_db(self.gain_dbi - self.loss_db)

    @property
    def eirp_mw(self) -> float:
        """The time-averaged EIRP."""
        return self.peak_eirp_mw * self.duty

    @property
    def portable(self) -> bool:
        """Whether people come closer than 20 cm."""
        return self.distance_cm < MOBILE_CM


def frequencies_to_try(band: Band, breakpoints_mhz: Iterable[float]) -> list[float]:
    """Both ends of a band, and both sides of every breakpoint in it: one of them is the worst."""
    low, high = band
    if low == high:
        return [low]
    inside = [b for b in breakpoints_mhz if low <= b <= high]
    beside = [f for b in inside for f in (math.nextafter(b, 0), math.nextafter(b, math.inf)) if low < f < high]
    return [low, high, *inside, *beside]
