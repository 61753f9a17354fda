"""Europe: Recommendation 1999/519/EC for the public, Directive 2013/35/EU for workers, EN 62311 and EN 62479."""

from rfexposure.rules import addresses, icnirp_1998
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import Market, SarLimits, Stimulation
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.thresholds import CONDUCTED_OR_EIRP, FlatExemption, Printed
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band

_SPAIN = "Compared with the Spanish decree that carries the figures."
_BOTH = "1999/519/EC and 2013/35/EU"
PUBLIC = Source("Recommendation 1999/519/EC", "Annex III", "reference levels", Checked.SECONDARY, _SPAIN)
WORKERS = Source("Directive 2013/35/EU", "Annex III", "action levels", Checked.SECONDARY, _SPAIN)
SAR_SOURCE = Source(_BOTH, "basic restrictions", "SAR limits", Checked.SECONDARY, _SPAIN)
STIMULATION_SOURCE = Source(_BOTH, "non-thermal levels", "instantaneous fields to 10 MHz", Checked.SECONDARY, _SPAIN)
SUM = Source(
    "EN 62311",
    "multiple frequencies",
    "summation",
    Checked.NOT,
    "From memory; the standard was not read.",
    addresses.CENELEC,
)
LOW_POWER_SUM = Source(
    "EN 62479", "several transmitters", "sum of power ratios", Checked.NOT, "From memory.", addresses.CENELEC
)
LIMBS = Source(
    "EN 62479",
    "Table A.1",
    "low-power levels for limbs",
    Checked.NOT,
    "From memory.",
    addresses.CENELEC,
    "Limbs are allowed twice the level for the head and trunk: 40 mW for the public, and 200 mW for workers.",
)

# fmt: off
LIMITS = {
    Tier.GENERAL: LimitTable("General public", PUBLIC, *icnirp_1998.PUBLIC_ROWS),
    Tier.OCCUPATIONAL: LimitTable(
        "Workers", WORKERS,
        #   from    to MHz   E, V/m         B, µT           S, W/m²  minutes
        Row(0.1,    1,       "610",         "2/f",          "",      "6"),
        Row(1,      10,      "610/f",       "2/f",          "",      "6"),
        Row(10,     400,     "61",          "0.2",          "",      "6"),
        Row(400,    2000,    "3 f^0.5",     "0.01 f^0.5",   "",      "6"),
        Row(2000,   6000,    "140",         "0.45",         "",      "6"),
        Row(6000,   10_000,  "140",         "0.45",         "50",    "6"),
        Row(10_000, 300_000, "140",         "0.45",         "50",    "68/fG^1.05"),
        h_unit="µT",
    ),
}
LOW_POWER_MW = {
    #                  head and trunk, limbs
    Tier.GENERAL:      (20,  40),
    Tier.OCCUPATIONAL: (100, 200),
}
LIMB_SAR_TOP_MHZ = {Tier.GENERAL: 10_000, Tier.OCCUPATIONAL: 6000}
# fmt: on


class _LowPower(FlatExemption):
    key, title = "low-power", "Low-power exclusion"
    source = Source(
        "EN 62479 and EN 50663",
        "low-power exclusion",
        "levels for head and trunk",
        Checked.SECONDARY,
        "A lab report confirms the public's 20 mW; the workers' level has one weak source. The standards were not read.",
    )
    compared, span = CONDUCTED_OR_EIRP, Band(10, 300_000)

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return LOW_POWER_MW[tier][self._as_limb(tx, tier)]

    def printed(self) -> Printed:
        rows = [(tier.label.capitalize(), *map(str, LOW_POWER_MW[tier])) for tier in Tier]
        return Printed(("Who", "Head and trunk (mW)", "Limbs (mW)"), rows)

    def _as_limb(self, tx: Transmitter, tier: Tier) -> bool:
        return tx.extremity and tx.band.high_mhz <= LIMB_SAR_TOP_MHZ[tier]

    def sources(self, tx: Transmitter, tier: Tier) -> list[Source]:
        return [self.source, LIMBS] if tx.extremity else [self.source]

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        notes = ["Sources differ on whether EN 62479 means conducted power or EIRP, so the greater is used."]
        if tx.extremity and not self._as_limb(tx, tier):
            notes.append("The level for limbs rests on their SAR limit, which ends below this band. It is not used.")
        return notes


MARKET = Market(
    key="eu",
    name="EU",
    title="European Union: 1999/519/EC and 2013/35/EU, by EN 62311 and EN 62479",
    regulator=Regulator(
        key="eu",
        name="EU",
        territory={"en": "EU", "fr": "UE", "es": "UE"},
        places=r"eu|eur|europe(?:an union)?|ce|red|etsi|eea|efta|emea|germany|france|italy|spain|netherlands|sweden",
        # With no year, ICNIRP means the levels of 1998, as did Australia's standards before RPS S-1.
        cited=r"\bEU\b|1999/519|2013/35|EN ?(?:IEC ?)?(?:62311|62479|5066[35]|5038[35])|AS/NZS"
        r"|ARPANSA(?!\)|.{0,8}S-?1)|ICNIRP(?!.{0,20}2020)",
        with_field=True,
        icnirp_based=True,
    ),
    manual=ManualNames(
        limits={"en": "EU (1999/519/EC)", "fr": "UE, 1999/519/CE", "es": "UE, 1999/519/CE", "de": "EU, 1999/519/EG"},
        workers={"en": "EU (2013/35/EU)", "fr": "UE, 2013/35/UE", "es": "UE, 2013/35/UE", "de": "EU, 2013/35/EU"},
        exemption={"en": "EN 62479"},
    ),
    limits=LIMITS,
    # The Recommendation's SAR range ends at 10 GHz and the Directive's at 6 GHz. The wider one is the cautious one.
    sar=SarLimits(SAR_SOURCE, icnirp_1998.SAR, grams=10, top_mhz=10_000),
    exemptions=(_LowPower(),),
    mobile_sum=SUM,
    portable_sum=LOW_POWER_SUM,
    sum_formula=icnirp_1998.LOW_POWER_SUM,
    stimulation=Stimulation(STIMULATION_SOURCE, {Tier.GENERAL: (87, 5), Tier.OCCUPATIONAL: (170, 79.57)}),
    least_duty=icnirp_1998.LEAST_DUTY,
)
