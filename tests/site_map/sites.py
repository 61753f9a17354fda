"""Pattern files that the tests generate, and sites to hold them."""

import math

from rfexposure.site_map.model import Site
from rfexposure.site_map.scene import read_scene

PANEL = {
    "x": "0 m", "y": "0 m", "height": "10 m", "azimuth": "0", "frequency": "2000 MHz", "power": "100 W", "length": "1 m",
    "gain": "17 dBi", "h_width": "65", "v_width": "8",
}  # fmt: skip


def lobe(width, centre=0, deepest=35):
    """A loss in dB at each angle, 3 dB at half a beamwidth from the centre."""
    return lambda angle: min(deepest, 12 * (((angle - centre + 180) % 360 - 180) / width) ** 2)


def collinear(angle, elements=8, pitch=0.9):
    """The loss of half-wave dipoles in a line, `pitch` wavelengths apart, at an angle under the horizon."""
    sine, cosine = math.sin(math.radians(angle)), abs(math.cos(math.radians(angle)))
    phase = math.pi * pitch * sine
    array = 1 if abs(math.sin(phase)) < 1e-9 else math.sin(elements * phase) / (elements * math.sin(phase))
    dipole = math.cos(math.pi / 2 * sine) / cosine if cosine > 1e-9 else 0
    return -20 * math.log10(max(abs(array * dipole), 1e-3))


def msi(gain="15 dBi", horizontal=None, vertical=None, angles=range(360)):
    cuts = {"HORIZONTAL": horizontal or lobe(65), "VERTICAL": vertical or lobe(10)}
    lines = ["NAME Made up", f"GAIN {gain}"]
    for name, loss in cuts.items():
        lines += [f"{name} {len(angles)}", *(f"{angle:g} {loss(angle):.3f}" for angle in angles)]
    return "\n".join(lines) + "\n"


def scene(*rows, pattern=None, **settings):
    """Each row changes PANEL. With a `pattern`, all use that file."""
    own = {"pattern": "p.msi", "gain": "", "h_width": "", "v_width": ""} if pattern else {}
    site = {"antennas": [PANEL | own | row for row in rows or [{}]], "patterns": {"p.msi": pattern} if pattern else {}}
    return read_scene(Site(**{"reflection": "none"} | site | settings))


def w_m2(site, x, y, z, *, standing=False):
    return 10 * site.spot(x, y, z, site.tier, standing=standing).density_mw_cm2


def far_field(watts, dbi, metres):
    return watts * 10 ** (dbi / 10) / (4 * math.pi * metres**2)


def random_rows(rng, count):
    rows = []
    for _ in range(count):
        width = rng.choice((33, 65, 90, 360))
        figures = {
            "x": f"{rng.uniform(-10, 10):.2f} m",
            "y": f"{rng.uniform(-10, 10):.2f} m",
            "height": f"{rng.uniform(1, 8):.2f} m",
            "azimuth": rng.randrange(360),
            "tilt": rng.choice((0, 3, 12)),
            "frequency": f"{rng.choice((150, 750, 1900, 3600))} MHz",
            "power": f"{rng.uniform(5, 200):.1f} W",
            "length": f"{rng.uniform(0.4, 2.5):.2f} m",
            "gain": f"{rng.uniform(8, 18):.1f} dBi",
            "h_width": width,
            "v_width": rng.choice((5, 9, 20)),
            "electrical_tilt": rng.choice((0, 4)),
        }
        rows.append({key: str(value) for key, value in figures.items()})
    return rows
