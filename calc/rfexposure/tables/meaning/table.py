"""A table whose columns are known: its rows, what each row concerns, and what kind of table it is."""

import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rfexposure.device.technologies import BLUETOOTH, CELLULAR, WIFI, technologies
from rfexposure.errors import InputError
from rfexposure.tables.lines import Line, is_blank, is_figure
from rfexposure.tables.meaning.account import Account
from rfexposure.tables.meaning.band_names import WIFI_BANDS, cellular_band, near
from rfexposure.tables.meaning.cells import band_in
from rfexposure.tables.meaning.columns import Column, having, read_columns
from rfexposure.tables.meaning.facts import Subject, folded
from rfexposure.tables.meaning.roles import GAIN_ROLES, NAME_ROLES, POWER_ROLES, Role
from rfexposure.tables.meaning.vocabulary import classify, lowered
from rfexposure.tables.meaning.words import wording
from rfexposure.tables.shape.finder import realigned
from rfexposure.tables.shape.grid import NOTE, Grid, holds_figure, text_of
from rfexposure.tables.shape.layout import is_prose
from rfexposure.tables.shape.merged import unmerged, unwrapped, with_units_joined
from rfexposure.units.numerals import UNSIGNED, Mark, decimal_mark, readings
from rfexposure.units.parse import Band

TOTAL = re.compile(r"(?i)(?:grand )?(?:totals?|sum|combined|summe|gesamt|somme|合计|合計|합계)\b.{0,30}")
_STATISTIC = re.compile(
    r"(?i)(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|st(?:d|andard)?\.? ?dev\w*|count)\.?:?"
)
_LONGEST_HEADING = 90
_NOT_TRANSMITTED = ("receiver", "supply", "unwanted", "uncertainty")


@dataclass
class Table:
    """`headings` has each row's section, and `asides` the lines among the rows that are none."""

    grid: Grid
    columns: list[Column]
    rows: list[Line] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    asides: list[Line] = field(default_factory=list)
    mark: Mark = None

    def having(self, *roles: Role | None) -> list[Column]:
        """Its columns in these roles."""
        return having(self.columns, *roles)

    def replace(self, *changed: Column) -> None:
        """Put columns in place of those at the same positions."""
        new = {column.position: column for column in changed}
        self.columns = [new.get(column.position, column) for column in self.columns]

    def add(self, header: str, reading: str, cells: Sequence[str], origin: str) -> Column:
        """Add a column whose figures come from elsewhere, with a cell for each row."""
        position = max([len(self.grid.headers), *(column.position + 1 for column in self.columns)])
        blank = classify("")
        column = Column(position, header, blank, tuple(filter(None, cells[:200])), origin=origin).read_as(reading)
        for i, (row, cell) in enumerate(zip(self.rows, cells, strict=True)):
            self.rows[i] = row._replace(cells=(*row.cells[:position], *[""] * (position - len(row.cells)), cell))
        self.columns.append(column)
        return column

    def text(self, index: int, *roles: Role | None) -> str:
        """A row's cells in these roles."""
        cells = [self.rows[index].cell(column.position) for column in self.columns if column.meaning.role in roles]
        if len(cells) < 2:
            return "" if not cells or is_blank(cells[0]) else cells[0]
        return " ".join(dict.fromkeys(cell for cell in cells if not is_blank(cell)))

    def labels(self, index: int) -> list[str]:
        """Every name that a row goes by, its own first: from its cells, its section, its caption and its sheet."""
        own = [self.text(index, role) for role in (*NAME_ROLES, None)]
        return [text for text in (*own, self.headings[index], *self.grid.captions, self.grid.start.sheet) if text]

    def band(self, index: int) -> Band | None:
        """A row's frequencies, if it gives any that can be read."""
        bands = []
        for column in self.having(Role.FREQUENCY):
            try:
                bands.append(band_in(self.rows[index].cell(column.position), column.meaning.unit, self.mark))
            except InputError:
                continue
        return Band(min(band.low_mhz for band in bands), max(band.high_mhz for band in bands)) if bands else None

    def subject(self, index: int) -> Subject:
        """What a row concerns."""
        band = self.band(index)
        name = self.text(index, Role.MODE) or self.text(index, Role.BAND) or self.text(index, Role.RADIO)
        chain = self.text(index, Role.CHAIN)
        port = re.sub(r"\D", "", chain) or chain[-1:].lower()
        codes = [
            self.rows[index].cell(c.position) for c in self.having(Role.IGNORE) if c.meaning.terms == {"record", "code"}
        ]
        antenna = folded(next(iter(codes), "") if not self.having(*POWER_ROLES) else "") or folded(
            self.text(index, Role.ANTENNA) or chain
        )
        name = name or self.headings[index] or next(iter(self.grid.captions), "")
        return Subject(technology_of(self.labels(index), band), band, folded(name), port, antenna)


def technology_of(labels: Sequence[str], band: Band | None) -> str:
    """The kind of radio that the first telling label names. Short codes tell only if the frequency bears them out."""
    for label in labels:
        if len(kinds := technologies(label)) == 1:
            return kinds[0]
    for label in labels:
        uplink = cellular_band(label) if len(label) < 30 else None
        if uplink and (near(uplink, band, 1.02) if band else re.match(r"(?i)(?:b|band |n)\d", label)):
            return CELLULAR
        if band and near(band, WIFI_BANDS["2.4 GHz"]) and re.search(r"(?i)gfsk|π/4|pi/4", label):
            return BLUETOOTH
        in_wifi_band = band and any(near(band, each) for each in WIFI_BANDS.values())
        if in_wifi_band and re.fullmatch(
            r"(?i)(?:[abg]|(?:n|a[cnx]) ?(?:[248]0|160)?)|.*\b(?:cck|mcs ?\d+)\b.*", label
        ):
            return WIFI
    return ""


def _sums_up(line: Line, above: Sequence[Line], columns: Sequence[Column]) -> bool:
    """Whether a line is a spreadsheet's total or average. One that has a real frequency is a transmitter's."""
    frequencies = having(columns, Role.FREQUENCY)
    if frequencies and above and is_blank(line.cell(frequencies[0].position)) and _STATISTIC.fullmatch(line.cell(0)):
        return True
    if not frequencies or len(above) < 2 or not any(TOTAL.fullmatch(cell) for cell in line.cells[:3]):
        return False
    position = frequencies[0].position
    if is_blank(line.cell(position)):
        # With no frequency of its own, it totals chains only if the lines above share theirs.
        return len({each.cell(position) for each in above[-2:]} - {""}) > 1
    cells = (each.cell(position) for each in itertools.chain([line], above))
    values = (next(iter(readings(cell)), math.nan) if re.fullmatch(UNSIGNED, cell) else math.nan for cell in cells)
    total, so_far = next(values), 0.0
    for value in values:
        so_far += value
        if not so_far <= 2 * total:  # stop early, as every row of a MIMO table may say "Total"
            return False
    return math.isclose(total, so_far, rel_tol=1e-4)


def _sort_body(table: Table, account: Account) -> None:
    """Part the rows from the headings, notes and totals among them."""
    grid, columns = table.grid, table.columns
    essential = [c.position for c in having(columns, Role.FREQUENCY, Role.SPECTRAL_DENSITY, *GAIN_ROLES, *POWER_ROLES)]
    essential = essential or [column.position for column in columns]
    meanings = [classify(header) for header in grid.headers]
    width, heading = sum(map(bool, grid.headers)), ""
    for raw in unwrapped(grid.body, having(columns, *NAME_ROLES)):
        line = realigned(raw, meanings, table.rows[-1] if table.rows else None)
        cells = [cell for i in essential if not is_blank(cell := line.cell(i))]
        prose = not grid.is_form and is_prose(line, width)
        if _sums_up(line, table.rows, columns):
            account.note("Warning: skipped, as it only sums up the lines above.", line)
        elif not prose and (len(cells) > 1 or any(re.search(r"\d", cell) for cell in cells) or _has_figures(line)):
            table.rows.append(line)
            table.headings.append(heading)
        else:
            table.asides.append(line)
            text = text_of(line)
            if (
                len(text) < _LONGEST_HEADING
                and not NOTE.match(text)
                and not text.endswith(".")
                and not _has_figures(line)
            ):
                heading = text.strip(": ")


def _has_figures(line: Line) -> bool:
    return sum(map(holds_figure, line.filled)) > 2


def read_grid(grid: Grid, account: Account) -> Table:
    """The table in a grid."""
    grid = with_units_joined(grid)
    width = sum(map(bool, grid.headers))
    sample = [line for line in grid.body[:400] if grid.is_form or not is_prose(line, width)]
    meanings = [classify(header) for header in grid.headers]
    for i in range(1, len(sample)):
        sample[i] = realigned(sample[i], meanings, sample[i - 1])
    table = Table(grid, read_columns(grid, sample, account.given.columns))
    if table.columns:
        # What is assumed about a table that is then left aside would only confuse.
        account = account if holds_powers(table) else Account(account.given)
        _sort_body(table, account)
        numeric = [
            c.position for c in table.columns if c.meaning.unit or c.role in (Role.FREQUENCY, *GAIN_ROLES, *POWER_ROLES)
        ]
        figures = {cell for line in table.rows for i in numeric if is_figure(cell := line.cell(i)) and "e0" not in cell}
        table.mark = decimal_mark(figures)
        table.rows = unmerged(table.rows, table.columns, account)
    return table


def quotes_limits(table: Table) -> bool:
    """Whether a table is one of limits or thresholds, copied from a rule."""
    powers = table.having(*POWER_ROLES)
    about_limits = any(
        re.search(r"(?i)limit|threshold|reference level|restriction", text) for text in table.grid.captions
    )
    if all(column.role is Role.FIELD for column in powers):
        formulas = any(
            re.search(r"(?i)\bf\b|/ ?f|f ?[/^]|\df", cell) for column in table.columns for cell in column.cells
        )
        measured = table.having(Role.FIELD_DISTANCE, Role.LIMIT, *NAME_ROLES) or any(c.meaning.at_cm for c in powers)
        return bool(table.having(Role.AVERAGING)) or (
            not measured and (formulas or about_limits or bool(table.having(Role.H_FIELD)))
        )
    if table.having(*GAIN_ROLES):
        return False
    unnamed = all(column.meaning.doubtful or column.meaning.at_cm for column in powers)
    return (unnamed and about_limits) or (bool(table.having(Role.TIER)) and not table.having(Role.FREQUENCY))


def holds_powers(table: Table) -> bool:
    """Whether a table gives what a device transmits."""
    powers = table.having(*POWER_ROLES, Role.SPECTRAL_DENSITY)
    if any(column.fixed for column in powers):
        return True
    if not powers or quotes_limits(table):
        return False
    if table.having(*GAIN_ROLES) or any(
        c.meaning.says("conducted", "transmit", "eirp", "erp", "tune") for c in powers if not c.meaning.doubtful
    ):
        return True
    title = wording(lowered(f"{next(iter(table.grid.captions), '')} {table.grid.start.sheet}")).terms
    return title.isdisjoint(_NOT_TRANSMITTED) or ("transmit" in title and "unwanted" not in title)
