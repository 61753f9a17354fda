"""The reference levels of ICNIRP's guidelines of 1998. Each market that adopts them cites its own law for them."""

from rfexposure.rules.limit_table import Row
from rfexposure.rules.market import SarRow
from rfexposure.rules.tiers import Tier

# fmt: off
PUBLIC_ROWS = (
    #   from    to MHz   E, V/m         H, A/m          S, W/m²  minutes
    Row(0.003,  0.1,     "87",          "5",            "",      ""),
    Row(0.1,    0.15,    "87",          "5",            "",      "6"),
    Row(0.15,   1,       "87",          "0.73/f",       "",      "6"),
    Row(1,      10,      "87/f^0.5",    "0.73/f",       "",      "6"),
    Row(10,     400,     "28",          "0.073",        "2",     "6"),
    Row(400,    2000,    "1.375 f^0.5", "0.0037 f^0.5", "f/200", "6"),
    Row(2000,   10_000,  "61",          "0.16",         "10",    "6"),
    Row(10_000, 300_000, "61",          "0.16",         "10",    "68/fG^1.05"),
)
WORKER_ROWS = (
    Row(0.065,  0.1,     "610",         "1.6/f",        "",      ""),
    Row(0.1,    1,       "610",         "1.6/f",        "",      "6"),
    Row(1,      10,      "610/f",       "1.6/f",        "",      "6"),
    Row(10,     400,     "61",          "0.16",         "10",    "6"),
    Row(400,    2000,    "3 f^0.5",     "0.008 f^0.5",  "f/40",  "6"),
    Row(2000,   10_000,  "137",         "0.36",         "50",    "6"),
    Row(10_000, 300_000, "137",         "0.36",         "50",    "68/fG^1.05"),
)
# fmt: on

SAR = {Tier.GENERAL: SarRow(0.08, 2, 4), Tier.OCCUPATIONAL: SarRow(0.4, 10, 20)}
STIMULATION = {Tier.GENERAL: (87.0, 5.0), Tier.OCCUPATIONAL: (610.0, 24.4)}
"""The instantaneous E and H up to 10 MHz."""
LEAST_DUTY = 1 / 1000
"""The density during a pulse may be at most 1000 times the level."""
DENSITY_SUM = "Σ SAR / SAR limit + Σ S / limit ≤ 1"
LOW_POWER_SUM = "Σ P / Pmax + Σ evaluated / limit ≤ 1"
