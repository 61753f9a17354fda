"""An antenna's radiation pattern, as a horizontal and a vertical cut."""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache

from rfexposure.units.convert import from_db

STEPS_PER_DEGREE = 10
STEPS = 360 * STEPS_PER_DEGREE
_QUARTER = STEPS // 4
_HALF_POWER_DB = 3.0
SIDE_LOBE_DB = 15.0
"""A data sheet gives no side lobes, so its vertical cut falls no further than this. A real first lobe is 13 to 18 dB down."""
_DEEPEST_DB = 40.0
_SPREAD_PER_WIDTH = 1.066  # the area under that parabola, as power, over its beamwidth


def resampled(points: Sequence[tuple[float, float]]) -> list[float]:
    """The loss at each step of a circle, by straight lines in dB between angles that are sorted and in [0, 360)."""
    ring = [(points[-1][0] - 360, points[-1][1]), *points, (points[0][0] + 360, points[0][1])]
    losses, index = [], 0
    for step in range(STEPS):
        angle = step / STEPS_PER_DEGREE
        while ring[index + 1][0] <= angle:
            index += 1
        (start, first), (end, second) = ring[index], ring[index + 1]
        losses.append(first + (second - first) * (angle - start) / (end - start))
    return losses


def _width_deg(losses: Sequence[float], peak: int) -> float:
    """The angle between the half-power points on each side of a peak."""
    edge_db, width = losses[peak] + _HALF_POWER_DB, 0.0
    for direction in (1, -1):
        for count in range(1, STEPS):
            inner, outer = (losses[(peak + direction * n) % STEPS] for n in (count - 1, count))
            if outer > edge_db:
                width += count - 1 + (edge_db - inner) / (outer - inner)
                break
        else:
            return 360.0
    return width / STEPS_PER_DEGREE


class Pattern:
    """A peak gain, and two cuts as losses in dB at every step of a circle.

    The horizontal cut runs clockwise from boresight, seen from above. The vertical one starts at the horizon ahead, and
    90° is down. Each is shifted so that its least loss is zero: a loss that both cuts show would else count twice.
    """

    def __init__(self, gain_dbi: float, horizontal: Sequence[float], vertical: Sequence[float]) -> None:
        self.gain_dbi = gain_dbi
        self.stated_mhz: float | None = None
        self.stated_tilt_deg: float | None = None
        """What a file's header says. It only tests the choice of file and its cuts."""
        least_horizontal, least_vertical = min(horizontal), min(vertical)
        self.horizontal_db = [loss - least_horizontal for loss in horizontal]
        self.vertical_db = [loss - least_vertical for loss in vertical]
        # Of equal peaks, the one nearest to boresight is taken.
        peak = min(range(-STEPS // 2, STEPS // 2), key=lambda step: (self.horizontal_db[step], abs(step)))
        dip = min(range(-_QUARTER, _QUARTER + 1), key=lambda step: (self.vertical_db[step], abs(step)))
        self.peak_azimuth_deg = peak % STEPS / STEPS_PER_DEGREE
        self.downtilt_deg = dip / STEPS_PER_DEGREE
        self.horizontal_width_deg = _width_deg(self.horizontal_db, peak)
        self.vertical_width_deg = min(180.0, _width_deg(self.vertical_db, dip))
        self.front_loss_db = self.vertical_db[dip]

        self.around = [from_db(-loss) for loss in self.horizontal_db]
        """The horizontal cut as power ratios."""
        downwards = range(-_QUARTER, _QUARTER + 1)
        self.ahead = [from_db(self.front_loss_db - self.vertical_db[step]) for step in downwards]
        """The front half of the vertical cut as power ratios, from straight up to straight down."""
        self.behind = [from_db(-self.vertical_db[STEPS // 2 - step]) for step in downwards]

    @cached_property
    def spread_rad(self) -> float:
        """The angle over which the power would spread at its peak level. It is never more than the beamwidth."""
        return min(math.radians(self.horizontal_width_deg), 2 * math.pi * sum(self.around) / STEPS)

    @cached_property
    def radiated_share(self) -> float:
        """The power that the gain and the summed cuts radiate, over the power put in. No antenna passes 1."""
        step_rad = 2 * math.pi / STEPS
        upright = sum(ratio * math.sin(step * step_rad) for step, ratio in enumerate(self.ahead)) * step_rad
        return from_db(self.gain_dbi) * sum(self.around) * step_rad * upright / (4 * math.pi)


def _parabola(width_deg: float, centre_deg: float, deepest_db: float) -> list[float]:
    losses = []
    for step in range(STEPS):
        off_axis = (step / STEPS_PER_DEGREE - centre_deg + 180) % 360 - 180
        losses.append(min(12 * (off_axis / width_deg) ** 2, deepest_db))
    return losses


@lru_cache(maxsize=64)
def from_data_sheet(
    gain_dbi: float,
    horizontal_deg: float,
    vertical_deg: float,
    downtilt_deg: float = 0,
    side_lobe_db: float = SIDE_LOBE_DB,
) -> Pattern:
    """The pattern of 3GPP TR 38.901: a loss of 12 (angle / beamwidth)² dB. At 360° or 180°, a cut has no loss.

    >>> pattern = from_data_sheet(17, 65, 7, 4)
    >>> round(pattern.horizontal_width_deg, 1), round(pattern.vertical_width_deg, 1), pattern.downtilt_deg
    (65.0, 7.0, 4.0)
    """
    horizontal = _parabola(horizontal_deg, 0, _DEEPEST_DB if horizontal_deg < 360 else 0)
    front = _parabola(vertical_deg, downtilt_deg, side_lobe_db if vertical_deg < 180 else 0)
    vertical = list(front)
    for step in range(_QUARTER + 1, 3 * _QUARTER):
        vertical[step] = front[STEPS // 2 - step] + horizontal[STEPS // 2]
    pattern = Pattern(gain_dbi, horizontal, vertical)
    # The side lobes are our caution and not the maker's claim, so the gain is tested against the main beam alone.
    around = min(2 * math.pi, _SPREAD_PER_WIDTH * math.radians(horizontal_deg))
    upright = min(2, _SPREAD_PER_WIDTH * math.radians(vertical_deg))
    pattern.radiated_share = from_db(gain_dbi) * around * upright / (4 * math.pi)
    return pattern
