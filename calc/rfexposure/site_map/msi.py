"""Read an antenna pattern in the MSI (Planet) format. What cannot be read is refused by its line."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from rfexposure.errors import InputError, quoted
from rfexposure.site_map.model import MAX_PATTERN_BYTES
from rfexposure.site_map.pattern import Pattern, resampled
from rfexposure.units import parse
from rfexposure.units.convert import DIPOLE_DBI

_NUMBER = r"[-+]?(?:\d{1,6}(?:[.,]\d{0,20})?|[.,]\d{1,20})(?:[eE][-+]?\d{1,2})?"
_POINT = re.compile(rf"({_NUMBER})(?:\s*[;,]\s+|\s*;|\s+)({_NUMBER})[;,]?")
_COMMA_POINT = re.compile(r"([-+]?\d{1,3}(?:\.\d+)?),([-+]?\d{1,3}(?:\.\d+)?)")
_CUT = re.compile(r"(?i)(horizontal|vertical)(?:[\s:=,;]+(\d{1,6}))?[\s,;]*")
_GAIN = re.compile(rf"(?i)gain[\s:=,;]*(?:[(\[]?(db[id])[)\]]?)?[\s:=,;]*({_NUMBER})\s*[(\[]?(db[id]?)?[)\]]?[\s,;]*")
_ELECTRICAL_TILT = re.compile(rf"(?i)electrical[_ ]tilt[ :=]*({_NUMBER})\D*|tilt ({_NUMBER})(?:t|[- ]?deg electrical)")
_WIDEST_GAP_DEG = 15.0
_ROUNDING_DB = 0.5
"""A loss this far under zero is taken for rounding."""
_DEEPEST_DB = 200.0
_GAINS_DBI = (-30.0, 65.0)


@dataclass
class _Cut:
    """The rows under HORIZONTAL or VERTICAL: each one's line, angle and value."""

    name: str
    line: int
    count: int | None
    rows: list[tuple[int, float, float]] = field(default_factory=list)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _gain_dbi(line: str, number: int) -> float:
    match = _GAIN.fullmatch(line)
    if not match:
        raise InputError(f"Line {number}: {quoted(line)} is not a gain. Write it like GAIN 15.7 dBi.")
    units = {unit.lower() for unit in (match[1], match[3]) if unit}
    if units == {"dbi", "dbd"}:
        raise InputError(f"Line {number}: the gain is marked as both dBi and dBd.")
    # The format's own unit is dBd.
    gain_dbi = _number(match[2]) + (0 if "dbi" in units else DIPOLE_DBI)
    if not _GAINS_DBI[0] <= gain_dbi <= _GAINS_DBI[1]:
        raise InputError(f"Line {number}: no antenna has a gain of {gain_dbi:g} dBi.")
    return gain_dbi


def _frequency_mhz(line: str) -> float | None:
    """The middle of the file's band. It only tests the choice of file, so one that is unclear counts as none."""
    try:
        band = parse.parse_frequency(re.sub(r"(?i)^frequency[\s:=]*", "", line), "MHz")
    except InputError:
        return None
    return (band.low_mhz + band.high_mhz) / 2


def _losses(cut: _Cut) -> list[float]:
    if not cut.rows or cut.count not in (None, len(cut.rows)):
        promised = "" if cut.count is None else f" promises {cut.count} rows, and"
        raise InputError(f"Line {cut.line}: {cut.name}{promised} has {len(cut.rows)} rows. The file may be cut short.")
    values = [value for _, _, value in cut.rows]
    # Some makers write the level below the peak, with its minus sign.
    sign = -1 if max(values) <= _ROUNDING_DB and -min(values) > max(values) else 1
    by_angle: dict[float, float] = {}
    written: set[float] = set()
    for line, angle, value in cut.rows:
        if not -360 <= angle <= 360:
            raise InputError(f"Line {line}: {angle:g} is not an angle from 0 to 360.")
        if angle in written:
            raise InputError(f"Line {line}: the angle {angle:g} comes twice in the {cut.name} cut.")
        if sign * value < -_ROUNDING_DB:
            raise InputError(f"Line {line}: {value:g} has the other sign than the rest. Each row must be a loss in dB.")
        written.add(angle)
        by_angle[angle % 360] = min(sign * value, by_angle.get(angle % 360, _DEEPEST_DB))
    angles = sorted(by_angle)
    for start, end in zip(angles, [*angles[1:], angles[0] + 360], strict=True):
        if end - start > _WIDEST_GAP_DEG:
            raise InputError(f"Line {cut.line}: the {cut.name} cut has nothing from {start:g}° to {end:g}°.")
    return resampled(sorted(by_angle.items()))


def is_pattern(text: str) -> bool:
    """Whether a text is meant as a pattern file, sound or not."""
    return bool(re.search(r"(?im)^[ \t]*(?:horizontal|vertical)[ \t:=,;]*\d*[ \t,;]*$", text[:MAX_PATTERN_BYTES]))


@lru_cache(maxsize=64)
def read_msi(text: str) -> Pattern:
    """The pattern in a file's text. Its tilt keywords add nothing, as electrical tilt is in the vertical cut."""
    if len(text) > MAX_PATTERN_BYTES:
        raise InputError(f"This is larger than the limit of {MAX_PATTERN_BYTES // 1000} kB for a pattern file.")
    gain_dbi = mhz = tilt_deg = None
    cuts: dict[str, _Cut] = {}
    cut = None
    for number, raw in enumerate(text.split("\n"), start=1):
        line = " ".join(raw.replace("−", "-").split())
        if not line.strip(",;") or line.startswith(("#", "//", "!")):
            continue
        if heading := _CUT.fullmatch(line):
            name = heading[1].upper()
            if name in cuts:
                raise InputError(f"Line {number}: this is a second {name} cut. Keep one pattern in a file.")
            cut = cuts[name] = _Cut(name, number, int(heading[2]) if heading[2] else None)
        elif re.match(r"(?i)gain(?![a-z_])", line):
            if gain_dbi is not None:
                raise InputError(f"Line {number}: this is a second GAIN. Keep one pattern in a file.")
            gain_dbi = _gain_dbi(line, number)
        elif re.match(r"(?i)frequency\b", line):
            mhz = _frequency_mhz(line)
        elif tilt := _ELECTRICAL_TILT.fullmatch(line):
            tilt_deg = _number(tilt[1] or tilt[2])
        elif cut and not re.match(r"(?i)comment\b|end$", line):
            point = _POINT.fullmatch(line) or _COMMA_POINT.fullmatch(line)
            if not point:
                raise InputError(f"Line {number}: {quoted(line)} is not an angle and a loss, like 10 0.35.")
            cut.rows.append((number, _number(point[1]), _number(point[2])))
    pattern = _pattern(gain_dbi, cuts)
    pattern.stated_mhz, pattern.stated_tilt_deg = mhz, tilt_deg
    return pattern


def _pattern(gain_dbi: float | None, cuts: dict[str, _Cut]) -> Pattern:
    losses = {name: _losses(each) for name, each in cuts.items()}
    for name in ("HORIZONTAL", "VERTICAL"):
        if name not in cuts:
            raise InputError(f"No line reads “{name} 360”. This is not a whole MSI (Planet) pattern file.")
    if gain_dbi is None:
        first = min(each.line for each in cuts.values())
        raise InputError(f"Line {first}: the cuts begin with no GAIN. Add a line like GAIN 15.7 dBi.")
    return Pattern(gain_dbi, losses["HORIZONTAL"], losses["VERTICAL"])
