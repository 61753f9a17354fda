"""New Zealand: NZS 2772.1:1999, which adopts ICNIRP's levels of 1998 and not Australia's. No low-power rule is known."""

from rfexposure.rules import icnirp_1998
from rfexposure.rules.limit_table import LimitTable
from rfexposure.rules.market import Market, SarLimits, Stimulation
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.station_rule import StationRule
from rfexposure.rules.tiers import Tier

_STANDARD = "NZS 2772.1:1999"
_ADDRESS = (
    "http://www.health.govt.nz/our-work/radiation-safety/non-ionising-radiation/radiofrequency-field-exposure-standard"
)
_ADOPTED = "A consultancy says that the standard follows ICNIRP 1998."
PUBLIC = Source(_STANDARD, "reference levels", "limits for the public", Checked.SECONDARY, _ADOPTED, _ADDRESS)
WORKERS = Source(
    _STANDARD, "reference levels", "limits for workers", Checked.NOT, "ICNIRP 1998's, partly from memory.", _ADDRESS
)
SAR_SOURCE = Source(
    _STANDARD,
    "basic restrictions",
    "SAR limits",
    Checked.SECONDARY,
    "The public's whole-body and trunk limits are on the health ministry's page; the rest are ICNIRP 1998's.",
    _ADDRESS,
)
SUM = Source(_STANDARD, "multiple frequencies", "sum of ratios", Checked.NOT, "From memory.", _ADDRESS)
TRIGGER = Source(
    "National Environmental Standards for Telecommunication Facilities",
    "radiofrequency fields",
    "a measurement from 25 % of the limit",
    Checked.NOT,
    "The 25 % is in the regulations of 2008. That it calls for a measurement, and still holds, is from memory.",
    "http://www.legislation.govt.nz/regulation/public/2008/0299/latest/DLM1576723.html",
)
MEASURE_FROM = 0.25

MARKET = Market(
    key="nz",
    name="New Zealand (NZS)",
    title=f"New Zealand: {_STANDARD}",
    regulator=Regulator(
        key="nz",
        name="New Zealand",
        territory={
            "en": "New Zealand",
            "fr": "Nouvelle-Zélande",
            "es": "Nueva Zelanda",
            "de": "Neuseeland",
            "ja": "ニュージーランド",
            "ko": "뉴질랜드",
        },
        places=r"nz|nzl|new zealand|rsm|rcm|anz|oceania|apac",
        cited=r"(?<!AS/)NZS ?2772\.1|New Zealand \(NZS\)",
        icnirp_based=True,
    ),
    manual=ManualNames(limits={"en": "NZS 2772.1"}),
    limits={
        Tier.GENERAL: LimitTable("General public", PUBLIC, *icnirp_1998.PUBLIC_ROWS),
        Tier.OCCUPATIONAL: LimitTable("Workers", WORKERS, *icnirp_1998.WORKER_ROWS),
    },
    sar=SarLimits(SAR_SOURCE, icnirp_1998.SAR, grams=10, top_mhz=10_000),
    exemptions=(),
    mobile_sum=SUM,
    portable_sum=SUM,
    sum_formula=icnirp_1998.DENSITY_SUM,
    stimulation=Stimulation(PUBLIC, icnirp_1998.STIMULATION),
    least_duty=icnirp_1998.LEAST_DUTY,
    station=StationRule(
        sources=(TRIGGER,),
        site_trigger=(
            MEASURE_FROM,
            "The prediction is 25 % of the public limit or more, so a telecommunications site must also be measured.",
        ),
    ),
)
