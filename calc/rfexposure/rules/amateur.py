"""An amateur station, by OET Bulletin 65 Supplement B and 47 CFR 97.13(c)."""

import math
from dataclasses import replace
from typing import NamedTuple

from rfexposure.physics.far_field import Reflection, reactive_boundary_cm
from rfexposure.radios.catalogue import AMATEUR
from rfexposure.rules.market import Market
from rfexposure.rules.mpe import MpeResult, assess_density
from rfexposure.rules.small_antennas import SmallAntenna, assess_small_antenna
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, Transmitter
from rfexposure.rules.validity import LEAST_FULL_SIZE_DBI
from rfexposure.rules.verdicts import Verdict
from rfexposure.units.convert import from_db
from rfexposure.units.parse import Band

HEAD_HEIGHT_CM = 200.0

BANDS_MHZ = {**AMATEUR, "13 cm and up": (2300, 100_000)}
"""The US amateur bands that the FCC's table covers. From 13 cm up, the limit no longer changes."""


class Station(NamedTuple):
    """A station. `tx.power_mw` is PEP, `tx.duty` the mode's duty factor, and `tx.burst` its time on the air.

    `antenna` is None for a full-size antenna.
    """

    tx: Transmitter
    reflection: Reflection
    antenna: SmallAntenna | None = None


class TierResult(NamedTuple):
    """A station under one tier. `fields` are a small antenna's E and H at the distance, while it transmits."""

    tier: Tier
    tx: Transmitter
    reflection: float
    density: MpeResult
    fields: tuple[float, float] | None = None

    @property
    def on_air(self) -> float:
        """The share of the worst window that is spent transmitting."""
        return self.tx.share_of(self.density.averaging_min) / self.tx.duty

    @property
    def average_power_mw(self) -> float:
        """The time-averaged power at the antenna."""
        return self.tx.power_mw * self.density.time_share / from_db(self.tx.loss_db)


def _if_full_size(tx: Transmitter, result: MpeResult) -> MpeResult:
    """A gain that no full-size antenna has gives away a small one, for which the formula holds only beyond λ/2π."""
    if tx.gain_dbi >= LEAST_FULL_SIZE_DBI or tx.band.low_mhz >= COILS_BELOW_MHZ or result.min_distance_cm is None:
        return result
    reason = (
        "So low a gain means a small antenna, for which the far-field formula holds only beyond λ/2π. "
        "Choose a small loop or a short whip to judge a place closer in."
    )
    verdict = Verdict.EVALUATION_REQUIRED if result.verdict.passed and tx.in_low_near_field else result.verdict
    least = max(result.min_distance_cm, reactive_boundary_cm(tx.band.low_mhz))
    return replace(result, verdict=verdict, min_distance_cm=least, reason=f"{reason} {result.reason or ''}".strip())


def _beyond_near_field(tx: Transmitter, result: MpeResult, market: Market) -> MpeResult:
    """Some markets' method gives no distance under λ/2π."""
    if not market.station.near_field_floor or result.min_distance_cm is None:
        return result
    boundary = reactive_boundary_cm(tx.band.low_mhz)
    result = replace(result, min_distance_cm=max(result.min_distance_cm, boundary))
    if tx.distance_cm >= boundary or not result.verdict.passed:
        return result
    reason = f"The method for {market.name} shows nothing closer than λ/2π."
    return replace(result, verdict=Verdict.EVALUATION_REQUIRED, reason=reason)


def assess_station(station: Station, market: Market, tier: Tier, band: Band | None = None) -> TierResult:
    """The station under one tier, each with its own averaging window; on another band if one is given."""
    tx = market.timed(replace(station.tx, band=band or station.tx.band), tier)
    reflection = market.station_reflection(station.reflection, tx.band)
    if station.antenna is None:
        result = _if_full_size(tx, assess_density(tx, market, tier, reflection, full_size=True))
        return TierResult(tier, tx, reflection, _beyond_near_field(tx, result, market))
    tx = replace(tx, gain_dbi=station.antenna.gain_dbi_at(tx.band.high_mhz))
    return TierResult(tier, tx, reflection, *assess_small_antenna(station.antenna, tx, market, tier, reflection))


def above_head_cm(height_cm: float | None) -> float:
    """How far the antenna is above the head of someone standing on the ground."""
    return max(0.0, (height_cm or 0) - HEAD_HEIGHT_CM)


def ground_distance_cm(slant_cm: float, height_cm: float | None) -> float:
    """How far along the ground a distance from the antenna reaches; zero if it ends overhead.

    >>> ground_distance_cm(500, 600), ground_distance_cm(300, 600)
    (300.0, 0.0)
    """
    return math.sqrt(max(0.0, slant_cm**2 - above_head_cm(height_cm) ** 2))
