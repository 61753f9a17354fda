"""RSS-102 Issue 6 (2023), the only issue that ISED has accepted since 2024-12-15.

Its exemptions for nerve stimulation and absorbed power density are left out: their figures could not be confirmed.
"""

from rfexposure.rules import addresses, rss_102, rss_102_5
from rfexposure.rules.sources import Checked, Source

_ISSUE = "RSS-102 Issue 6 (2023)"
_KEPT = "The figures are confirmed for Issue 5. That Issue 6 keeps them is from memory."

# fmt: off
TABLE_11 = {
    # MHz  ≤5  10   15   20   25   30   35   40   45   ≥50 mm
    300:  (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450:  (32, 71,  87,  104, 124, 147, 175, 208, 248, 296),
    835:  (21, 32,  41,  54,  72,  96,  129, 172, 228, 298),
    1900: (6,  10,  18,  33,  57,  92,  138, 194, 257, 323),
    2450: (3,  7,   16,  32,  56,  89,  128, 170, 209, 245),
    3500: (2,  6,   15,  29,  50,  72,  94,  114, 134, 158),
    5800: (1,  5,   13,  23,  32,  41,  54,  74,  102, 128),
}
# fmt: on

SAR_TABLE = rss_102.SarTableExemption(
    Source(
        _ISSUE,
        "6.3, Table 11",
        "SAR exemption",
        Checked.NOT,
        "From memory; one cell of 70 has outside support.",
        addresses.RSS_102,
    ),
    TABLE_11,
)

MARKET = rss_102_5.MARKET._replace(
    key="ised-6",
    name="ISED Issue 6",
    title=f"Canada: {_ISSUE}",
    manual=rss_102.manual_names(6),
    edition=rss_102.edition(6),
    superseded=False,
    exemptions=(
        SAR_TABLE,
        rss_102.MilliwattExemption(
            Source(_ISSUE, "6.5", "1 mW exemption at 6 to 30 GHz", Checked.NOT, _KEPT, addresses.RSS_102)
        ),
        rss_102.EirpExemption(
            Source(_ISSUE, "6.6", "e.i.r.p. exemption", Checked.NOT, _KEPT, addresses.RSS_102), rss_102.EIRP_TABLE
        ),
    ),
)
