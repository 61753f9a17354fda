"""Limit tables that an exhibit copies from a rule."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfexposure.audit.read.citations import tier_in
from rfexposure.audit.read.document import Cell, Place, row_of
from rfexposure.audit.read.figures import step_of
from rfexposure.audit.read.quoted_tables import QuotedTable, Span
from rfexposure.audit.read.setting import Setting
from rfexposure.audit.read.units import UNITS
from rfexposure.audit.recompute.claims import Remark, Results, Severity
from rfexposure.rules.limit_table import LimitTable, Row, law
from rfexposure.rules.market import Market
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.tiers import Tier
from rfexposure.tables.lines import Line, is_blank
from rfexposure.tables.meaning.roles import Meaning, Role
from rfexposure.tables.shape.grid import text_of

_COLUMNS = {
    "e": "electric field limit",
    "h": "magnetic field limit",
    "s": "power density limit",
    "minutes": "averaging time",
}
_BY_UNIT = {"V/m": "e", "A/m": "h", "µT": "h", "mW/cm²": "s", "W/m²": "s"}
_BY_ROLE = {Role.FIELD: "e", Role.DENSITY: "s", Role.LIMIT: "s", Role.AVERAGING: "minutes"}
_MOSTLY = 0.6  # a table that agrees with the rule in fewer of its cells is some other table
_MISCOPIED = "the table was miscopied"


class _Compared(NamedTuple):
    """A quoted cell, and what the rule has there. `right` is None if they agree."""

    place: Place
    text: str
    what: str
    right: str | None


def _plain(cell: str) -> str:
    """A cell in the notation of our own tables."""
    text = re.sub(r"[x×*] ?10\^?\(?(-\d)\)?", r"e\1", cell)
    text = re.sub(r"[*()\s<≤]|(?<=\d),(?=\d{3})", "", text).replace(",", ".")
    text = re.sub("[Fƒ]", "f", text).replace("√f", "f^0.5")
    text = re.sub(r"f\^?1/2", "f^0.5", text)
    return re.sub(r"(fG?)(?=\d)", r"\1^", re.sub(r"(?<=\d)[x×·]?f", " f", text))


def _formula(cell: str) -> tuple[Callable[[float], float], float] | None:
    """A cell as a function of frequency, and the fraction that its rounding leaves open."""
    text = _plain(cell)
    try:
        function = law.__wrapped__(text)  # what users write stays out of the cache
        function(100)
    except (ValueError, ArithmeticError):
        return None
    lead = re.match(r"\d*\.\d+(?:e-\d)?", text)
    factor = float(lead[0]) if lead else 0
    return function, step_of(lead[0], factor) / 2 / factor if lead and factor % 1 else 0


def _agrees(cell: str, scale: float, laws: Sequence[tuple[Row, str]], span: Span) -> bool | None:
    """Whether a cell gives the limit of any of the rule's rows that it overlaps; None if it cannot be read."""
    quoted = _formula(cell)
    if quoted is None:
        return None
    function, slack = quoted
    for row, text in laws:
        ends = max(row.low_mhz, span.low_mhz), min(row.high_mhz, span.high_mhz)
        # A rule may write f in GHz where ours has it in MHz.
        for per_mhz in (1, 1e-3) if "G" in text and "G" not in cell else (1,):
            if all(abs(function(f * per_mhz) * scale / law(text)(f) - 1) <= slack + 1e-4 for f in ends):
                return True
    return False


def _column_of(meaning: Meaning, table: LimitTable) -> tuple[str, float] | None:
    """The rule's column that a header stands for, and the factor from its unit to the rule's."""
    name = _BY_UNIT.get(meaning.unit or "") or (
        _BY_ROLE.get(meaning.role) if meaning.role and not meaning.unit else None
    )
    if meaning.role is Role.AVERAGING:
        return "minutes", 1
    if name is None or (name == "h" and meaning.unit != table.h_unit):
        return None
    return name, UNITS[meaning.unit].linear(1) / UNITS[table.s_unit].linear(1) if name == "s" and meaning.unit else 1


def _compare(line: Line, span: Span, quoted: QuotedTable, table: LimitTable) -> list[_Compared]:
    rows = [row for row in table.rows if row.low_mhz < span.high_mhz and row.high_mhz > span.low_mhz]
    # The rule's row that this one stands for: the one that shares an edge with it, if any does.
    own = [r for r in rows if r.low_mhz == span.low_mhz] or [r for r in rows if r.high_mhz == span.high_mhz] or rows
    if not own:
        return []
    edges = {f for row in table.rows for f in (row.low_mhz, row.high_mhz)}
    found = []
    for end, value, side, right in zip(span.ends, span[:2], ("start", "end"), own[0][:2], strict=True):
        found.append(_Compared(end.place, end.text, f"{side} of this range", None if value in edges else f"{right:g}"))
    spanned = rows if {span.low_mhz, span.high_mhz} <= edges else own[:1]
    for i, meaning in enumerate(quoted.meanings):
        cell, column = line.cell(i), _column_of(meaning, table)
        if not column or is_blank(cell) or not isinstance(cell, Cell):
            continue
        name, scale = column
        laws = [(row, text) for row in spanned if (text := getattr(row, name))]
        agrees = _agrees(cell, scale, laws, span) if laws else None
        if agrees is not None:
            right = laws[0][1] + (f" {table.s_unit}" if scale != 1 else "")
            place = Place(cell.row, cell.start, cell.start + len(cell))
            found.append(_Compared(place, cell, f"{_COLUMNS[name]} for {line.cell(0)}", None if agrees else right))
    return found


def _report(cell: _Compared, market: Market, tier: Tier, sure: bool, results: Results) -> None:
    assert cell.right
    message = f"This limit table gives the {cell.what} as {cell.text}. The {market.name} {tier} table has {cell.right}."
    severity: Severity = "error" if sure else "question"
    if "^" in cell.right and _plain(cell.text) == cell.right.partition("^")[0]:
        severity = "warning"
        message += " The exponent is missing, or was lost when the text was taken from the file."
    expected = float(cell.right) if re.fullmatch(r"[\d.]+", cell.right) else cell.right
    results.remarks.append(Remark(severity, _MISCOPIED, cell.place, message, cell.text, expected, _MISCOPIED))


def _check_section(
    quoted: QuotedTable, rows: Sequence[tuple[Line, Span]], named: Tier | None, setting: Setting, results: Results
) -> None:
    rules = setting.rules_at(quoted.first_row)
    tables = [(market, tier) for market in [*rules.markets, *MARKETS.values()] for tier in ([named] if named else Tier)]
    compared = [
        [cell for line, span in rows for cell in _compare(line, span, quoted, market.limits[tier])]
        for market, tier in tables
    ]
    scores = [sum(1 if cell.right is None else -1 for cell in cells) for cells in compared]
    best = scores.index(max(scores))
    cells, (market, tier) = compared[best], tables[best]
    agreeing = [cell for cell in cells if cell.right is None]
    place = Place(row_of(rows[0][0]))
    if len(agreeing) < _MOSTLY * len(cells):
        message = "This table of limits is not one that is known here, and was not checked."
        results.remarks.append(Remark("question" if named else "note", message, place, message, challenges=False))
        return
    if market not in rules.markets and rules.cited:
        message = f"This limit table is that of {market.name}, not of {rules.markets[0].name}."
        results.remarks.append(Remark("warning", message, place, message, challenges=False))
    results.quoted.update(cell.place for cell in agreeing)
    # ICNIRP's levels of 1998 for workers are often quoted. They are close to the Directive's, and are not held here.
    is_european = market.regulator.icnirp_based
    sure = not is_european or (tier is Tier.GENERAL and not setting.says("ARPANSA|AS/NZS")) or setting.says("2013/35")
    for cell in cells:
        if cell.right is not None:
            _report(cell, market, tier, sure, results)


def check_limit_table(quoted: QuotedTable, setting: Setting, results: Results) -> None:
    """Compare each cell with the rule that the table is most like."""
    if any(meaning.role in (Role.SAR, Role.THRESHOLD) or meaning.unit == "W/kg" for meaning in quoted.meanings):
        return  # basic restrictions, or the formulas of an exemption
    sections: list[tuple[Tier | None, list[tuple[Line, Span]]]] = [(tier_in(setting.caption(quoted.first_row)), [])]
    for line in quoted.lines:
        if span := quoted.span(line, setting.mark):
            sections[-1][1].append((line, span))
        elif tier := tier_in(text_of(line)):
            sections.append((tier, []))
    for named, rows in sections:
        if rows:
            _check_section(quoted, rows, named, setting, results)
