"""Search a level for its highest exposure. A grid would step over the small hot spot in front of an antenna."""

import math
from collections.abc import Iterator

from rfexposure.rules.tiers import Tier
from rfexposure.site_map import maps
from rfexposure.site_map.antennas import Antenna
from rfexposure.site_map.beam import NEAREST_M
from rfexposure.site_map.footprint import footprint, rings_to
from rfexposure.site_map.levels import Level, Point
from rfexposure.site_map.scene import Scene
from rfexposure.site_map.work import Work, part

_GRID = 40
_PEAKS_PER_ANTENNA, _PEAKS_OF_GRID, _PEAKS_OF_EDGE = 4, 8, 6
_POINTS_PER_EDGE = 200
_MOST_CLIMBS, _WORTH_A_CLIMB = 12, 0.6
_HALVINGS, _MOST_MOVES = 5, 60
_SHALLOWEST_BEAM = 60
"""A beam is followed to this many times the antenna's height above the floor, where one tilted by 1° lands."""
_DIRECTIONS = [(math.sin(turn * math.pi / 4), math.cos(turn * math.pi / 4)) for turn in range(8)]


def _peaks(line: list[tuple[float, Point]], count: int) -> list[Point]:
    """The highest places along a line that are no lower than their neighbours."""
    found = []
    for index, (value, place) in enumerate(line):
        if all(value >= other for other, _ in line[max(0, index - 1) : index + 2]):
            found.append((value, place))
    return [place for _, place in sorted(found, reverse=True)[:count]]


def _near(antenna: Antenna, level: Level) -> Iterator[Point]:
    """The places where this antenna alone is strongest: its nearest point, its main beam and its lobes."""
    yield level.nearest(antenna.x, antenna.y)
    marks = footprint(antenna, level.floor_m)
    farthest = _SHALLOWEST_BEAM * max(abs(marks.drop_m), 1)
    if level.outline:
        farthest = max(math.dist(corner, (antenna.x, antenna.y)) for corner in level.outline)
    best_of_rings = []
    for ring in range(rings_to(farthest)):
        values = marks.ring(ring)
        for spoke in sorted(range(marks.spokes), key=values.__getitem__, reverse=True):
            place = antenna.place(*marks.node(ring, spoke))
            if level.holds(*place):
                best_of_rings.append((values[spoke], place))
                break
    yield from _peaks(best_of_rings, _PEAKS_PER_ANTENNA)


def _where_beams_meet(scene: Scene, level: Level, tier: Tier) -> Work[list[Point]]:
    """The peaks of a grid over the level, where several antennas may add up to more than any one gives."""
    frame = maps.around(level.outline) if level.outline else maps.plan_frame(scene, level)
    grid = (yield from maps.plan(scene, level, frame, _GRID, rough=True)).ratios[tier]
    xs, found = frame.across(_GRID), []
    for row, y in enumerate(frame.upwards(_GRID)):
        for column, x in enumerate(xs):
            beside = [line[max(0, column - 1) : column + 2] for line in grid[max(0, row - 1) : row + 2]]
            if grid[row][column] >= max(map(max, beside)) and level.holds(x, y):
                found.append((grid[row][column], (x, y)))
    return [place for _, place in sorted(found, reverse=True)[:_PEAKS_OF_GRID]]


def _along_the_edge(scene: Scene, level: Level, tier: Tier) -> Work[list[Point]]:
    """The peaks of the outline, where a beam from outside comes in."""
    spacing = sum(math.dist(*edge) for edge in level.edges()) / _POINTS_PER_EDGE
    line = []
    for (x1, y1), (x2, y2) in level.edges():
        count = math.ceil(math.dist((x1, y1), (x2, y2)) / spacing)
        for step in range(count):
            x, y = x1 + (x2 - x1) * step / count, y1 + (y2 - y1) * step / count
            line.append((scene.ratio_standing(x, y, level.floor_m, tier), (x, y)))
            yield min(1.0, len(line) / _POINTS_PER_EDGE)
    return _peaks(line, _PEAKS_OF_EDGE)


def _climb(scene: Scene, level: Level, tier: Tier, ratio: float, place: Point) -> Work[tuple[float, Point]]:
    """Step to the highest neighbour for as long as there is a higher one, and then take shorter steps."""
    nearest = min(math.dist(place, (each.x, each.y)) for each in scene.antennas)
    step, halvings = max(NEAREST_M, nearest / 8), 0
    for _ in range(_MOST_MOVES):
        beside = [level.nearest(place[0] + step * east, place[1] + step * north) for east, north in _DIRECTIONS]
        best = max((scene.ratio_standing(x, y, level.floor_m, tier), (x, y)) for x, y in beside)
        if best[0] > ratio * (1 + 1e-4):
            ratio, place = best
        elif halvings == _HALVINGS:
            break
        else:
            step, halvings = step / 2, halvings + 1
        yield halvings / (_HALVINGS + 1)
    return ratio, place


def highest(scene: Scene, level: Level, tier: Tier) -> Work[Point]:
    """Where someone who stands on this level is most exposed, under one tier's limits."""
    places = yield from part(_where_beams_meet(scene, level, tier), 0, 0.3)
    places += yield from part(_along_the_edge(scene, level, tier), 0.3, 0.4)
    for antenna in scene.antennas:
        places += _near(antenna, level)
        yield 0.4
    starts = []
    for x, y in dict.fromkeys(places):
        starts.append((scene.ratio_standing(x, y, level.floor_m, tier), (x, y)))
        yield 0.5
    starts.sort(reverse=True)
    starts = [start for start in starts[:_MOST_CLIMBS] if start[0] >= _WORTH_A_CLIMB * starts[0][0]]
    tops = []
    for index, (ratio, place) in enumerate(starts):
        span = (0.5 + index / len(starts) / 2, 0.5 + (index + 1) / len(starts) / 2)
        tops.append((yield from part(_climb(scene, level, tier, ratio, place), *span)))
    return max(tops)[1]
