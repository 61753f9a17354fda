"""The drawings that explain a page. None is to scale."""

import math
from collections.abc import Callable

from rfexposure.layout.drawing import Drawing, Label, Shape, Stroke, dot
from rfexposure.rules.amateur import HEAD_HEIGHT_CM
from rfexposure.rules.transmitter import MOBILE_CM
from rfexposure.units.display import distance

_WIDTH = 400


def _person(x: float, top: float, height: float) -> list[Shape]:
    unit = height / 8
    hips, shoulders = top + 5 * unit, top + 2.6 * unit
    return [
        dot(x, top + unit, unit, "text"),
        Stroke([(x, top + unit), (x, hips), (x - unit, top + height)], "text", 3),
        Stroke([(x, hips), (x + unit, top + height)], "text", 3),
        Stroke([(x - 1.2 * unit, hips - unit / 2), (x, shoulders), (x + 1.2 * unit, hips - unit / 2)], "text", 3),
    ]


def _box(left: float, top: float, right: float, bottom: float, ink: str = "muted") -> Stroke:
    return Stroke([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], ink, 1.5)


def _span(left: float, right: float, y: float, text: str, ink: str = "limit") -> list[Shape]:
    """A level measure between two ticks, with its name above."""
    ticks = [Stroke([(x, y - 5), (x, y + 5)], ink, 1.5) for x in (left, right)]
    return [*ticks, Stroke([(left, y), (right, y)], ink, 1.5), Label((left + right) / 2, y - 8, text, "middle", ink)]


def _separation() -> Drawing:
    shapes = [
        _box(20, 40, 150, 110),
        Label(85, 128, "Housing", "middle", "muted"),
        Stroke([(115, 52), (115, 98)], "main", 4),
        Label(107, 80, "Antenna", "end", "main"),
        *_person(340, 10, 120),
        *_span(115, 322, 76, "Separation distance"),
    ]
    said = "The distance runs from the antenna itself, inside its housing, to the nearest part of anyone's body."
    return Drawing(_WIDTH, 140, shapes, said)


def _mobile_and_portable() -> Drawing:
    shapes = [
        *_person(30, 25, 110),
        Stroke([(200, 10), (200, 140)], "limit", 1.5, dashed=True),
        *_span(47, 200, 125, distance(MOBILE_CM)),
        _box(60, 62, 76, 90, "main"),
        Label(125, 30, "Portable", "middle"),
        Label(125, 48, "SAR, or an exemption", "middle", "muted"),
        _box(270, 85, 330, 105, "main"),
        Stroke([(320, 85), (320, 62)], "main", 3),
        Label(300, 30, "Mobile or fixed", "middle"),
        Label(300, 48, "Power density", "middle", "muted"),
    ]
    said = f"Closer to the body than {distance(MOBILE_CM)} a device is portable. From there on it is mobile or fixed."
    return Drawing(_WIDTH, 150, shapes, said)


def _dish() -> Drawing:
    reflector = [(32 - 20 * math.cos(step / 8 * math.pi / 2), 75 + 30 * step / 8) for step in range(-8, 9)]
    shapes: list[Shape] = [Stroke(reflector, "text", 3)]
    shapes += [
        Stroke([(32, 75 + side * 30), (260, 75 + side * 33), (395, 75 + side * 55)], "main", 1.5) for side in (-1, 1)
    ]
    shapes += [Stroke([(x, 25), (x, 125)], "muted", 1, dashed=True) for x in (140, 260)]
    for x, name, law in (
        (85, "Near field", "S is level"),
        (200, "Transition", "S falls as 1/R"),
        (328, "Far field", "S falls as 1/R²"),
    ):
        shapes += [Label(x, 72, name, "middle"), Label(x, 90, law, "middle", "muted")]
    shapes += [Label(140, 142, "Rnf", "middle"), Label(260, 142, "Rff", "middle"), Label(5, 30, "Surface")]
    said = "Along a dish's axis lie its surface, the near field up to Rnf, a transition, and the far field from Rff."
    return Drawing(_WIDTH, 150, shapes, said)


def _station() -> Drawing:
    shapes = [
        Stroke([(5, 160), (395, 160)], "muted", 1.5),
        Stroke([(110, 160), (110, 20)], "muted", 2),
        Stroke([(80, 20), (140, 20)], "main", 4),
        Label(102, 95, "Antenna height", "end"),
        *_person(320, 105, 55),
        Label(335, 135, distance(HEAD_HEIGHT_CM), ink="muted"),
        Stroke([(110, 20), (320, 105)], "limit", 1.5, dashed=True),
        Label(215, 50, "Distance that counts", ink="limit"),
        *_span(110, 320, 185, "Ground distance", "text"),
    ]
    said = "With a height given, the distance that counts is the straight line from the antenna to a standing person's head."
    return Drawing(_WIDTH, 195, shapes, said)


SKETCHES: dict[str, Callable[[], Drawing]] = {
    "separation": _separation,
    "mobile-portable": _mobile_and_portable,
    "dish": _dish,
    "station": _station,
}
