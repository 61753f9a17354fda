"""One transmission alone: the method that applies to it, and the result."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rfexposure.device.transmissions import Transmission
from rfexposure.rules.coils import CoilResult, assess_coil
from rfexposure.rules.exemption import beam_ratio, comparisons, why_beam_exceeds, why_no_exemption
from rfexposure.rules.market import Market
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.mpe import MpeResult, assess_density
from rfexposure.rules.sources import Source
from rfexposure.rules.thresholds import Comparison
from rfexposure.rules.tiers import Tier
from rfexposure.rules.validity import (
    condition_notes,
    no_limit_reason,
    why_not_far_field,
    why_sar_is_not_all,
    why_too_close,
)
from rfexposure.rules.verdicts import Verdict, within

MPE, COIL, MEASURED_SAR, NO_METHOD = "mpe", "coil", "measured-sar", "none"
_TITLES = {MPE: "Power density", COIL: "Fields of a coil", MEASURED_SAR: "Measured SAR", NO_METHOD: "None applies"}


class Finding(NamedTuple):
    """A transmission's own result. Its `transmission` has the market's averaging window.

    `share` is its term in a simultaneous sum, and `general_share` that term against the general limit; both are None
    if the rules give it none. `peak` is its ratio to a limit for nerve stimulation, and `beam` a portable row's ratio to
    the density limit at 20 cm. `comparisons` are the exemptions that reach it, the best first. `density` or `coil` is
    set if that is the method. `blocked` means that the method cannot pass it, however low the power.
    """

    transmission: Transmission
    method: str
    verdict: Verdict
    why: str
    ratio: float | None = None
    share: float | None = None
    general_share: float | None = None
    peak: float = 0.0
    beam: float = 0.0
    density: MpeResult | None = None
    coil: CoilResult | None = None
    comparisons: tuple[Comparison, ...] = ()
    blocked: bool = False
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def comparison(self) -> Comparison | None:
        """The exemption that the verdict rests on, if it rests on one."""
        return self.comparisons[0] if self.comparisons and self.method == self.comparisons[0].rule.key else None

    @property
    def by_fields(self) -> bool:
        """Whether its fields or its power density were held to the limits themselves."""
        return self.method in (MPE, COIL)

    @property
    def needs_coil_method(self) -> bool:
        """Whether it is held up by a near field that only the method for coils can judge."""
        tx = self.transmission.tx
        return tx.in_low_near_field and not tx.portable and not self.coil and not self.verdict.passed

    @property
    def time_share(self) -> float:
        """The share of the governing window for which it counts as on."""
        if self.coil and self.coil.standing:
            return self.coil.standing.governing.time_share
        return self.density.time_share if self.density else self.transmission.tx.time_share

    @property
    def method_title(self) -> str:
        """The method in words."""
        return self.comparison.rule.title if self.comparison else _TITLES[self.method]


def _by_density(item: Transmission, market: Market, tier: Tier, why: str, found: tuple[Comparison, ...]) -> Finding:
    result = general = assess_density(item.tx, market, tier)
    if market.general_sum and tier is not Tier.GENERAL:
        general = assess_density(item.tx, market, Tier.GENERAL)
    unused = ("The measured SAR is not used, as this row is judged by power density.",) if item.sar_w_kg else ()
    summed = not item.tx.in_low_near_field
    return Finding(
        item,
        MPE,
        result.verdict,
        f"{why} {result.reason or ''}".strip(),
        result.ratio,
        share=result.heating_ratio if summed else None,
        general_share=general.heating_ratio if summed else None,
        peak=result.peak_ratio,
        density=result,
        comparisons=found,
        blocked=bool(result.reason),
        sources=result.sources,
        notes=result.notes + unused,
    )


def _by_coil(item: Transmission, market: Market, tier: Tier) -> Finding:
    assert item.coil
    result = general = assess_coil(item.coil, item.tx, market, tier)
    if market.general_sum and tier is not Tier.GENERAL:
        general = assess_coil(item.coil, item.tx, market, Tier.GENERAL)
    finding = Finding(
        item,
        COIL,
        result.verdict,
        result.reason or "A coil's E and H fields are each held to their own limit.",
        result.ratio,
        coil=result,
        blocked=bool(result.reason),
        sources=result.sources,
        notes=result.notes,
    )
    if not result.standing or not general.standing or item.tx.portable:
        return finding
    return finding._replace(
        share=result.standing.heating, general_share=general.standing.heating, peak=result.standing.peak
    )


def _by_exemption(item: Transmission, market: Market, tier: Tier, why: str, found: tuple[Comparison, ...]) -> Finding:
    best, tx = found[0], item.tx
    share = min((t.share for t in found if t.share is not None), default=None)
    # The best test may be one that cannot be summed, and then the sum rests on the next.
    used = dict.fromkeys([best, *(t for t in found if t.share == share)])
    finding = Finding(
        item,
        best.rule.key,
        best.verdict,
        why,
        best.ratio,
        share,
        share,
        comparisons=found,
        sources=tuple(source for t in used for source in t.rule.sources(tx, tier)),
        notes=tuple(best.rule.notes(tx, market.tier_for(tx, tier))),
    )
    return _if_sar_is_all(finding, market, tier)


def _by_sar(item: Transmission, sar_w_kg: float, market: Market, tier: Tier) -> Finding:
    ratio = sar_w_kg / market.sar.local_w_kg(market.tier_for(item.tx, tier), item.tx.extremity)
    general = sar_w_kg / market.sar.local_w_kg(Tier.GENERAL, item.tx.extremity)
    verdict = Verdict.COMPLIES if within(ratio) else Verdict.EXCEEDS
    why = "Closer than 20 cm, the measured SAR is held to the SAR limit."
    finding = Finding(item, MEASURED_SAR, verdict, why, ratio, ratio, general, sources=(market.sar.source,))
    if market.sar.grams == 1 and not item.tx.extremity:
        note = "The measured SAR is taken as the average over 1 g. One over 10 g is lower, and does not count here."
        finding = finding._replace(notes=(note,))
    return _if_sar_is_all(finding, market, tier)


def _if_sar_is_all(finding: Finding, market: Market, tier: Tier) -> Finding:
    """A low SAR, measured or exempted, passes only where nothing else is left to show."""
    tx = finding.transmission.tx
    obstacle, beam = why_sar_is_not_all(tx, market), beam_ratio(tx, market, tier)
    notes = (*finding.notes, *condition_notes(tx, market, tier))
    finding = finding._replace(beam=beam, blocked=bool(obstacle), notes=notes)
    reason = obstacle or why_beam_exceeds(beam)
    if reason and finding.verdict.passed:
        return finding._replace(verdict=Verdict.EVALUATION_REQUIRED, why=f"{finding.why} {reason}")
    return finding


def _at_a_distance(item: Transmission, market: Market, tier: Tier, found: tuple[Comparison, ...]) -> Finding:
    tx, covered = item.tx, market.limits[tier].covers(item.tx.band)
    if (tx.in_low_near_field or not covered) and found and within(found[0].ratio):
        why = "No power density can be judged at this frequency and distance, but an exemption reaches it."
        return _by_exemption(item, market, tier, why, found)
    if covered and tx.in_low_near_field and not tx.gain_known:
        return Finding(item, NO_METHOD, Verdict.EVALUATION_REQUIRED, why_not_far_field(tx) or "")
    if covered:
        why = "" if tx.in_low_near_field else "At 20 cm or more, power density is held to the limit."
        return _by_density(item, market, tier, why, found)
    reasons = (no_limit_reason(market, tier), why_not_far_field(tx))
    return Finding(item, NO_METHOD, Verdict.NOT_APPLICABLE, " ".join(filter(None, reasons)))


def _close_in(item: Transmission, market: Market, tier: Tier, found: tuple[Comparison, ...]) -> Finding:
    tx, covered = item.tx, market.limits[tier].covers(item.tx.band)
    top = f"{market.sar.top_mhz / 1000:g} GHz"
    if not market.in_sar_range(tx):
        close = why_too_close(tx, market)
        if covered and not close:
            why = f"Closer than 20 cm but above {top}, power density is held to the limit at the distance of use."
            finding = _by_density(item, market, tier, why, found)
            if finding.verdict.passed or not found or not within(found[0].ratio):
                return finding
        why = close or f"Closer than 20 cm and above {top}, an exemption stands in for the power density."
    elif item.sar_w_kg and tx.band.high_mhz <= market.sar.top_mhz:
        return _by_sar(item, item.sar_w_kg, market, tier)
    elif tx.implant:
        why = "An implant's SAR must be evaluated unless a 1 mW test holds."
    else:
        why = f"Closer than 20 cm at up to {top}, SAR applies, and must be evaluated unless an exemption holds."
    if found:
        return _by_exemption(item, market, tier, why, found)
    if covered or market.in_sar_range(tx):
        why, notes = f"{why} {why_no_exemption(tx, market)}", tuple(condition_notes(tx, market, tier))
        return Finding(item, NO_METHOD, Verdict.EVALUATION_REQUIRED, why, notes=notes)
    return Finding(item, NO_METHOD, Verdict.NOT_APPLICABLE, no_limit_reason(market, tier))


def judge(item: Transmission, market: Market, tier: Tier) -> Finding:
    """The transmission's result, as if nothing else were on the air. So an edit need not judge the other rows again."""
    return _judged(item, market.key, tier)


@lru_cache(maxsize=1024)
def _judged(item: Transmission, rules: str, tier: Tier) -> Finding:
    market = MARKETS[rules]
    tx = market.timed(item.tx, tier)
    if tx is not item.tx:
        item = item._replace(tx=tx)
    if item.coil:
        return _by_coil(item, market, tier)
    found = tuple(comparisons(tx, market, tier))
    return _close_in(item, market, tier, found) if tx.portable else _at_a_distance(item, market, tier, found)


def moved(item: Transmission, distance_cm: float) -> Transmission:
    """The transmission at another distance. Its measured SAR does not hold any closer, and an implant stays put."""
    if item.tx.implant:
        return item
    sar = item.sar_w_kg if distance_cm >= item.tx.distance_cm else None
    return item._replace(tx=replace(item.tx, distance_cm=distance_cm), sar_w_kg=sar)
