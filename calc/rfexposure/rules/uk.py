"""The United Kingdom: Ofcom's licence condition for stations. Products are assessed as in the EU."""

from rfexposure.physics.far_field import Reflection
from rfexposure.rules import eu
from rfexposure.rules.regulator import ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.station_rule import StationRule, Waiver
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.rules.verdicts import within
from rfexposure.units import display

_CONDITION = "Ofcom's EMF licence condition"
_ADDRESS = "https://ofcom.org.uk/cy/spectrum/electromagnetic-fields/faqs/?language=cy"
PUBLIC = Source(
    _CONDITION,
    "ICNIRP 1998 reference levels",
    "limits for the public",
    Checked.SECONDARY,
    "Ofcom's own pages name ICNIRP's levels; the figures are the European ones.",
    _ADDRESS,
)
WAIVER = Source(
    _CONDITION,
    "low-power stations",
    "10 W EIRP on average and 100 W at the peak",
    Checked.SECONDARY,
    "The 10 W is on Ofcom's own pages. The averaging and the peak are as third parties give them.",
    _ADDRESS,
)
METHOD = Source(
    _CONDITION,
    "Ofcom's calculator",
    "ground reflection, and no distance under λ/2π",
    Checked.SECONDARY,
    "As in a third party's code, and reproduces a published distance.",
    _ADDRESS,
)
PRODUCTS = Source(
    "Radio Equipment Regulations 2017",
    "health requirement",
    "products are assessed as in the EU",
    Checked.NOT,
    "From memory.",
    "https://www.legislation.gov.uk/uksi/2017/1206",
    "Products take the European limits, sums and low-power exclusion, and workers the action levels of 2013/35/EU.",
)

MOST_AVERAGE_MW, MOST_PEAK_MW, WINDOW_MIN = 10_000.0, 100_000.0, 6.0


def _waiver(tx: Transmitter) -> Waiver:
    average, peak = tx.peak_eirp_mw * tx.share_of(WINDOW_MIN), tx.peak_eirp_mw
    holds = within(average / MOST_AVERAGE_MW) and within(peak / MOST_PEAK_MW)
    rule = (
        f"Ofcom asks for no assessment up to {display.watts(MOST_AVERAGE_MW)} EIRP over {WINDOW_MIN:g} minutes, with a "
        f"peak of up to {display.watts(MOST_PEAK_MW)}. This station has {display.watts(average, display.UP)}, with a "
        f"peak of {display.watts(peak, display.UP)}"
    )
    return Waiver(holds, f"{rule}: keep a note of that." if holds else f"{rule}: keep this assessment as your record.")


MARKET = eu.MARKET._replace(
    key="uk",
    name="UK (Ofcom)",
    title="United Kingdom: the ICNIRP 1998 levels, by EN 62311 and Ofcom's licence condition",
    regulator=Regulator(
        key="uk",
        name="UK",
        territory={
            "en": "UK",
            "fr": "Royaume-Uni",
            "es": "Reino Unido",
            "de": "Großbritannien",
            "ja": "英国",
            "ko": "영국",
        },
        places=r"uk|gb|gbr|ukca|ofcom|united kingdom|(?:great )?britain|england|emea",
        cited=r"\bOfcom|\bUKCA|Radio Equipment Regulations",
        with_field=True,
        follows="eu",
        icnirp_based=True,
    ),
    manual=ManualNames(
        limits={"en": "UK (ICNIRP 1998)", "fr": "Royaume-Uni, ICNIRP 1998"},
        workers={"en": "UK (2013/35/EU)", "fr": "Royaume-Uni, 2013/35/UE"},
        exemption={"en": "EN 62479"},
    ),
    limits={
        Tier.GENERAL: eu.LIMITS[Tier.GENERAL].cited_as(PUBLIC),
        Tier.OCCUPATIONAL: eu.LIMITS[Tier.OCCUPATIONAL],
    },
    product_sources=(PRODUCTS,),
    station=StationRule(
        sources=(WAIVER, METHOD),
        waiver=_waiver,
        least_reflection=Reflection.GROUND.factor,
        near_field_floor=True,
        remarks=(
            "Ofcom's method always counts ground reflection, and gives no distance under λ/2π. It starts at 10 MHz.",
            "The licence condition protects the public. The figure for workers is that of the European action levels.",
        ),
    ),
)
