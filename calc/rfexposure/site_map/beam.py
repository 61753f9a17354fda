"""The power density around one antenna, for each watt put in. It knows no limit, and no reflection."""

import math
from functools import lru_cache

from rfexposure.site_map.pattern import STEPS, Pattern
from rfexposure.units.convert import DIPOLE_GAIN, from_db

NEAREST_M = 0.2
"""Closer than this, exposure is a matter of SAR. The model gives such a point its value at this distance."""
BODY_M = 2.0
"""A standing person is averaged from the floor to this height."""
MOST_HEIGHTS, FEWEST_HEIGHTS = 20, 3
CYLINDER_PEAK = 2.0
"""The cylinder is an average along the antenna. Its highest point can be this much more (Cicchetti and Faraone)."""
_STEEPEST_CYLINDER_DEG = 30.0
"""A beam that leaves the antenna more steeply than this is no cylinder, and earns no credit for one."""
_NARROW_DEG, _WIDTH_PER_BEAM = 20.0, 1.2
"""An antenna with a narrower beam than this is wide, as a dish is: 1.2 wavelengths for each radian that the beam is not."""
_AT_A_DISH = 16 / math.pi
"""The density at a dish's surface is 4P / A (OET-65, equation 11), and nowhere in its beam is it more."""
_END_FIRE_DEG, _END_FIRE_DBI, _GAIN_PER_WAVELENGTH = 20.0, 6.0, 7.0
"""A beam that is this tall and still has this gain may be a Yagi's. Its boom then needs a wavelength for each 7 of gain."""
_SAMPLES_PER_BEAMWIDTH = 3
_COARSEST_SAMPLE_RAD = 0.1
_STEPS_PER_RAD = STEPS / (2 * math.pi)
_HORIZON = STEPS // 4 + 0.5  # the half rounds to the nearest step


class Beam:
    """One antenna's field in W/m², at so many metres `ahead` of its centre, to its `right`, and `up`.

    Those axes are level: the mechanical tilt is applied here. No direction is more than `max_loss_db` under the peak.
    `local_share` is the whole-body limit over the local one, in a market that has both.
    """

    def __init__(
        self, pattern: Pattern, length_m: float, wave_m: float, tilt_deg: float, max_loss_db: float, local_share: float
    ) -> None:
        self.pattern, self.length_m, self.tilt_deg, self.local_share = pattern, length_m, tilt_deg, local_share
        self.at_one_metre = from_db(pattern.gain_dbi) / (4 * math.pi)
        self._floor = from_db(-max_loss_db)
        self._cos, self._sin = math.cos(math.radians(tilt_deg)), math.sin(math.radians(tilt_deg))
        width_rad = math.radians(pattern.vertical_width_deg)
        self._sample_rad = min(width_rad / _SAMPLES_PER_BEAMWIDTH, _COARSEST_SAMPLE_RAD)
        # A multi-band panel is longer than the array of any one band, and the beamwidth shows how long that is.
        self.radiating_m = min(length_m, wave_m / width_rad)
        self._slope, self._cylinder = 0.0, math.inf
        if abs(pattern.downtilt_deg) <= _STEEPEST_CYLINDER_DEG:
            self._slope = math.tan(math.radians(pattern.downtilt_deg))
            self._cylinder = (1 + self._slope**2) / (pattern.spread_rad * self.radiating_m)
        self.crossover_m = max(length_m, self.at_one_metre * pattern.spread_rad * length_m)
        """Where a cylinder as tall as the antenna meets the far field (OET-65). Beyond it the antenna is a point."""
        self._across_rad = math.radians(pattern.horizontal_width_deg)
        self._width_m = (
            _WIDTH_PER_BEAM * wave_m / self._across_rad if pattern.horizontal_width_deg < _NARROW_DEG else 0.0
        )
        self._sideways = math.tan(math.radians(pattern.peak_azimuth_deg))
        end_fire = pattern.vertical_width_deg >= _END_FIRE_DEG and pattern.gain_dbi >= _END_FIRE_DBI
        directional = pattern.horizontal_width_deg < 180
        self._boom_m = wave_m * from_db(pattern.gain_dbi) / _GAIN_PER_WAVELENGTH if end_fire and directional else 0.0
        self.size_m = length_m + self._width_m + 2 * self._boom_m
        """No further than this from its centre does the antenna's size add to its reach."""

    def _far_field(self, flat: float, down: float, around: float, rearward: float) -> float:
        """The density from a point source that is `flat` metres away, and `down` metres higher."""
        step = int(math.atan2(down, flat) * _STEPS_PER_RAD + _HORIZON)
        squared = flat * flat + down * down
        # Straight down, azimuth means nothing, so the horizontal cut gives way towards the poles.
        steep = (down * down / squared) ** 2 if squared else 0.0
        ratio = self.pattern.ahead[step] * (around if around > steep else steep)
        if rearward and self.pattern.behind[step] * rearward > ratio:
            ratio = self.pattern.behind[step] * rearward
        if ratio < self._floor:
            ratio = self._floor
        return self.at_one_metre * ratio / (squared if squared > NEAREST_M**2 else NEAREST_M**2)

    def _bounds(self, ahead: float, right: float, up: float) -> tuple[float, float]:
        """The far field and the cylinder at a point. Each overstates the density where the other holds."""
        forward = ahead * self._cos - up * self._sin
        down = -ahead * self._sin - up * self._cos
        if self._width_m and forward > 0:
            # The beam starts as wide as the antenna, until its own spread has made it as wide.
            play = max(0.0, self._width_m - forward * self._across_rad) / 2
            right -= min(play, max(-play, right - forward * self._sideways))
        far, cylinder = self._of_upright(forward, right, down)
        if self._width_m:
            cylinder = min(cylinder, _AT_A_DISH / (self._width_m * self.radiating_m))
        if not self._boom_m:
            return far, cylinder
        # Beside a boom the elements' fields have yet to cancel, so the nearest counts as a dipole with all the power.
        gap = max(NEAREST_M, math.hypot(max(0.0, abs(forward) - self._boom_m / 2), right, down))
        dipole = DIPOLE_GAIN / (4 * math.pi * gap**2) * max(0.0, 1 - gap / self._boom_m)
        return max(far, dipole), max(cylinder, dipole)

    def _of_upright(self, forward: float, right: float, down: float) -> tuple[float, float]:
        """The same two for an antenna that is a line, in its own axes."""
        flat = math.hypot(forward, right)
        around = self.pattern.around[round(math.atan2(right, forward) * _STEPS_PER_RAD)]
        rearward = (forward / flat) ** 2 if forward < 0 else 0.0
        far = self._far_field(flat, down, around, rearward)
        past_end = abs(down) - self.length_m / 2
        gap = math.hypot(flat, past_end) if past_end > 0 else flat
        if gap >= self.crossover_m:
            return far, math.inf
        # Close in, the beam is as tall as the antenna. So the source slides along it, to aim as near to the point as it can.
        play = self.length_m / 2 * (1 - gap / self.crossover_m)
        off_beam = down - flat * self._slope
        slide = play if off_beam > play else -play if off_beam < -play else off_beam
        far = max(far, self._far_field(flat, down - slide, around, rearward))
        steep = (past_end / gap) ** 4 if past_end > 0 else 0.0
        return far, self._cylinder * max(around, steep, self._floor) / (gap if gap > NEAREST_M else NEAREST_M)

    def at_point(self, ahead: float, right: float, up: float) -> float:
        """The density at one point."""
        return min(self._bounds(ahead, right, up))

    def on_person(self, ahead: float, right: float, feet_up: float) -> float:
        """The average over someone who stands here; or their highest point, scaled, if the local limit is the stricter."""
        above_or_below = max(0.0, feet_up, -feet_up - BODY_M)
        nearest = max(math.hypot(ahead, right, above_or_below) - self.length_m / 2, NEAREST_M)
        count = min(MOST_HEIGHTS, max(FEWEST_HEIGHTS, math.ceil(BODY_M / (nearest * self._sample_rad))))
        total, step = 0.0, BODY_M / count
        for index in range(count):
            far, cylinder = self._bounds(ahead, right, feet_up + (index + 0.5) * step)
            total += far if far < cylinder else cylinder
        if not self.local_share:
            return total / count
        highest = 0.0
        for index in range(count + 1):  # from the soles to the top of the head
            far, cylinder = self._bounds(ahead, right, feet_up + index * step)
            highest = max(highest, min(far, CYLINDER_PEAK * cylinder))
        return max(total / count, highest * self.local_share)

    def gap_m(self, ahead: float, right: float, up: float) -> float:
        """The distance from a point to the nearest part of the antenna."""
        along = abs(ahead * self._sin + up * self._cos)
        return math.hypot(ahead * self._cos - up * self._sin, right, max(0.0, along - self.length_m / 2))


shared_beam = lru_cache(maxsize=128)(Beam)
"""Antennas that differ only in place, azimuth and power share a beam, and with it what has been worked out."""
