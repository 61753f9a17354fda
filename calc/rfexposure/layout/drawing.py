"""A picture as a list of plain shapes, so that SVG and DOCX draw the same thing."""

from collections.abc import Sequence
from typing import NamedTuple

INKS = {
    "text": "1f2933",
    "muted": "52606d",
    "grid": "dde3ea",
    "main": "1c5fb8",
    "second": "0b7a6b",
    "third": "7a4bb3",
    "limit": "b42318",
}
"""Colours on paper. The site's style sheet replaces them by name for each theme."""

FONT_SIZE = 13


class Stroke(NamedTuple):
    """A line through points."""

    points: Sequence[tuple[float, float]]
    ink: str
    width: float = 1
    dashed: bool = False


class Patch(NamedTuple):
    """A filled rectangle, or the ellipse inside it."""

    x: float
    y: float
    width: float
    height: float
    ink: str
    round: bool = False


class Label(NamedTuple):
    """Text on the baseline y. `anchor` is start, middle or end."""

    x: float
    y: float
    text: str
    anchor: str = "start"
    ink: str = "text"


Shape = Stroke | Patch | Label


class Drawing(NamedTuple):
    """Shapes, and the words that say the same to someone who cannot see them."""

    width: int
    height: int
    shapes: Sequence[Shape]
    description: str
    captioned: bool = True


def dot(x: float, y: float, radius: float, ink: str) -> Patch:
    """A disc centred on a point."""
    return Patch(x - radius, y - radius, 2 * radius, 2 * radius, ink, round=True)
