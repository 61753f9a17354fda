"""The lines on which a grid of values crosses a level, by marching squares."""

import math
from collections.abc import Sequence

_Node = tuple[int, int]
_Crossing = tuple[_Node, _Node]
Loop = list[tuple[float, float]]


def contours(grid: Sequence[Sequence[float]], level: float) -> list[Loop]:
    """Closed loops around the values above a level, as columns and rows. One that meets the grid's edge follows it.

    The values are positive, and are read between nodes by their logarithm.

    >>> sorted(contours([[1, 1, 1], [1, 100, 1], [1, 1, 1]], 10)[0])
    [(0.5, 1.0), (1.0, 0.5), (1.0, 1.5), (1.5, 1.0)]
    """
    above = {(column, row) for row, line in enumerate(grid) for column, value in enumerate(line) if value > level}
    cells = {(column - left, row - down) for column, row in above for left in (0, 1) for down in (0, 1)}
    following: dict[_Crossing, _Crossing] = {}
    for column, row in cells:
        corners = [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)]
        inside = [corner in above for corner in corners]
        for leaving in range(4):
            if inside[leaving] and not inside[(leaving + 1) % 4]:
                # Going on around the cell joins two corners that touch only diagonally, which is the cautious reading.
                entering = next(side % 4 for side in range(leaving + 2, leaving + 6) if inside[side % 4])
                following[corners[leaving], corners[(leaving + 1) % 4]] = (corners[entering], corners[entering - 1])

    def place(inner: _Node, outer: _Node) -> tuple[float, float]:
        share = 0.0
        if 0 <= outer[1] < len(grid) and 0 <= outer[0] < len(grid[0]):
            high, low = grid[inner[1]][inner[0]], grid[outer[1]][outer[0]]
            share = math.log(high / level) / math.log(high / low) if low > 0 else 1.0
        return inner[0] + (outer[0] - inner[0]) * share, inner[1] + (outer[1] - inner[1]) * share

    loops = []
    for crossing in sorted(following):
        loop, at = [], crossing
        while at in following:
            loop.append(place(*at))
            at = following.pop(at)
        if loop:
            loops.append(loop)
    return loops
