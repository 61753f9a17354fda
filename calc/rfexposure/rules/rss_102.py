"""The forms of exemption that the issues of RSS-102 share. Each issue's module holds its own figures."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence

from rfexposure.rules import addresses
from rfexposure.rules.limit_table import law
from rfexposure.rules.regulator import Identifier, ManualNames, Regulator
from rfexposure.rules.sources import Checked, Source
from rfexposure.rules.steps import Step
from rfexposure.rules.thresholds import CONDUCTED_OR_EIRP, EIRP, Exemption, FlatExemption, PortableOnly, Printed
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM, Transmitter
from rfexposure.units import display
from rfexposure.units.parse import Band

ISED = Regulator(
    key="ised",
    name="ISED",
    territory={"en": "Canada", "es": "Canadá", "de": "Kanada", "ja": "カナダ", "ko": "캐나다"},
    places=r"ca|can|canada|ic|ised|isde|rss|north america|americas?|n\.? ?am",
    cited=r"\bRSS|\bCNR|\bISED|Safety Code|Canada",
    paper="letter",
    identifier=Identifier("ic", "IC", "Contains IC:"),
    languages=("fr",),
)

COLUMNS_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
LIMB_FACTOR, CONTROLLED_FACTOR = 2.5, 5.0
SUM_FORMULA = "TER = Σ (measured or estimated SAR) / SAR limit + Σ S / limit ≤ 1"
TER = Source(
    "RSS-102 Issues 5 and 6",
    "total exposure ratio",
    "estimated SAR of a quarter of the limit at the threshold",
    Checked.NOT,
    "An ISED notice gives the principle; the formulas are from memory.",
    addresses.RSS_102,
)
MOBILE_TER = Source(
    "RSS-102",
    "total exposure ratio",
    "sum of density ratios",
    Checked.SECONDARY,
    "As a third party describes it.",
    addresses.RSS_102,
)

# fmt: off
EIRP_TABLE = (
    # from this frequency in MHz, up to but not including the next: e.i.r.p. in W
    (0.003, "1"),
    (20,    "4.49/f^0.5"),
    (48,    "0.6"),
    (300,   "0.0131 f^0.6834"),
    (6000,  "5"),
)
# fmt: on


def manual_names(issue: int) -> ManualNames:
    """How a manual names an issue of RSS-102."""
    names = {"en": f"ISED RSS-102 Issue {issue}", "fr": f"CNR-102 d'ISDE Canada, {issue}e édition"}
    return ManualNames(limits=names, exemption=names)


def edition(issue: int) -> str:
    """A pattern for the way in which a filing names an issue."""
    return rf"(?i)(?:RSS.?102|ISED)\W{{0,4}}Issue ?{issue}"


class EirpExemption(Exemption):
    """The exemption from field evaluation for devices kept at a distance."""

    key, title = "eirp", "e.i.r.p. exemption"
    compared, span = EIRP, Band(0.003, 300_000)

    def __init__(self, source: Source, table: Sequence[tuple[float, str]]) -> None:
        self.source, self.table = source, table

    def printed(self) -> Printed:
        return Printed(
            ("From (MHz)", "Maximum e.i.r.p. (W)"), [(f"{low:g}", cell) for low, cell in self.table], " (f in MHz)"
        )

    def _cell(self, frequency_mhz: float) -> str:
        return next(cell for low, cell in reversed(self.table) if frequency_mhz >= low)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return (low for low, _ in self.table)

    def wrong_distance(self, tx: Transmitter) -> str | None:
        return "It is for devices kept 20 cm or more from people." if tx.portable else None

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return law(self._cell(frequency_mhz))(frequency_mhz) * 1000

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        if tx.distance_cm != MOBILE_CM:
            return []
        return ["RSS-102 words its e.i.r.p. exemption for more than 20 cm. Exactly 20 cm is treated as mobile use."]

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        result = f"{display.watts(self.threshold_mw(frequency_mhz, tx, tier))} at {display.frequency(frequency_mhz)}"
        return [Step("Threshold", f"{self._cell(frequency_mhz)} watts, with f in MHz", result)]


def _along(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    """The straight line through the two table entries nearest to x."""
    i = min(max(bisect_left(xs, x), 1), len(xs) - 1)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


class SarTableExemption(PortableOnly):
    """The SAR exemption table of Issues 5 and 6: milliwatts by frequency in MHz and by COLUMNS_MM."""

    key, title = "sar-table", "SAR exemption table"
    compared, span = CONDUCTED_OR_EIRP, Band(0.003, 6000)
    sum_weight = 0.25

    def __init__(self, source: Source, table: Mapping[int, Sequence[int]], distance_note: str | None = None) -> None:
        self.source, self.table, self._distance_note = source, table, distance_note
        self._rows_mhz = tuple(table)

    def breakpoints_mhz(self, tx: Transmitter) -> Iterable[float]:
        return self._rows_mhz

    def printed(self) -> Printed:
        rows = [[str(cell) for cell in (mhz, *cells)] for mhz, cells in self.table.items()]
        return Printed(("MHz", *(f"{mm} mm" for mm in COLUMNS_MM)), rows, ", in mW")

    def table_mw(self, frequency_mhz: float, distance_cm: float) -> float:
        """The table, interpolated both ways. Past the last row it is the lower of that row and the line extended."""
        mm = min(max(distance_cm * 10, COLUMNS_MM[0]), COLUMNS_MM[-1])
        mhz = max(frequency_mhz, self._rows_mhz[0])
        above = min(max(bisect_left(self._rows_mhz, mhz), 1), len(self._rows_mhz) - 1)
        rows = self._rows_mhz[above - 1 : above + 1]
        cells = [_along(COLUMNS_MM, self.table[row], mm) for row in rows]
        value = _along(rows, cells, mhz)
        return min(value, cells[1]) if mhz > rows[1] else value

    def _factor(self, tx: Transmitter, tier: Tier) -> float:
        return CONTROLLED_FACTOR if tier is Tier.OCCUPATIONAL else LIMB_FACTOR if tx.extremity else 1

    def threshold_mw(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> float:
        return self.table_mw(frequency_mhz, tx.distance_cm) * self._factor(tx, tier)

    def notes(self, tx: Transmitter, tier: Tier) -> list[str]:
        notes, mm = [], round(tx.distance_cm * 10, 9)
        if tx.band.high_mhz > self._rows_mhz[-1]:
            notes.append("The SAR exemption table ends at 5800 MHz. Above it, the table's falling trend is continued.")
        if self._distance_note and COLUMNS_MM[0] < mm < COLUMNS_MM[-1] and mm not in COLUMNS_MM:
            notes.append(self._distance_note)
        if tx.extremity and tier is Tier.OCCUPATIONAL:
            notes.append("The factors for controlled use and for limbs are not multiplied together.")
        return notes

    def threshold_steps(self, frequency_mhz: float, tx: Transmitter, tier: Tier) -> list[Step]:
        where = f"{display.frequency(frequency_mhz)} and {display.distance(tx.distance_cm)}"
        cell = display.watts(self.table_mw(frequency_mhz, tx.distance_cm))
        steps = [Step("Threshold", "the table, interpolated in frequency and distance", f"{cell} at {where}")]
        if (factor := self._factor(tx, tier)) != 1:
            label = "For controlled use" if tier is Tier.OCCUPATIONAL else "For limbs"
            steps.append(
                Step(label, f"threshold × {factor:g}", display.watts(self.threshold_mw(frequency_mhz, tx, tier)))
            )
        return steps


class MilliwattExemption(PortableOnly, FlatExemption):
    """The exemption from incident power density evaluation, close to the body above 6 GHz."""

    key, title = "ipd-1-mw", "1 mW exemption above 6 GHz"
    compared, span, level_mw = CONDUCTED_OR_EIRP, Band(6000, 30_000), 1.0
    sum_weight = 0.1

    def __init__(self, source: Source) -> None:
        self.source = source


class _ImplantExemption(FlatExemption):
    key, title = "implant-1-mw", "1 mW exemption for implants"
    source = Source("RSS-102", "exemption for medical implants", title, Checked.NOT, "From memory.", addresses.RSS_102)
    compared, span, level_mw = CONDUCTED_OR_EIRP, Band(0.003, 300_000), 1.0
    sum_weight = None


IMPLANT = _ImplantExemption()
