"""What a market asks of a station, beyond its limits."""

from collections.abc import Callable
from typing import NamedTuple

from rfexposure.rules.sources import Source
from rfexposure.rules.transmitter import Transmitter


class Waiver(NamedTuple):
    """Whether a station is spared its assessment, and why or why not."""

    holds: bool
    words: str


class StationRule(NamedTuple):
    """`waiver` judges a station at any distance; with none, the market's exemptions are tried.

    `least_reflection` is a factor that the market's method always counts. With `near_field_floor`, that method shows
    nothing closer than λ/2π. `remarks` are said of every station. `site_trigger` is a share of the public limit from
    which a site has more to do, and what that is.
    """

    sources: tuple[Source, ...] = ()
    waiver: Callable[[Transmitter], Waiver] | None = None
    least_reflection: float = 1.0
    near_field_floor: bool = False
    remarks: tuple[str, ...] = ()
    site_trigger: tuple[float, str] | None = None
