"""One line of a power table to a device's rows, with every cell spelt with its unit."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rfexposure.device.cells import parse_extremity, parse_yes
from rfexposure.device.model import DeviceRow
from rfexposure.errors import InputError, quoted
from rfexposure.rules.places import read_places
from rfexposure.tables.meaning.band_names import band_text
from rfexposure.tables.meaning.cells import band_in, burst_in, count_in, distance_in, loss_in, share_in, unmarked
from rfexposure.tables.meaning.coils import coil_in_line
from rfexposure.tables.meaning.facets import Facet
from rfexposure.tables.meaning.gains import Gains, in_dbi, read_gains
from rfexposure.tables.meaning.line_reader import CellError, LineReader
from rfexposure.tables.meaning.powers import (
    ONE_ANTENNA_AT_A_TIME,
    SEVERAL_CHAINS,
    Level,
    Powers,
    read_field,
    read_powers,
)
from rfexposure.tables.meaning.roles import CONDUCTED_ROLES, POWER_ROLES, RADIATED_ROLES, Role
from rfexposure.units import kinds, parse
from rfexposure.units.convert import from_db, to_db
from rfexposure.units.numerals import Mark
from rfexposure.units.parse import Band

_CHAIN_IN_A_NAME = re.compile(
    r"(?i)[\s,(\[_-]*\b(chain|port|path|core|ant(?:enna)?)[ .#_-]{0,2}(\d\d?|[a-d])\b(?! ?[+&/])[)\]]?"
)
_IMPLANT = re.compile(r"(?i)(?<!non-)(?<!not )(?<!no )\bimplant(?:ed|able)?\b(?! (?:programmer|base|monitor|reader))")
_CAN_USE_CHAINS = re.compile(r"(?i)11 ?(?:n|a[cnx]|be)|\b(?:v?ht|he|eht) ?\d")


class Inputs(NamedTuple):
    """A line's figures, before they are put together. The table's own results are tested against them."""

    band: Band
    powers: Powers
    gains: Gains
    field: tuple[float, str] | None
    distance: parse.Reading | None
    duty: float
    loss_db: float


def _band(reader: LineReader) -> Band:
    bands = reader.values(Role.FREQUENCY, band_in)
    if not bands:
        raise CellError(reader.columns(Role.FREQUENCY)[0], "This is empty. Give the frequency, or remove the row.")
    return Band(min(band.low_mhz for band in bands), max(band.high_mhz for band in bands))


def _is_time_averaged(reader: LineReader) -> bool:
    governing = reader.cells(*CONDUCTED_ROLES) or reader.cells(*POWER_ROLES)
    averaged = bool(governing) and all(column.meaning.says("time-averaged") for column, _ in governing)
    if averaged:
        reader.note("The power is already time-averaged, so the duty cycle is not applied again.")
    return averaged


def _duty(reader: LineReader) -> float:
    duty = max(reader.values(Role.DUTY, share_in), default=1.0)
    return 1.0 if duty < 1 and _is_time_averaged(reader) else duty


def _duty_text(reader: LineReader, share: float) -> str:
    bursts = reader.values(Role.DUTY, burst_in)
    if len(bursts) == 1 and bursts[0] and not _is_time_averaged(reader):
        return f"{bursts[0].on_min * 60:.12g} s every {bursts[0].period_min * 60:.12g} s"
    return f"{share * 100:.12g} %" if share < 1 else ""


def _is_implant(reader: LineReader) -> bool:
    if reader.columns(Role.IMPLANT):
        return any(reader.values(Role.IMPLANT, lambda text, *_: parse_yes(text)))
    named = reader.says(_IMPLANT)
    if named:
        reader.note(
            "This is taken for an implant, so only the 1 mW tests apply. If it is not, say no in a column headed Implant."
        )
    return named


def _markets(reader: LineReader) -> str:
    """Where the line transmits. A cell that names no known place must not take the line out of any market."""
    cells = [text for _, text in reader.cells(Role.MARKETS)]
    for text in cells:
        try:
            if read_places(text) is None:
                return ""
        except InputError:
            reader.note(f"Warning: {quoted(text)} is not a known market, so this counts in every market.")
            return ""
    return ", ".join(dict.fromkeys(cells))


def _loss_db(reader: LineReader) -> float:
    """Losses in different parts of the feed add. Of a total and its parts, or of several feeds, the lesser counts."""
    cells = reader.cells(Role.LOSS)
    if not cells:
        return 0.0
    powers, gains = reader.cells(*CONDUCTED_ROLES), reader.cells(Role.GAIN)
    past_the_feed = bool(powers) and all(c.meaning.says("at-antenna", "net") and not c.fixed for c, _ in powers)
    net_gain = bool(gains) and all(
        c.meaning.says("net", "loss", "feed") and not c.meaning.says("excluding") for c, _ in gains
    )
    if (past_the_feed or net_gain) and not cells[0][0].fixed:
        reader.note("The loss is not subtracted, as the power or the gain is stated after it.")
        return 0.0
    losses = [reader.parse(column, text, loss_in) for column, text in cells]
    totals = [loss for (column, _), loss in zip(cells, losses, strict=True) if column.meaning.says("total")]
    names = {re.sub(r"[\d\W]", "", column.header.lower()) for column, _ in cells}
    in_series = len(names) == len(cells) and not any(c.meaning.says("min", "max", "target") for c, _ in cells)
    if totals or not in_series:
        return min(totals or losses)
    return sum(losses)


def read_inputs(reader: LineReader, facet: Facet) -> Inputs:
    """The figures in a line, or in one facet of it."""
    band = facet.band if facet.band and not reader.cells(Role.FREQUENCY) else _band(reader)
    return Inputs(
        band,
        read_powers(reader, band),
        read_gains(reader, band),
        read_field(reader),
        min(reader.values(Role.DISTANCE, distance_in), key=lambda distance: distance.value, default=None),
        _duty(reader),
        _loss_db(reader),
    )


def _sar_in(text: str, unit: str | None, mark: Mark) -> parse.Reading:
    return parse.read(unmarked(text).lstrip("<≤ "), kinds.SAR, unit or "W/kg", mark)


def _sar(reader: LineReader, extremity: bool) -> tuple[str, bool]:
    """The highest SAR, and whether the lab has already scaled it to the tune-up maximum."""
    found = []
    for column, text in reader.cells(Role.SAR):
        if re.search(r"\b10 ?-?g\b|sar ?10", column.header, re.IGNORECASE) and not extremity:
            reader.note("A 10-g SAR is used only for a row marked as extremity.")
        elif column.meaning.says("estimated") or re.search("(?i)whole", column.header):
            reader.note("An estimated or whole-body SAR is not used.")
        else:
            found.append((reader.parse(column, text, _sar_in), column.meaning.says("reported")))
    if not found:
        return "", False
    sar, scaled = max(found, key=lambda each: each[0].value)
    return str(sar), scaled


def _mode_and_chain(reader: LineReader, facet: Facet) -> tuple[str, str]:
    """The line's mode, and the chain that it is: from a column, or else from its name or its heading."""
    mode = reader.text(Role.MODE) or reader.text(Role.BAND)
    chain = reader.text(Role.CHAIN)
    if chain and reader.says(ONE_ANTENNA_AT_A_TIME):
        reader.note("This mode uses one antenna at a time, so its chains are not added.")
        return f"{mode} ({chain})".strip(), ""
    for text in (mode, reader.heading) if not chain else ():
        named = _CHAIN_IN_A_NAME.search(text)
        if not named or reader.says(ONE_ANTENNA_AT_A_TIME):
            continue
        # Numbered antennas may be a choice of antennas, unless the mode is one that uses several at once.
        if not named[1].lower().startswith("ant") or reader.says(SEVERAL_CHAINS) or reader.says(_CAN_USE_CHAINS):
            return _CHAIN_IN_A_NAME.sub("", mode).strip(" -,:"), named[2]
    return mode or facet.radio, chain


def _reconciled(reader: LineReader, inputs: Inputs, level: Level, radiated_mw: float) -> Gains:
    """The gain that the radiated power implies, if the line has none or if that is more."""
    gains, radiated = inputs.gains, reader.cells(*RADIATED_ROLES)
    highest = max(level.declared, level.measured or level.declared).max_mw
    if not gains.each:
        reader.note("No gain is given, so it is taken as the radiated power less the conducted power.")
        duty = inputs.duty if any(column.meaning.says("time-averaged") for column, _ in radiated) else 1
        at_maximum = any(column.meaning.says("max", "tune") for column, _ in radiated)
        basis = level.measured or (level.declared if at_maximum else level.nominal)
        return Gains({"": in_dbi(to_db(radiated_mw / duty / min(basis.max_mw, highest)) + inputs.loss_db)}, True)
    best = max(gain.value for gain in gains.each.values())
    array_db = to_db(max(len(gains.each), 1 if gains.directional else len(inputs.powers.chains)))
    if radiated_mw > 1.05 * highest * from_db(best + array_db - inputs.loss_db):
        reader.note("Warning: the radiated power is more than power and gain give, so the gain is raised to match it.")
        return Gains({"": in_dbi(to_db(radiated_mw / highest) + inputs.loss_db)}, True)
    return gains


def _by_chain(row: DeviceRow, powers: Powers, gains: Gains) -> list[DeviceRow]:
    """A row for each chain, with the gain of its own port, or of its place in the list, or else the highest."""
    listed = list(gains.each.values())
    rows = []
    for i, (port, power) in enumerate(powers.chains.items()):
        if set(powers.chains) <= set(gains.each):
            gain = gains.each[port]
        elif len(listed) == len(powers.chains):
            gain = listed[i]
        else:
            gain = max(listed, key=lambda each: each.value)
        rows.append(replace(row, chain=port, power=power.text, measured="", gain=str(gain)))
    return rows


def _gain_text(reader: LineReader, row: DeviceRow, gains: Gains) -> str:
    """The gain of a row that is not split: its own chain's, or one for each of the chains that share its power."""
    listed: Sequence[parse.Reading] = list(gains.each.values())
    own = re.sub(r"\D", "", row.chain)
    if len(listed) > 1 and own in gains.each and "+" not in row.chain:
        listed = [gains.each[own]]
    count = max(reader.values(Role.CHAIN_COUNT, count_in), default=1)
    if len(listed) == 1 and count > 1 and not gains.directional and not row.chain:
        reader.note("Each of the chains is taken to have the antenna gain that is given.")
        listed = [listed[0]] * count
    return "; ".join(map(str, listed))


def device_rows(reader: LineReader, facet: Facet, inputs: Inputs) -> list[DeviceRow]:
    """The rows in a line: one, or one for each chain."""
    powers, gains = inputs.powers, inputs.gains
    mode, chain = _mode_and_chain(reader, facet)
    extremity = any(reader.values(Role.EXTREMITY, lambda text, *_: parse_extremity(text)))
    sar, scaled = _sar(reader, extremity)
    row = DeviceRow(
        mode=mode,
        chain=chain,
        frequency=band_text(inputs.band),
        antenna=reader.text(Role.ANTENNA),
        distance=str(inputs.distance or ""),
        duty=_duty_text(reader, inputs.duty),
        loss=f"{inputs.loss_db:.12g} dB" if inputs.loss_db else "",
        extremity="yes" if extremity else "",
        implant="yes" if _is_implant(reader) else "",
        sar=sar,
        markets=_markets(reader),
    )
    if coil := coil_in_line(reader, inputs.band, inputs.field, inputs.distance):
        return [replace(row, power=coil, power_kind="coil", chain="", loss="", sar="")]
    field_mw = inputs.field[0] if inputs.field else 0.0
    level = powers.level or powers.radiated
    if level is None or (not powers.level and field_mw > 1.05 * powers.eirp_mw):
        if not inputs.field:
            raise CellError(reader.columns(*POWER_ROLES)[0], "This is empty. Give the power, or remove the row.")
        return [replace(row, power=inputs.field[1], power_kind="field", gain=_gain_text(reader, row, gains))]
    measured = level.measured if level.measured and not (scaled and level.measured <= level.declared) else None
    row = replace(row, power=level.declared.text, measured=measured.text if measured else "")
    if not powers.level:
        return [replace(row, power_kind=powers.radiated_kind, gain=_gain_text(reader, row, gains))]
    if max(powers.eirp_mw, field_mw) and not (chain and gains.each):
        gains = _reconciled(reader, inputs, level, max(powers.eirp_mw, field_mw))
    if len(powers.chains) > 1 and gains.each and not gains.directional:
        return _by_chain(replace(row, mode=mode or f"Line {reader.line.number}"), powers, gains)
    return [replace(row, gain=_gain_text(reader, row, gains))]
