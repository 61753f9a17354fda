"""Check a whole exhibit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from rfexposure.audit.read.calculation import Calculation
from rfexposure.audit.read.document import Document, Place
from rfexposure.audit.read.exhibit import read_exhibit
from rfexposure.audit.read.exposure_part import exposure_rows
from rfexposure.audit.read.quantities import Quantity
from rfexposure.audit.read.tables import Table
from rfexposure.audit.recompute.claims import Results
from rfexposure.audit.recompute.exhibit import recompute_exhibit
from rfexposure.audit.recompute.sar_tables import check_sar_table, find_sar_tables
from rfexposure.audit.recompute.threshold_grids import check_threshold_grids
from rfexposure.audit.report.carry import carried_device
from rfexposure.audit.report.causes import Cause, causes_of
from rfexposure.audit.report.coverage import CHALLENGED, NOT_CHECKED, Coverage, coverage_of
from rfexposure.audit.report.findings import SEVERITIES, Finding, Judgement, judge
from rfexposure.device import sizes
from rfexposure.device.model import Device
from rfexposure.errors import InputError
from rfexposure.rules.markets import market_for
from rfexposure.rules.sources import caveat
from rfexposure.tables.formats.files import read_content
from rfexposure.tables.formats.places import listed
from rfexposure.tables.lines import Content

_PROSE_ALLOWANCE = 30_000  # lines of a whole test report, beside the longest table that is accepted
_SHORTEST_REPORT_PAGES = 4  # only a longer document is taken to have a cover
_READING_SHARE = 0.7  # of the time that a long file takes


class NothingCheckedError(InputError):
    """No figure could be worked out again. `tables` are those that were found, for the user to name their columns."""

    def __init__(self, message: str, document: Document, tables: Sequence[Table]) -> None:
        super().__init__(message)
        self.document, self.tables = document, tables


@dataclass(frozen=True, kw_only=True, slots=True)
class Review:
    """The outcome of check_exhibit.

    Its public face is `findings`, `results_checked` of `results_total`, `values_checked`, `device` and `as_json()`.
    The values are the results and the cells of quoted tables. `device` holds the rows that were read, if any were.
    """

    findings: tuple[Finding, ...]
    values_checked: int
    device: Device | None
    confirm: str | None
    coverage: Coverage
    document: Document
    rows: Sequence[int]
    tables: Sequence[Table]
    placed: Sequence[tuple[Place, Finding]]

    @property
    def results_checked(self) -> int:
        """How many results were worked out again."""
        return self.coverage.checked

    @property
    def results_total(self) -> int:
        """How many results the exhibit holds, counting every figure that was not understood."""
        return self.coverage.total

    @property
    def causes(self) -> list[Cause]:
        """The findings, one group for each cause."""
        return causes_of(self.findings)

    def count(self, mark: str) -> int:
        """How many figures bear this mark."""
        return sum(found == mark for found in self.coverage.marks.values())

    def as_json(self) -> dict[str, Any]:
        """What `rfexposure check --json` prints."""
        columns = {
            (column.name, reading.name): None
            for table in self.tables
            for column, reading in zip(table.columns, table.readings, strict=True)
        }
        return {
            "results_checked": self.results_checked,
            "results_total": self.results_total,
            "partly_checked": self.coverage.is_partial,
            "values_checked": self.values_checked,
            "values_challenged": self.count(CHALLENGED),
            "values_not_checked": self.count(NOT_CHECKED),
            "causes": [cause.as_json() for cause in self.causes],
            "findings": [asdict(finding) for finding in self.findings],
            "columns": [{"header": header, "read_as": reading} for header, reading in columns],
            "confirm": self.confirm,
        }


def _confirm(calculations: Sequence[Calculation], judgement: Judgement) -> str | None:
    """The unchecked tables that a judgement on a limit or a threshold may have rested on."""
    judged = judgement.confirmed | judgement.challenged
    sources = []
    for calculation in calculations:
        market, band = calculation.rules.markets[0], calculation.band
        if any(entry.figure.place in judged for entry in calculation.own(Quantity.THRESHOLD)):
            sources += [rule.source for rule in market.exemptions]
        limits = market.limits[calculation.rules.tier]
        if calculation.own(Quantity.LIMIT) and band and limits.covers(band):
            sources.append(limits.strictest(band).source)
    return caveat(sources)


def _on_the_file(content: Content, document: Document, part: Sequence[int]) -> list[Finding]:
    """What there is to say of the file as a whole: how it was read, and what of it was not."""
    first = document.lines[0].number
    said = [("note", note) for note in content.notes]
    for each in content.unread:
        is_cover = each.place == "page 1" and document.lines[-1].page >= _SHORTEST_REPORT_PAGES
        said.append(("note" if is_cover else "warning", f"{each.place.capitalize()} {each.why}, and was not checked."))
    if part and len(part) < len(document.lines):
        pages = {document.lines[row].page for row in part} - {0}
        lines = f"lines {document.lines[part[0]].number} to {document.lines[part[-1]].number}"
        said.append(
            (
                "note",
                f"This report has other tests too. Only its exposure part is checked: "
                f"{listed('page', pages) if pages else lines}.",
            )
        )
    return [Finding(severity="note" if kind == "note" else "warning", line=first, message=text) for kind, text in said]


def check_exhibit(
    source: bytes | str,
    *,
    rules: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> Review:
    """Recompute the figures in the bytes of a file, or in text. Raises InputError if none can be checked.

    `rules` is the rule set to hold limits to; by default, whichever the exhibit cites. `columns` says what columns hold,
    as in {"Pd": "density:W/m2"}. A file may have up to 10 MB. A finding's `expected` is in the unit that the exhibit prints.

    >>> review = check_exhibit("Max. output power: 20 dBm (10 mW)")
    >>> review.findings[0].printed, round(review.findings[0].expected)
    ('10', 100)
    """
    chosen, report = market_for(rules) if rules else None, progress or (lambda _: None)
    content = read_content(source, encoding, lambda done: report(done * _READING_SHARE))
    if content.json is not None:
        raise InputError(
            "This is a device file, not an exhibit. Evaluate it on the device page, or with rfexposure evaluate."
        )
    sizes.check_rows(sum(any(line.cells) for line in content.lines) - _PROSE_ALLOWANCE)
    document, results = Document(content.lines), Results()
    part = exposure_rows(document)
    taken = check_threshold_grids(document, part, results)
    sar_tables = find_sar_tables(document, part)
    for top, limits in sar_tables.items():
        taken.update(range(top, limits[-1][0].place.row + 1))
    exhibit = read_exhibit(document, part, taken, chosen, columns or {})
    for top, limits in sar_tables.items():
        check_sar_table(top, limits, exhibit.setting, results)
    calculations = recompute_exhibit(
        exhibit, results, lambda done: report(_READING_SHARE + done * (1 - _READING_SHARE))
    )
    judgement = judge(results, document)
    if not judgement.confirmed and not judgement.challenged:
        why = (
            "No figure was found beside the inputs that give it. Include the result tables with their headers and units"
        )
        if not part:
            why = "It reports other tests, and no part on exposure was found"
        unread = "".join(f" {each.place.capitalize()} {each.why}." for each in content.unread[:3])
        naming = ", or name their columns" if exhibit.tables else ""
        message = f"Nothing could be checked, so this says nothing about the exhibit. {why}{naming}.{unread}"
        raise NothingCheckedError(message, document, exhibit.tables)
    findings = [*(finding for _, finding in judgement.findings), *_on_the_file(content, document, part)]
    return Review(
        findings=tuple(sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity))),
        values_checked=len(judgement.confirmed | judgement.challenged),
        device=carried_device(calculations, exhibit.setting),
        confirm=_confirm(calculations, judgement),
        coverage=coverage_of(exhibit, calculations, results, judgement),
        document=document,
        rows=part,
        tables=exhibit.tables,
        placed=judgement.findings,
    )
