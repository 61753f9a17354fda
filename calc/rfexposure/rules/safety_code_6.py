"""Health Canada's Safety Code 6 (2015): the limits that RSS-102 Issues 5 and 6 adopt."""

from rfexposure.rules import addresses
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import SarLimits, SarRow, Stimulation
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.tiers import Tier

_CODE = "Safety Code 6 (2015), as adopted by RSS-102 Issues 5 and 6"
DENSITY = Source(
    _CODE,
    "Tables 5 and 6",
    "power density from 10 MHz",
    Checked.SECONDARY,
    "Compared with a third party's transcription, and reproduces distances that manufacturers publish.",
)
FIELDS = Source(
    _CODE,
    "Tables 5 and 6",
    "E and H from 10 MHz",
    Checked.NOT,
    "From memory; each agrees with the density to 0.7 %.",
    addresses.RSS_102,
)
LOW = Source(
    _CODE,
    "Tables 3 and 4",
    "E and H below 10 MHz",
    Checked.SECONDARY,
    "All eight figures agree with a third party's code. One test lab reports that Issue 6 lowered limits in this range.",
)
SAR_SOURCE = Source(
    "RSS-102",
    "SAR limits",
    "local SAR",
    Checked.SECONDARY,
    "Local limits as on an ISED page; whole body from memory.",
    addresses.RSS_102,
)

_SHORT = "616000/f^1.2"
# Below 10 MHz a cell holds the heating limit where there is one, else the instantaneous nerve-stimulation limit.
# fmt: off
LIMITS = {
    Tier.GENERAL: LimitTable(
        "Uncontrolled environment", DENSITY,
        #   from     to MHz   E, V/m            H, A/m               S, W/m²             minutes
        Row(0.003,   0.1,     "83",             "90",                "",                 "", LOW),
        Row(0.1,     1.1,     "83",             "0.73/f",            "",                 "6", LOW),
        Row(1.1,     10,      "87/f^0.5",       "0.73/f",            "",                 "6", LOW),
        Row(10,      20,      "27.46",          "0.0728",            "2",                "6"),
        Row(20,      48,      "58.07/f^0.25",   "0.1540/f^0.25",     "8.944/f^0.5",      "6"),
        Row(48,      300,     "22.06",          "0.05852",           "1.291",            "6"),
        Row(300,     6000,    "3.142 f^0.3417", "0.008335 f^0.3417", "0.02619 f^0.6834", "6"),
        Row(6000,    15_000,  "61.4",           "0.163",             "10",               "6"),
        Row(15_000,  150_000, "61.4",           "0.163",             "10",               _SHORT),
        Row(150_000, 300_000, "0.158 f^0.5",    "4.21e-4 f^0.5",     "6.67e-5 f",        _SHORT),
        field_source=FIELDS,
    ),
    Tier.OCCUPATIONAL: LimitTable(
        "Controlled environment", DENSITY,
        Row(0.003,   0.1,     "170",            "180",               "",                 "", LOW),
        Row(0.1,     1.29,    "170",            "1.6/f",             "",                 "6", LOW),
        Row(1.29,    10,      "193/f^0.5",      "1.6/f",             "",                 "6", LOW),
        Row(10,      20,      "61.4",           "0.163",             "10",               "6"),
        Row(20,      48,      "129.8/f^0.25",   "0.3444/f^0.25",     "44.72/f^0.5",      "6"),
        Row(48,      100,     "49.33",          "0.1309",            "6.455",            "6"),
        Row(100,     6000,    "15.60 f^0.25",   "0.04138 f^0.25",    "0.6455 f^0.5",     "6"),
        Row(6000,    15_000,  "137",            "0.364",             "50",               "6"),
        Row(15_000,  150_000, "137",            "0.364",             "50",               _SHORT),
        Row(150_000, 300_000, "0.354 f^0.5",    "9.40e-4 f^0.5",     "3.33e-4 f",        _SHORT),
        field_source=FIELDS,
    ),
}
# fmt: on

STIMULATION = Stimulation(LOW, {Tier.GENERAL: (83, 90), Tier.OCCUPATIONAL: (170, 180)}, own_assessment=True)
SAR = SarLimits(
    SAR_SOURCE, {Tier.GENERAL: SarRow(0.08, 1.6, 4), Tier.OCCUPATIONAL: SarRow(0.4, 8, 20)}, grams=1, top_mhz=6000
)
