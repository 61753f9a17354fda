"""RSS-102 Issue 5 (2015, amended 2021), on which older Canadian filings rest."""

from rfexposure.rules import addresses, rss_102, safety_code_6
from rfexposure.rules.market import Market
from rfexposure.rules.service_limits import CANADA
from rfexposure.rules.sources import Checked, Source

_ISSUE = "RSS-102 Issue 5 (2015)"

# fmt: off
TABLE_1 = {
    # MHz  ≤5  10   15   20   25   30   35   40   45   ≥50 mm
    300:  (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450:  (52, 70,  88,  106, 123, 141, 159, 177, 195, 213),
    835:  (17, 30,  42,  55,  67,  80,  92,  105, 117, 130),
    1900: (7,  10,  18,  34,  60,  99,  153, 225, 316, 431),
    2450: (4,  7,   15,  30,  52,  83,  123, 173, 235, 309),
    3500: (2,  6,   16,  32,  55,  86,  124, 170, 225, 290),
    5800: (1,  6,   15,  27,  41,  56,  71,  85,  97,  106),
}
# fmt: on

SAR_TABLE = rss_102.SarTableExemption(
    Source(
        _ISSUE,
        "2.5.1, Table 1",
        "SAR exemption",
        Checked.NOT,
        "From memory; two cells of 70 have outside support.",
        addresses.RSS_102_ISSUE_5,
    ),
    TABLE_1,
    "Issue 5 does not say how to read between distance columns. They are interpolated, as Issue 6 allows.",
)
EIRP = rss_102.EirpExemption(
    Source(
        _ISSUE,
        "2.5.2",
        "e.i.r.p. exemption",
        Checked.SECONDARY,
        "Compared with a quotation of the clause.",
        addresses.RSS_102_ISSUE_5,
    ),
    rss_102.EIRP_TABLE,
)
MILLIWATT = rss_102.MilliwattExemption(
    Source(
        "ISED Notice 2021-DRS0005",
        "interim rule",
        "1 mW at 6 to 30 GHz",
        Checked.RULE,
        "Compared with the notice.",
        addresses.NOTICE_2021_DRS0005,
    )
)

MARKET = Market(
    key="ised-5",
    name="ISED Issue 5",
    title=f"Canada: {_ISSUE}",
    regulator=rss_102.ISED,
    manual=rss_102.manual_names(5),
    edition=rss_102.edition(5),
    service_limits=CANADA,
    superseded=True,
    limits=safety_code_6.LIMITS,
    sar=safety_code_6.SAR,
    exemptions=(SAR_TABLE, MILLIWATT, EIRP),
    mobile_sum=rss_102.MOBILE_TER,
    portable_sum=rss_102.TER,
    sum_formula=rss_102.SUM_FORMULA,
    stimulation=safety_code_6.STIMULATION,
    close_density=False,
    implant_exemptions=(rss_102.IMPLANT,),
)
