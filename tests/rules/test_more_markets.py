"""The station rules of the UK and Japan, against worked cases."""

import math

import pytest

import rfexposure as rf
from tests.support import printed


def station(rules, frequency, power, gain="0 dBi", **more):
    return rf.calculate("station", rules=rules, frequency=frequency, power=power, gain=gain, mode_duty="100%", **more)


@pytest.mark.parametrize(
    ("frequency", "power", "pattern", "metres"),
    [("450 MHz", "200 W", {"on": "120 s", "off": "240 s"}, "2.46"), ("145 MHz", "50 W", {}, "2.26"), ("14.2 MHz", "2 W", {}, "3.36")],
)  # fmt: skip
def test_ofcom_counts_the_ground_and_gives_no_distance_under_the_near_field(frequency, power, pattern, metres):
    assert station("uk", frequency, power, reflection="none", **pattern)["min_distance_cm"] / 100 == printed(metres)


def test_in_japan_the_ground_reflects_fully_below_76_mhz():
    found = [station(rules, "14 MHz", "100 W", "2.15 dBi", reflection="ground") for rules in ("jp", "fcc")]
    # Japan's limit on H, 2.18/f A/m, is a little stricter than that on E, which alone would give 2.38 m.
    by_h = math.sqrt(4 * 164 / (4 * math.pi * 377 * (2.18 / 14) ** 2))
    assert [each["min_distance_cm"] / 100 for each in found] == [pytest.approx(by_h, rel=1e-3), printed("1.91")]
    under, over = (station("jp", f"{mhz} MHz", "100 W", reflection="ground")["min_distance_cm"] for mhz in (75.9, 76))
    assert (under / over) ** 2 == pytest.approx(4 / 2.56)


@pytest.mark.parametrize("rules", ["au", "jp", "kr"])
def test_a_recalled_exemption_is_marked_unchecked(rules):
    found = rf.calculate("exemption", rules=rules, frequency="2450 MHz", power="20 mW", gain="0 dBi", distance="5 mm")
    assert (found["verdict"], "unchecked" in found["confirm"]) == ("exempt", True)
