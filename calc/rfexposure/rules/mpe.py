"""A far-field estimate, held against a market's limit."""

from dataclasses import dataclass

from rfexposure.errors import InputError
from rfexposure.physics import far_field
from rfexposure.physics.far_field import Reflection
from rfexposure.rules import oet_65
from rfexposure.rules.allowance import allowance
from rfexposure.rules.limit_table import Limit
from rfexposure.rules.market import Market
from rfexposure.rules.markets import choose, market_for
from rfexposure.rules.sources import Source
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, Transmitter
from rfexposure.rules.validity import condition_notes, density_verdict, no_limit_reason, why_not_far_field
from rfexposure.rules.verdicts import Verdict
from rfexposure.units import display
from rfexposure.units.convert import to_db
from rfexposure.units.parse import Band


@dataclass(frozen=True, kw_only=True, slots=True)
class MpeResult:
    """The outcome of evaluate_mpe. Figures that need a limit are None where the table has none.

    `ratio` is the larger of `heating_ratio` (time-averaged density over the limit) and `peak_ratio` (the square of the
    instantaneous field over a nerve-stimulation limit). `reason` explains a verdict that the ratio alone does not.
    `limit` is the local one where that is the stricter; `time_share` is the share of its window spent on the air.
    """

    verdict: Verdict
    eirp_mw: float
    power_density_mw_cm2: float
    limit: Limit | None = None
    ratio: float | None = None
    heating_ratio: float | None = None
    peak_ratio: float = 0.0
    local_ratio: float | None = None
    min_distance_cm: float | None = None
    max_gain_dbi: float | None = None
    max_power_mw: float | None = None
    max_duty: float | None = None
    time_share: float = 1.0
    averaging_min: float | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()


def exposure_limit(band: Band, rules: str = "fcc", tier: str = "general") -> Limit | None:
    """The limit at the band's worst frequency; None if any of the band is outside the table.

    The band is in MHz, and the limit in mW/cm², V/m and A/m. The FCC's table, 47 CFR 1.1310, covers 0.3 MHz to 100 GHz,
    and the others at least 100 kHz to 300 GHz. The limit's `source` names its rule and clause.

    >>> exposure_limit(Band(750, 900)).density_mw_cm2
    0.5
    """
    table = market_for(rules).limits[choose(Tier, tier, "tier")]
    if not 0 < band.low_mhz <= band.high_mhz:
        raise InputError("The frequency must be above zero, and a band must run from low to high.", "frequency")
    return table.strictest(band) if table.covers(band) else None


def near_field_note(band: Band, distance_cm: float, *, feet: bool = False) -> str | None:
    """A warning for a place inside the reactive near field."""
    boundary = far_field.reactive_boundary_cm(band.low_mhz)
    if distance_cm >= boundary:
        return None
    return (
        f"This is inside the reactive near field, which reaches λ/2π = {display.distance(boundary, display.UP, feet=feet)}. "
        "The far-field formula can miss local peaks there. That boundary is not a compliance distance."
    )


def assess_density(
    tx: Transmitter, market: Market, tier: Tier, reflection: float = 1.0, *, full_size: bool = False
) -> MpeResult:
    """evaluate_mpe, for arguments that are already resolved. `reflection` multiplies the density."""
    if tx.distance_cm <= 0:
        raise InputError(
            "The distance must be above zero for a power density. In contact, use an exemption.", "distance"
        )
    peak = reflection * far_field.power_density_mw_cm2(tx.peak_eirp_mw, tx.distance_cm)
    allowed, timed = allowance(tx, market, tier), market.timed(tx, tier)
    if allowed is None:
        return MpeResult(
            verdict=Verdict.NOT_APPLICABLE,
            eirp_mw=timed.eirp_mw,
            power_density_mw_cm2=peak * timed.time_share,
            time_share=timed.time_share,
            reason=" ".join(
                filter(None, (no_limit_reason(market, tier), None if full_size else why_not_far_field(tx)))
            ),
            sources=(oet_65.FAR_FIELD, market.limits[tier].source),
        )
    standing = allowed.of_density(peak)
    ratio, average = standing.ratio, standing.governing
    verdict, reason = density_verdict(ratio, tx, market, full_size=full_size)
    notes = [*standing.notes, *condition_notes(timed, market, tier)]
    if (full_size or not tx.in_low_near_field) and (near := near_field_note(tx.band, tx.distance_cm)):
        notes.append(near)
    least_cm = tx.distance_cm * ratio**0.5
    boundary_cm = far_field.reactive_boundary_cm(tx.band.low_mhz)
    if not full_size and tx.band.low_mhz < COILS_BELOW_MHZ and least_cm < boundary_cm <= tx.distance_cm:
        boundary = display.distance(boundary_cm, display.UP)
        notes.append(
            f"The distance to the limit lies within λ/2π, where the formula fails. It shows nothing closer than {boundary}."
        )
    return MpeResult(
        verdict=verdict,
        eirp_mw=tx.peak_eirp_mw * average.time_share,
        power_density_mw_cm2=peak * average.time_share,
        limit=average.limit,
        ratio=ratio,
        heating_ratio=standing.heating,
        peak_ratio=standing.peak,
        local_ratio=standing.local,
        min_distance_cm=least_cm,
        max_gain_dbi=tx.gain_dbi - to_db(ratio),
        max_power_mw=tx.power_mw / ratio,
        max_duty=standing.max_duty,
        time_share=average.time_share,
        averaging_min=average.window_min,
        reason=reason,
        notes=tuple(notes),
        sources=(oet_65.FAR_FIELD, *allowed.sources),
    )


def evaluate_mpe(tx: Transmitter, rules: str = "fcc", tier: str = "general", reflection: str = "none") -> MpeResult:
    """The OET-65 far-field density of one transmitter, its ratio to the limit, and what would just meet the limit.

    S = EIRP / (4πR²), by OET Bulletin 65, equations 3 to 7, in mW, cm and mW/cm². `reflection` is none, ground or full.
    It holds from 20 cm, and below 30 MHz from λ/2π. Elsewhere, or outside the limit table, the verdict says why not.

    >>> result = evaluate_mpe(Transmitter(band=Band(2400, 2400), power_mw=39.811, distance_cm=20))
    >>> result.verdict.value, round(result.max_gain_dbi, 1)
    ('complies', 21.0)
    """
    surface, market = choose(Reflection, reflection, "reflection"), market_for(rules)
    factor = market.reflection_factor(surface, tx.band)
    return assess_density(tx, market, choose(Tier, tier, "tier"), factor)
