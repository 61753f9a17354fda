"""South Korea: the human protection standard for electromagnetic waves. It pairs ICNIRP's fields with the FCC's SAR."""

from rfexposure.rules import icnirp_1998
from rfexposure.rules.limit_table import LimitTable
from rfexposure.rules.market import Market, SarLimits, SarRow, Stimulation
from rfexposure.rules.regulator import Identifier, ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.thresholds import CONDUCTED, FlatExemption, PortableOnly
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band

_STANDARD = "Korean EMF human protection standard (RRA)"
_ADDRESS = "https://rra.go.kr/emf/wrongfact/knowing/index08.do"
PUBLIC = Source(
    _STANDARD,
    "field strengths",
    "limits for the public",
    Checked.RULE,
    "Compared with the regulator's page and a copy of the table. The averaging time is ICNIRP's, from memory.",
    _ADDRESS,
)
WORKERS = Source(
    _STANDARD, "field strengths", "limits for workers", Checked.NOT, "From memory: those of ICNIRP 1998.", _ADDRESS
)
SAR_SOURCE = Source(_STANDARD, "SAR", "SAR limits", Checked.RULE, "Compared with the regulator's page.", _ADDRESS)
SUM = Source(_STANDARD, "several frequencies", "sum of ratios", Checked.NOT, "From memory.", _ADDRESS)
SAR = {Tier.GENERAL: SarRow(0.08, 1.6, 4), Tier.OCCUPATIONAL: SarRow(0.4, 8, 20)}


class _LowPower(PortableOnly, FlatExemption):
    key, title = "low-power", "Low-power exemption"
    source = Source(_STANDARD, "equipment that needs a SAR test", title, Checked.NOT, "From memory.", _ADDRESS)
    compared, span, level_mw = CONDUCTED, Band(0.1, 10_000), 20.0
    credits_duty = False

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        # The power compared is an average, so a level on the power while sending shrinks with it.
        return self.level_mw * tx.time_share

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        if tx.time_share == 1:
            return []
        return ["Korea's level is one of antenna power, so the duty cycle earns nothing: it scales the threshold too."]


MARKET = Market(
    key="kr",
    name="Korea (RRA)",
    title="South Korea: the human protection standard for electromagnetic waves",
    regulator=Regulator(
        key="kr",
        name="Korea",
        territory={"en": "Korea", "fr": "Corée", "es": "Corea", "ja": "韓国", "ko": "한국"},
        places=r"kr|kor|(?:south |republic of )?korea|kc|kcc|rra|한국|apac",
        cited=r"Korea \(RRA\)|Korean EMF|인체보호",
        identifier=Identifier("kr_id", "KC number"),
        languages=("ko",),
        icnirp_based=True,
    ),
    manual=ManualNames(
        limits={"en": "Korea RRA", "fr": "RRA de Corée", "ko": "대한민국 전자파 인체보호기준"},
        exemption={"en": "Korea RRA SAR rules", "ko": "대한민국 전자파흡수율 측정대상 기준"},
    ),
    limits={
        Tier.GENERAL: LimitTable("General public", PUBLIC, *icnirp_1998.PUBLIC_ROWS),
        Tier.OCCUPATIONAL: LimitTable("Workers", WORKERS, *icnirp_1998.WORKER_ROWS),
    },
    sar=SarLimits(SAR_SOURCE, SAR, grams=1, top_mhz=10_000),
    exemptions=(_LowPower(),),
    mobile_sum=SUM,
    portable_sum=SUM,
    sum_formula=icnirp_1998.LOW_POWER_SUM,
    stimulation=Stimulation(PUBLIC, icnirp_1998.STIMULATION),
    least_duty=icnirp_1998.LEAST_DUTY,
)
