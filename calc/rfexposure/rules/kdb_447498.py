"""KDB 447498 D01 v06: SAR test exclusion (4.3.1), estimated SAR (4.3.2), and the market that they make."""

import math
from collections.abc import Iterable

from rfexposure.rules import addresses, cfr_1_1307, cfr_1_1310, kdb_680106, oet_65
from rfexposure.rules.market import Market
from rfexposure.rules.regulator import ManualNames
from rfexposure.rules.service_limits import UNITED_STATES
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.steps import Step
from rfexposure.rules.thresholds import CONDUCTED, Comparison, Exemption
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.worst_frequency import frequencies_to_try
from rfexposure.units import display
from rfexposure.units.display import figure, rounded
from rfexposure.units.parse import Band

_KDB = "KDB 447498 D01 v06"
EXCLUSION_SOURCE = Source(
    _KDB,
    "4.3.1",
    "SAR test exclusion",
    Checked.SECONDARY,
    "As quoted in lab filings; the KDB itself was not read.",
    addresses.KDB_447498,
)
STEP_C_CLOSE = Source(
    _KDB,
    "4.3.1 c) and Appendix C",
    "below 100 MHz within 50 mm",
    Checked.SECONDARY,
    "The quoted wording can also be read as a flat threshold. A granted filing keeps the frequency factor, as here.",
    addresses.KDB_447498,
)
ESTIMATED_SAR_1G = Source(
    _KDB,
    "4.3.2",
    "estimated 1-g SAR within 50 mm, and its sum",
    Checked.SECONDARY,
    "Reproduces the results of a granted filing.",
    addresses.KDB_447498,
)
ESTIMATED_SAR = Source(
    _KDB,
    "4.3.2 and 7.2",
    "estimated SAR for 10 g or beyond 50 mm, and mixed sums",
    Checked.NOT,
    "From memory.",
    addresses.KDB_447498,
    "Estimated SAR is (P / d) × √f / x, with x = 7.5 for 1 g and 18.75 for 10 g. Beyond 50 mm it is 0.4 W/kg for 1 g "
    "and 1.0 W/kg for 10 g. Ratios of SAR and of power density add.",
)

LIMIT_1G, LIMIT_10G = 3.0, 7.5
NEAREST_MM, STEP_A_MM = 5, 50
FORMULAS = {
    "a": "value = (P / d) × √f, with P in mW, d in mm and f in GHz",
    "b": "threshold = P50 + (d − 50) × min(f, 1500) / 150, with d in mm and f in MHz",
    "c": "threshold = (step b at 100 MHz) × (1 + log(100 / f)), halved at 50 mm or less",
}
APPENDIX_A_MHZ = (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)


def numeric_limit(extremity: bool) -> float:
    """The most that step a's value may be."""
    return LIMIT_10G if extremity else LIMIT_1G


def _whole_mm(distance_cm: float) -> int:
    return max(NEAREST_MM, int(rounded(distance_cm * 10)))


def step_for(frequency_mhz: float, distance_cm: float) -> str:
    """Which step of 4.3.1 applies: a, b or c."""
    return "c" if frequency_mhz < 100 else "a" if _whole_mm(distance_cm) <= STEP_A_MM else "b"


def unrounded_value(power_mw: float, frequency_mhz: float, distance_cm: float) -> float:
    """Step a with the 5 mm floor and no rounding: the figure that most filings print.

    >>> round(unrounded_value(7.943, 2412, 0.5), 3)
    2.467
    """
    return power_mw / max(NEAREST_MM, distance_cm * 10) * math.sqrt(frequency_mhz / 1000)


def rule_value(power_mw: float, frequency_mhz: float, distance_cm: float) -> float:
    """Step a as the KDB rounds it: whole mW, whole mm, and the result to one decimal, each half up.

    >>> rule_value(9, 2450, 0.5), rule_value(10, 2450, 0.5)
    (2.8, 3.1)
    """
    return float(rounded(unrounded_value(float(rounded(power_mw)), frequency_mhz, _whole_mm(distance_cm) / 10), 1))


def step_a_mw(frequency_mhz: float, distance_mm: float, extremity: bool) -> float:
    """4.3.1 a), for 100 MHz to 6 GHz and up to 50 mm: the power at which (P / d) × √f reaches 3.0, or 7.5 for 10 g.

    >>> round(step_a_mw(2450, 25, False))
    48
    """
    return numeric_limit(extremity) * distance_mm / math.sqrt(frequency_mhz / 1000)


def step_b_mw(frequency_mhz: float, distance_mm: float, extremity: bool) -> float:
    """4.3.1 b), for 100 MHz to 6 GHz and beyond 50 mm: step a's power at 50 mm, and more for each further millimetre.

    >>> round(step_b_mw(2450, 100, False))
    596
    """
    at_50_mm = step_a_mw(frequency_mhz, STEP_A_MM, extremity)
    if frequency_mhz <= 1500:
        return at_50_mm + (distance_mm - STEP_A_MM) * frequency_mhz / 150
    return at_50_mm + (distance_mm - STEP_A_MM) * 10


def step_c_mw(frequency_mhz: float, distance_mm: float, extremity: bool) -> float:
    """4.3.1 c), below 100 MHz and under 200 mm: step b's power at 100 MHz, raised as the frequency falls.

    >>> round(step_c_mw(13.56, 10, False))
    443
    """
    factor = 1 + math.log10(100 / frequency_mhz)
    if distance_mm > STEP_A_MM:
        return step_b_mw(100, distance_mm, extremity) * factor
    return step_b_mw(100, STEP_A_MM, extremity) / 2 * factor


def exclusion_threshold_mw(frequency_mhz: float, distance_cm: float, extremity: bool = False) -> float:
    """The threshold power, up to 6 GHz and under 20 cm. In step a it is approximate: the rounded value governs.

    >>> round(exclusion_threshold_mw(2480, 0), 3), round(exclusion_threshold_mw(13.56, 1), 2)
    (9.525, 442.97)
    """
    distance_mm: float = _whole_mm(distance_cm)
    if distance_mm > STEP_A_MM:
        distance_mm = distance_cm * 10  # the KDB rounds the distance only within 50 mm
    steps = {"a": step_a_mw, "b": step_b_mw, "c": step_c_mw}
    return steps[step_for(frequency_mhz, distance_cm)](frequency_mhz, distance_mm, extremity)


def estimated_sar_w_kg(tx: Transmitter) -> float:
    """The SAR that 4.3.2 assigns to an excluded antenna, for a simultaneous sum only."""
    if _whole_mm(tx.distance_cm) > STEP_A_MM:
        return 1.0 if tx.extremity else 0.4
    return unrounded_value(tx.average_power_mw, tx.band.high_mhz, tx.distance_cm) / (18.75 if tx.extremity else 7.5)


def sum_source(transmitters: Iterable[Transmitter]) -> Source:
    """What a simultaneous sum of these rests on. Only the 1-g sum within 50 mm has been compared with a filing."""
    for tx in transmitters:
        if tx.extremity or _whole_mm(tx.distance_cm) > STEP_A_MM or tx.band.high_mhz > cfr_1_1310.SAR.top_mhz:
            return ESTIMATED_SAR
    return ESTIMATED_SAR_1G


class _Exclusion(Exemption):
    key, title, source = "sar-exclusion", "SAR test exclusion", EXCLUSION_SOURCE
    compared, span = CONDUCTED, Band(0.01, 6000)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        beyond = tx.distance_cm * 10 - STEP_A_MM
        if beyond <= 0:
            return (100,)
        # In step b one term falls with frequency and the other rises, so the lowest point can be mid-band.
        lowest = math.pow(numeric_limit(tx.extremity) * STEP_A_MM * math.sqrt(1000) * 75 / beyond, 2 / 3)
        return (100, 1500, lowest)

    def wrong_distance(self, tx: Transmitter) -> str | None:
        return None if tx.portable else "It is for devices used closer than 20 cm."

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return exclusion_threshold_mw(frequency_mhz, tx.distance_cm, tx.extremity)

    def _comparisons(self, tx: Transmitter) -> list[Comparison]:
        power, comparisons = tx.average_power_mw, []
        share = estimated_sar_w_kg(tx) / cfr_1_1310.SAR.local_w_kg(Tier.GENERAL, tx.extremity)
        for f in frequencies_to_try(tx.band, self.breakpoints_mhz(tx)):
            threshold = exclusion_threshold_mw(f, tx.distance_cm, tx.extremity)
            if step_for(f, tx.distance_cm) == "a":
                ratio = rule_value(power, f, tx.distance_cm) / numeric_limit(tx.extremity)
            else:
                ratio = power / threshold
            comparisons.append(Comparison(self, f, power, threshold, ratio, share))
        return comparisons

    def comparison(self, tx: Transmitter, tier: Tier) -> Comparison:
        return max(self._comparisons(tx), key=lambda t: (t.ratio, -t.threshold_mw))

    def max_power_mw(self, comparison: Comparison, tx: Transmitter, room: float | None = None) -> float | None:
        most = min(self._most_mw(t, tx) for t in self._comparisons(tx))
        if room is not None and comparison.share:
            if _whole_mm(tx.distance_cm) <= STEP_A_MM:
                most = min(most, comparison.compared_mw * room / comparison.share)
            elif comparison.share > room:
                return None
        return most / tx.time_share if most > 0 else None

    def _most_mw(self, comparison: Comparison, tx: Transmitter) -> float:
        if step_for(comparison.frequency_mhz, tx.distance_cm) != "a":
            return comparison.threshold_mw
        limit = numeric_limit(tx.extremity)
        whole = math.ceil(comparison.threshold_mw * (limit + 0.05) / limit)
        while rule_value(whole, comparison.frequency_mhz, tx.distance_cm) > limit:
            whole -= 1
        return whole + 0.49  # still rounds down to the last whole milliwatt that passes

    def sources(self, tx: Transmitter, tier: Tier) -> list[Source]:
        close_and_low = tx.band.low_mhz < 100 and _whole_mm(tx.distance_cm) <= STEP_A_MM
        return [self.source, STEP_C_CLOSE] if close_and_low else [self.source]

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        return ["The KDB uses 5 mm for anything closer."] if tx.distance_cm * 10 < NEAREST_MM else []

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        step, mm, limit = step_for(frequency_mhz, tx.distance_cm), tx.distance_cm * 10, numeric_limit(tx.extremity)
        mhz, result = max(frequency_mhz, 100), display.watts(self.threshold_mw(frequency_mhz, tx, tier))
        p50 = figure(exclusion_threshold_mw(mhz, STEP_A_MM / 10, tx.extremity))
        working = f"{p50} + ({figure(mm)} − 50) × {figure(min(mhz, 1500))} / 150"
        if step == "c":
            base = f"({working})" if _whole_mm(tx.distance_cm) > STEP_A_MM else f"{p50} / 2"
            working = f"{base} × (1 + log(100 / {figure(frequency_mhz)}))"
        return [
            Step("Threshold at 50 mm", f"P50 = {limit} × 50 / √f", f"{limit} × 50 / √{figure(mhz / 1000)} = {p50} mW"),
            Step(f"Step {step}", FORMULAS[step], f"{working} = {result}"),
        ]

    def steps(self, comparison: Comparison, tx: Transmitter, tier: Tier) -> list[Step]:
        f, power, cm = comparison.frequency_mhz, comparison.compared_mw, tx.distance_cm
        if step_for(f, cm) != "a":
            return super().steps(comparison, tx, tier)
        ghz, limit, value = figure(f / 1000, 6), numeric_limit(tx.extremity), rule_value(power, f, cm)
        mm, plain = figure(max(NEAREST_MM, cm * 10)), figure(unrounded_value(power, f, cm))
        return [
            Step("Power compared", "conducted power with tune-up, time-averaged", display.power(power)),
            Step("Unrounded", FORMULAS["a"], f"({figure(power)} / {mm}) × √{ghz} = {plain}"),
            Step(
                "Step a, as the KDB rounds it",
                "whole mW, whole mm, result to one decimal",
                f"({rounded(power)} / {_whole_mm(cm)}) × √{ghz} = {value:.1f}",
            ),
            Step("Comparison", f"value ≤ {limit}", f"{value:.1f} {'≤' if value <= limit else '>'} {limit}"),
        ]


EXCLUSION = _Exclusion()

MARKET = Market(
    key="fcc-v06",
    name="FCC (KDB v06)",
    title="United States: 47 CFR 1.1310, with KDB 447498 D01 v06 for portable devices",
    regulator=cfr_1_1307.FCC,
    manual=ManualNames({"en": "FCC"}, {"en": "FCC KDB 447498 D01 v06"}),
    station=cfr_1_1307.STATION,
    service_limits=UNITED_STATES,
    limits=cfr_1_1310.LIMITS,
    sar=cfr_1_1310.SAR,
    exemptions=(EXCLUSION,),
    mobile_sum=oet_65.MPE_SUM,
    portable_sum=ESTIMATED_SAR,
    portable_sum_for=sum_source,
    sum_formula="Σ (measured or estimated SAR) / SAR limit + Σ S / limit ≤ 1",
    implant_exemptions=(cfr_1_1307.ONE_MILLIWATT,),
    field_limits=kdb_680106.FIELD_LIMITS,
    general_only=cfr_1_1310.GENERAL_ONLY,
)
