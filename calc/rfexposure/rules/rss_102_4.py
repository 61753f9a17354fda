"""RSS-102 Issue 4 (2010), with the limits of Safety Code 6 (2009)."""

from collections.abc import Iterable

from rfexposure.rules import addresses, rss_102, safety_code_6
from rfexposure.rules.limit_table import LimitTable, Row
from rfexposure.rules.market import Market
from rfexposure.rules.service_limits import CANADA
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.steps import Step
from rfexposure.rules.thresholds import CONDUCTED_OR_EIRP, PortableOnly, Printed
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units import display
from rfexposure.units.parse import Band

_ISSUE = "RSS-102 Issue 4 (2010)"
LEVELS = Source(
    _ISSUE, "section 4", "field strength and density limits", Checked.NOT, "From memory.", addresses.RSS_102
)
SUM = Source(
    _ISSUE,
    "simultaneous use",
    "plain sum of fractions",
    Checked.NOT,
    "No rule is known; this is cautious.",
    addresses.RSS_102,
)

_SHORT = "616000/f^1.2"
# fmt: off
LIMITS = {
    Tier.GENERAL: LimitTable(
        "Uncontrolled environment", LEVELS,
        #   from     to MHz   E, V/m         H, A/m           S, W/m²      minutes
        Row(0.003,   1,       "280",         "2.19",          "",          "6"),
        Row(1,       10,      "280/f",       "2.19/f",        "",          "6"),
        Row(10,      30,      "28",          "2.19/f",        "",          "6"),
        Row(30,      100,     "28",          "0.073",         "",          "6"),
        Row(100,     300,     "28",          "0.073",         "2",         "6"),
        Row(300,     1500,    "1.585 f^0.5", "0.0042 f^0.5",  "f/150",     "6"),
        Row(1500,    15_000,  "61.4",        "0.163",         "10",        "6"),
        Row(15_000,  150_000, "61.4",        "0.163",         "10",        _SHORT),
        Row(150_000, 300_000, "0.158 f^0.5", "4.21e-4 f^0.5", "6.67e-5 f", _SHORT),
    ),
    Tier.OCCUPATIONAL: LimitTable(
        "Controlled environment", LEVELS,
        Row(0.003,   1,       "600",         "4.9",           "",          "6"),
        Row(1,       10,      "600/f",       "4.9/f",         "",          "6"),
        Row(10,      30,      "60",          "4.9/f",         "",          "6"),
        Row(30,      100,     "60",          "0.163",         "",          "6"),
        Row(100,     300,     "60",          "0.163",         "10",        "6"),
        Row(300,     1500,    "3.54 f^0.5",  "0.0094 f^0.5",  "f/30",      "6"),
        Row(1500,    15_000,  "137",         "0.364",         "50",        "6"),
        Row(15_000,  150_000, "137",         "0.364",         "50",        _SHORT),
        Row(150_000, 300_000, "0.354 f^0.5", "9.4e-4 f^0.5",  "3.33e-4 f", _SHORT),
    ),
}
SAR_STEPS = (
    # up to and including this frequency in MHz: mW for the public, and for controlled use
    (1000, 200, 1000),
    (2200, 100, 500),
    (3000, 20,  100),
    (6000, 10,  50),
)
# fmt: on


class _SarSteps(PortableOnly):
    key, title = "sar-table", "SAR exemption"
    source = Source(_ISSUE, "2.5.1", title, Checked.NOT, "From memory.", addresses.RSS_102)
    compared, span = CONDUCTED_OR_EIRP, Band(0.003, 6000)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return (top for top, _, _ in SAR_STEPS)

    def printed(self) -> Printed:
        rows = [[str(cell) for cell in step] for step in SAR_STEPS]
        return Printed(("Up to (MHz)", "Public", "Controlled use"), rows, ", in mW")

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        _, public, controlled = next(step for step in SAR_STEPS if frequency_mhz <= step[0])
        return public if tier is Tier.GENERAL else controlled

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        result = f"{display.watts(self.threshold_mw(frequency_mhz, tx, tier))} at {display.frequency(frequency_mhz)}"
        return [Step("Threshold", "by band, at any distance under 20 cm", result)]


EIRP = rss_102.EirpExemption(
    Source(_ISSUE, "2.5.2", "e.i.r.p. exemption", Checked.NOT, "From memory.", addresses.RSS_102),
    ((0.003, "2.5"), (1500, "5")),
)

MARKET = Market(
    key="ised-4",
    name="ISED Issue 4",
    title=f"Canada: {_ISSUE}",
    regulator=rss_102.ISED,
    manual=rss_102.manual_names(4),
    edition=rss_102.edition(4),
    service_limits=CANADA,
    superseded=True,
    limits=LIMITS,
    sar=safety_code_6.SAR,
    exemptions=(_SarSteps(), EIRP),
    mobile_sum=rss_102.MOBILE_TER,
    portable_sum=SUM,
    sum_formula="Σ P / threshold + Σ evaluated / limit ≤ 1",
    implant_exemptions=(rss_102.IMPLANT,),
)
