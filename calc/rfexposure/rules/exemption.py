"""All of a market's exemptions, tried on one transmitter."""

from dataclasses import dataclass, replace

from rfexposure.rules import kdb_447498
from rfexposure.rules.market import Market
from rfexposure.rules.markets import choose, market_for
from rfexposure.rules.mpe import assess_density
from rfexposure.rules.search import least_whole_mm
from rfexposure.rules.sources import Source
from rfexposure.rules.thresholds import Comparison
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, MOBILE_CM, Transmitter
from rfexposure.rules.validity import condition_notes, why_sar_is_not_all
from rfexposure.rules.verdicts import Verdict, within
from rfexposure.units import display
from rfexposure.units.convert import to_db


@dataclass(frozen=True, kw_only=True, slots=True)
class ExemptionResult:
    """The outcome of evaluate_exemption. The figures are those of the test with the lowest ratio, if any applies.

    `max_power_mw` and `min_distance_cm` (in whole millimetres) are the most power and least distance that are exempt,
    and `max_duty` is the highest share of `averaging_min`. `least_gain_dbi` is for a radiated figure with no gain.
    """

    verdict: Verdict
    method: str | None = None
    frequency_mhz: float | None = None
    compared_mw: float | None = None
    threshold_mw: float | None = None
    ratio: float | None = None
    max_power_mw: float | None = None
    min_distance_cm: float | None = None
    max_duty: float | None = None
    averaging_min: float | None = None
    least_gain_dbi: float | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()


def comparisons(tx: Transmitter, market: Market, tier: Tier) -> list[Comparison]:
    """Each exemption that reaches this transmitter, the lowest ratio first."""
    tx, tier = market.timed(tx, tier), market.tier_for(tx, tier)
    found = [rule.comparison(tx, tier) for rule in market.exemptions_for(tx) if rule.reaches(tx)]
    return sorted(found, key=lambda comparison: comparison.ratio)


def beam_ratio(tx: Transmitter, market: Market, tier: Tier) -> float:
    """A portable transmitter's share of the density limit for someone 20 cm away; zero if that does not arise.

    A device for the hands alone is judged again as one near the body, which gives it a distance of its own.
    """
    if not tx.portable or tx.extremity or tx.implant or not tx.gain_known:
        return 0.0
    return assess_density(replace(tx, distance_cm=MOBILE_CM), market, tier).ratio or 0.0


def why_beam_exceeds(ratio: float) -> str | None:
    """Why passing close in is not enough, given a beam_ratio."""
    if within(ratio):
        return None
    return (
        f"But at 20 cm the power density is {display.percent(ratio)} of its limit, "
        "and passing closer in does not lift that limit."
    )


def why_exemption_is_not_enough(tx: Transmitter, market: Market, tier: Tier) -> str | None:
    """Why a power under its threshold does not settle the matter, if it does not."""
    return why_sar_is_not_all(tx, market) or why_beam_exceeds(beam_ratio(tx, market, tier))


def least_gain_dbi(tx: Transmitter, most_conducted_mw: float | None) -> float | None:
    """For a radiated figure with no gain: the antenna gain below which the power behind it would not be exempt."""
    return to_db(tx.power_mw / most_conducted_mw) if most_conducted_mw and not tx.power_known else None


def least_gain_note(gain_dbi: float) -> str:
    """least_gain_dbi in words."""
    return (
        "Warning: only a radiated figure is given. The exemption holds if the antenna's gain is "
        f"{display.gain(gain_dbi, display.UP)} "
        "or more; a weaker antenna needs more power to radiate as much."
    )


def evaluate_exemption(tx: Transmitter, rules: str = "fcc", tier: str = "general") -> ExemptionResult:
    """Whether any exemption of the market frees this transmitter from routine evaluation.

    Powers are in mW, distances in cm and the band in MHz. The FCC's tests are those of 47 CFR 1.1307(b)(3)(i): 1 mW at any
    distance, by SAR from 300 MHz to 6 GHz within 40 cm, and by ERP from λ/2π. The result's `sources` name those used.

    >>> from rfexposure.units.parse import Band
    >>> result = evaluate_exemption(Transmitter(band=Band(2412, 2412), power_mw=6.68, distance_cm=0.5))
    >>> result.verdict.value, round(result.threshold_mw, 3)
    ('evaluation_required', 2.778)
    """
    market, level = market_for(rules), choose(Tier, tier, "tier")
    if not market.exemptions:
        reason = f"{market.name} has no exemption. Evaluate the power density, or SAR closer than 20 cm."
        return ExemptionResult(verdict=Verdict.NOT_APPLICABLE, reason=reason)
    tx = market.timed(tx, level)

    def passes(distance_cm: float) -> bool:
        moved = replace(tx, distance_cm=distance_cm)
        exempt = any(within(each.ratio) for each in comparisons(moved, market, level))
        return exempt and not why_exemption_is_not_enough(moved, market, level)

    found, least = comparisons(tx, market, level), least_whole_mm(passes)
    notes = condition_notes(tx, market, level)
    if not found:
        return _no_test(tx, market, level, least, notes)
    best, beam = found[0], beam_ratio(tx, market, level)
    obstacle = why_sar_is_not_all(tx, market)
    most_mw = None if obstacle else max(each.rule.max_power_mw(each, tx) or 0 for each in found)
    if most_mw and beam:
        most_mw = min(most_mw, tx.power_mw / beam)
    if best.verdict.passed:
        obstacle = obstacle or why_beam_exceeds(beam)
    exempt = best.verdict.passed and not obstacle
    least_gain = least_gain_dbi(tx, most_mw) if exempt and best.rule.compared.conducted else None
    return ExemptionResult(
        verdict=Verdict.EXEMPT if exempt else Verdict.EVALUATION_REQUIRED,
        method=best.rule.key,
        frequency_mhz=best.frequency_mhz,
        compared_mw=best.compared_mw,
        threshold_mw=best.threshold_mw,
        ratio=best.ratio,
        max_power_mw=most_mw,
        min_distance_cm=least,
        max_duty=min(1.0, tx.time_share * most_mw / tx.power_mw) if most_mw and best.rule.credits_duty else None,
        averaging_min=market.exemption_window_min or market.limits[market.tier_for(tx, level)].window_min(tx.band),
        least_gain_dbi=least_gain,
        reason=obstacle,
        notes=(*best.rule.notes(tx, level), *notes, *([] if least_gain is None else [least_gain_note(least_gain)])),
        sources=(*best.rule.sources(tx, level), *market.product_sources),
    )


def why_no_exemption(tx: Transmitter, market: Market) -> str:
    """Why none of a market's tests reaches a transmitter."""
    if tx.implant and not market.implant_exemptions:
        return f"No {market.name} exemption covers an implant."
    if not tx.power_known and tx.band.low_mhz < COILS_BELOW_MHZ:
        return (
            f"No {market.name} exemption covers a radiated figure below 30 MHz, which says nothing of the available power. "
            "Give the conducted power."
        )
    return f"No {market.name} exemption covers {display.band(tx.band)} at this distance."


def _no_test(tx: Transmitter, market: Market, tier: Tier, least_cm: float | None, notes: list[str]) -> ExemptionResult:
    covered = market.limits[tier].covers(tx.band)
    if tx.in_low_near_field and not tx.portable:
        advice = "Evaluate it as a coil, or as a station if the antenna is full-size."
    elif not covered:
        advice = "Ask the regulator which method to use."
    else:
        advice = f"Evaluate {'SAR' if tx.portable and market.in_sar_range(tx) else 'the power density'} instead."
    return ExemptionResult(
        verdict=Verdict.EVALUATION_REQUIRED if covered else Verdict.NOT_APPLICABLE,
        min_distance_cm=least_cm,
        reason=f"{why_no_exemption(tx, market)} {advice}",
        notes=tuple(notes),
        sources=tuple(rule.source for rule in market.exemptions_for(tx) or market.exemptions),
    )


@dataclass(frozen=True, kw_only=True, slots=True)
class SarExclusionResult(ExemptionResult):
    """The outcome of evaluate_sar_exclusion. `step` is a, b or c; only step a has a `value` and an `unrounded_value`."""

    step: str | None = None
    value: float | None = None
    unrounded_value: float | None = None


def evaluate_sar_exclusion(tx: Transmitter) -> SarExclusionResult:
    """The SAR test exclusion of KDB 447498 D01 v06, on conducted power. Antenna gain does not enter.

    Its value is (mW / mm) × √GHz, from 100 MHz to 6 GHz and up to 50 mm; further off, or lower down, a threshold in mW
    takes its place. Outside the guidance's range, or from 20 cm, the verdict is not_applicable.

    >>> from rfexposure.units.parse import Band
    >>> result = evaluate_sar_exclusion(Transmitter(band=Band(2412, 2412), power_mw=7.94, distance_cm=0.5))
    >>> result.verdict.value, result.value
    ('exempt', 2.5)
    """
    rule, tx = kdb_447498.EXCLUSION, kdb_447498.MARKET.timed(tx, Tier.GENERAL)
    if reason := "An implant may use the 1 mW test only." if tx.implant else rule.why_not(tx):
        advice = "Evaluate the power density instead."
        if tx.band.low_mhz < rule.span.low_mhz:
            advice = "Ask the FCC."
        elif tx.portable and tx.band.high_mhz <= rule.span.high_mhz:
            advice = "Evaluate SAR instead." if tx.implant else "Give the conducted power."
        elif tx.in_low_near_field:
            advice = "Evaluate it as a coil instead."
        reason = f"The SAR test exclusion does not apply. {reason} {advice}"
        return SarExclusionResult(verdict=Verdict.NOT_APPLICABLE, reason=reason, sources=(rule.source,))
    result = evaluate_exemption(tx, kdb_447498.MARKET.key)
    assert result.frequency_mhz
    step = kdb_447498.step_for(result.frequency_mhz, tx.distance_cm)
    point = (tx.average_power_mw, result.frequency_mhz, tx.distance_cm)
    return SarExclusionResult(
        **{name: getattr(result, name) for name in ExemptionResult.__dataclass_fields__},
        step=step,
        value=kdb_447498.rule_value(*point) if step == "a" else None,
        unrounded_value=kdb_447498.unrounded_value(*point) if step == "a" else None,
    )
