"""A site as it was typed, with its quantities as text, and how large one may be."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rfexposure.errors import InputError

MAX_ANTENNAS = 60
MAX_LEVELS = 8
MAX_CORNERS = 100
MAX_POINTS = 200
"""Along each side of a map."""
MAX_PATTERN_BYTES = 200_000
MAX_PICTURE_BYTES = 2_000_000
MAX_PICTURE_PIXELS = 6000
"""Along each side."""

ANTENNA_COLUMNS = {
    "name": "Name",
    "operator": "Operator",
    "x": "X",
    "y": "Y",
    "height": "Height",
    "azimuth": "Azimuth",
    "tilt": "Tilt",
    "frequency": "Frequency",
    "power": "Power",
    "carriers": "Carriers",
    "length": "Length",
    "pattern": "Pattern",
    "gain": "Gain",
    "h_width": "Horizontal beamwidth",
    "v_width": "Vertical beamwidth",
    "electrical_tilt": "Electrical tilt",
    "model": "Make and model",
}
LEVEL_COLUMNS = {"level": "Level", "floor": "Floor height", "tier": "Who goes there", "outline": "Outline"}

Row = Mapping[str, str]
"""Cells by the keys of ANTENNA_COLUMNS or LEVEL_COLUMNS. One that is left out is empty."""

GROUND: Row = {"level": "Ground", "floor": "0 m"}


@dataclass(frozen=True, kw_only=True)
class Site:
    """`patterns` holds each pattern file's text by its name. `picture` is a PNG or JPEG file in base64.

    The picture lies with north up, `picture_width` wide, and with its middle at `picture_x` and `picture_y`.
    `notes` says what reading a table assumed.
    """

    name: str = ""
    address: str = ""
    rules: str = "fcc"
    tier: str = "general"
    reflection: str = "ground"
    max_loss: str = ""
    bearing: str = ""
    picture: str = ""
    picture_width: str = ""
    picture_x: str = ""
    picture_y: str = ""
    antennas: Sequence[Row] = ()
    levels: Sequence[Row] = (GROUND,)
    patterns: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str] = ()


class Problem(NamedTuple):
    """A cell that cannot be used. `row` counts from zero."""

    row: int
    column: str
    message: str


class CellsError(InputError):
    """Every cell of the antennas or of the levels that cannot be used. The message names the first."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        row, column, message = problems[0]
        table = "antennas" if column in ANTENNA_COLUMNS else "levels"
        label = (ANTENNA_COLUMNS | LEVEL_COLUMNS)[column]
        more = f" In all, {len(problems)} cells need correcting." if len(problems) > 1 else ""
        super().__init__(f"{table[:-1].capitalize()} {row + 1}, column {label}: {message}{more}", table)
        self.problems = problems


def check_count(count: int, most: int, what: str) -> None:
    """Refuse more of something than a site may have."""
    if count > most:
        raise InputError(f"This has {count:,} {what}, and the limit is {most}.")
