"""Line and bar charts, and the distance diagram, as drawings."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rfexposure.layout.drawing import Drawing, Label, Patch, Shape, Stroke, dot
from rfexposure.units.display import figure, percent

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 440, 52, 424, 26, 216
_CHARACTER = 7.4  # the mean width of a letter in a wide font, for fitting labels


class Series(NamedTuple):
    """A line, named in the legend. A second series with the same label shares its entry."""

    label: str
    points: Sequence[tuple[float, float]]
    ink: str
    dashed: bool = False


class Mark(NamedTuple):
    """The user's own point."""

    label: str
    x: float
    y: float


def spaced(low: float, high: float, count: int) -> list[float]:
    """Values from low to high in equal ratios."""
    return [low, *(low * math.pow(high / low, i / (count - 1)) for i in range(1, count - 1)), high]


def _axis(low: float, high: float, start: float, end: float) -> tuple[Callable[[float], float], list[float]]:
    """A logarithmic scale between two pixel positions, and round values to label it with."""
    first, last = math.log10(low), max(math.log10(high), math.log10(low) + 0.1)
    stride = max(1, math.ceil((last - first) / 6))
    multiples = (1, 2, 5) if last - first <= 2.4 else (1,)
    powers = (p for p in range(math.floor(first), math.ceil(last) + 1) if p % stride == 0)
    ticks = [tick for p in powers for m in multiples if low <= (tick := m * 10.0**p) <= high]
    return lambda value: start + (math.log10(value) - first) / (last - first) * (end - start), ticks


def _tick(value: float) -> str:
    return figure(value, 2) if 1e-3 <= value <= 1e5 else f"{value:.0e}".replace("e-0", "e-").replace("e+0", "e")


def line_chart(x_title: str, y_title: str, series: Sequence[Series], mark: Mark | None, description: str) -> Drawing:
    """A chart with two logarithmic axes that fit every point. All values are positive."""
    points = [p for line in series for p in line.points] + ([(mark.x, mark.y)] if mark else [])
    xs, ys = [p[0] for p in points], [p[1] for p in points]
    x_of, x_ticks = _axis(min(xs), max(xs), _LEFT, _RIGHT)
    y_of, y_ticks = _axis(min(ys) / 1.6, max(ys) * 1.6, _BOTTOM, _TOP)
    shapes: list[Shape] = [Label(0, 14, y_title, ink="muted"), Label(_RIGHT, _BOTTOM + 35, x_title, "end", "muted")]
    for tick in x_ticks:
        x = x_of(tick)
        shapes += [Stroke([(x, _TOP), (x, _BOTTOM)], "grid"), Label(x, _BOTTOM + 17, _tick(tick), "middle", "muted")]
    for tick in y_ticks:
        y = y_of(tick)
        shapes += [Stroke([(_LEFT, y), (_RIGHT, y)], "grid"), Label(_LEFT - 6, y + 4, _tick(tick), "end", "muted")]
    shapes.append(Stroke([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)], "muted"))
    shapes += [Stroke([(x_of(x), y_of(y)) for x, y in s.points], s.ink, 2, s.dashed) for s in series]
    x, y = 0.0, _BOTTOM + 57.0
    entries: dict[str, Series | None] = {line.label: line for line in series}
    if mark:
        shapes.append(dot(x_of(mark.x), y_of(mark.y), 5, "text"))
        entries[mark.label] = None
    for label, line in entries.items():
        width = 42 + len(label) * _CHARACTER
        if x and x + width > _WIDTH + 12:
            x, y = 0, y + 19
        key = Stroke([(x, y - 4), (x + 22, y - 4)], line.ink, 2, line.dashed) if line else dot(x + 14, y - 4, 5, "text")
        shapes += [key, Label(x + 27, y, label)]
        x += width
    return Drawing(_WIDTH, int(y) + 8, shapes, description)


def share_chart(bars: Sequence[tuple[str, float]], whole: str, description: str) -> Drawing:
    """One bar for each share of a limit, against a line at 100 % that is labelled `whole`."""
    scale = (_WIDTH - 70) / max(1.0, *(share for _, share in bars))
    bottom = 24 + 38 * len(bars)
    shapes: list[Shape] = [Label(max(scale, 110), 13, f"100 %: {whole}", "end" if scale > 200 else "middle", "limit")]
    shapes.append(Stroke([(scale, 18), (scale, bottom)], "limit", 1.5, dashed=True))
    for i, (label, share) in enumerate(bars):
        y, length = 24 + 38 * i, max(1.5, share * scale)
        shapes += [
            Label(0, y + 11, label if len(label) <= 48 else f"{label[:47]}…"),
            Patch(0, y + 16, length, 14, "limit" if share > 1 + 1e-12 else "main"),
            Label((scale if 0 <= scale - length < 64 else length) + 6, y + 28, percent(share)),
        ]
    return Drawing(_WIDTH, bottom + 4, shapes, description)


def distance_diagram(distance: str, description: str) -> Drawing:
    """An antenna, a person, and the distance between them."""
    shapes: list[Shape] = [
        Patch(14, 78, 62, 22, "muted"),
        Stroke([(68, 78), (68, 26)], "text", 3),
        dot(68, 24, 4, "text"),
        dot(292, 22, 13, "text"),
        Patch(274, 38, 36, 30, "text", round=True),
        Patch(274, 53, 36, 47, "text"),
        Stroke([(76, 60), (268, 60)], "main", 2),
        Stroke([(86, 54), (76, 60), (86, 66)], "main", 2),
        Stroke([(258, 54), (268, 60), (258, 66)], "main", 2),
        Label(172, 50, f"≥ {distance}", "middle"),
    ]
    return Drawing(324, 106, shapes, description, captioned=False)
