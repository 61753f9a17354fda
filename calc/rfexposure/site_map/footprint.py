"""What one antenna does to people on one level, worked out on rings and spokes and read between them.

A map has far more points than this needs. And it does not change as the antenna is moved or turned, so a drag reuses it.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

from rfexposure.site_map.antennas import Antenna
from rfexposure.site_map.beam import Beam

_RINGS_PER_E = 9.0
"""Ring n lies at e^(n / this) - 1 metres: 12 cm apart at the antenna, and 12 % apart far from it."""
_FEWEST_SPOKES, _MOST_SPOKES, _SPOKES_PER_BEAMWIDTH = 36, 720, 6


def ring_m(ring: int) -> float:
    """A ring's radius."""
    return math.expm1(ring / _RINGS_PER_E)


def rings_to(metres: float) -> int:
    """How many rings it takes to pass this distance."""
    return int(math.log1p(metres) * _RINGS_PER_E) + 2


class Footprint:
    """Beam.on_person around an antenna whose centre is `drop_m` above the floor. The first spoke is on the beam's peak."""

    def __init__(self, beam: Beam, drop_m: float) -> None:
        self.beam, self.drop_m = beam, drop_m
        wanted = math.ceil(360 * _SPOKES_PER_BEAMWIDTH / beam.pattern.horizontal_width_deg)
        self.spokes = min(_MOST_SPOKES, max(_FEWEST_SPOKES, wanted))
        self._rings: dict[int, list[float]] = {}

    def node(self, ring: int, spoke: int) -> tuple[float, float]:
        """Where a ring meets a spoke, as metres ahead and to the right."""
        angle = math.radians(self.beam.pattern.peak_azimuth_deg + spoke * 360 / self.spokes)
        return ring_m(ring) * math.cos(angle), ring_m(ring) * math.sin(angle)

    def ring(self, ring: int) -> list[float]:
        """The values around a ring, with the first two repeated at the end."""
        if ring not in self._rings:
            values = [self.beam.on_person(*self.node(ring, spoke), -self.drop_m) for spoke in range(self.spokes)]
            self._rings[ring] = values + values[:2]
        return self._rings[ring]

    def along_row(self, antenna: Antenna, xs: Sequence[float], y: float) -> list[float]:
        """The values at points from west to east, for an antenna with this beam."""
        north = y - antenna.y
        farthest = math.hypot(max(abs(xs[0] - antenna.x), abs(xs[-1] - antenna.x)), north)
        nearest = math.hypot(max(0.0, xs[0] - antenna.x, antenna.x - xs[-1]), north)
        rings = {ring: self.ring(ring) for ring in range(max(0, rings_to(nearest) - 3), rings_to(farthest) + 1)}
        first_spoke = math.radians(antenna.azimuth_deg + self.beam.pattern.peak_azimuth_deg)
        spokes, per_radian, values = self.spokes, self.spokes / (2 * math.pi), []
        for x in xs:
            east = x - antenna.x
            outwards = math.log1p(math.hypot(east, north)) * _RINGS_PER_E
            around = (math.atan2(east, north) - first_spoke) * per_radian % spokes
            ring, spoke = int(outwards), int(around)
            inner, outer, turn = rings[ring], rings[ring + 1], around - spoke
            near = inner[spoke] + (inner[spoke + 1] - inner[spoke]) * turn
            far = outer[spoke] + (outer[spoke + 1] - outer[spoke]) * turn
            values.append(near + (far - near) * (outwards - ring))
        return values


_shared = lru_cache(maxsize=512)(Footprint)


def footprint(antenna: Antenna, floor_m: float) -> Footprint:
    """An antenna's footprint on a floor."""
    return _shared(antenna.beam, antenna.z - floor_m)
