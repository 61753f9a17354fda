"""The cylindrical model for the space beside a tall collinear or panel antenna: OET Bulletin 65, eq. 19 and 20."""

import math

FORMULA = "S = (180 / θ) × P / (π × R × h)"
CROSSOVER_FORMULA = "R = G × h × θ / 720"


def cylinder_density_mw_cm2(power_mw: float, distance_cm: float, length_cm: float, beamwidth_deg: float) -> float:
    """The density averaged over the antenna's length, from the net input power. Gain does not enter.

    >>> round(cylinder_density_mw_cm2(100_000, 100, 200, 360), 4)
    0.7958
    """
    return 180 / beamwidth_deg * power_mw / (math.pi * distance_cm * length_cm)


def crossover_cm(gain: float, length_cm: float, beamwidth_deg: float) -> float:
    """Where the cylindrical and far-field models agree. Beyond it the cylindrical one over-predicts."""
    return gain * length_cm * beamwidth_deg / 720
