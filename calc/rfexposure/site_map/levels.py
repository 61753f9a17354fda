"""The floors that people reach, and their outlines."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rfexposure.errors import InputError
from rfexposure.rules.markets import choose
from rfexposure.rules.tiers import Tier
from rfexposure.site_map import cells as quantities
from rfexposure.site_map.cells import Cells
from rfexposure.site_map.model import MAX_CORNERS, CellsError, Problem, Site, check_count

Point = tuple[float, float]


class Level(NamedTuple):
    """A level floor. With no `outline` it has no edge. `tier` is that of the people who go there."""

    number: int
    name: str
    floor_m: float
    tier: Tier
    outline: Sequence[Point]

    def edges(self) -> Iterator[tuple[Point, Point]]:
        """Each side of the outline."""
        return zip(self.outline, [*self.outline[1:], *self.outline[:1]], strict=True)

    def holds(self, x: float, y: float) -> bool:
        """Whether a point is on this level: a ray from it crosses the outline an odd number of times."""
        crossings = 0
        for (x1, y1), (x2, y2) in self.edges():
            if (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1):
                crossings += 1
        return not self.outline or crossings % 2 == 1

    def nearest(self, x: float, y: float) -> Point:
        """The point of this level that is nearest to another."""
        if self.holds(x, y):
            return x, y
        feet = []
        for (x1, y1), (x2, y2) in self.edges():
            squared = (x2 - x1) ** 2 + (y2 - y1) ** 2
            along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / squared if squared else 0.0
            along = min(1.0, max(0.0, along))
            feet.append((x1 + along * (x2 - x1), y1 + along * (y2 - y1)))
        return min(feet, key=lambda foot: math.dist(foot, (x, y)))


def _crosses_itself(corners: Sequence[Point]) -> bool:
    def side(a: Point, b: Point, c: Point) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    edges = list(zip(corners, [*corners[1:], corners[0]], strict=True))
    for index, (a, b) in enumerate(edges):
        for c, d in edges[:index]:
            if side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0:
                return True
    return False


def read_outline(text: str) -> list[Point]:
    """Corners set apart by semicolons. Two are the opposite corners of a rectangle.

    >>> read_outline("0,0; 20,10")
    [(0.0, 0.0), (20.0, 0.0), (20.0, 10.0), (0.0, 10.0)]
    """
    parts = [part for part in re.split(r"[;\n]", text) if part.strip()]
    check_count(len(parts), MAX_CORNERS, "corners")
    corners = [(x, y) for x, y in (quantities.coordinates(part, (2,)) for part in parts)]
    if len(corners) == 2:
        (west, south), (east, north) = corners
        corners = [(west, south), (east, south), (east, north), (west, north)]
    if len(set(corners)) < 3:
        raise InputError("Give two opposite corners, like 0,0; 20,10, or every corner in turn.")
    if _crosses_itself(corners):
        raise InputError("This outline crosses itself. Give the corners in the order of a walk around it.")
    return corners


def read_levels(site: Site, tier: Tier) -> list[Level]:
    """Every level. One that does not say who goes there takes the site's tier."""
    levels, problems = [], list[Problem]()
    for index, row in enumerate(site.levels):
        if not any(text.strip() for text in row.values()):
            continue
        cells = Cells(index, row, problems)
        level = Level(
            number=index + 1,
            name=cells.text("level") or f"Level {index + 1}",
            floor_m=cells.read("floor", lambda text: quantities.metres(text, quantities.HEIGHT), 0.0),
            tier=cells.read("tier", lambda text: choose(Tier, text, "tier"), tier, needed=False),
            outline=cells.read("outline", read_outline, list[Point](), needed=False),
        )
        levels.append(level)
    if problems:
        raise CellsError(problems)
    if not levels:
        raise InputError("The site has no level. Add the ground, or the roof that people walk on.", "levels")
    return levels
