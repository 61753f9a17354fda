"""What the checks of one record share."""

from collections.abc import Iterable, Sequence

from rfexposure.audit import slips
from rfexposure.audit.context import Context
from rfexposure.audit.formulas import Formula, Inputs
from rfexposure.audit.ledger import Claim, Finding, Ledger, Severity
from rfexposure.audit.readings import Readings
from rfexposure.audit.records import Entry, Record
from rfexposure.audit.values import Value


class Check:
    """One record under test. `verdict_changes` is set as soon as its claimed and true outcomes are both known."""

    def __init__(self, record: Record, context: Context, ledger: Ledger) -> None:
        self.record, self.context, self.ledger = record, context, ledger
        self.readings = Readings(record, context, ledger)
        self.verdict_changes: bool | None = None

    def against(self, entry: Entry, what: str, right: Iterable[Value | None], *, tentative: bool = False) -> bool:
        """Test a figure against values that need no inputs to explain."""
        values = [value for value in right if value]
        return self.by_formula(
            entry, what, "plain", lambda i: i.power, [Inputs(value) for value in values], tentative=tentative
        )

    def by_formula(
        self,
        entry: Entry,
        what: str,
        about: str,
        formula: Formula,
        readings: Sequence[Inputs],
        *,
        also: Iterable[Value | None] = (),
        tentative: bool = False,
    ) -> bool:
        """Test a figure against a formula under each reading. `about` picks the slips to try if it fails."""
        values = [(i.uncredited, value) for i in readings if (value := formula(i))]
        claim = Claim(
            entry.figure,
            what,
            [*(value for uncredited, value in values if not uncredited), *filter(None, also)],
            lambda: slips.diagnose(entry.figure, about, formula, readings),
            self.verdict_changes,
            entry.column,
            tentative or self.readings.guessed,
            uncredited=[value for uncredited, value in values if uncredited],
        )
        return self.ledger.test(claim)

    def flag(
        self, severity: Severity, entry: Entry, message: str, expected: float | None = None, *, once: str = ""
    ) -> None:
        """Report something other than a wrong sum. With `once`, it is said a single time for the column."""
        figure = entry.figure
        finding = Finding(
            severity=severity, line=figure.place.line, message=message, printed=figure.text, expected=expected
        )
        marked = None if once or severity == "note" else figure.place
        self.ledger.add(finding, marked, once=(once, entry.column) if once else None)
