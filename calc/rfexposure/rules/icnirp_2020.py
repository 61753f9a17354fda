"""The ICNIRP guidelines of 2020. They set limits and have no exemption. Table 7, for brief exposures, is left out."""

from rfexposure.rules import addresses
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import Market, SarLimits, SarRow, Stimulation
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.tiers import Tier

_GUIDELINES = "ICNIRP 2020"
WHOLE_BODY = Source(
    _GUIDELINES, "Table 5", "whole-body reference levels", Checked.SECONDARY, "Compared with third parties' code."
)
LOCAL = Source(_GUIDELINES, "Table 6", "local reference levels", Checked.SECONDARY, "Compared with a book's reprint.")
BASIC = Source(_GUIDELINES, "Table 2", "SAR limits", Checked.NOT, "From memory.", addresses.ICNIRP)
PEAK = Source(_GUIDELINES, "Table 8", "peak fields to 10 MHz", Checked.SECONDARY, "Compared with third parties' code.")
SUM = Source(_GUIDELINES, "simultaneous exposure", "sum of ratios", Checked.NOT, "From memory.", addresses.ICNIRP)

# fmt: off
LIMITS = {
    Tier.GENERAL: LimitTable(
        "General public, whole body", WHOLE_BODY,
        #   from  to MHz   E, V/m          H, A/m           S, W/m²         minutes
        Row(0.1,  30,      "300/f^0.7",    "2.2/f",         "",             "30"),
        Row(30,   400,     "27.7",         "0.073",         "2",            "30"),
        Row(400,  2000,    "1.375 f^0.5",  "0.0037 f^0.5",  "f/200",        "30"),
        Row(2000, 300_000, "",             "",              "10",           "30"),
    ),
    Tier.OCCUPATIONAL: LimitTable(
        "Workers, whole body", WHOLE_BODY,
        Row(0.1,  30,      "660/f^0.7",    "4.9/f",         "",             "30"),
        Row(30,   400,     "61",           "0.16",          "10",           "30"),
        Row(400,  2000,    "3 f^0.5",      "0.008 f^0.5",   "f/40",         "30"),
        Row(2000, 300_000, "",             "",              "50",           "30"),
    ),
}
LOCAL_LIMITS = {
    Tier.GENERAL: LimitTable(
        "General public, local", LOCAL,
        Row(0.1,  30,      "671/f^0.7",    "4.9/f",         "",             "6"),
        Row(30,   400,     "62",           "0.163",         "10",           "6"),
        Row(400,  2000,    "4.72 f^0.43",  "0.0123 f^0.43", "0.058 f^0.86", "6"),
        Row(2000, 6000,    "",             "",              "40",           "6"),
        Row(6000, 300_000, "",             "",              "55/fG^0.177",  "6"),
        Row(300_000, 300_000, "",          "",              "20",           "6"),
    ),
    Tier.OCCUPATIONAL: LimitTable(
        "Workers, local", LOCAL,
        Row(0.1,  30,      "1504/f^0.7",   "10.8/f",        "",             "6"),
        Row(30,   400,     "139",          "0.36",          "50",           "6"),
        Row(400,  2000,    "10.58 f^0.43", "0.0274 f^0.43", "0.29 f^0.86",  "6"),
        Row(2000, 6000,    "",             "",              "200",          "6"),
        Row(6000, 300_000, "",             "",              "275/fG^0.177", "6"),
        Row(300_000, 300_000, "",          "",              "100",          "6"),
    ),
}
# fmt: on

MARKET = Market(
    key="icnirp-2020",
    name="ICNIRP 2020",
    title="International: ICNIRP guidelines of 2020, whole-body and local",
    regulator=Regulator(
        key="icnirp",
        name="ICNIRP",
        places="icnirp(?: 2020)?",
        cited=r"ICNIRP|AS/NZS|ARPANSA(?!\)|.{0,8}S-?1)",
        international=True,
        icnirp_based=True,
    ),
    manual=ManualNames({"en": "ICNIRP 2020"}),
    limits=LIMITS,
    sar=SarLimits(
        BASIC, {Tier.GENERAL: SarRow(0.08, 2, 4), Tier.OCCUPATIONAL: SarRow(0.4, 10, 20)}, grams=10, top_mhz=6000
    ),
    exemptions=(),
    mobile_sum=SUM,
    portable_sum=SUM,
    sum_formula="Σ SAR / SAR limit + Σ S / limit ≤ 1",
    local_limits=LOCAL_LIMITS,
    stimulation=Stimulation(PEAK, {Tier.GENERAL: (83, 21), Tier.OCCUPATIONAL: (170, 80)}),
)
