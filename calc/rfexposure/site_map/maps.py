"""Exposure on a grid of points: the plan of a level, and a side view along a bearing."""

import math
from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from rfexposure.errors import InputError
from rfexposure.rules.cfr_1_1307_sites import WARNING_MULTIPLE
from rfexposure.rules.tiers import Tier
from rfexposure.site_map.beam import BODY_M
from rfexposure.site_map.footprint import footprint
from rfexposure.site_map.levels import Level, Point
from rfexposure.site_map.model import MAX_POINTS
from rfexposure.site_map.picture import Picture
from rfexposure.site_map.scene import Scene
from rfexposure.site_map.work import Work

COARSE, FINE = 30, 100
"""Points along each side of a map."""
_MARGIN = 1.15
_SMALLEST_M = 10.0
_NEARLY = 0.85
"""A point that reads between this and a boundary is worked out in full, so that reading between rings hides nothing."""
_MATTERS = 0.02
"""The share of such a point's total from which an antenna is worked out in full."""
_SIDE_ASPECT = 0.6
_TIERS = (Tier.GENERAL, Tier.OCCUPATIONAL)


class Frame(NamedTuple):
    """The part of a plane that a map shows. On a plan, its axes are X and Y."""

    left: float
    bottom: float
    width: float
    height: float

    def across(self, count: int) -> list[float]:
        """So many positions from its left edge to its right."""
        return [self.left + self.width * index / (count - 1) for index in range(count)]

    def upwards(self, count: int) -> list[float]:
        """So many positions from its bottom to its top."""
        return [self.bottom + self.height * index / (count - 1) for index in range(count)]


class Map(NamedTuple):
    """For each tier, the sum of the ratios at each point, in rows from the bottom."""

    frame: Frame
    ratios: dict[Tier, list[list[float]]]


class Cut(NamedTuple):
    """An upright plane through a point, along a bearing."""

    x: float
    y: float
    bearing_deg: float

    def place(self, along: float) -> Point:
        """The point on the plan that is this far along."""
        turn = math.radians(self.bearing_deg)
        return self.x + along * math.sin(turn), self.y + along * math.cos(turn)

    def along(self, x: float, y: float) -> float:
        """How far along a point is, seen from the side."""
        turn = math.radians(self.bearing_deg)
        return (x - self.x) * math.sin(turn) + (y - self.y) * math.cos(turn)


def reach_m(scene: Scene) -> float:
    """No point further than this from every antenna can be over the public limit."""
    return math.sqrt(sum(each.weight(Tier.GENERAL) * each.beam.at_one_metre for each in scene.antennas))


def around(points: Sequence[Point], spare_m: float = 0) -> Frame:
    """The square that holds these points, with room to spare."""
    xs, ys = zip(*points, strict=True)
    side = max(_SMALLEST_M, _MARGIN * (max(max(xs) - min(xs), max(ys) - min(ys)) + 2 * spare_m))
    return Frame((min(xs) + max(xs) - side) / 2, (min(ys) + max(ys) - side) / 2, side, side)


def plan_frame(scene: Scene, level: Level, picture: Picture | None = None) -> Frame:
    """A level's outline with the antennas; or, if it has no edge, as far as they matter."""
    points = [(each.x, each.y) for each in scene.antennas]
    if level.outline:
        return around([*points, *level.outline])
    spare_m = max(reach_m(scene), *(2 * abs(each.z - level.floor_m) for each in scene.antennas))
    corners = [(x + way * spare_m, y + way * spare_m) for x, y in points for way in (-1, 1)]
    if picture:
        corners += [(picture.west, picture.south), (picture.east, picture.north)]
    return around(corners)


def check_points(points: int) -> None:
    """Refuse a plan that is too coarse to show anything, or would take too long."""
    if not COARSE <= points <= MAX_POINTS:
        raise InputError(f"A plan has from {COARSE} to {MAX_POINTS} points each way.", "points")


def _nearly_over(general: float, occupational: float) -> bool:
    return _NEARLY < general <= 1 or _NEARLY < occupational <= 1 or _NEARLY < occupational / WARNING_MULTIPLE <= 1


def _in_full(scene: Scene, values: Sequence[float], total: float, place: tuple[float, float, float]) -> list[float]:
    """The antennas' values at a place, with those that matter there worked out in full."""
    return [
        each.beam.on_person(*each.towards(*place)) if each.weight(Tier.GENERAL) * value > _MATTERS * total else value
        for each, value in zip(scene.antennas, values, strict=True)
    ]


def plan(scene: Scene, level: Level, frame: Frame, points: int, *, rough: bool = False) -> Work[Map]:
    """The exposure of someone standing at each point. A `rough` plan is all read between rings."""
    xs = frame.across(points)
    weights = {tier: [antenna.weight(tier) for antenna in scene.antennas] for tier in Tier}
    ratios: dict[Tier, list[list[float]]] = {tier: [] for tier in Tier}
    for index, y in enumerate(frame.upwards(points)):
        parts = []
        for antenna in scene.antennas:
            parts.append(footprint(antenna, level.floor_m).along_row(antenna, xs, y))
            yield index / points
        general, occupational = [], []
        for x, values in zip(xs, zip(*parts, strict=True), strict=True):
            totals = [sum(map(mul, weights[tier], values)) for tier in _TIERS]
            if not rough and _nearly_over(*totals):
                exact = _in_full(scene, values, totals[0], (x, y, level.floor_m))
                totals = [sum(map(mul, weights[tier], exact)) for tier in _TIERS]
            general.append(totals[0])
            occupational.append(totals[1])
        ratios[Tier.GENERAL].append(general)
        ratios[Tier.OCCUPATIONAL].append(occupational)
    return Map(frame, ratios)


def side_frame(scene: Scene, cut: Cut) -> Frame:
    """From the lowest floor to above the highest antenna, and as wide as the antennas matter. Both axes have one scale."""
    alongs = [0.0, *(cut.along(each.x, each.y) for each in scene.antennas)]
    heights = [level.floor_m + up for level in scene.levels for up in (0, BODY_M)]
    heights += [each.z + way * each.beam.length_m for each in scene.antennas for way in (-1, 1)]
    tall = _MARGIN**2 * (max(heights) - min(heights))
    width = max(_MARGIN * (max(alongs) - min(alongs) + 2 * reach_m(scene)), tall / _SIDE_ASPECT, _SMALLEST_M)
    height = max(tall, width * _SIDE_ASPECT / 2)
    return Frame((min(alongs) + max(alongs) - width) / 2, min(heights) - height / 20, width, height)


def side_view(scene: Scene, cut: Cut) -> Work[Map]:
    """The exposure at each point of an upright plane, with no average over a person."""
    frame, rows = side_frame(scene, cut), round(FINE * _SIDE_ASPECT)
    places = [cut.place(along) for along in frame.across(FINE)]
    ratios: dict[Tier, list[list[float]]] = {tier: [[0.0] * FINE for _ in range(rows)] for tier in Tier}
    for done, antenna in enumerate(scene.antennas):
        offsets = [antenna.towards(x, y, 0) for x, y in places]
        for index, z in enumerate(frame.upwards(rows)):
            values = [antenna.beam.at_point(ahead, right, z + up) for ahead, right, up in offsets]
            for tier, grid in ratios.items():
                weight = antenna.weight(tier)
                grid[index] = [total + weight * value for total, value in zip(grid[index], values, strict=True)]
            yield (done + index / rows) / len(scene.antennas)
    return Map(frame, ratios)
