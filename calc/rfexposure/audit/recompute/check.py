"""What the checks of one calculation share."""

from collections.abc import Iterable, Sequence

from rfexposure.audit.read.calculation import Calculation, Entry
from rfexposure.audit.read.quantities import CONDUCTED, GAINS, Quantity
from rfexposure.audit.read.setting import Setting
from rfexposure.audit.recompute import slips
from rfexposure.audit.recompute.claims import Claim, Results, fits
from rfexposure.audit.recompute.formulas import Formula, Inputs
from rfexposure.audit.recompute.inputs import Given
from rfexposure.audit.values import ONE, Value
from rfexposure.units import display
from rfexposure.units.convert import to_db


def _basis(way: Inputs) -> str:
    """The inputs of a result, in words."""
    parts = [display.watts(way.power.mid)] if way.power is not ONE else []
    if way.gain is not ONE and way.power is not ONE and way.gain.mid > 0 and not way.band:
        parts.append(display.gain(to_db(way.gain.mid)))
    if way.duty is not ONE and way.duty.mid < 1:
        parts.append(f"a duty cycle of {display.percent(way.duty.mid)}")
    if 0 < way.loss.mid < 1:
        parts.append(f"a loss of {display.figure(-to_db(way.loss.mid))} dB")
    if way.band:
        parts.append(display.band(way.band))
    if way.distance_cm:
        parts.append(display.distance(way.distance_cm))
    return display.listed(parts) if parts else ""


class Check:
    """One calculation under test. `verdict_changes` is set as soon as its claimed and true outcomes are both known."""

    def __init__(self, calculation: Calculation, setting: Setting, results: Results) -> None:
        self.calculation, self.setting, self.results = calculation, setting, results
        self.verdict_changes: bool | None = None
        self._given: dict[object, Given] = {}

    def given(self, result: Entry | None = None) -> Given:
        """The inputs that the calculation offers to a result."""
        key = result and (result.figure.place, result.reading)
        if key not in self._given:
            self._given[key] = Given(self.calculation, self.setting, result)
        return self._given[key]

    def against(
        self, entry: Entry, what: str, right: Iterable[Value | None], *, soft: bool = False, guess: str = ""
    ) -> bool:
        """Test a figure against values that need no inputs to explain."""
        ways = [Inputs(value, guess=guess) for value in right if value]
        return self.by_formula(entry, what, "plain", lambda way: way.power, ways, soft=soft) is not None

    def by_formula(
        self,
        entry: Entry,
        what: str,
        about: str,
        formula: Formula,
        ways: Sequence[Inputs],
        *,
        also: Iterable[Value | None] = (),
        soft: bool = False,
    ) -> Inputs | None:
        """Test a figure against a formula, and return the way of reading under which it holds.

        `about` picks the slips to try if it fails. `also` are further values that would make it right.
        """
        figure = entry.figure
        right: list[Value] = []
        usable: list[Inputs] = []
        fitting = None
        for way in sorted(ways, key=lambda each: each.uncredited):
            if value := formula(way):
                right.append(value)
                usable.append(way)
                if fits(figure, [value]):
                    fitting = way
                    break
        if not usable:
            return None
        if not fitting:
            right += filter(None, also)
        claim = Claim(
            figure, what, right, entry.column, soft=soft or entry.quoted, verdict_changes=self.verdict_changes
        )
        self.results.test(claim)
        taken = fitting or usable[0]
        if (claim.holds or not claim.soft) and not entry.worked:
            for source in taken.borrowed:
                self.results.note(figure.place, source)
        if not claim.holds:
            self._explain(claim, entry, about, formula, usable)
            return None
        if fitting and any(way.uncredited for way in ways):
            same_without = fits(figure, (formula(way) for way in ways if way.uncredited))
            claim.credit = False if fitting.uncredited else None if same_without else True
        return taken

    def _explain(self, claim: Claim, entry: Entry, about: str, formula: Formula, ways: Sequence[Inputs]) -> None:
        """Add to a claim that has failed what is needed to report it."""
        cause = slips.diagnose(entry.figure, about, formula, ways)
        claim.cause = cause
        claim.basis = _basis(ways[0]) if about not in ("plain", "power", "gain") else ""
        inferred = entry.reading.inferred or any(
            each.reading.inferred for entries in self.calculation.entries.values() for each in entries
        )
        is_bound = entry.reading.quantity in (Quantity.LIMIT, Quantity.THRESHOLD)  # these rest on no power or gain
        may_lack_a_factor = ways[0].borrowed and not self.calculation.in_table and not is_bound
        if ways[0].guess:
            claim.guess = ways[0].guess
        elif inferred and self.calculation.in_table:
            claim.guess = "the columns hold what their figures suggest"
        elif not cause and may_lack_a_factor and entry.figure.value > claim.right[0].mid:
            claim.guess = "the text gives every input"
        elif not cause:
            claim.guess = self.calculation.doubt
        if cause == slips.GAIN_LEFT_OUT and self._power_may_be_radiated():
            claim.guess = claim.guess or "the power is conducted, and not an EIRP already"
        if (
            cause in (slips.AT_20_CM, slips.AT_5_MM)
            and not self.calculation.of(Quantity.DISTANCE)
            and not entry.reading.at_cm
        ):
            claim.guess = claim.guess or "the distance in the text is the one that is meant"
        # A sum that is written out is checked as it stands. Only a known slip shows that its terms are the wrong ones.
        claim.soft = claim.soft or (entry.worked and (not cause or bool(claim.guess or ways[0].borrowed)))

    def _power_may_be_radiated(self) -> bool:
        """European reports often call an EIRP the output power, and list the gain beside it."""
        given = self.given()
        headers = " ".join(entry.header.lower() for entry in given.of(*CONDUCTED))
        european = all(market.regulator.icnirp_based for market in self.calculation.rules.markets)
        return "conduct" not in headers and (european or not given.of(*GAINS))
