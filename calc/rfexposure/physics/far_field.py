"""The point-source model of OET Bulletin 65."""

import math
from enum import StrEnum

IMPEDANCE_OHM = 377.0
_LIGHT_CM_MHZ = 29_979.2458

DENSITY_FORMULA = "S = EIRP / (4π × R²)"
EIRP_FORMULA = "EIRP = P × G × duty / loss"
DISTANCE_FORMULA = "R = √(EIRP / (4π × limit))"
E_FIELD_FORMULA = "E = √(30 × EIRP) / R"
FIELD_FORMULA = "EIRP = (E × d)² / 30"


class Reflection(StrEnum):
    """How much a nearby surface is taken to add to the direct wave."""

    NONE = "none"
    GROUND = "ground"
    FULL = "full"

    @property
    def factor(self) -> float:
        """The multiplier on power density: the field grows by 1.6 over ground (eq. 7) and by 2 at most (eq. 6)."""
        return {"none": 1.0, "ground": 2.56, "full": 4.0}[self]


def power_density_mw_cm2(eirp_mw: float, distance_cm: float) -> float:
    """S = EIRP / (4πR²), eq. 4, for R > 0. It over-predicts in the near field of a large antenna.

    >>> round(power_density_mw_cm2(39.811, 20), 6)
    0.00792
    """
    return eirp_mw / (4 * math.pi * distance_cm**2)


def distance_at_density_cm(eirp_mw: float, density_mw_cm2: float) -> float:
    """Eq. 4 solved for the distance at which the density has fallen to the one given.

    >>> round(distance_at_density_cm(398_107, 0.2))
    398
    """
    return math.sqrt(eirp_mw / (4 * math.pi * density_mw_cm2))


def e_field_v_m(density_mw_cm2: float) -> float:
    """The electric field of a plane wave: S = E² / 3770, eq. 1."""
    return math.sqrt(density_mw_cm2 * 10 * IMPEDANCE_OHM)


def h_field_a_m(density_mw_cm2: float) -> float:
    """The magnetic field of a plane wave: S = 37.7 H², eq. 1."""
    return e_field_v_m(density_mw_cm2) / IMPEDANCE_OHM


def equivalent_density_mw_cm2(e_v_m: float | None, h_a_m: float | None) -> float:
    """The density of the strongest plane wave that keeps within both fields. One of them may be missing."""
    fields = [e for e in (e_v_m, h_a_m and h_a_m * IMPEDANCE_OHM) if e]
    return min(fields) ** 2 / (10 * IMPEDANCE_OHM)


def eirp_from_field_mw(e_v_m: float, distance_cm: float) -> float:
    """EIRP = (E d)² / 30, in W, V/m and m (KDB 412172). Valid in the far field only.

    >>> round(eirp_from_field_mw(10 ** (96.72 / 20) / 1e6, 300), 2)
    1.41
    """
    return (e_v_m * distance_cm / 100) ** 2 / 30 * 1000


def wavelength_cm(frequency_mhz: float) -> float:
    """The wavelength in free space."""
    return _LIGHT_CM_MHZ / frequency_mhz


def reactive_boundary_cm(frequency_mhz: float) -> float:
    """λ/2π: closer than this, the electric and magnetic fields are not tied to each other.

    >>> round(reactive_boundary_cm(239))
    20
    """
    return wavelength_cm(frequency_mhz) / (2 * math.pi)
