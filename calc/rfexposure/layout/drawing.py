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
    "white": "ffffff",
    "black": "111111",
    "grey": "52606d",
    "heat1": "e6f2f7",
    "heat2": "b9dfc9",
    "heat3": "f5b83d",
    "heat4": "d9542b",
    "heat5": "55103f",
}
"""Colours on paper. The site's style sheet replaces those up to "limit" for each theme; the rest are a map's, and stay."""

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


class Area(NamedTuple):
    """A filled shape. A loop inside another is a hole in it."""

    loops: Sequence[Sequence[tuple[float, float]]]
    ink: str
    opacity: float = 1


class Photo(NamedTuple):
    """A PNG or JPEG file. `crop` is the share cut from its left, top, right and bottom. With no content, a page fills it in."""

    x: float
    y: float
    width: float
    height: float
    content: bytes
    crop: tuple[float, float, float, float] = (0, 0, 0, 0)

    @property
    def format(self) -> str:
        """png or jpeg."""
        return "png" if self.content.startswith(b"\x89PNG") else "jpeg"


Shape = Stroke | Patch | Label | Area | Photo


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
