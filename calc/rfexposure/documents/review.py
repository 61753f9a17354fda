"""The review of an exhibit: its findings, and the document with each figure marked."""

from collections import Counter
from itertools import groupby

from rfexposure.audit.checker import CHALLENGED, CONFIRMED, NOT_CHECKED, Review
from rfexposure.audit.page import Place
from rfexposure.documents.wording import cautions
from rfexposure.layout.blocks import Banner, Block, Bullets, Figure, Figures, Group, Paragraph, Tone, escaped
from rfexposure.layout.html import scroller

_SIGNS = {CONFIRMED: "✓", CHALLENGED: "✕", NOT_CHECKED: "?"}
_MOST_LINES = 2000


def _counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'s' * (count != 1)}"


def review_blocks(review: Review, most: int | None = None) -> list[Block]:
    """The summary, and at most `most` findings of each severity."""
    counts = Counter(finding.severity for finding in review.findings)
    tone: Tone = "fail" if counts["error"] else "caution" if counts["warning"] else "pass"
    headline = f"{_counted(counts['error'], 'error')}, {_counted(counts['warning'], 'warning')}".capitalize()
    changing = sum(finding.verdict_changes is True for finding in review.findings)
    detail = f"In {_counted(review.values_checked, 'figure')} that could be checked."
    detail += f" The verdict changes at {_counted(changing, 'place')}." if changing else ""
    figures = [
        Figure("Checked", str(review.values_checked), "values_checked"),
        Figure("Confirmed", str(review.count(CONFIRMED)), "values_confirmed"),
        Figure("Challenged", str(review.count(CHALLENGED)), "values_challenged"),
        Figure("Not checked", str(review.count(NOT_CHECKED)), "values_not_checked"),
    ]
    coverage = "A figure is not checked if it is an input, or if it stands in a form that is not understood."
    blocks: list[Block] = [Banner(tone, headline, detail, "findings"), Figures(figures), Paragraph(coverage, "note")]
    blocks += cautions([review.confirm or ""])
    for severity, group in groupby(review.findings, lambda finding: finding.severity):
        lines = [f"Line {finding.line}: {finding.message}" for finding in group]
        shown = lines[:most] + ([f"And {len(lines) - most} more."] if most and len(lines) > most else [])
        blocks.append(Group([Bullets(shown)], f"{severity.capitalize()}s ({len(lines)})", open=severity != "note"))
    return blocks


def _mark(text: str, mark: str) -> str:
    sign = f'<span role="img" aria-label="{mark}">{_SIGNS[mark]}</span>'
    return f'<mark class="rf-{mark.replace(" ", "-")}">{escaped(text)}{sign}</mark>'


def _cells(text: str, marks: list[tuple[Place, str]]) -> list[str]:
    """A line's cells as markup."""
    parts, at = [], 0
    for place, mark in sorted(marks):
        if place.start >= at:
            parts += [
                "\t".join(map(escaped, text[at : place.start].split("\t"))),
                _mark(text[place.start : place.end], mark),
            ]
            at = place.end
    return "".join([*parts, "\t".join(map(escaped, text[at:].split("\t")))]).split("\t")


def marked_html(review: Review) -> str:
    """The exhibit for the page, line by line, with the findings beside the lines that they concern."""
    page, by_row = review.page, dict[int, list[tuple[Place, str]]]()
    for place, mark in review.marks.items():
        by_row.setdefault(place.row, []).append((place, mark))
    said: dict[int, list[str]] = {}
    for finding in (f for f in review.findings if f.severity != "note"):
        said.setdefault(finding.line, []).append(
            f'<p class="rf-remark rf-on-{finding.severity}">{escaped(finding.message)}</p>'
        )
    parts = [
        f'<p class="rf-note">Marks: {" ".join(_mark(mark, mark) for mark in _SIGNS)}. Line numbers are on the left.</p>'
    ]
    for tabular, group in groupby(range(min(len(page.lines), _MOST_LINES)), lambda row: len(page.lines[row].cells) > 1):
        rows = list(group)
        width, lines = max(len(page.lines[row].cells) for row in rows), []
        for row in rows:
            cells, number = _cells(page.texts[row], by_row.get(row, [])), page.numbers[row]
            remarks = "".join(said.pop(number, ()))
            if tabular:
                lines.append(f'<tr><th scope="row">{number}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>')
                lines += [f'<tr><td></td><td colspan="{width}">{remarks}</td></tr>'] if remarks else []
            else:
                lines.append(f'<p class="rf-line"><b>{number}</b><span>{cells[0]}</span></p>{remarks}')
        table = f'<table class="rf-lines"><tbody>{"".join(lines)}</tbody></table>'
        parts.append(scroller(table, f"Table at line {page.numbers[rows[0]]}") if tabular else "".join(lines))
    if len(page.lines) > _MOST_LINES:
        parts.append(
            f'<p class="rf-note">The first {_MOST_LINES} lines are shown. The findings above cover all of them.</p>'
        )
    return f'<h2>The exhibit, marked</h2><div class="rf-marked">{"".join(parts)}</div>'
