"""The calculations in a table's rows, under one reading of its columns."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rfexposure.audit.read.calculation import Calculation, Rules
from rfexposure.audit.read.cells import entries_in, holds_figures
from rfexposure.audit.read.citations import markets_in, tier_in
from rfexposure.audit.read.document import row_of
from rfexposure.audit.read.quantities import LEVELS, Quantity, Reading
from rfexposure.audit.read.setting import Setting
from rfexposure.audit.read.tables import Column, Row, Table
from rfexposure.errors import InputError
from rfexposure.rules.markets import MARKETS
from rfexposure.tables.lines import is_blank, names_a_chain
from rfexposure.tables.meaning.cells import band_in
from rfexposure.tables.meaning.roles import Role
from rfexposure.units.numerals import Mark
from rfexposure.units.parse import Band

ADMITS = re.compile(r"(?i)fail|(?<!not )exceed|(?<!not )(?<!no )required|\bnot (?!req|exc[e])|(?<!no )hazard|^no$")
"""Words with which an exhibit owns that a figure is over its limit."""

_MERGED = (
    Quantity.GAIN,
    Quantity.DIRECTIONAL_GAIN,
    Quantity.DISTANCE,
    Quantity.TUNE_UP,
    Quantity.TARGET,
    Quantity.TOLERANCE,
    Quantity.LIMIT,
    Quantity.THRESHOLD,
    Quantity.DUTY,
)
_NEVER_WITH = {Quantity.THRESHOLD: LEVELS, Quantity.LIMIT: (Quantity.THRESHOLD,)}
"""In a table of several methods, an empty cell is one that the row's method has no use for."""

_LIMITED = (*LEVELS, Quantity.EXCLUSION_VALUE, Quantity.SCALED_SAR, Quantity.SAR, Quantity.COMPARED, Quantity.TOTAL)
_POWERS_WITH_A_LIMIT = (Quantity.EIRP, Quantity.ERP, Quantity.TUNE_UP, Quantity.POWER)
_LONGEST_LABEL = 60


def with_limit_units(readings: Sequence[Reading]) -> list[Reading]:
    """The readings, in which a limit with no unit takes that of the nearest result before it, or else after it."""
    found = list(readings)
    for i, reading in enumerate(readings):
        if reading.quantity is not Quantity.LIMIT or reading.unit:
            continue
        nearest = [*reversed(readings[:i]), *readings[i + 1 :]]
        results = [other for other in nearest if other.quantity in _LIMITED]
        if not results and not any(other.quantity is Quantity.RATIO for other in nearest):
            results = [other for other in nearest if other.quantity in _POWERS_WITH_A_LIMIT]
        if nearest and nearest[0].quantity is Quantity.RATIO and i:
            continue  # the limit of a ratio is 1
        if results:
            is_power = results[0].quantity in (Quantity.COMPARED, *_POWERS_WITH_A_LIMIT)
            found[i] = reading._replace(
                quantity=Quantity.THRESHOLD if is_power else Quantity.LIMIT, unit=results[0].unit
            )
    return found


def _read_words(calculation: Calculation, column: Column, cell: str) -> None:
    """Take in a cell that names the row, its rules or its verdict."""
    role, rules = column.role, calculation.rules
    if re.match(r"(?i)limb|extremit|head and trunk", cell):
        calculation.extremity = not cell.lower().startswith("head")
    if role is Role.CHAIN:
        calculation.chain = cell if names_a_chain(cell) else ""
    elif role in (Role.RULES, Role.MARKETS):
        markets = [MARKETS[cell]] if cell in MARKETS else markets_in(cell)
        calculation.rules = rules._replace(markets=markets, cited=True) if markets else rules
    elif role is Role.EXTREMITY:
        calculation.extremity = cell.lower().startswith("y")
    elif role in (Role.MODE, Role.RADIO, Role.BAND, Role.TIER) or (column.position == 0 and not holds_figures(cell)):
        calculation.label = f"{calculation.label} {cell}".strip()
    elif not holds_figures(cell):
        asks_for_sar = re.search(r"(?i)requir|needed", column.header)
        admits = re.match(r"(?i)yes|req", cell) if asks_for_sar else ADMITS.search(cell)
        calculation.admits = calculation.admits or bool(admits)


def _read_band(calculation: Calculation, cell: str, reading: Reading, mark: Mark) -> None:
    try:
        band = band_in(cell, reading.unit or None, mark)
    except InputError:
        calculation.label = f"{calculation.label} {cell}".strip()
        return
    known = calculation.band
    if known is None or (known.low_mhz <= band.low_mhz and band.high_mhz <= known.high_mhz):
        calculation.band = band  # a channel within its band
    elif known.low_mhz == known.high_mhz and band.low_mhz == band.high_mhz and band.high_mhz < 1.5 * known.low_mhz:
        calculation.band = Band(min(band.low_mhz, known.low_mhz), max(band.high_mhz, known.high_mhz))


def _read_row(calculation: Calculation, row: Row, table: Table, readings: Sequence[Reading], mark: Mark) -> None:
    for column, reading in zip(table.columns, readings, strict=True):
        cell = row.line.cell(column.position)
        if is_blank(cell):
            continue
        if reading.quantity is Quantity.FREQUENCY:
            _read_band(calculation, cell, reading, mark)
        elif reading.quantity in (None, Quantity.IGNORE) or not holds_figures(cell):
            _read_words(calculation, column, cell)
        else:
            key = (table.headers, column.position)
            for line in (row.line, *row.wrapped):
                for entry in entries_in(line.cell(column.position), reading, column.header, key, mark):
                    calculation.add(entry._replace(repeated=column.position in line.copied, position=column.position))
    named = f"{row.section} {calculation.label}"
    if tier := tier_in(named):
        calculation.rules = calculation.rules._replace(tier=tier, tier_known=True)
    if markets := markets_in(row.section):
        calculation.rules = calculation.rules._replace(markets=markets, cited=True)


def _fill_merged(calculations: Sequence[Calculation]) -> None:
    """Fill merged cells from the row above. If a column opens with a blank, its groups are uncertain."""
    for quantity in _MERGED:
        holders = [each for each in calculations if each.of(quantity)]
        if not holders:
            continue
        held = holders[0].of(quantity)
        uncertain = holders[0] is not calculations[0] and len(holders) > 1
        for calculation in calculations:
            if calculation.of(quantity):
                held = calculation.of(quantity)
            elif calculation.entries and not calculation.of(*_NEVER_WITH.get(quantity, ())):
                calculation.entries[quantity] = [entry._replace(repeated=True) for entry in held]
                if uncertain:
                    calculation.doubt = "an empty cell is taken to repeat the one above it"
    for above, calculation in pairwise(calculations):
        calculation.label = calculation.label or above.label
        calculation.band = calculation.band or above.band


def _link_chains(calculations: Sequence[Calculation]) -> None:
    group: list[Calculation] = []
    for calculation in calculations:
        same = bool(group) and (calculation.label, calculation.band) == (group[0].label, group[0].band)
        if not same or not calculation.chain or calculation.chain in (mate.chain for mate in group):
            group = []
        group.append(calculation)
        calculation.mates = group


def calculations_in(
    table: Table, readings: Sequence[Reading], rules: Rules, setting: Setting, most: int | None = None
) -> list[Calculation]:
    """A calculation for each row, or for the first so many."""
    readings = with_limit_units(readings)
    last_row = row_of(table.rows[-1].line)
    unknown = [column for column, each in zip(table.columns, readings, strict=True) if each.quantity is None]
    calculations = []
    for row in table.rows[:most]:
        calculation = Calculation(row_of(row.line), table.first_row, last_row, rules)
        if unknown and not any(column.fixed for column in table.columns):
            calculation.doubt = f"“{unknown[0].name}”, which was not understood, is taken to play no part"
        _read_row(calculation, row, table, readings, setting.mark)
        calculations.append(calculation)
    _fill_merged(calculations)
    _link_chains(calculations)
    caption = setting.caption(table.first_row).strip("*#: ")
    for calculation, row in zip(calculations, table.rows, strict=False):
        calculation.label = calculation.label or row.section or (caption if len(caption) < _LONGEST_LABEL else "")
    return calculations
