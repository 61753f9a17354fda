"""The quantities of a site, read from their text."""

import re
from collections.abc import Callable
from typing import TypeVar

from rfexposure.errors import InputError, quoted
from rfexposure.site_map.model import Problem, Row
from rfexposure.units import kinds, parse

_FARTHEST_CM = 1e9  # room for the coordinates of a national grid
POSITION = kinds.DISTANCE._replace(
    name="position", low=-_FARTHEST_CM, high=_FARTHEST_CM, bounds="within 10,000 km", examples="12.5 m or -40 ft"
)
HEIGHT = POSITION._replace(name="height", low=-1e5, high=1e6, bounds="from -1 to 10 km", examples="12.5 m or 40 ft")
LENGTH = POSITION._replace(name="length", low=1, high=1e4, bounds="from 1 cm to 100 m", examples="1.4 m or 55 in")
WIDTH = POSITION._replace(name="width", low=100, high=1e6, bounds="from 1 m to 10 km", examples="40 m")
AZIMUTH = kinds.ANGLE._replace(name="azimuth", low=-360, high=360, bounds="from -360° to 360°")
TILT = kinds.ANGLE._replace(name="tilt", low=-90, high=90, bounds="from -90° to 90°", examples="4°")
BEAMWIDTH = kinds.ANGLE._replace(name="beamwidth", examples="65°")
CARRIERS = kinds.Kind("number of carriers", (kinds.Unit("x", float),), 1, 1000, "from 1 to 1000", "4")
MAX_LOSS = kinds.LOSS._replace(low=0, high=30, bounds="from 0 to 30 dB", examples="20 dB")

_COMPASS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
_Value = TypeVar("_Value")


def metres(text: str, kind: kinds.Kind = POSITION, unit: str | None = None) -> float:
    """A length that may be negative."""
    return parse.read(text, kind, unit).value / 100


def degrees(text: str, kind: kinds.Kind) -> float:
    """An angle, which needs no unit."""
    return parse.read(text.replace("º", "°"), kind, "°").value


def azimuth(text: str) -> float:
    """Degrees clockwise from north, or a point of the compass.

    >>> azimuth("-90"), azimuth("South-east")
    (270.0, 135.0)
    """
    name = re.sub(r"orth|outh|ast|est|[- ]", "", text.lower())
    return 45.0 * _COMPASS.index(name) if name in _COMPASS else degrees(text, AZIMUTH) % 360


def beamwidth(text: str) -> float:
    """A full beamwidth in degrees."""
    return 360.0 if text.strip().lower().startswith("omni") else degrees(text, BEAMWIDTH)


def coordinates(text: str, counts: tuple[int, ...]) -> list[float]:
    """Figures set apart by commas, in metres unless they have a unit."""
    parts = text.strip().strip("()").split(",")
    if len(parts) not in counts:
        example = ",".join(("4", "-2.5", "1.8")[: counts[-1]])
        raise InputError(f"{quoted(text)} is not a point. Write it like {example}, in metres and with decimal points.")
    return [metres(part.strip(), unit="m") for part in parts]


def setting(text: str, read: Callable[[str], _Value], default: _Value, field: str) -> _Value:
    """A value outside the tables. An error names its field."""
    try:
        return read(text) if text.strip() else default
    except InputError as error:
        raise InputError(str(error), field) from None


class Cells:
    """Reads one row, and adds each cell that is wrong to `problems`, so that all can be shown at once."""

    def __init__(self, index: int, row: Row, problems: list[Problem]) -> None:
        self.index, self.row, self.problems = index, row, problems
        self.sound = True

    def text(self, column: str) -> str:
        """A cell as it was typed."""
        return self.row.get(column, "").strip()

    def refuse(self, column: str, message: str) -> None:
        """Mark a cell as wrong."""
        self.problems.append(Problem(self.index, column, message))
        self.sound = False

    def read(self, column: str, read: Callable[[str], _Value], stand_in: _Value, *, needed: bool = True) -> _Value:
        """A cell's value. `stand_in` is given for one that is wrong, or that is empty and not `needed`."""
        if not needed and not self.text(column):
            return stand_in
        try:
            return read(self.text(column))
        except InputError as error:
            self.refuse(column, str(error))
            return stand_in
