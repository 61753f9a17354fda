"""The distances that a manual states."""

from dataclasses import replace
from typing import NamedTuple

from rfexposure.device.evaluation import Evaluation, evaluate_device
from rfexposure.device.least_distance import for_limbs
from rfexposure.errors import InputError
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import MOBILE_CM
from rfexposure.units import display
from rfexposure.units.display import UP

_TRIES = 4  # the rules change at 20 cm, so one market's least distance may not suit another


class Distances(NamedTuple):
    """`stated_cm` is the distance of use. `body_cm` is that from the head and trunk, for a device that is held.

    `public_cm` is for occupational equipment; it is None if no distance can be shown to be enough.
    """

    stated_cm: float
    body_cm: float
    public_cm: float | None


def stated_cm(distance_cm: float) -> float:
    """A distance as a manual gives it: up to a whole centimetre or, under 20 cm, to a whole millimetre."""
    return float(display.rounded(distance_cm, 0 if distance_cm >= MOBILE_CM else 1, UP))


def body_distance_cm(evaluation: Evaluation) -> float | None:
    """How far rows for the limbs must stay from the head and trunk, in every market; zero if there are none.

    None if that cannot be shown at any distance.
    """
    found = [result.body_distance_cm for result in evaluation.markets if any(map(for_limbs, result.transmissions))]
    return None if None in found else stated_cm(max((cm or 0 for cm in found), default=0))


def public_distance_cm(evaluation: Evaluation, from_cm: float) -> float | None:
    """The least distance, from this one on, at which the device passes for the public. It has itself been tried."""
    rows = tuple(replace(row, extremity="", sar="") if row.extremity else row for row in evaluation.device.rows)
    device, cm = replace(evaluation.device, rows=rows, tier=Tier.GENERAL.value), from_cm
    for _ in range(_TRIES):
        try:
            tried = evaluate_device(replace(device, distance=f"{cm:.1f} cm"))
        except InputError:
            return None  # the method at that distance needs a gain that is not given
        if tried.verdict.passed:
            return cm
        least = [result.min_distance_cm for result in tried.markets if not result.verdict.passed]
        if None in least:
            return None
        farther = stated_cm(max(each or 0 for each in least))
        cm = farther if farther > cm else max(MOBILE_CM, cm)
    return None
