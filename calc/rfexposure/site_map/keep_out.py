"""How far to keep from an antenna: the box around the space in which the limit is passed."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rfexposure.rules.cfr_1_1307_sites import RESPONSIBLE_SHARE
from rfexposure.rules.tiers import Tier
from rfexposure.site_map.antennas import Antenna
from rfexposure.site_map.beam import NEAREST_M, Beam
from rfexposure.site_map.scene import Scene
from rfexposure.site_map.work import Work

_STRIDE = 1.15
_HALVINGS = 7
_BETWEEN_RAYS_M = 0.1
"""Added to each reach, as the zone can bulge between two rays."""
_Vector = tuple[float, float, float]
"""Metres ahead of the antenna's centre, to its right, and up."""


class KeepOut(NamedTuple):
    """Metres from the antenna's centre, level or straight down. They hold for any part of a person."""

    front_m: float
    beside_m: float
    behind_m: float
    below_m: float


def _rays(beam: Beam) -> Iterator[tuple[_Vector, _Vector]]:
    """Each ray's start and direction: around the main beam, in upright fans, and around both ends of the antenna."""
    pattern = beam.pattern
    peak, dip = pattern.peak_azimuth_deg, pattern.downtilt_deg
    turns = [*range(0, 360, 10), *(peak + step / 4 * min(90, pattern.horizontal_width_deg) for step in range(-4, 5))]
    fan = [*range(-90, 91, 10), *(dip + step / 8 * min(60, pattern.vertical_width_deg) for step in range(-8, 13))]
    rays = [(0.0, turn, dip) for turn in turns]
    rays += [(0.0, turn, down) for turn in (peak, 180) for down in fan]
    for end in (beam.length_m / 2, -beam.length_m / 2):
        rays += [(end, turn, down) for turn in (peak, 90, 180, 270) for down in (-30, dip, 30, 60)]
        rays += [(end, 180, down) for down in range(-80, 81, 10)]  # behind, the zone hugs the ends
    cos, sin = math.cos(math.radians(beam.tilt_deg)), math.sin(math.radians(beam.tilt_deg))
    for along, turn, down in dict.fromkeys(rays):
        flat, drop = math.cos(math.radians(down)), math.sin(math.radians(down))
        forward, right = flat * math.cos(math.radians(turn)), flat * math.sin(math.radians(turn))
        yield (along * sin, 0, along * cos), (forward * cos - drop * sin, right, -forward * sin - drop * cos)


def _edge(is_over: Callable[[float], bool], inside: float, outside: float) -> float:
    """The boundary between two distances, on its safe side."""
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if is_over(middle) else (inside, middle)
    return outside


def _last_over(
    antenna: Antenna, weight: float, others: Sequence[tuple[Antenna, float]], start: _Vector, direction: _Vector
) -> _Vector:
    """How far along a ray the antenna is over the limit, and then how much further the others carry that."""

    def point(metres: float) -> _Vector:
        return start[0] + direction[0] * metres, start[1] + direction[1] * metres, start[2] + direction[2] * metres

    def is_over(metres: float) -> bool:
        ahead, right, up = point(metres)
        own = weight * antenna.beam.at_point(ahead, right, up)
        if not RESPONSIBLE_SHARE < own <= 1:
            return own > 1
        place, total = (*antenna.place(ahead, right), antenna.z + up), own
        for other, other_weight in others:
            total += other_weight * other.beam.at_point(*other.towards(*place))
            if total > 1:
                return True
        return False

    metres = math.sqrt(weight * antenna.beam.at_one_metre) + antenna.beam.size_m
    while metres > NEAREST_M and weight * antenna.beam.at_point(*point(metres)) <= 1:
        metres /= _STRIDE
    if not is_over(metres):
        return start
    while is_over(metres * _STRIDE):
        metres *= _STRIDE
    return point(_edge(is_over, metres, metres * _STRIDE) + _BETWEEN_RAYS_M)


def keep_out(scene: Scene, antenna: Antenna, tier: Tier) -> Work[KeepOut]:
    """The box, with every antenna on. It ends where this one gives no more than 5 %, and is never under 20 cm."""
    lean = math.radians(antenna.beam.tilt_deg)
    half = antenna.beam.length_m / 2
    front = behind = NEAREST_M + half * abs(math.sin(lean))
    beside, below = NEAREST_M, NEAREST_M + half * math.cos(lean)
    # The nearest come first, so that a sum passes the limit soon if it does at all.
    others = [(other, other.weight(tier)) for other in scene.antennas if other is not antenna]
    others.sort(key=lambda pair: math.dist((pair[0].x, pair[0].y, pair[0].z), (antenna.x, antenna.y, antenna.z)))
    rays = list(_rays(antenna.beam))
    for index, (start, direction) in enumerate(rays):
        ahead, right, up = _last_over(antenna, antenna.weight(tier), others, start, direction)
        front, behind = max(front, ahead), max(behind, -ahead)
        beside, below = max(beside, abs(right)), max(below, -up)
        yield index / len(rays)
    return KeepOut(front, beside, behind, below)
