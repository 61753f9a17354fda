"""How far to keep from an antenna: the box around the space in which the limit is passed."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from rfexposure.rules.cfr_1_1307_sites import RESPONSIBLE_SHARE
from rfexposure.rules.tiers import Tier
from rfexposure.site_map.antennas import Antenna
from rfexposure.site_map.beam import NEAREST_M, Beam
from rfexposure.site_map.scene import Scene
from rfexposure.site_map.work import Work

_STRIDE = 1.15
_HALVINGS = 7
_Direction = tuple[float, float, float]


class KeepOut(NamedTuple):
    """Metres from the antenna's centre, level or straight down. They hold for any part of a person."""

    front_m: float
    beside_m: float
    behind_m: float
    below_m: float


def _directions(beam: Beam) -> Iterator[_Direction]:
    """Rays around the main beam's cone, and fans down from it: each as ahead, right and up."""
    pattern = beam.pattern
    peak, dip = pattern.peak_azimuth_deg, pattern.downtilt_deg
    shoulders = [step / 4 for step in range(-4, 5)]
    angles: list[tuple[float, float]] = [(turn, dip) for turn in range(0, 360, 10)]
    angles += [(peak + share * min(90, pattern.horizontal_width_deg), dip) for share in shoulders]
    fan = [*range(0, 91, 5), *(dip + share * pattern.vertical_width_deg for share in shoulders)]
    angles += [(turn, down) for turn in (peak, 180) for down in fan]
    cos, sin = math.cos(math.radians(beam.tilt_deg)), math.sin(math.radians(beam.tilt_deg))
    for turn, down in dict.fromkeys(angles):
        flat, drop = math.cos(math.radians(down)), math.sin(math.radians(down))
        forward, right = flat * math.cos(math.radians(turn)), flat * math.sin(math.radians(turn))
        yield forward * cos - drop * sin, right, -forward * sin - drop * cos


def _edge(is_over: Callable[[float], bool], inside: float, outside: float) -> float:
    """The boundary between two distances, on its safe side."""
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if is_over(middle) else (inside, middle)
    return outside


def _reach_m(scene: Scene, antenna: Antenna, tier: Tier, direction: _Direction) -> float:
    """How far along a ray the antenna is over the limit, and then how much further the others carry that."""
    ahead, right, up = direction
    weight = antenna.weight(tier)

    def own(metres: float) -> float:
        return weight * antenna.beam.at_point(ahead * metres, right * metres, up * metres)

    def is_over(metres: float) -> bool:
        share = own(metres)
        if share > 1 or share <= RESPONSIBLE_SHARE:
            return share > 1
        return scene.ratio_at(*antenna.place(ahead * metres, right * metres), antenna.z + up * metres, tier) > 1

    metres = math.sqrt(weight * antenna.beam.at_one_metre) + antenna.beam.length_m
    while metres > NEAREST_M and own(metres) <= 1:
        metres /= _STRIDE
    if not is_over(metres):
        return 0.0
    while is_over(metres * _STRIDE):
        metres *= _STRIDE
    return _edge(is_over, metres, metres * _STRIDE)


def keep_out(scene: Scene, antenna: Antenna, tier: Tier) -> Work[KeepOut]:
    """The box, with every antenna on. It ends where this one gives no more than 5 %, and is never under 20 cm."""
    lean = math.radians(antenna.beam.tilt_deg)
    half = antenna.beam.length_m / 2
    front = behind = NEAREST_M + half * abs(math.sin(lean))
    beside, below = NEAREST_M, NEAREST_M + half * math.cos(lean)
    directions = list(_directions(antenna.beam))
    for index, (ahead, right, up) in enumerate(directions):
        metres = _reach_m(scene, antenna, tier, (ahead, right, up))
        front, behind = max(front, ahead * metres), max(behind, -ahead * metres)
        beside, below = max(beside, abs(right) * metres), max(below, -up * metres)
        yield index / len(directions)
    return KeepOut(front, beside, behind, below)
