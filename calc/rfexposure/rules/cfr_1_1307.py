"""47 CFR 1.1307(b)(3): the exemptions from routine evaluation, and the market that they make."""

import math
from collections.abc import Iterable, Sequence

from rfexposure.physics.far_field import reactive_boundary_cm
from rfexposure.rules import addresses, cfr_1_1310, kdb_680106, oet_65
from rfexposure.rules.cfr_1_1310 import COPY, EDITION
from rfexposure.rules.limit_table import law
from rfexposure.rules.market import Market
from rfexposure.rules.regulator import Identifier, ManualNames, Regulator
from rfexposure.rules.service_limits import UNITED_STATES
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.station_rule import StationRule
from rfexposure.rules.steps import Step
from rfexposure.rules.thresholds import CONDUCTED, CONDUCTED_OR_ERP, ERP, Exemption, FlatExemption
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.rules.verdicts import within
from rfexposure.units import display
from rfexposure.units.display import figure
from rfexposure.units.parse import Band

DOCUMENT = f"47 CFR 1.1307 ({EDITION})"
EXTREMITY_FACTOR = 2.5
EXTREMITY = Source(
    "KDB 447498 D04 v01",
    "extremity exposure",
    "factor of 2.5 on Pth",
    Checked.NOT,
    "From memory.",
    addresses.KDB_447498,
    f"For the hands, wrists, feet and ankles, the SAR-based threshold is multiplied by {EXTREMITY_FACTOR}.",
)
IN_CONTACT = Source(
    "KDB 447498 D04 v01",
    "distances under 5 mm",
    "5 mm for use in contact",
    Checked.SECONDARY,
    "The rule stops at 5 mm. A lab's filing takes 5 mm for less; that the guidance permits it is from memory.",
    addresses.KDB_447498,
)
MILLIWATT_SUM = Source(DOCUMENT, "(b)(3)(ii)(A)", "several sources of 1 mW or less", Checked.RULE, COPY)
SUM = Source(DOCUMENT, "(b)(3)(ii)(B)", "sum for several sources", Checked.RULE, COPY)

MILLIWATT_SPACING_CM = 2.0
PTH_NEAREST_CM, PTH_FARTHEST_CM = 0.5, 40.0
PTH_FORMULAS = (
    "ERP20 = 2040 × f below 1.5 GHz, else 3060 mW",
    "x = −log(60 / (ERP20 × √f))",
    "Pth = ERP20 × (d / 20)^x up to 20 cm, then ERP20",
)

# fmt: off
ERP_TABLE = (
    # from, to MHz, threshold ERP in W per R² (R in m)
    (0.3,   1.34,    "1920"),
    (1.34,  30,      "3450/f^2"),
    (30,    300,     "3.83"),
    (300,   1500,    "0.0128 f"),
    (1500,  100_000, "19.2"),
)
# fmt: on


def _pth_terms(frequency_mhz: float) -> tuple[float, float]:
    ghz = frequency_mhz / 1000
    erp20 = 2040 * ghz if ghz < 1.5 else 3060.0
    return erp20, -math.log10(60 / (erp20 * math.sqrt(ghz)))


def pth_mw(frequency_mhz: float, distance_cm: float) -> float:
    """The SAR-based threshold of (i)(B), for 0.3 to 6 GHz and up to 40 cm. Under 5 mm it is that for 5 mm.

    >>> round(pth_mw(450, 1), 4)
    44.3725
    """
    erp20, x = _pth_terms(frequency_mhz)
    return erp20 * math.pow(min(max(distance_cm, PTH_NEAREST_CM), MOBILE_CM) / MOBILE_CM, x)


def _erp_cell(frequency_mhz: float) -> str:
    cells = (cell for low, high, cell in ERP_TABLE if low <= frequency_mhz <= high)
    return min(cells, key=lambda cell: law(cell)(frequency_mhz))


def erp_threshold_mw(frequency_mhz: float, distance_cm: float) -> float:
    """The MPE-based threshold of (i)(C), for 0.3 MHz to 100 GHz and λ/2π or more.

    >>> round(erp_threshold_mw(444, 100), 1)
    5683.2
    """
    return law(_erp_cell(frequency_mhz))(frequency_mhz) * (distance_cm / 100) ** 2 * 1000


class _OneMilliwatt(FlatExemption):
    key, title = "1-mw", "1 mW exemption"
    source = Source(DOCUMENT, "(b)(3)(i)(A)", title, Checked.RULE, COPY)
    compared, span, level_mw = CONDUCTED, Band(0.1, 100_000), 1.0
    sum_weight = None


class _SarBased(Exemption):
    key, title = "sar-based", "SAR-based exemption"
    source = Source(
        DOCUMENT,
        "(b)(3)(i)(B)",
        title,
        Checked.SECONDARY,
        "The formula is an image that the copy of the rule lacks. Two transcriptions agree, and it gives the values "
        "that they quote from FCC 19-126, Table 1.",
    )
    compared, span = CONDUCTED_OR_ERP, Band(300, 6000)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return (1500,)

    def wrong_distance(self, tx: Transmitter) -> str | None:
        return "It reaches 40 cm at most." if tx.distance_cm > PTH_FARTHEST_CM else None

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return pth_mw(frequency_mhz, tx.distance_cm) * (EXTREMITY_FACTOR if tx.extremity and tx.portable else 1)

    def sources(self, tx: Transmitter, tier: Tier) -> list[Source]:
        sources = [self.source]
        if tx.extremity and tx.portable:
            sources.append(EXTREMITY)
        if tx.distance_cm < PTH_NEAREST_CM:
            sources.append(IN_CONTACT)
        return sources

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        if tx.distance_cm >= PTH_NEAREST_CM:
            return []
        return ["The SAR-based formula starts at 5 mm, so 5 mm is used for anything closer, as filings do."]

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        erp20, x = _pth_terms(frequency_mhz)
        ghz, cm = figure(frequency_mhz / 1000, 6), figure(min(max(tx.distance_cm, PTH_NEAREST_CM), MOBILE_CM))
        pth = display.watts(pth_mw(frequency_mhz, tx.distance_cm))
        steps = [
            Step("Threshold at 20 cm", PTH_FORMULAS[0], f"{figure(erp20)} mW at {ghz} GHz"),
            Step("Exponent", PTH_FORMULAS[1], f"−log(60 / ({figure(erp20)} × √{ghz})) = {figure(x)}"),
            Step("Threshold", PTH_FORMULAS[2], f"{figure(erp20)} × ({cm} / 20)^{figure(x)} = {pth}"),
        ]
        if tx.extremity and tx.portable:
            raised = display.watts(self.threshold_mw(frequency_mhz, tx, tier))
            steps.append(Step("For extremities", f"Pth × {EXTREMITY_FACTOR}", raised))
        return steps


class _MpeBased(Exemption):
    key, title = "mpe-based", "MPE-based exemption"
    source = Source(DOCUMENT, "(b)(3)(i)(C), Table 1", title, Checked.RULE, COPY)
    compared, span = ERP, Band(0.3, 100_000)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return (low for low, _, _ in ERP_TABLE)

    def wrong_distance(self, tx: Transmitter) -> str | None:
        boundary = reactive_boundary_cm(tx.band.low_mhz)
        return (
            f"It starts at λ/2π, here {display.distance(boundary, display.UP)}." if tx.distance_cm < boundary else None
        )

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return erp_threshold_mw(frequency_mhz, tx.distance_cm)

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        cell, result = _erp_cell(frequency_mhz), display.watts(erp_threshold_mw(frequency_mhz, tx.distance_cm))
        working = f"{figure(law(cell)(frequency_mhz))} × {figure(tx.distance_cm / 100)}² W = {result}"
        return [Step("Threshold", f"{cell} × R² watts, with R in m and f in MHz", working)]


ONE_MILLIWATT, SAR_BASED, MPE_BASED = _OneMilliwatt(), _SarBased(), _MpeBased()


def milliwatt_ratio(powers_mw: Sequence[float], spacing_cm: float | None) -> float | None:
    """The share of 1 mW by which (ii)(A) exempts simultaneous sources; None if it does not.

    They must total less than 1 mW, or each be 1 mW or less with their antennas 2 cm apart.

    >>> milliwatt_ratio([0.25, 0.5], None), milliwatt_ratio([0.5, 0.5], None), milliwatt_ratio([1, 0.5], 2)
    (0.75, None, 1.0)
    """
    shares = [power / ONE_MILLIWATT.level_mw for power in powers_mw]
    if spacing_cm is not None and spacing_cm >= MILLIWATT_SPACING_CM and within(max(shares)):
        return max(shares)
    return sum(shares) if sum(shares) < 1 - 1e-12 else None


FCC = Regulator(
    key="fcc",
    name="FCC",
    in_feet=True,
    territory={
        "en": "United States",
        "fr": "États-Unis",
        "es": "Estados Unidos",
        "de": "USA",
        "ja": "米国",
        "ko": "미국",
    },
    places=r"u\.?s\.?a?\.?|fcc|united states(?: of america)?|north america|americas?|n\.? ?am",
    cited=r"\bFCC\b(?! ?ID)|47 ?CFR|\b1\.13(?:07|10)|\b2\.109[13]|\b15\.(?:247|407)|\bKDB|\bOET\b|447498"
    r"|SAR [Tt]est [Ee]xcl",
    density_unit="mW/cm²",
    paper="letter",
    identifier=Identifier("fcc_id", "FCC ID", "Contains FCC ID:"),
    scope="47 CFR 2.1091 covers mobile devices, and 47 CFR 2.1093 portable ones.",
)
STATION = StationRule(sources=(oet_65.AMATEUR,))

MARKET = Market(
    key="fcc",
    name="FCC",
    title="United States: 47 CFR 1.1307, 1.1310, 2.1091 and 2.1093",
    regulator=FCC,
    manual=ManualNames({"en": "FCC"}, {"en": "FCC 47 CFR 1.1307(b)(3)"}, guidance=(EXTREMITY, IN_CONTACT)),
    station=STATION,
    service_limits=UNITED_STATES,
    limits=cfr_1_1310.LIMITS,
    sar=cfr_1_1310.SAR,
    exemptions=(ONE_MILLIWATT, SAR_BASED, MPE_BASED),
    mobile_sum=oet_65.MPE_SUM,
    portable_sum=SUM,
    sum_formula="Σ P / Pth + Σ ERP / ERPth + Σ evaluated / limit ≤ 1",
    milliwatt_sum=True,
    general_sum=True,
    implant_exemptions=(ONE_MILLIWATT,),
    field_limits=kdb_680106.FIELD_LIMITS,
    general_only=cfr_1_1310.GENERAL_ONLY,
)
