"""A market: the limits, exemptions and sums that apply together."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from rfexposure.physics.far_field import Reflection
from rfexposure.rules.limit_table import LimitTable
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.service_limits import ServiceLimit
from rfexposure.rules.sources import Source
from rfexposure.rules.station_rule import StationRule
from rfexposure.rules.thresholds import Exemption
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band, overlap

STIMULATION_TOP_MHZ = 10.0


class SarRow(NamedTuple):
    """One tier's SAR limits, in W/kg."""

    whole_body: float
    head_and_trunk: float
    limbs: float


class SarLimits(NamedTuple):
    """SAR limits, which hold from 100 kHz to `top_mhz`. Head and trunk are averaged over `grams`, limbs over 10 g."""

    source: Source
    tiers: Mapping[Tier, SarRow]
    grams: int
    top_mhz: float

    def local_w_kg(self, tier: Tier, extremity: bool) -> float:
        """The limit that a measured peak SAR is held to."""
        return self.tiers[tier].limbs if extremity else self.tiers[tier].head_and_trunk


class Stimulation(NamedTuple):
    """Instantaneous E (V/m) and H (A/m) limits up to 10 MHz, and whether they need an assessment of their own."""

    source: Source
    fields: Mapping[Tier, tuple[float, float]]
    own_assessment: bool = False


class Market(NamedTuple):
    """A rule set that a product can be evaluated under.

    `edition` is a pattern for the way in which a filing picks it from its regulator's other rule sets.
    `close_density` says whether a calculated density is accepted closer than
    20 cm, above the SAR range. `least_duty` is the most credit that pulses earn. `milliwatt_sum` enables the rule for
    several sources of 1 mW or less, and `general_sum` holds evaluated sources in an exemption sum to the general limit.
    `portable_sum_for` picks the source of a sum, where only some sums have been checked.
    `field_limits` extends `limits` for coils. `general_only` lists the bands in which an unlicensed device takes the
    general tier. A `superseded` edition is kept for rechecking old filings. `exemption_window_min` is set if exemptions
    average over another window than the limits. `ground_factor` replaces OET-65's factor for ground reflection.
    `product_sources` say why the market's rules hold for a product, if that is not plain.
    """

    key: str
    name: str
    title: str
    regulator: Regulator
    manual: ManualNames
    limits: Mapping[Tier, LimitTable]
    sar: SarLimits
    exemptions: tuple[Exemption, ...]
    mobile_sum: Source
    portable_sum: Source
    sum_formula: str
    portable_sum_for: Callable[[Iterable[Transmitter]], Source] | None = None
    local_limits: Mapping[Tier, LimitTable] | None = None
    stimulation: Stimulation | None = None
    close_density: bool = True
    least_duty: float = 0.0
    milliwatt_sum: bool = False
    general_sum: bool = False
    implant_exemptions: tuple[Exemption, ...] = ()
    field_limits: Mapping[Tier, LimitTable] | None = None
    general_only: tuple[Band, ...] = ()
    service_limits: tuple[ServiceLimit, ...] = ()
    superseded: bool = False
    edition: str = ""
    exemption_window_min: float | None = None
    ground_factor: Callable[[Band], float] | None = None
    product_sources: tuple[Source, ...] = ()
    station: StationRule = StationRule()

    def reflection_factor(self, reflection: Reflection, band: Band) -> float:
        """The multiplier on power density."""
        if reflection is Reflection.GROUND and self.ground_factor:
            return self.ground_factor(band)
        return reflection.factor

    def station_reflection(self, reflection: Reflection, band: Band) -> float:
        """The same for a station or a site, whose method may always count some."""
        return max(self.reflection_factor(reflection, band), self.station.least_reflection)

    def in_sar_range(self, tx: Transmitter) -> bool:
        """Whether any of the band lies where close exposure is judged by SAR."""
        return tx.band.low_mhz <= self.sar.top_mhz

    def needs_nerve_assessment(self, tx: Transmitter) -> bool:
        """Whether nerve stimulation must be assessed apart, whatever the heating result."""
        return bool(self.stimulation and self.stimulation.own_assessment and tx.band.low_mhz < STIMULATION_TOP_MHZ)

    def tier_for(self, tx: Transmitter, tier: Tier) -> Tier:
        """The tier whose limits apply. Some unlicensed devices take the general one, whoever uses them."""
        if tier is Tier.GENERAL or tx.licensed:
            return tier
        for band in self.general_only:
            if overlap(band, tx.band):
                return Tier.GENERAL
        return tier

    def tables(self, tier: Tier) -> list[LimitTable]:
        """The whole-body limits, and the local ones if there are any."""
        return [self.limits[tier], *([self.local_limits[tier]] if self.local_limits else [])]

    def shortest_window_min(self, tx: Transmitter, tier: Tier) -> float | None:
        """The window in which a bare duty cycle must hold; None if no limit is averaged at this frequency."""
        windows = [table.window_min(tx.band) for table in self.tables(self.tier_for(tx, tier))]
        return min(filter(None, windows), default=None)

    def timed(self, tx: Transmitter, tier: Tier) -> Transmitter:
        """The transmitter, with the window over which this market averages it."""
        if tx.duty == 1 and not tx.burst:
            return tx
        window = self.limits[self.tier_for(tx, tier)].window_min(tx.band)
        return replace(tx, window_min=window and (self.exemption_window_min or window))

    def exemptions_for(self, tx: Transmitter) -> tuple[Exemption, ...]:
        """The exemptions that a transmitter may try."""
        return self.implant_exemptions if tx.implant else self.exemptions
