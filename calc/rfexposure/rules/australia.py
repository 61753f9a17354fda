"""Australia: ARPANSA's standard RPS S-1, which adopts ICNIRP's levels of 2020 and adds a low-power exclusion."""

from collections.abc import Iterable

from rfexposure.rules import icnirp_1998, icnirp_2020
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.station_rule import StationRule
from rfexposure.rules.thresholds import CONDUCTED, FlatExemption, Printed
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band

_STANDARD = "ARPANSA RPS S-1 (Rev. 1, 2021)"
_ADDRESS = (
    "https://arpansa.gov.au/regulation-and-licensing/regulatory-publications/radiation-protection-series/"
    "codes-and-standards/rpss-1-note"
)
_CODE = "Compared with a third party's code."
WHOLE_BODY = Source(_STANDARD, "whole-body reference levels", "limits", Checked.SECONDARY, _CODE, _ADDRESS)
LOCAL = Source(_STANDARD, "local reference levels", "limits", Checked.SECONDARY, _CODE, _ADDRESS)
WORKERS_LOW_POWER = Source(
    _STANDARD, "low-power exclusion", "levels for workers", Checked.RULE, "Compared with ARPANSA's note.", _ADDRESS
)
PUBLIC_LOW_POWER = Source(
    _STANDARD,
    "low-power exclusion",
    "levels for the public",
    Checked.NOT,
    "From memory; a fifth of the workers' levels.",
    _ADDRESS,
)
SUM = Source(_STANDARD, "simultaneous exposure", "sum of ratios", Checked.NOT, "From memory.", _ADDRESS)
RECORDS = Source(
    "ACMA licence conditions",
    "compliance level 1",
    "stations that need no records",
    Checked.NOT,
    "From memory.",
    "https://www.acma.gov.au/",
)

# fmt: off
LOW_POWER_MW = (
    # up to and including this frequency in MHz: mW for the public, and for workers
    (6000,    20, 100),
    (30_000,  8,  40),
    (300_000, 4,  20),
)
# fmt: on
LOW_POWER_WINDOW_MIN = 6.0


class _LowPower(FlatExemption):
    key, title = "low-power", "Low-power exclusion"
    source, compared, span = PUBLIC_LOW_POWER, CONDUCTED, Band(0.1, 300_000)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return (top for top, _, _ in LOW_POWER_MW)

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        _, public, workers = next(step for step in LOW_POWER_MW if frequency_mhz <= step[0])
        return public if tier is Tier.GENERAL else workers

    def sources(self, tx: Transmitter, tier: Tier) -> list[Source]:
        return [PUBLIC_LOW_POWER if tier is Tier.GENERAL else WORKERS_LOW_POWER]

    def printed(self) -> Printed:
        rows = [[str(cell) for cell in step] for step in LOW_POWER_MW]
        return Printed(("Up to (MHz)", "Public (mW)", "Workers (mW)"), rows)


MARKET = icnirp_2020.MARKET._replace(
    key="au",
    name="Australia (ARPANSA)",
    title=f"Australia: {_STANDARD}",
    regulator=Regulator(
        key="au",
        name="Australia",
        territory={"en": "Australia", "fr": "Australie", "de": "Australien", "ja": "オーストラリア", "ko": "호주"},
        places=r"au|aus|australia|acma|arpansa|rcm|anz|oceania|apac",
        cited=r"RPS ?S-?1|Australia \(ARPANSA\)",
        icnirp_based=True,
    ),
    manual=ManualNames(limits={"en": "ARPANSA RPS S-1"}, exemption={"en": "ARPANSA RPS S-1"}),
    limits={tier: table.cited_as(WHOLE_BODY) for tier, table in icnirp_2020.LIMITS.items()},
    local_limits={tier: table.cited_as(LOCAL) for tier, table in icnirp_2020.LOCAL_LIMITS.items()},
    exemptions=(_LowPower(),),
    exemption_window_min=LOW_POWER_WINDOW_MIN,
    mobile_sum=SUM,
    portable_sum=SUM,
    sum_formula=icnirp_1998.LOW_POWER_SUM,
    station=StationRule(
        sources=(RECORDS,),
        remarks=(
            "A station needs no records at up to 100 W on average with its antenna out of reach, or at up to 3200 W "
            "average EIRP with its antenna at least 10 m up. The limits hold either way.",
        ),
    ),
)
