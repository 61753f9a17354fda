"""What every exemption has in common: a power, held against a threshold at the worst frequency."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rfexposure.rules.sources import Source
from rfexposure.rules.steps import Step
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, Transmitter
from rfexposure.rules.verdicts import Verdict, within
from rfexposure.rules.worst_frequency import frequencies_to_try
from rfexposure.units import display
from rfexposure.units.convert import DIPOLE_GAIN, to_db
from rfexposure.units.parse import Band


class Compared(NamedTuple):
    """Which power a test looks at: the greater of the conducted power (if it counts) and a multiple of the EIRP."""

    words: str
    conducted: bool
    per_eirp: float

    def power_mw(self, tx: Transmitter) -> float:
        """That power, time-averaged."""
        return max(tx.average_power_mw if self.conducted else 0, tx.eirp_mw * self.per_eirp)


CONDUCTED = Compared("conducted power", True, 0)
ERP = Compared("ERP", False, 1 / DIPOLE_GAIN)
EIRP = Compared("EIRP", False, 1)
CONDUCTED_OR_ERP = Compared("the greater of conducted power and ERP", True, 1 / DIPOLE_GAIN)
CONDUCTED_OR_EIRP = Compared("the greater of conducted power and EIRP", True, 1)


class Comparison(NamedTuple):
    """One exemption, tried within its range. `share` is its term in a simultaneous sum, if it may be one."""

    rule: "Exemption"
    frequency_mhz: float
    compared_mw: float
    threshold_mw: float
    ratio: float
    share: float | None

    @property
    def verdict(self) -> Verdict:
        """Not exempt is never over the limit: it only calls for an evaluation."""
        return Verdict.EXEMPT if within(self.ratio) else Verdict.EVALUATION_REQUIRED


class Printed(NamedTuple):
    """An exemption's figures, as its rule tabulates them. `units` ends its caption."""

    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    units: str = ""


class Exemption(ABC):
    """An exemption from routine evaluation. `sum_weight` turns its ratio into a term of a simultaneous sum."""

    key: str
    title: str
    source: Source
    compared: Compared
    span: Band
    sum_weight: float | None = 1.0
    credits_duty = True

    @abstractmethod
    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        """The most power that is exempt."""

    @abstractmethod
    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        """The working behind threshold_mw."""

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        """The frequencies between which the threshold only rises or only falls."""
        return ()

    def wrong_distance(self, tx: Transmitter) -> str | None:
        """Why the test does not reach this distance, if it does not."""
        return None

    def sources(self, tx: Transmitter, tier: Tier) -> list[Source]:
        """Everything that the result rests on."""
        return [self.source]

    def printed(self) -> Printed | None:
        """Its table; None if it is a formula."""
        return None

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        """Choices made in applying the test."""
        return []

    def reaches(self, tx: Transmitter) -> bool:
        """Whether the test can be used at all."""
        return self._covers(tx.band) and self.wrong_distance(tx) is None and self._wrong_power(tx) is None

    def _wrong_power(self, tx: Transmitter) -> str | None:
        """Why the power that is known cannot be compared. A coil or a short rod radiates almost none of what it takes."""
        if self.compared.conducted and not tx.power_known and tx.band.low_mhz < COILS_BELOW_MHZ:
            return "It is a test of the available power. Below 30 MHz, a radiated figure says nothing of that."
        if not self.compared.conducted and tx.in_low_near_field:
            return "It is a test of radiated power, which says nothing of a near field below 30 MHz."
        return None

    def _covers(self, band: Band) -> bool:
        return self.span.low_mhz <= band.low_mhz and band.high_mhz <= self.span.high_mhz

    def why_not(self, tx: Transmitter) -> str | None:
        """Why the test cannot be used, if it cannot."""
        if not self._covers(tx.band):
            return f"It covers {display.band(self.span)} only."
        return self.wrong_distance(tx) or self._wrong_power(tx)

    def comparison(self, tx: Transmitter, tier: Tier) -> Comparison:
        """The test at the band's worst frequency, for a transmitter that it reaches."""
        frequencies = frequencies_to_try(tx.band, self.breakpoints_mhz(tx))
        threshold, frequency = min((self.threshold_mw(f, tx, tier), f) for f in frequencies)
        power = self.compared.power_mw(tx)
        ratio = power / threshold
        return Comparison(self, frequency, power, threshold, ratio, self.sum_weight and self.sum_weight * ratio)

    def _allowed_mw(self, comparison: Comparison, room: float | None) -> float | None:
        if room is None:
            return comparison.threshold_mw
        return comparison.threshold_mw * min(1, room / self.sum_weight) if self.sum_weight and room > 0 else None

    def max_power_mw(self, comparison: Comparison, tx: Transmitter, room: float | None = None) -> float | None:
        """The most power that passes. `room` is what other radios leave of a simultaneous sum."""
        allowed = self._allowed_mw(comparison, room)
        return allowed and tx.power_mw * allowed / comparison.compared_mw

    def max_gain_dbi(self, comparison: Comparison, tx: Transmitter, room: float | None = None) -> float | None:
        """The most gain that passes; None if gain does not enter, or if no gain would do."""
        allowed = self._allowed_mw(comparison, room)
        if not allowed or not self.compared.per_eirp:
            return None
        if self.compared.conducted and not within(tx.average_power_mw / allowed):
            return None
        return tx.gain_dbi + to_db(allowed / (tx.eirp_mw * self.compared.per_eirp))

    def steps(self, comparison: Comparison, tx: Transmitter, tier: Tier) -> list[Step]:
        """The whole working."""
        powers = [f"conducted {display.watts(tx.average_power_mw)}"] if self.compared.conducted else []
        if self.compared.per_eirp:
            name = "EIRP" if self.compared.per_eirp == 1 else "ERP"
            powers.append(f"{name} {display.watts(tx.eirp_mw * self.compared.per_eirp)}")
        shares = f"{display.watts(comparison.compared_mw)} / {display.watts(comparison.threshold_mw)}"
        return [
            Step("Power compared", f"{self.compared.words}, time-averaged", "; ".join(powers)),
            *self.threshold_steps(comparison.frequency_mhz, tx, tier),
            Step("Percent of threshold", "power / threshold", f"{shares} = {display.percent(comparison.ratio)}"),
        ]


class PortableOnly(Exemption):
    """An exemption for use closer than 20 cm."""

    def wrong_distance(self, tx: Transmitter) -> str | None:
        return None if tx.portable else "It is for devices used closer than 20 cm."


class FlatExemption(Exemption):
    """An exemption with one threshold for every frequency and distance in its range."""

    level_mw: float

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return self.level_mw

    def printed(self) -> Printed | None:
        row = (display.band(self.span), self.compared.words.capitalize(), f"{self.level_mw:g}")
        return Printed(("Range", "Power compared", "Most (mW)"), [row])

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        return [Step("Threshold", "fixed by the rule", display.watts(self.threshold_mw(frequency_mhz, tx, tier)))]
