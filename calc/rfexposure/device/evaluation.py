"""A whole device under each of its markets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from rfexposure.device import least_distance, sizes, sums
from rfexposure.device.findings import MEASURED_SAR, Finding, judge
from rfexposure.device.gain_limits import GainLimit, gain_limit, over_service_limit
from rfexposure.device.headroom import Room, headroom, rooms
from rfexposure.device.least_distance import Setting
from rfexposure.device.model import ANTENNA_FITTINGS, PRODUCT_KINDS, Device, RowsError
from rfexposure.device.notes import Notes
from rfexposure.device.rows import read_rows, rows_for
from rfexposure.device.together import simultaneous_sets, stated_sets
from rfexposure.device.transmissions import Transmission, optional_distance, radio_names, transmissions
from rfexposure.errors import InputError, quoted
from rfexposure.rules import kdb_447498, oet_65
from rfexposure.rules.exemption import least_gain_dbi, least_gain_note
from rfexposure.rules.market import Market
from rfexposure.rules.markets import choose, market_for
from rfexposure.rules.regulator import Regulator
from rfexposure.rules.sources import Source, as_declared, caveat
from rfexposure.rules.tiers import Tier
from rfexposure.rules.verdicts import Verdict, within, worst
from rfexposure.units.convert import to_db

Progress = Callable[[float], None]
"""Told now and then what fraction of the work is done."""

_TICKS_PER_REPORT = 250


class RowResult(NamedTuple):
    """A transmission's finding, and the most power, gain and duty that pass with the other radios as they are.

    `least_gain_dbi` is for an exemption that rests on a radiated figure with no gain. `max_gain_dbi` is by exposure
    alone, and `gain_limit` heeds the radio service too.
    """

    finding: Finding
    max_power_mw: float | None
    max_gain_dbi: float | None
    max_duty: float | None
    least_gain_dbi: float | None
    gain_limit: GainLimit


class MarketResult(NamedTuple):
    """The device under one market. `total_ratio` is that of the row or combination that governs.

    The three distances are those of the module least_distance.
    """

    market: Market
    verdict: Verdict
    total_ratio: float | None
    governing: Finding | sums.Combination
    min_distance_cm: float | None
    near_rows_distance_cm: float | None
    body_distance_cm: float | None
    rows: Sequence[RowResult]
    combinations: Sequence[sums.Combination]
    notes: tuple[str, ...]
    sources: tuple[Source, ...]
    simultaneous: Sequence[tuple[str, ...]]

    @property
    def transmissions(self) -> list[Transmission]:
        """What the device transmits in this market, with the market's averaging windows."""
        return [row.finding.transmission for row in self.rows]

    @property
    def governed_by(self) -> str:
        """The name of the row or combination that governs."""
        return self.governing.transmission.label if isinstance(self.governing, Finding) else self.governing.label


@dataclass(frozen=True, kw_only=True, slots=True)
class Evaluation:
    """The outcome of evaluate_device. `verdict`, `assumptions` and `as_json()` are its public face.

    `transmissions` and `simultaneous` gather those of all its markets.
    """

    device: Device
    verdict: Verdict
    assumptions: tuple[str, ...]
    tier: Tier
    transmissions: Sequence[Transmission]
    simultaneous: Sequence[tuple[str, ...]]
    markets: Sequence[MarketResult]

    @property
    def conditions(self) -> list[str]:
        """The warnings that a market's verdict rests on."""
        return list(dict.fromkeys(note for result in self.markets for note in result.notes if "Warning:" in note))

    @property
    def regulators(self) -> list[Regulator]:
        """The regulators of its markets, each once."""
        return list(dict.fromkeys(result.market.regulator for result in self.markets))

    def places(self) -> dict[object, tuple[Regulator, ...]]:
        """For which of them each transmission counts, by its key."""
        found: dict[object, dict[Regulator, None]] = {}
        for result in self.markets:
            for item in result.transmissions:
                found.setdefault(item.key, {})[result.market.regulator] = None
        return {key: tuple(regulators) for key, regulators in found.items()}

    @property
    def own_assumptions(self) -> tuple[str, ...]:
        """The assumptions of the evaluation, without those that were made in reading a table."""
        return self.assumptions[len(self.device.notes) :]

    def as_json(self) -> dict[str, Any]:
        """What `rfexposure evaluate --json` prints."""
        return {
            "verdict": self.verdict.value,
            "tier": self.tier.value,
            "assumptions": list(self.assumptions),
            "evaluations": [_market_json(result) for result in self.markets],
        }


def row_json(row: RowResult) -> dict[str, Any]:
    """A row's inputs and results, unrounded."""
    finding, item = row.finding, row.finding.transmission
    tx, comparison, density = item.tx, finding.comparison, finding.density
    limit = density.limit if density else None
    point = (tx.average_power_mw, comparison.frequency_mhz, tx.distance_cm) if comparison else None
    by_value = (
        comparison
        and comparison.rule is kdb_447498.EXCLUSION
        and kdb_447498.step_for(comparison.frequency_mhz, tx.distance_cm) == "a"
    )
    beside = (
        finding.comparisons[0] if density and finding.comparisons and within(finding.comparisons[0].ratio) else None
    )
    coil = finding.coil
    fields = coil and coil.fields
    eirp_mw = density.eirp_mw if density else tx.eirp_mw
    return {
        "radio": item.radio or None,
        "mode": item.mode,
        "table_rows": [index + 1 for index in item.rows],
        "method": finding.method,
        "why": finding.why,
        "verdict": finding.verdict.value,
        "ratio": finding.ratio,
        "frequency_mhz": limit.frequency_mhz if limit else comparison.frequency_mhz if comparison else tx.band.low_mhz,
        "distance_cm": tx.distance_cm,
        "power_mw": None if coil else tx.power_mw,
        "gain_dbi": tx.gain_dbi if item.gains_dbi else None,
        "eirp_mw": eirp_mw if tx.gain_known else None,
        "time_share": finding.time_share,
        "power_density_mw_cm2": density and density.power_density_mw_cm2,
        "limit_mw_cm2": limit and limit.density_mw_cm2,
        "min_distance_cm": density and density.min_distance_cm,
        "exemption": beside and beside.rule.key,
        "compared_mw": comparison and comparison.compared_mw,
        "threshold_mw": comparison and comparison.threshold_mw,
        "value": kdb_447498.rule_value(*point) if by_value and point else None,
        "unrounded_value": kdb_447498.unrounded_value(*point) if by_value and point else None,
        "sar_w_kg": item.sar_w_kg if finding.method == MEASURED_SAR else None,
        "max_power_mw": row.max_power_mw,
        "max_gain_dbi": row.max_gain_dbi,
        "by_service_dbi": row.gain_limit.by_service_dbi if tx.power_known else None,
        "max_duty": row.max_duty,
        "least_gain_dbi": row.least_gain_dbi,
        "h_field_a_m": fields and fields.h_a_m,
        "h_limit_a_m": coil and coil.h_limit_a_m,
        "e_field_v_m": fields and fields.e_v_m,
        "e_limit_v_m": coil and coil.e_limit_v_m,
    }


def _market_json(result: MarketResult) -> dict[str, Any]:
    return {
        "rules": result.market.key,
        "verdict": result.verdict.value,
        "total_ratio": result.total_ratio,
        "margin_db": -to_db(result.total_ratio) if result.total_ratio else None,
        "min_distance_cm": result.min_distance_cm,
        "near_rows_distance_cm": result.near_rows_distance_cm,
        "body_distance_cm": result.body_distance_cm,
        "governed_by": result.governed_by,
        "rows": [row_json(row) for row in result.rows],
        "combinations": [
            {"radios": list(c.terms), "ratio": c.ratio, "verdict": c.verdict.value, "why": c.why, "in_turn": c.in_turn}
            for c in result.combinations
        ],
        "notes": list(result.notes),
        "sources": list(dict.fromkeys(map(str, result.sources))),
        "confirm": caveat(result.sources),
    }


def _check_gains(findings: Sequence[Finding], market: Market) -> None:
    """A conducted power with no gain can be judged only by methods that ignore gain."""
    message = f"The antenna gain is needed under {market.name}. Type it like 2.7 dBi, or give the power as EIRP."
    problems = [
        (index, "gain", message)
        for f in findings
        if not f.transmission.tx.gain_known and (f.density or any(t.rule.compared.per_eirp for t in f.comparisons))
        for index in f.transmission.rows
    ]
    if problems:
        raise RowsError(problems)


def _row_result(finding: Finding, its_rooms: Sequence[Room], radiated_radios: int, market: Market) -> RowResult:
    most, comparison = headroom(finding, its_rooms), finding.comparison
    on_conducted = comparison is not None and comparison.rule.compared.conducted and finding.verdict.passed
    tx, least_gain = finding.transmission.tx, None
    if on_conducted and most.power_mw and most.power_mw >= tx.power_mw:
        # Radios whose gains are all unknown share the room that is left, so that their bounds hold together.
        least_gain = least_gain_dbi(
            tx, tx.power_mw + (most.power_mw - tx.power_mw) / (radiated_radios if its_rooms else 1)
        )
    return RowResult(finding, *most, least_gain, gain_limit(tx, most.gain_dbi, market))


def _under(items: Sequence[Transmission], setting: Setting, compared: Sequence[str]) -> MarketResult:
    market, sets, tick = setting.market, setting.sets, setting.tick
    findings = []
    for item in items:
        tick()
        findings.append(judge(item, market, setting.tier))
    _check_gains(findings, market)
    radios = sums.summarise(findings)
    combinations = sums.all_sums(radios, sets, market, setting.spacing_cm)
    rooms_by_radio = rooms(radios, sets, market, setting.spacing_cm)
    radiated_radios = max(1, len({item.radio for item in items if not item.tx.power_known}))
    notes, rows = Notes(), []
    for finding in findings:
        tick()
        row, number = (
            _row_result(finding, rooms_by_radio[finding.transmission.radio], radiated_radios, market),
            finding.transmission.rows[0] + 1,
        )
        rows.append(row)
        for note in finding.notes:
            notes.add(note, number)
        if too_strong := over_service_limit(finding.transmission.tx, market):
            notes.add(too_strong, number)
        if row.least_gain_dbi is not None:
            notes.add(least_gain_note(row.least_gain_dbi), number)
    parts: list[Finding | sums.Combination] = [*findings, *combinations]
    verdict = worst(part.verdict for part in parts)
    governing = max((p for p in parts if verdict.passed or p.verdict is verdict), key=lambda p: p.ratio or 0)
    sources = [source for f in findings for source in f.sources] + [c.source for c in combinations]
    if any(len(item.gains_dbi) > 1 for item in items):
        sources.append(oet_65.DIRECTIONAL_GAIN)
    return MarketResult(
        market=market,
        verdict=verdict,
        total_ratio=governing.ratio,
        governing=governing,
        min_distance_cm=least_distance.least_distance_cm(findings, setting),
        near_rows_distance_cm=least_distance.near_rows_distance_cm(findings, setting),
        body_distance_cm=least_distance.body_distance_cm(findings, setting),
        rows=rows,
        combinations=combinations,
        notes=notes.lines(),
        sources=as_declared(dict.fromkeys([*sources, *market.product_sources]), compared),
        simultaneous=sets,
    )


def for_regulator(device: Device, key: str) -> Device:
    """The device under those of its rule sets that one regulator has."""
    return replace(device, rules=tuple(rules for rules in device.rules if market_for(rules).regulator.key == key))


def evaluate_device(device: Device, progress: Progress | None = None) -> Evaluation:
    r"""Every row and every set of simultaneous radios, under each of the device's rule sets.

    From 20 cm a row is judged as by evaluate_mpe, and closer in as by evaluate_exemption or by its measured SAR. Radios that
    transmit at once add their ratios, for which 1 is the limit. Each market's `sources` name its clauses. A device has
    up to 20,000 rows, and `progress` is told the fraction done.

    >>> from rfexposure import read_device
    >>> device = read_device("Frequency (MHz),Power (dBm),Gain (dBi)\n2437,20,0")
    >>> round(evaluate_device(device).markets[0].total_ratio, 4)  # 100 mW / (4π × 20² cm²), against 1 mW/cm²
    0.0199
    """
    sizes.check_rows(len(device.rows))
    if not device.rules:
        raise InputError("Choose at least one market.", "rules")
    if device.product.kind not in PRODUCT_KINDS:
        raise InputError(f"{quoted(device.product.kind)} is not known. Choose from {', '.join(PRODUCT_KINDS)}.", "kind")
    if device.product.antenna not in ANTENNA_FITTINGS:
        raise InputError(f"{quoted(device.product.antenna)} is not known. Choose built-in or detachable.", "antenna")
    markets = {market.key: market for market in map(market_for, device.rules)}
    tier, spacing_cm = choose(Tier, device.tier, "tier"), optional_distance(device.antenna_spacing, "antenna_spacing")
    ticks, expected = 0, len(device.rows) * (1 + 2 * len(markets))

    def tick() -> None:
        nonlocal ticks
        ticks += 1
        if progress and ticks % _TICKS_PER_REPORT == 0:
            progress(min(ticks / expected, 0.99))

    notes, rows = Notes(), read_rows(device, tick)
    radios = radio_names(rows)
    stated = stated_sets(list(radios.values()), device.together)
    # Most markets have the same rows, whose transmissions are then made once.
    by_rows: dict[tuple[int, ...], list[Transmission]] = {}
    results = []
    for market in markets.values():
        own = rows_for(market.regulator, rows, notes)
        numbers = tuple(each.number for each in own)
        if numbers not in by_rows:
            by_rows[numbers] = transmissions(device, own, radios, notes)
        sets = simultaneous_sets(by_rows[numbers], stated, notes)
        results.append(_under(by_rows[numbers], Setting(market, tier, sets, spacing_cm, tick), device.compared))
    items = {item.key: item for found in by_rows.values() for item in found}
    return Evaluation(
        device=device,
        verdict=worst(result.verdict for result in results),
        assumptions=device.notes + notes.lines(),
        tier=tier,
        transmissions=sorted(items.values(), key=lambda item: item.rows[0]),
        simultaneous=list(dict.fromkeys(names for result in results for names in result.simultaneous)),
        markets=results,
    )
