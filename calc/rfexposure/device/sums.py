"""Radios that transmit at once or take turns, and their sums."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rfexposure.device import turns
from rfexposure.device.findings import Finding
from rfexposure.device.turns import Load, Sets
from rfexposure.rules import cfr_1_1307
from rfexposure.rules.exemption import why_beam_exceeds
from rfexposure.rules.market import Market
from rfexposure.rules.sources import Source
from rfexposure.rules.verdicts import Verdict, within

DENSITY_SUM_FORMULA = "Σ S / limit ≤ 1"


class Radio(NamedTuple):
    """A radio's rows, and the worst of them in each respect that a sum looks at."""

    rows: Sequence[Finding]
    by_share: Finding
    by_general_share: Finding
    field_share: float
    beam_share: float
    peak_field: float
    power_mw: float
    exempting: bool
    all_exempting: bool
    all_by_fields: bool


def _or_endless(share: float | None) -> float:
    return math.inf if share is None else share


def _available_mw(finding: Finding) -> float:
    """The power that the rule for sources of 1 mW looks at; endless for a row that the rule cannot take."""
    takes = any(each.rule is cfr_1_1307.ONE_MILLIWATT for each in finding.comparisons)
    return finding.transmission.tx.average_power_mw if takes else math.inf


def summarise(findings: Sequence[Finding]) -> dict[str, Radio]:
    """Each radio's worst rows."""
    grouped: dict[str, list[Finding]] = {}
    for finding in findings:
        grouped.setdefault(finding.transmission.radio, []).append(finding)
    return {
        name: Radio(
            rows=rows,
            by_share=max(rows, key=lambda f: _or_endless(f.share)),
            by_general_share=max(rows, key=lambda f: _or_endless(f.general_share)),
            field_share=max((f.share or 0 for f in rows if f.by_fields), default=0),
            beam_share=max(f.beam for f in rows),
            peak_field=math.sqrt(max(f.peak for f in rows)),
            power_mw=max(map(_available_mw, rows)),
            exempting=any(f.comparison for f in rows),
            all_exempting=all(f.comparison for f in rows),
            all_by_fields=all(f.by_fields for f in rows),
        )
        for name, rows in grouped.items()
    }


class Term(NamedTuple):
    """A radio's part in a sum: its worst row, and that row's share (None if the rules give it none)."""

    finding: Finding
    share: float | None


class Combination(NamedTuple):
    """The result for one set of radios, which are on at once unless `in_turn`. `ratio` is None if a term is missing."""

    terms: Mapping[str, Term]
    ratio: float | None
    verdict: Verdict
    formula: str
    why: str
    source: Source
    in_turn: bool = False

    @property
    def label(self) -> str:
        """The radios' names, the first few of many."""
        names = list(self.terms)
        joined = " + ".join(names if len(names) <= 6 else [*names[:5], f"{len(names) - 5} more"])
        return f"{joined}, in turn" if self.in_turn else joined


def against_general(radios: Mapping[str, Radio], market: Market) -> bool:
    """Whether the sum holds evaluated radios to the general limit, whatever the tier."""
    return market.general_sum and any(radio.exempting for radio in radios.values())


def term(radio: Radio, general: bool) -> Term:
    """A radio's worst row in a sum."""
    if general:
        return Term(radio.by_general_share, radio.by_general_share.general_share)
    return Term(radio.by_share, radio.by_share.share)


def _passing(radios: Mapping[str, Radio]) -> Verdict:
    return Verdict.EXEMPT if all(radio.all_exempting for radio in radios.values()) else Verdict.COMPLIES


def _source(radios: Mapping[str, Radio], market: Market) -> Source:
    if all(radio.all_by_fields for radio in radios.values()):
        return market.mobile_sum
    if market.portable_sum_for:
        return market.portable_sum_for(row.transmission.tx for radio in radios.values() for row in radio.rows)
    return market.portable_sum


def _by_milliwatt(radios: Mapping[str, Radio], spacing_cm: float | None) -> Combination | None:
    ratio = cfr_1_1307.milliwatt_ratio([radio.power_mw for radio in radios.values()], spacing_cm)
    if ratio is None:
        return None
    terms = {name: Term(r.by_share, r.power_mw / cfr_1_1307.ONE_MILLIWATT.level_mw) for name, r in radios.items()}
    apart = ratio < sum(radio.power_mw for radio in radios.values())
    why = "Each source is 1 mW or less, and they are 2 cm apart." if apart else "The sources total less than 1 mW."
    formula = "each P ≤ 1 mW" if apart else "Σ P < 1 mW"
    return Combination(terms, ratio, _passing(radios), formula, why, cfr_1_1307.MILLIWATT_SUM)


def combine(radios: Mapping[str, Radio], market: Market, spacing_cm: float | None) -> Combination:
    """The sum that the market asks of radios that are on at once. Each must also pass alone; that is not checked here."""
    members = radios.values()
    terms = {name: term(radio, against_general(radios, market)) for name, radio in radios.items()}
    # Heating adds as power. Nerve stimulation adds as field strength, so its sum is squared to compare with it.
    stimulation = sum(radio.peak_field for radio in members) ** 2
    total = max(sum(_or_endless(each.share) for each in terms.values()), stimulation)
    over = not within(max(sum(radio.field_share for radio in members), stimulation))
    ratio = total if math.isfinite(total) else None
    formula = market.sum_formula
    if all(radio.all_by_fields for radio in members):
        formula = "(Σ peak field / limit)² ≤ 1" if total == stimulation else DENSITY_SUM_FORMULA
    if market.milliwatt_sum and any(radio.exempting for radio in members) and not over:
        milliwatt = _by_milliwatt(radios, spacing_cm)
        if milliwatt and _or_endless(milliwatt.ratio) < total:
            return milliwatt
    beam = why_beam_exceeds(sum(max(radio.beam_share, radio.field_share) for radio in members))
    if all(radio.all_by_fields for radio in members) and ratio is not None:
        verdict, why = (
            Verdict.EXCEEDS if over else Verdict.COMPLIES,
            "Each radio's worst ratio to its own limit is added.",
        )
    elif over:
        verdict, why = Verdict.EXCEEDS, "The power densities alone add up to more than the limit."
    elif ratio is None:
        verdict, why = Verdict.EVALUATION_REQUIRED, "One radio has no result that may enter a sum. Evaluate it."
        if market.milliwatt_sum and all(within(radio.power_mw) for radio in members):
            why = "Sources of 1 mW or less must total under 1 mW, or have their antennas 2 cm apart. Give the spacing."
    elif not within(total):
        verdict, why = Verdict.EVALUATION_REQUIRED, "The sum is over 1, so simultaneous SAR must be evaluated."
    elif beam:
        verdict, why = Verdict.EVALUATION_REQUIRED, f"Each radio's worst share is added. {beam}"
    else:
        verdict, why = _passing(radios), "Each radio's worst share is added."
    return Combination(terms, ratio, verdict, formula, why, _source(radios, market))


def _share_in_turn(finding: Finding, general: bool) -> float:
    """A row whose test may not enter a sum still uses up its own threshold while it has the air."""
    share = finding.general_share if general else finding.share
    return (finding.ratio or 0) if share is None else share


def loads(radios: Mapping[str, Radio], sets: Sets, market: Market) -> dict[str, Load]:
    """The radios as they take turns; empty if taking turns cannot add anything."""
    if len(radios) < 2 or any(len(names) == len(radios) for names in sets):
        return {}
    if all(finding.time_share == 1 for radio in radios.values() for finding in radio.rows):
        return {}
    general, found = against_general(radios, market), {}
    for name, radio in radios.items():
        share = max(_share_in_turn(finding, general) for finding in radio.rows)
        while_on = max(_share_in_turn(finding, general) / finding.time_share for finding in radio.rows)
        found[name] = Load(share, share / while_on if share else 1.0)
    return found


def in_turn(radios: Mapping[str, Radio], sets: Sets, market: Market, spacing_cm: float | None) -> Combination | None:
    """The sum of radios that take turns within one window, if it is above that of any that are on at once."""
    found = loads(radios, sets, market)
    if not found:
        return None
    groups = [*sets, *((name,) for name in found)]
    while_on = max(sum(found[name].share / found[name].time for name in names) for names in groups)
    if any(radio.by_share.share is None for radio in radios.values()):
        # The 1 mW test may not be added to another. That is no matter if each radio passes with no credit for its duty.
        return None if within(while_on) else combine(radios, market, spacing_cm)._replace(in_turn=True)
    shares = turns.worst_window(found, sets)
    total = sum(shares.values())
    at_once = max(sum(found[name].share for name in names) for names in groups)
    if total <= at_once * (1 + 1e-9):
        return None
    members, general = {name: radios[name] for name in shares}, against_general(radios, market)
    if within(total):
        verdict = _passing(members)
    elif all(radio.all_by_fields for radio in members.values()):
        verdict = Verdict.EXCEEDS
    else:
        verdict = Verdict.EVALUATION_REQUIRED
    return Combination(
        {name: Term(term(radios[name], general).finding, share) for name, share in shares.items()},
        total,
        verdict,
        "Σ time-averaged shares ≤ 1",
        "Radios that take turns share one averaging window, so what each gives in the worst window is added.",
        _source(members, market),
        in_turn=True,
    )


def all_sums(radios: Mapping[str, Radio], sets: Sets, market: Market, spacing_cm: float | None) -> list[Combination]:
    """Every sum that a device must pass."""
    found = [combine({name: radios[name] for name in names}, market, spacing_cm) for names in sets]
    turn = in_turn(radios, sets, market, spacing_cm)
    return [*found, turn] if turn else found
