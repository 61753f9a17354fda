"""The record of what was confirmed, what was challenged, and why."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rfexposure.audit.page import Place
from rfexposure.audit.printed import Printed
from rfexposure.audit.values import Value
from rfexposure.units import display

Severity = Literal["error", "warning", "note"]
_NEAR_MISS = 0.003


@dataclass(frozen=True, kw_only=True, slots=True)
class Finding:
    """Something to look at. `expected` is in the printed figure's unit. What does not apply is None."""

    severity: Severity
    line: int
    message: str
    printed: str | None = None
    expected: float | str | None = None
    cause: str | None = None
    verdict_changes: bool | None = None


class Claim(NamedTuple):
    """A figure and the values that would make it right, the proper one first.

    A `tentative` claim rests on a guess at how the figure was obtained. It is challenged only if a known slip explains
    it, or if the guess is borne out by the other figures of its `column`. The `uncredited` values leave out a duty cycle
    or a loss. That is cautious, and so is right too, unless other figures of the column do take the credit.
    """

    figure: Printed
    what: str
    right: Sequence[Value]
    diagnose: Callable[[], str | None] = lambda: None
    verdict_changes: bool | None = None
    column: Hashable = None
    tentative: bool = False
    severity: Severity = "error"
    uncredited: Sequence[Value] = ()


def effect(verdict_changes: bool | None) -> str:
    """What a finding does to the verdict, in words."""
    return {True: " This changes the verdict.", False: " The verdict stays the same.", None: ""}[verdict_changes]


class Ledger:
    """Marks on figures, and findings."""

    def __init__(self) -> None:
        self.confirmed: set[Place] = set()
        self.challenged: dict[Place, Finding] = {}
        self.findings: list[Finding] = []
        self._passes: Counter[Hashable] = Counter()
        self._failed: list[Claim] = []
        self._uncredited: list[Claim] = []
        self._credited: set[Hashable] = set()
        self._said: set[Hashable] = set()
        self._wrong: set[Place] = set()  # a figure that is flagged for another reason may be wrong too

    def add(self, finding: Finding, place: Place | None = None, *, once: Hashable = None) -> None:
        """Record a finding. It challenges the figure at `place`; with `once`, only the first of its kind is kept."""
        if once is None or once not in self._said:
            self._said.add(once)
            self.findings.append(finding)
        if place:
            self.challenged.setdefault(place, finding)

    def test(self, claim: Claim) -> bool:
        """Confirm a figure, or hold it over until settle."""
        right, cautious = (
            any(not v.gap(claim.figure.claimed) for v in values) for values in (claim.right, claim.uncredited)
        )
        if right and claim.uncredited and not cautious:
            self._credited.add(claim.column)
        if cautious and not right and claim.right:
            self._uncredited.append(claim)
        if right or cautious:
            self.confirmed.add(claim.figure.place)
            self._passes[claim.column] += 1
            return True
        if claim.right:
            self._failed.append(claim)
        return False

    def settle(self) -> None:
        """Challenge the figures that failed, now that every column has been seen whole."""
        for claim in self._uncredited:
            if claim.column in self._credited and not claim.tentative:
                self._challenge(claim, "its duty cycle or loss was left out, unlike those of other rows")
            else:
                message = f"The {claim.what} takes no credit for the duty cycle or the loss, which is cautious."
                self.add(
                    Finding(severity="note", line=claim.figure.place.line, message=message),
                    once=("credit", claim.column),
                )
        failures = Counter(claim.column for claim in self._failed)
        causes: dict[Hashable, list[tuple[Claim, str]]] = {}
        for claim in self._failed:
            cause = claim.diagnose()
            borne_out = claim.column is not None and self._passes[claim.column] >= failures[claim.column]
            if claim.figure.place not in self._wrong and (cause or borne_out or not claim.tentative):
                self._challenge(claim, cause)
                if cause and claim.column is not None:
                    causes.setdefault(claim.column, []).append((claim, cause))
        for column, found in causes.items():
            cause, count = Counter(cause for _, cause in found).most_common(1)[0]
            if count > 1 and self._passes[column]:
                message = (
                    f"The rows of this table use different methods: in {count} of them {cause}, and not in the others."
                )
                self.add(Finding(severity="warning", line=found[0][0].figure.place.line, message=message, cause=cause))

    def _challenge(self, claim: Claim, cause: str | None) -> None:
        figure = claim.figure
        expected = figure.in_own_unit(claim.right[0].mid)
        places = max(0, round(-math.log10(figure.step)))
        shown = (
            display.fixed(expected, max(places, 2))
            if figure.logarithmic
            else display.padded(expected, max(4, sum(map(str.isdigit, figure.text.lstrip("0.,")))))
        )
        near = not claim.verdict_changes and min(value.gap(figure.claimed) for value in claim.right) < _NEAR_MISS
        unit = f" {figure.unit.symbol}".rstrip(" x")
        why = " That is just beyond what rounding explains." if near else f" Likely cause: {cause}." if cause else ""
        said = f"The {claim.what} is printed as {figure.text}{unit}, but should be {shown}{unit}."
        finding = Finding(
            severity="warning" if near else claim.severity,
            line=figure.place.line,
            message=f"{said}{why}{effect(claim.verdict_changes)}",
            printed=figure.text,
            expected=expected,
            cause=None if near else cause,
            verdict_changes=claim.verdict_changes,
        )
        self._wrong.add(figure.place)
        self.add(finding, figure.place)
