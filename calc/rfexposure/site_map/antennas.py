"""A site's antennas, read from their rows and weighed against a market's limits."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from rfexposure.errors import InputError, quoted
from rfexposure.physics.far_field import Reflection, reactive_boundary_cm
from rfexposure.radios.bands import ranges_taken, read_band, read_bands
from rfexposure.rules.allowance import Allowance, allowance
from rfexposure.rules.market import Market
from rfexposure.rules.sources import Source
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import COILS_BELOW_MHZ, MOBILE_CM, Transmitter
from rfexposure.rules.validity import no_limit_reason
from rfexposure.site_map import cells as quantities
from rfexposure.site_map.beam import Beam, shared_beam
from rfexposure.site_map.cells import Cells
from rfexposure.site_map.model import CellsError, Problem, Site
from rfexposure.site_map.msi import read_msi
from rfexposure.site_map.pattern import SIDE_LOBE_DB, Pattern, from_data_sheet
from rfexposure.units import display, parse
from rfexposure.units.convert import DIPOLE_GAIN, W_M2_PER_MW_CM2, from_db, to_db
from rfexposure.units.parse import Band, overlap

_UNIFORM_APERTURE = 0.886
"""A uniform array's beamwidth in radians, times its length in wavelengths. No broadside antenna is shorter for its beam."""
_MOST_RADIATED, _LEAST_RADIATED = 1.3, 0.1
"""Two cuts describe a sphere only roughly, so a gain is doubted only outside these shares of the power put in."""
_OTHER_BAND = 1.25
_BROADCAST_BANDS = (Band(47, 108), Band(174, 230))
"""Bays a wavelength apart are usual here, and send nearly as much straight down as they do ahead."""
_ODD_DOWNTILT_DEG, _ODD_FRONT_LOSS_DB = 45.0, 3.0


class Antenna(NamedTuple):
    """`power_w` goes into the antenna. `scale` turns its beam's values into mW/cm², with power and reflection.

    `per_density` is the ratio to each tier's limit that 1 mW/cm² makes.
    """

    number: int
    name: str
    operator: str
    model: str
    pattern_name: str
    x: float
    y: float
    z: float
    azimuth_deg: float
    band: Band
    power_w: float
    gain_dbi: float
    beam: Beam
    scale: float
    per_density: Mapping[Tier, float]
    sources: tuple[Source, ...]
    notes: tuple[str, ...]
    why_unsound: str | None

    def weight(self, tier: Tier) -> float:
        """What turns its beam's values into ratios to the limit."""
        return self.scale * self.per_density[tier]

    def towards(self, x: float, y: float, z: float) -> tuple[float, float, float]:
        """A point of the site, as metres ahead of the antenna, to its right, and up."""
        turn = math.radians(self.azimuth_deg)
        east, north, sin, cos = x - self.x, y - self.y, math.sin(turn), math.cos(turn)
        return east * sin + north * cos, east * cos - north * sin, z - self.z

    def place(self, ahead: float, right: float) -> tuple[float, float]:
        """The reverse of `towards`, on the plan."""
        turn = math.radians(self.azimuth_deg)
        sin, cos = math.sin(turn), math.cos(turn)
        return self.x + ahead * sin + right * cos, self.y + ahead * cos - right * sin


def _file_name(path: str) -> str:
    return re.split(r"[/\\]", path.strip())[-1].casefold()


def _pattern_file(name: str, files: Mapping[str, str]) -> Pattern:
    """A file by its name. Its folder, its extension and the case may differ, as long as only one file fits."""
    found = [name] if name in files else [key for key in files if _file_name(key) == _file_name(name)]
    found = found or [key for key in files if _file_name(key).rpartition(".")[0] == _file_name(name)]
    if len(found) != 1:
        raise InputError(f"The site has no pattern file {quoted(name)}. Add it, or give a gain and two beamwidths.")
    try:
        return read_msi(files[found[0]])
    except InputError as error:
        raise InputError(f"{quoted(found[0])}: {error}") from None


def _pattern(cells: Cells, files: Mapping[str, str], band: Band, notes: list[str]) -> Pattern | None:
    if cells.text("pattern"):
        return cells.read("pattern", lambda name: _pattern_file(name, files), None)
    for column in ("gain", "h_width", "v_width"):
        if not cells.text(column):
            cells.refuse(column, "Name a pattern file, or give a gain and two beamwidths.")
            return None
    broadcast = any(overlap(each, band) for each in _BROADCAST_BANDS)
    if broadcast:
        notes.append("A broadcast array can have a strong lobe downwards, so only a pattern file earns credit there.")
    return from_data_sheet(
        cells.read("gain", parse.parse_gain, 0.0),
        cells.read("h_width", quantities.beamwidth, 360.0),
        cells.read("v_width", quantities.beamwidth, 180.0),
        cells.read("electrical_tilt", _tilt, 0.0, needed=False),
        0.0 if broadcast else SIDE_LOBE_DB,
    )


def _tilt(text: str) -> float:
    return quantities.degrees(text, quantities.TILT)


def _power_w(text: str, gain_dbi: float) -> float:
    """The power into the antenna. A radiated one is that of the beam's peak."""
    figure, kind = parse.split_radiated(text)
    watts = parse.parse_power(figure) / 1000
    if kind == "conducted":
        return watts
    return watts * (DIPOLE_GAIN if kind == "erp" else 1) / from_db(gain_dbi)


def _pattern_notes(pattern: Pattern, band: Band) -> list[str]:
    notes, share = [], pattern.radiated_share
    if share > _MOST_RADIATED:
        gain, most = display.gain(pattern.gain_dbi), display.gain(pattern.gain_dbi - to_db(share))
        notes.append(
            f"A gain of {gain} is impossible for this pattern, which allows about {most}. The gain is used as given, "
            "but the beam may be drawn too wide: check both."
        )
    mhz = pattern.stated_mhz
    if mhz and not band.low_mhz / _OTHER_BAND <= mhz <= band.high_mhz * _OTHER_BAND:
        notes.append(f"The pattern is for {display.frequency(mhz)}, and the antenna works at {display.band(band)}.")
    return notes


def _other_tilt(pattern: Pattern, tilt_deg: float) -> bool:
    return abs(tilt_deg - pattern.downtilt_deg) > max(1.0, pattern.vertical_width_deg / 4)


def _why_unsound(pattern: Pattern, gain_dbi: float, band: Band) -> str | None:
    """Why a low result from this antenna shows nothing, if it does not."""
    if band.low_mhz < COILS_BELOW_MHZ:
        return (
            "Below 30 MHz, the ground and the near field shape the fields, and a pattern does not show them. "
            "Measure them, or evaluate the antenna as a station."
        )
    if abs(pattern.downtilt_deg) > _ODD_DOWNTILT_DEG or pattern.front_loss_db > _ODD_FRONT_LOSS_DB:
        return "The vertical cut does not point ahead. In a pattern file, 0° must be the horizon and 90° down."
    if pattern.radiated_share * from_db(gain_dbi - pattern.gain_dbi) < _LEAST_RADIATED:
        return f"A gain of {display.gain(gain_dbi)} is far too low for so narrow a beam. Check both."
    # Makers differ on the sign in the header, but nobody tilts a beam up with it.
    if pattern.stated_tilt_deg and _other_tilt(pattern, abs(pattern.stated_tilt_deg)):
        return (
            f"The file's header gives a tilt of {pattern.stated_tilt_deg:g}°, and its vertical cut has a downtilt of "
            f"{pattern.downtilt_deg:g}°. Correct whichever is wrong."
        )
    return None


def _gain_dbi(cells: Cells, pattern: Pattern, notes: list[str]) -> float:
    """The pattern's gain, unless the row states a higher one beside its file."""
    if not cells.text("pattern"):
        return pattern.gain_dbi
    tilt = cells.read("electrical_tilt", _tilt, pattern.downtilt_deg, needed=False)
    if _other_tilt(pattern, tilt):
        cells.refuse("electrical_tilt", f"The pattern file has {pattern.downtilt_deg:g}°. Use the file for this tilt.")
    stated = cells.read("gain", parse.parse_gain, pattern.gain_dbi, needed=False)
    if round(stated - pattern.gain_dbi, 1):
        notes.append(
            f"The row gives {display.gain(stated)} and the file {display.gain(pattern.gain_dbi)}. The higher is used."
        )
    return max(stated, pattern.gain_dbi)


def _local_share(allowances: Mapping[Tier, Allowance]) -> float:
    shares = [0.0]
    for allowed in allowances.values():
        whole_body, *local = (average.limit.density_mw_cm2 for average in allowed.averages)
        shares += [whole_body / limit for limit in local]
    return max(shares)


def _antenna(cells: Cells, site: Site, market: Market, reflection: Reflection, max_loss_db: float) -> Antenna | None:
    notes: list[str] = []
    x, y = (cells.read(column, quantities.metres, 0.0) for column in "xy")
    z = cells.read("height", lambda text: quantities.metres(text, quantities.HEIGHT), 0.0)
    band = cells.read("frequency", read_band, Band(1000, 1000))
    pattern = _pattern(cells, site.patterns, band, notes)
    gain_dbi = _gain_dbi(cells, pattern, notes) if pattern else 0.0
    aimed = bool(pattern and pattern.horizontal_width_deg < 360)
    azimuth = cells.read("azimuth", quantities.azimuth, 0.0, needed=aimed)
    tilt = cells.read("tilt", _tilt, 0.0, needed=False)
    power_w = cells.read("power", lambda text: _power_w(text, gain_dbi), 1.0)
    power_w *= cells.read("carriers", lambda text: parse.read(text, quantities.CARRIERS, "x").value, 1.0, needed=False)
    length_m = cells.read("length", lambda text: quantities.metres(text, quantities.LENGTH), 0.0, needed=False)

    # A sign speaks of both tiers' limits, whatever the service.
    tx = Transmitter(band=band, power_mw=1, distance_cm=MOBILE_CM, licensed=True)
    allowances = {tier: allowed for tier in Tier if (allowed := allowance(tx, market, tier))}
    if uncovered := [tier for tier in Tier if tier not in allowances]:
        cells.refuse("frequency", no_limit_reason(market, uncovered[0]))
    if not (cells.sound and pattern):
        return None

    wave_m = 2 * math.pi * reactive_boundary_cm(band.high_mhz) / 100
    if not length_m:
        length_m = _UNIFORM_APERTURE * wave_m / math.radians(pattern.vertical_width_deg)
        notes.append(
            f"No length is given, so {length_m:.2f} m is taken from the beamwidth. Give it if people come close."
        )
    if taken := ranges_taken(read_bands(cells.text("frequency"))):
        notes.append(f"{taken} A cellular band's name stands for its uplink: for a base station, type the downlink.")
    if tilt < 0:
        notes.append(f"A tilt of {tilt:g}° points the antenna upwards. A downtilt is positive.")
    extra_gain = from_db(gain_dbi - pattern.gain_dbi)
    return Antenna(
        number=cells.index + 1,
        name=cells.text("name") or f"Antenna {cells.index + 1}",
        operator=cells.text("operator"),
        model=cells.text("model"),
        pattern_name=cells.text("pattern"),
        x=x,
        y=y,
        z=z,
        azimuth_deg=azimuth,
        band=band,
        power_w=power_w,
        gain_dbi=gain_dbi,
        beam=shared_beam(pattern, length_m, wave_m, tilt, max_loss_db, _local_share(allowances)),
        scale=power_w * extra_gain * market.station_reflection(reflection, band) / W_M2_PER_MW_CM2,
        per_density={tier: allowed.of_density(1).ratio for tier, allowed in allowances.items()},
        sources=tuple(source for allowed in allowances.values() for source in allowed.sources),
        notes=(*_pattern_notes(pattern, band), *notes),
        why_unsound=_why_unsound(pattern, gain_dbi, band),
    )


def read_antennas(site: Site, market: Market, reflection: Reflection, max_loss_db: float) -> list[Antenna]:
    """Every antenna. An empty row is passed over, and CellsError lists all that is wrong with the others."""
    antennas, problems = [], list[Problem]()
    for index, row in enumerate(site.antennas):
        if not any(text.strip() for text in row.values()):
            continue
        if antenna := _antenna(Cells(index, row, problems), site, market, reflection, max_loss_db):
            antennas.append(antenna)
    if problems:
        raise CellsError(problems)
    if not antennas:
        raise InputError("The site has no antennas. Add a row, or paste a table.", "antennas")
    return antennas
