"""Japan: the radio wave protection rules of the Ministry of Internal Affairs and Communications (MIC)."""

from rfexposure.physics.far_field import Reflection
from rfexposure.rules import icnirp_1998
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import Market, SarLimits
from rfexposure.rules.regulator import Identifier, ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.station_rule import StationRule, Waiver
from rfexposure.rules.thresholds import CONDUCTED, FlatExemption, PortableOnly
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.verdicts import within
from rfexposure.units import display
from rfexposure.units.parse import Band

_RULES = "Radio Act enforcement rules (MIC)"
_GUIDELINES = "Radio radiation protection guidelines (MIC)"
_LAW = "https://www.tele.soumu.go.jp/horei/law_honbun"
_OVERVIEW = "http://www.tele.soumu.go.jp/j/sys/ele/medical/system/laws/"
_MINISTRY = "Compared with the ministry's text."
PUBLIC = Source(
    _RULES,
    "field strength table",
    "limits for the public",
    Checked.RULE,
    "Compared with the ministry's table of spatial averages, and an older copy of the main one.",
    f"{_LAW}/71ab6113.html",
)
WORKERS = Source(
    _GUIDELINES,
    "controlled environment",
    "limits for workers",
    Checked.NOT,
    "From memory: five times the public's power density.",
    _OVERVIEW,
)
SAR_SOURCE = Source(
    _GUIDELINES,
    "local absorption",
    "SAR limits",
    Checked.SECONDARY,
    "The public's local limits are as a third party gives them; the rest are ICNIRP's.",
    _OVERVIEW,
)
WAIVER = Source(_RULES, "safety facilities", "stations of 20 mW or less", Checked.RULE, _MINISTRY, _OVERVIEW)
METHOD = Source("MIC Notice on calculation", "reflection factor", "K", Checked.RULE, _MINISTRY, f"{_LAW}/72999500.html")
SUM = Source(_RULES, "several frequencies", "sum of ratios", Checked.NOT, "From memory.", _OVERVIEW)

# fmt: off
LIMITS = {
    Tier.GENERAL: LimitTable(
        "General environment", PUBLIC,
        #   from   to MHz   E, V/m         H, A/m            S, mW/cm²  minutes
        Row(0.1,   3,       "275",         "2.18/f",         "",        "6"),
        Row(3,     30,      "824/f",       "2.18/f",         "",        "6"),
        Row(30,    300,     "27.5",        "0.0728",         "0.2",     "6"),
        Row(300,   1500,    "1.585 f^0.5", "0.004205 f^0.5", "f/1500",  "6"),  # the rule writes H as √f / 237.8
        Row(1500,  300_000, "61.4",        "0.163",          "1",       "6"),
        s_unit="mW/cm²",
    ),
    Tier.OCCUPATIONAL: LimitTable(
        "Controlled environment", WORKERS,
        Row(0.1,   3,       "614",         "4.87/f",         "",        "6"),
        Row(3,     30,      "1842/f",      "4.87/f",         "",        "6"),
        Row(30,    300,     "61.4",        "0.163",          "1",       "6"),
        Row(300,   1500,    "3.54 f^0.5",  "0.0094 f^0.5",   "f/300",   "6"),
        Row(1500,  300_000, "137",         "0.364",          "5",       "6"),
        s_unit="mW/cm²",
    ),
}
# fmt: on
LOW_POWER_MW = 20.0
GROUND_REFLECTS_FULLY_BELOW_MHZ = 76.0


class _LowPower(PortableOnly, FlatExemption):
    key, title = "low-power", "Low-power exemption"
    source = Source(
        "Radio equipment rules (MIC)", "SAR of radios near the body", title, Checked.NOT, "From memory.", _OVERVIEW
    )
    compared, span, level_mw = CONDUCTED, Band(0.1, 6000), LOW_POWER_MW


def _ground_factor(band: Band) -> float:
    return (Reflection.FULL if band.low_mhz < GROUND_REFLECTS_FULLY_BELOW_MHZ else Reflection.GROUND).factor


def _waiver(tx: Transmitter) -> Waiver:
    rule = f"Up to {display.watts(LOW_POWER_MW)} of mean power, a fixed station need not keep people out."
    mean_mw = tx.average_power_mw
    return Waiver(within(mean_mw / LOW_POWER_MW), f"{rule} This one has {display.watts(mean_mw, display.UP)}.")


MARKET = Market(
    key="jp",
    name="Japan (MIC)",
    title="Japan: the radio wave protection rules under the Radio Act",
    regulator=Regulator(
        key="jp",
        name="Japan",
        territory={"en": "Japan", "fr": "Japon", "es": "Japón", "ja": "日本", "ko": "일본"},
        places=r"jp|jpn|japan|mic|mkk|telec|giteki|arib|日本|apac",
        cited=r"Japan \(MIC\)|MIC (?:Ordinance|Notice)|Radio Act enforcement|電波法|電波防護",
        density_unit="mW/cm²",
        identifier=Identifier("jp_id", "MIC certification number"),
        languages=("ja",),
    ),
    manual=ManualNames(
        limits={"en": "Japan MIC", "fr": "MIC du Japon", "ja": "総務省の電波防護規制"},
        exemption={"en": "Japan MIC radio equipment rules", "ja": "総務省の無線設備規則"},
    ),
    limits=LIMITS,
    sar=SarLimits(SAR_SOURCE, icnirp_1998.SAR, grams=10, top_mhz=6000),
    exemptions=(_LowPower(),),
    mobile_sum=SUM,
    portable_sum=SUM,
    sum_formula=icnirp_1998.LOW_POWER_SUM,
    ground_factor=_ground_factor,
    station=StationRule(
        sources=(WAIVER, METHOD),
        waiver=_waiver,
        remarks=("Below 76 MHz the ground counts as a full reflection. Over water, choose full reflection.",),
    ),
)
