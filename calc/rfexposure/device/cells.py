"""Turn the text of a device's rows into numbers."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from rfexposure.device.coil_cells import parse_coil
from rfexposure.device.model import POWER_KINDS, DeviceRow
from rfexposure.errors import InputError, quoted
from rfexposure.physics.far_field import eirp_from_field_mw, reactive_boundary_cm
from rfexposure.radios.bands import NamedBand, ranges_taken, read_bands, span
from rfexposure.radios.duties import duty_taken, read_duty
from rfexposure.radios.powers import power_taken, read_power
from rfexposure.rules.coils import NO_POWER_MW, Coil
from rfexposure.rules.places import Places, read_places
from rfexposure.units import kinds, parse
from rfexposure.units.convert import DIPOLE_GAIN
from rfexposure.units.duty import Duty
from rfexposure.units.parse import Band

_T = TypeVar("_T")
_YES, _NO = {"yes", "y", "true", "1", "x", "✓"}, {"", "no", "n", "false", "0"}
_LIMBS = {"extremity", "limb", "limbs", "hand", "wrist", "10g", "10-g", "10 g"}
_BODY = {"body", "head", "trunk", "1g", "1-g", "1 g"}
_LICENSED = re.compile(
    r"(?i)(?<!un-)(?<!non-)(?<!not )\blicen[sc]ed|amateur|earth station|part ?(?:22|24|25|27|90|97|101)\b"
)


class Values(NamedTuple):
    """A row's numbers. `level_mw` and `measured_mw` are EIRP if `radiated`, else conducted power.

    `band` spans all of its `bands`. `taken` says what any names in its cells stand for.
    """

    band: Band
    bands: tuple[NamedBand, ...]
    taken: tuple[str, ...]
    level_mw: float
    measured_mw: float | None
    radiated: bool
    coil: Coil | None
    gains_dbi: tuple[float, ...]
    distance_cm: float | None
    duty: Duty
    loss_db: float
    extremity: bool
    implant: bool
    licensed: bool
    sar_w_kg: float | None
    places: Places


def parse_yes(text: str) -> bool:
    """Whether a cell says yes."""
    word = text.strip().lower()
    if word not in _YES | _NO:
        raise InputError(f"{quoted(text)} is neither yes nor no.")
    return word in _YES


def parse_extremity(text: str) -> bool:
    """Whether a cell says that only the extremities come close."""
    word = text.strip().lower()
    return word in _LIMBS or (word not in _BODY and parse_yes(text))


def _field_eirp_mw(text: str) -> float:
    field, at = parse.read_field(text)
    if at is None or at.value <= 0:
        raise InputError("Say how far away the field was measured, like 96.72 dBµV/m @ 3 m.")
    return eirp_from_field_mw(field.value, at.value)


def _erp_eirp_mw(text: str) -> float:
    return read_power(text) * DIPOLE_GAIN


def _gains_dbi(text: str) -> tuple[float, ...]:
    return tuple(gain.value for gain in parse.read_gains(text))


def _sar_w_kg(text: str) -> float:
    return parse.read(text, kinds.SAR).value


@lru_cache(maxsize=2048)
def _remembered(reader: Callable[[str], object], text: str) -> object:
    return reader(text)


def read_row(row: DeviceRow) -> Values | list[tuple[str, str]]:
    """The row's numbers, or else the column and message of each cell that is wrong."""
    problems: list[tuple[str, str]] = []

    def cell(column: str, reader: Callable[[str], _T], *, needed: bool = False) -> _T | None:
        text = getattr(row, column)
        if not needed and not text.strip():
            return None
        try:
            return _remembered(reader, text)  # type: ignore[return-value]
        except InputError as error:
            problems.append((column, str(error)))
            return None

    if row.power_kind not in POWER_KINDS:
        return [("power_kind", f"{quoted(row.power_kind)} is not known. Choose from {', '.join(POWER_KINDS)}.")]
    bands = cell("frequency", read_bands, needed=True)
    coil, power, measured = None, None, None
    if row.power_kind == "coil":
        coil, power = cell("power", parse_coil, needed=True), NO_POWER_MW
        for column in ("chain", "gain", "loss", "measured", "sar"):
            if getattr(row, column).strip():
                problems.append((column, "A coil is judged by its fields, so this would not count. Leave it empty."))
    else:
        level = {"field": _field_eirp_mw, "erp": _erp_eirp_mw}.get(row.power_kind, read_power)
        power, measured = cell("power", level, needed=True), cell("measured", level)
    licensed = cell("licensed", parse_yes)
    rest = (
        measured,
        row.power_kind not in ("conducted", "coil"),
        coil,
        cell("gain", _gains_dbi) or (),
        cell("distance", parse.parse_distance),
        cell("duty", read_duty) or Duty(),
        cell("loss", parse.parse_loss) or 0.0,
        bool(cell("extremity", parse_extremity)),
        bool(cell("implant", parse_yes)),
        bool(_LICENSED.search(f"{row.radio} {row.mode}")) if licensed is None else licensed,
        cell("sar", _sar_w_kg),
        cell("markets", read_places),
    )
    if problems or not bands or not power:
        return problems
    is_a_level = row.power_kind not in ("coil", "field")
    taken = (ranges_taken(bands), cell("power", power_taken) if is_a_level else None, cell("duty", duty_taken))
    return Values(span(bands), bands, tuple(filter(None, taken)), power, *rest)


def measured_too_close(row: DeviceRow, band: Band) -> bool:
    """Whether a field strength was measured inside the reactive near field, where it says little about EIRP."""
    at = parse.read_field(row.power)[1] if row.power_kind == "field" else None
    return at is not None and at.value < reactive_boundary_cm(band.low_mhz)
