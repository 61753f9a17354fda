"""Where the methods of a site map come from. No rule prescribes them."""

from rfexposure.rules.sources import Checked, Source

MAX_LOSS_DB = 20.0
"""The most that a pattern is credited with, unless a site says otherwise. Swiss site sheets allow 30 dB, and once 15."""

TWO_CUTS = Source(
    "MSI (Planet) pattern format",
    "summed cuts with a capped loss",
    "three dimensions from two cuts",
    Checked.SECONDARY,
    "As two open libraries read and sum such files. It reproduces a Swiss site sheet's sum of nine beams.",
)
DATA_SHEET = Source("3GPP TR 38.901", "antenna model", "a pattern from beamwidths", Checked.NOT, "From memory.")
BODY_AVERAGE = Source(
    "IEC 62232", "spatial averaging", "the average over a standing person", Checked.NOT, "From memory."
)
