"""Circular aperture antennas: OET Bulletin 65, equations 11 to 18."""

import math
from dataclasses import dataclass

from rfexposure.physics.far_field import distance_at_density_cm, power_density_mw_cm2, wavelength_cm

OFF_AXIS_FACTOR = 0.01
"""One diameter or more from the axis, in the near field and the transition region, the level is 20 dB down."""

FORMULAS = {
    "surface": "S = 4P / A",
    "near_extent": "Rnf = D² / (4λ)",
    "near": "Snf = 16ηP / (πD²)",
    "efficiency": "η = Gλ² / (π²D²)",
    "far_start": "Rff = 0.6 D² / λ",
    "transition": "S = Snf × Rnf / R",
    "far": "S = P × G / (4πR²)",
}


def ideal_gain(diameter_cm: float, frequency_mhz: float) -> float:
    """The numeric gain at 100 % efficiency: eq. 15."""
    return (math.pi * diameter_cm / wavelength_cm(frequency_mhz)) ** 2


@dataclass(frozen=True, kw_only=True)
class Dish:
    """A dish fed with `power_mw`. `gain` is numeric; `efficiency` is a fraction."""

    frequency_mhz: float
    power_mw: float
    diameter_cm: float
    gain: float
    efficiency: float

    @property
    def area_cm2(self) -> float:
        """The physical area of the aperture."""
        return math.pi * self.diameter_cm**2 / 4

    @property
    def surface_mw_cm2(self) -> float:
        """The most at the reflector's surface: eq. 11."""
        return 4 * self.power_mw / self.area_cm2

    @property
    def near_field_cm(self) -> float:
        """Where the near field ends: eq. 12."""
        return self.diameter_cm**2 / (4 * wavelength_cm(self.frequency_mhz))

    @property
    def near_field_mw_cm2(self) -> float:
        """The most on the axis in the near field: eq. 13."""
        return self.efficiency * self.surface_mw_cm2

    @property
    def far_field_cm(self) -> float:
        """Where the far field begins: eq. 16."""
        return 0.6 * self.diameter_cm**2 / wavelength_cm(self.frequency_mhz)

    @property
    def far_field_mw_cm2(self) -> float:
        """The density on the axis where the far field begins: eq. 18."""
        return power_density_mw_cm2(self.power_mw * self.gain, self.far_field_cm)

    def on_axis_mw_cm2(self, distance_cm: float) -> float:
        """The density on the axis: eq. 13, 17 or 18, by region."""
        if distance_cm >= self.far_field_cm:
            return power_density_mw_cm2(self.power_mw * self.gain, distance_cm)
        return self.near_field_mw_cm2 * self.near_field_cm / max(distance_cm, self.near_field_cm)

    def safe_distance_cm(self, limit_mw_cm2: float) -> float:
        """The distance beyond which the axis stays within the limit; zero if it does throughout.

        The model jumps where the far field begins, so the regions are tried from the outside in.
        """
        if self.far_field_mw_cm2 > limit_mw_cm2:
            return distance_at_density_cm(self.power_mw * self.gain, limit_mw_cm2)
        if self.near_field_mw_cm2 > limit_mw_cm2:
            return min(self.far_field_cm, self.near_field_mw_cm2 * self.near_field_cm / limit_mw_cm2)
        return 0.0
