"""A site's pictures: the plan of a level, the side view, and a pattern's two cuts."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfexposure.layout.contours import Loop, contours
from rfexposure.layout.drawing import Area, Drawing, Label, Patch, Photo, Shape, Stroke, dot
from rfexposure.rules.cfr_1_1307_sites import WARNING_MULTIPLE
from rfexposure.rules.tiers import Tier
from rfexposure.site_map.levels import Level, Point
from rfexposure.site_map.maps import Cut, Frame, Map
from rfexposure.site_map.pattern import STEPS_PER_DEGREE, Pattern
from rfexposure.site_map.picture import Picture
from rfexposure.site_map.scene import Scene, Spot
from rfexposure.units import display

LEFT, TOP, PLOT = 44, 12, 440
"""Where a map stands in its drawing, and how wide it is, in pixels."""
_WIDTH, _AXIS_HEIGHT, _KEY_ROW = LEFT + PLOT + 16, 42, 20
_ARROW, _OVER_A_PICTURE = 26, 0.55
_MOST_TICKS = 7


class _Band(NamedTuple):
    """A colour of the map. Each is darker than the last, so that they keep their order in grey."""

    tier: Tier
    ratio: float
    ink: str
    words: str
    line: float = 0
    dashed: bool = False


_BANDS = (
    _Band(Tier.GENERAL, 0.05, "heat1", "Over 5 % of the public limit"),
    _Band(Tier.GENERAL, 0.25, "heat2", "Over 25 % of the public limit"),
    _Band(Tier.GENERAL, 1, "heat3", "Over the public limit", 1.5, dashed=True),
    _Band(Tier.OCCUPATIONAL, 1, "heat4", "Over the workers' limit", 2),
    _Band(Tier.OCCUPATIONAL, WARNING_MULTIPLE, "heat5", f"Over {WARNING_MULTIPLE} times that"),
)


class _Canvas(NamedTuple):
    """A frame, as pixels."""

    frame: Frame

    @property
    def height(self) -> float:
        return PLOT * self.frame.height / self.frame.width

    def at(self, x: float, y: float) -> Point:
        scale = PLOT / self.frame.width
        return LEFT + (x - self.frame.left) * scale, TOP + self.height - (y - self.frame.bottom) * scale

    def shows(self, x: float, y: float) -> bool:
        left, bottom, width, height = self.frame
        return left <= x <= left + width and bottom <= y <= bottom + height

    def border(self) -> list[Point]:
        return [(LEFT, TOP), (LEFT + PLOT, TOP), (LEFT + PLOT, TOP + self.height), (LEFT, TOP + self.height)]


def _open_parts(loop: Loop, columns: int, rows: int) -> Iterator[Loop]:
    """A loop without its runs along the map's edge, where the boundary goes on out of sight."""
    part = loop[:1]
    for start, end in zip(loop, [*loop[1:], loop[0]], strict=True):
        if (start[0] == end[0] and end[0] in (0, columns - 1)) or (start[1] == end[1] and end[1] in (0, rows - 1)):
            yield part
            part = []
        part.append(end)
    yield part


def _bands(found: Map, canvas: _Canvas, opacity: float) -> list[Shape]:
    areas, lines = list[Shape](), list[Shape]()
    rows, columns = len(found.ratios[Tier.GENERAL]), len(found.ratios[Tier.GENERAL][0])

    def pixels(loop: Loop) -> Loop:
        return [(LEFT + PLOT * x / (columns - 1), TOP + canvas.height * (1 - y / (rows - 1))) for x, y in loop]

    for band in _BANDS:
        loops = contours(found.ratios[band.tier], band.ratio)
        if loops:
            areas.append(Area([pixels(loop) for loop in loops], band.ink, opacity))
        for loop in loops if band.line else ():
            parts = [part for part in _open_parts(loop, columns, rows) if len(part) > 1]
            lines += [Stroke(pixels(part), "black", band.line, band.dashed) for part in parts]
    return areas + lines


def _ticks(start: float, length: float, most: float) -> list[float]:
    decade = 10 ** math.floor(math.log10(length / most))
    step = next(decade * times for times in (1, 2, 5, 10) if length / (decade * times) <= most)
    return [index * step for index in range(math.ceil(start / step), math.floor((start + length) / step) + 1)]


def _axes(canvas: _Canvas, caption: str) -> list[Shape]:
    frame, bottom, border = canvas.frame, TOP + canvas.height, canvas.border()
    shapes: list[Shape] = [Stroke([*border, border[0]], "grey")]
    for value in _ticks(frame.left, frame.width, _MOST_TICKS):
        x, _ = canvas.at(value, 0)
        shapes += [
            Stroke([(x, bottom), (x, bottom + 4)], "grey"),
            Label(x, bottom + 17, f"{value:.10g}", "middle", "grey"),
        ]
    for value in _ticks(frame.bottom, frame.height, max(3, _MOST_TICKS * canvas.height / PLOT)):
        _, y = canvas.at(0, value)
        # A national grid's coordinates have no room here, and their last digits tell them apart.
        text = f"{value:.10g}" if abs(value) < 10_000 else f"…{value % 1000:03.0f}"
        shapes += [Stroke([(LEFT - 4, y), (LEFT, y)], "grey"), Label(LEFT - 6, y + 4, text, "end", "grey")]
    return [*shapes, Label(LEFT + PLOT / 2, bottom + 34, caption, "middle", "grey")]


def _key(top: float, mark: str) -> list[Shape]:
    shapes: list[Shape] = []
    places = [(LEFT + column * PLOT * 0.53, top + row * _KEY_ROW) for column in range(2) for row in range(3)]
    for band, (x, y) in zip(_BANDS, places, strict=False):
        shapes += [Patch(x, y, 24, 13, band.ink), Label(x + 30, y + 11, band.words, ink="black")]
        if band.line:
            shapes.append(
                Stroke([(x, y), (x + 24, y), (x + 24, y + 13), (x, y + 13), (x, y)], "black", band.line, band.dashed)
            )
    x, y = places[-1]
    return [*shapes, *_cross(x + 12, y + 7), Label(x + 30, y + 11, mark, ink="black")] if mark else shapes


def _cross(x: float, y: float) -> list[Shape]:
    arms = [[(x - 6, y - way), (x + 6, y + way)] for way in (6, -6)]
    return [Stroke(arm, ink, width) for ink, width in (("white", 5), ("black", 2)) for arm in arms]


def _map(canvas: _Canvas, shapes: Sequence[Shape], caption: str, mark: str, description: str) -> Drawing:
    """A map keeps its white paper in the dark theme, as its colours stand for levels."""
    key_top = TOP + canvas.height + _AXIS_HEIGHT + 4
    height = math.ceil(key_top + 3 * _KEY_ROW + 2)
    paper = Patch(0, 0, _WIDTH, height, "white")
    return Drawing(_WIDTH, height, [paper, *shapes, *_axes(canvas, caption), *_key(key_top, mark)], description)


def _photo(picture: Picture, canvas: _Canvas) -> list[Shape]:
    """The part of the picture that lies in the frame."""
    frame = canvas.frame
    west, east = max(picture.west, frame.left), min(picture.east, frame.left + frame.width)
    south, north = max(picture.south, frame.bottom), min(picture.north, frame.bottom + frame.height)
    if west >= east or south >= north:
        return []
    wide, tall = picture.east - picture.west, picture.north - picture.south
    crop = (
        (west - picture.west) / wide,
        (picture.north - north) / tall,
        (picture.east - east) / wide,
        (south - picture.south) / tall,
    )
    (left, top), (right, bottom) = canvas.at(west, north), canvas.at(east, south)
    return [Photo(left, top, right - left, bottom - top, picture.content, crop)]


def _numbers(places: Sequence[tuple[Point, int]]) -> list[Shape]:
    """Each antenna's number. Those that would overlap share a label."""
    groups: list[tuple[Point, list[int]]] = []
    for place, number in places:
        near = next((numbers for other, numbers in groups if math.dist(place, other) < _ARROW / 2), None)
        if near is None:
            groups.append((place, [number]))
        else:
            near.append(number)
    shapes: list[Shape] = []
    for (x, y), numbers in groups:
        in_a_run = len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1
        text = f"{numbers[0]}–{numbers[-1]}" if in_a_run else ",".join(map(str, numbers))
        half = 3 + 3.6 * len(text)
        middle = min(max(x, half), _WIDTH - half)
        shapes += [Patch(middle - half, y - 8, 2 * half, 15, "white"), Label(middle, y + 4, text, "middle", "black")]
    return shapes


def _antennas_from_above(scene: Scene, canvas: _Canvas) -> list[Shape]:
    shapes, labels = list[Shape](), []
    for antenna in scene.antennas:
        if not canvas.shows(antenna.x, antenna.y):
            continue
        (x, y), turn = canvas.at(antenna.x, antenna.y), math.radians(antenna.azimuth_deg)
        label = (x, y - 16)
        if antenna.beam.pattern.horizontal_width_deg < 360:
            east, down = math.sin(turn), -math.cos(turn)
            line = [(x, y), (x + _ARROW * east, y + _ARROW * down)]
            shapes += [Stroke(line, "white", 4), Stroke(line, "black", 2)]
            label = (x + (_ARROW + 16) * east, y + (_ARROW + 16) * down)
        shapes += [dot(x, y, 5.5, "white"), dot(x, y, 4, "black")]
        labels.append((label, antenna.number))
    return shapes + _numbers(labels)


def plan_drawing(
    scene: Scene, level: Level, found: Map, picture: Picture | None, spot: Spot | None = None, mark: str = ""
) -> Drawing:
    """A level from above. `spot` is marked with a cross, which the key calls `mark`."""
    canvas = _Canvas(found.frame)
    shapes = _photo(picture, canvas) if picture else []
    shapes += _bands(found, canvas, _OVER_A_PICTURE if shapes else 1)
    if level.outline:
        outline = [canvas.at(*corner) for corner in level.outline]
        shapes += [Area([canvas.border(), outline], "white", 0.6), Stroke([*outline, outline[0]], "grey", 2)]
    shapes += _antennas_from_above(scene, canvas)
    description = f"Plan of {level.name}: the exposure of someone standing at each point."
    if max(map(max, found.ratios[Tier.GENERAL])) <= _BANDS[0].ratio:
        description += " No point of it reaches the first colour."
    if level.outline:
        description += " What lies outside its outline is pale, and is not judged."
    if spot and canvas.shows(spot.x, spot.y):
        shapes += _cross(*canvas.at(spot.x, spot.y))
    elif spot:
        description += f" The {mark.lower()} lies outside the plan."
    return _map(canvas, shapes, "Metres east and north. North is up.", mark, description)


def _floor_lines(level: Level, cut: Cut, canvas: _Canvas) -> list[Shape]:
    """Where the cut runs over a level."""
    runs: list[list[Point]] = [[]]
    for along in canvas.frame.across(PLOT // 2):
        if level.holds(*cut.place(along)):
            runs[-1].append(canvas.at(along, level.floor_m))
        elif runs[-1]:
            runs.append([])
    runs = [run for run in runs if len(run) > 1]
    shapes: list[Shape] = [Stroke([run[0], run[-1]], "grey", 3) for run in runs]
    if runs:
        shapes.append(Label(runs[0][0][0] + 3, runs[0][0][1] - 5, level.name[:20], ink="black"))
    return shapes


def side_drawing(scene: Scene, cut: Cut, found: Map) -> Drawing:
    """An upright cut through the site. Antennas that stand beside the cut are shown as seen through it."""
    canvas, labels = _Canvas(found.frame), []
    shapes = _bands(found, canvas, 1)
    for level in scene.levels:
        shapes += _floor_lines(level, cut, canvas)
    for antenna in scene.antennas:
        along, half = cut.along(antenna.x, antenna.y), antenna.beam.length_m / 2
        (x, top), (_, bottom) = canvas.at(along, antenna.z + half), canvas.at(along, antenna.z - half)
        shapes.append(Stroke([(x, top - 1), (x, bottom + 1)], "black", 3))
        labels.append(((x, max(TOP, top - 12)), antenna.number))
    bearing = f"{cut.bearing_deg:.0f}°"
    description = (
        f"Side view along {bearing}, through X {display.fixed(cut.x, 1)} m, Y {display.fixed(cut.y, 1)} m: "
        "the exposure at each point, with no average over a person."
    )
    return _map(canvas, [*shapes, *_numbers(labels)], f"Metres along {bearing}, and height in metres", "", description)


_CUT_RADIUS, _CUT_DEPTH_DB, _CUT_MIDDLE = 84, 30, 128


def _cut(losses: Sequence[float], x: float, start_deg: float, title: str, marks: tuple[str, str]) -> list[Shape]:
    """A polar plot that runs clockwise from `start_deg`, where 0 is up. `marks` name its top and its right side."""

    def ring(radii: Sequence[float], step_deg: float) -> list[Point]:
        turns = [math.radians(start_deg + index * step_deg) for index in range(len(radii))]
        points = [
            (x + r * math.sin(turn), _CUT_MIDDLE - r * math.cos(turn)) for r, turn in zip(radii, turns, strict=True)
        ]
        return [*points, points[0]]

    shapes: list[Shape] = [Stroke(ring([_CUT_RADIUS * share / 3] * 36, 10), "grid") for share in (1, 2, 3)]
    radii = [_CUT_RADIUS * max(0.0, 1 - loss / _CUT_DEPTH_DB) for loss in losses[::STEPS_PER_DEGREE]]
    return [
        *shapes,
        Stroke([(x - _CUT_RADIUS, _CUT_MIDDLE), (x + _CUT_RADIUS, _CUT_MIDDLE)], "grid"),
        Stroke([(x, _CUT_MIDDLE - _CUT_RADIUS), (x, _CUT_MIDDLE + _CUT_RADIUS)], "grid"),
        Stroke(ring(radii, 1), "main", 2),
        Label(x, 16, title, "middle"),
        Label(x, _CUT_MIDDLE - _CUT_RADIUS - 6, marks[0], "middle", "muted"),
        Label(x + _CUT_RADIUS + 5, _CUT_MIDDLE + 4, marks[1], ink="muted"),
    ]


def pattern_drawing(pattern: Pattern, name: str) -> Drawing:
    """Both cuts, so that a wrong file is seen."""
    around = f"{pattern.horizontal_width_deg:.1f}° wide, with its peak at {pattern.peak_azimuth_deg:.0f}°"
    if pattern.horizontal_width_deg == 360:
        around = "all round"
    description = (
        f"{name}: {display.gain(pattern.gain_dbi)}; {around}; {pattern.vertical_width_deg:.1f}° tall, and "
        f"{abs(pattern.downtilt_deg):g}° {'up' if pattern.downtilt_deg < 0 else 'down'}. The rings are 10 dB apart."
    )
    shapes = _cut(pattern.horizontal_db, 105, 0, "Horizontal, from above", ("Ahead", "Right"))
    shapes += _cut(pattern.vertical_db, 345, 90, "Vertical, from the side", ("Up", "Ahead"))
    return Drawing(480, _CUT_MIDDLE + _CUT_RADIUS + 6, shapes, description)
