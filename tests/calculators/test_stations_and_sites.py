"""Amateur stations, dishes, fixed sites and antennas, against Supplement B and published studies."""

import math
import random

import pytest

import rfexposure as rf
from rfexposure.physics.averaging import worst_window_share
from tests.support import printed

TIERS = ("occupational", "general")


def station(mhz, watts, dbi=0, **options):
    return rf.calculate("station", frequency=f"{mhz} MHz", power=f"{watts} W", gain=f"{dbi} dBi", **options)


@pytest.mark.parametrize(
    ("watts", "mode", "on", "off", "averages"),
    [
        (1500, "ssb", "2 min", "2 min", (200, 160)),  # the supplement's 200 W for 30 minutes repeats on, off, on
        (1500, "ssb", "4 min", "2 min", (200, 200)),
        (1500, "20%", "7 min", "7 min", (300, 160)),  # it prints 159, from 0.53
        (500, "cw", "15 s", "105 s", (25, 25)),
        (250, "fm", "5 min", "5 min", (250 * 5 / 6, 125)),
    ],
)
def test_the_averaging_examples_of_supplement_b(watts, mode, on, off, averages):
    found = [
        station(14.2, watts, mode_duty=mode, on=on, off=off, tier=tier)["average_power_mw"] / 1000 for tier in TIERS
    ]
    assert found == pytest.approx(averages)


def test_the_worst_window_is_the_worst_of_a_search():
    rng = random.Random(7)
    for _ in range(60):
        on, off, window = rng.randint(1, 40), rng.randint(0, 40), rng.choice((6, 30))
        worst = max(sum((start + t) % (on + off) < on for t in range(window)) for start in range(on + off))
        assert worst_window_share(on, off, window) == pytest.approx(worst / window)


def test_feed_line_loss():
    found = station(21.45, 1500, loss="0.8 dB", mode_duty="40%", on="1 min", off="1 min")
    assert found["average_power_mw"] == pytest.approx(249_529.1313)


@pytest.mark.parametrize(
    ("mhz", "watts", "dbi", "distance", "reflection", "s", "feet"),
    [  # The web calculator that these come from prints distances about 0.05 ft longer.
        (3.75, 1500, 2.2, "100 ft", "ground", 0.05458727754, (2.920490047, 6.530414273)),
        (420, 123, 2, "10 m", "ground", 0.03971323016, (5.525716836, 12.35587847)),
        (146, 1500, 2.2, "2 m", "none", 4.952464871, (14.60245024, 32.65207136)),
        (10.11, 200, 2.2, "2 m", "ground", 1.690441343, (2.875047251, 6.428801092)),
    ],
)
def test_published_stations(mhz, watts, dbi, distance, reflection, s, feet):
    found = [station(mhz, watts, dbi, distance=distance, reflection=reflection, tier=tier) for tier in TIERS]
    assert found[0]["power_density_mw_cm2"] == pytest.approx(s)
    assert [each["min_distance_cm"] / 30.48 for each in found] == pytest.approx(feet)


@pytest.mark.parametrize(("watts", "feet"), [(150, (90.9, 203.3)), (500, (166.0, 371.1)), (1500, (287.4, 642.7))])
def test_the_distance_table_of_supplement_b_for_two_metres(watts, feet):
    found = [station(144, watts, 24, reflection="ground", tier=tier)["min_distance_cm"] / 30.48 for tier in TIERS]
    assert found == pytest.approx(feet, abs=0.051)


def test_a_station_with_no_distance_has_no_verdict():
    assert station(14.2, 100)["verdict"] is None


def test_height_makes_the_distance_a_slant():
    # 6 m up is 4 m over a head, so 3 m along the ground is 5 m away.
    found = station(146, 100, distance="3 m", height="6 m")
    assert found["power_density_mw_cm2"] == pytest.approx(100_000 / (4 * math.pi * 500**2))


def test_a_station_is_exempt_by_the_erp_table_only_beyond_the_near_field():
    # 3.83 R² W at 146 MHz: 5 W ERP needs 1.15 m. At 3.75 MHz the table starts at 12.7 m.
    assert [station(146, 5, 2.15, distance=d)["exempt"] for d in ("1.1 m", "1.2 m")] == [False, True]
    assert [station(3.75, 5, 2.15, distance=d)["exempt"] for d in ("12 m", "13 m")] == [False, True]


def dish(mhz, metres, watts, **options):
    return rf.calculate("dish", frequency=f"{mhz} MHz", diameter=f"{metres} m", power=f"{watts} W", **options)


@pytest.mark.parametrize(
    ("inputs", "options", "right"),
    [  # Three of these studies print half the surface density, and one a near field too short by π.
        ((14250, 1.2, 125), {"gain": "43.5 dBi", "efficiency": "65%"}, {"far_field_m": 41.0684114}),
        ((14250, 1.2, 87.1), {"gain": "43.2 dBi", "efficiency": "65%"}, {"surface_mw_cm2": 30.80532343, "near_field_m": 17.11183808, "near_field_mw_cm2": 20.02346023, "far_field_mw_cm2": 8.586031613}),
        ((14250, 1.5, 180.43), {"gain": "45.9 dBi", "efficiency": "65%"}, {"surface_mw_cm2": 40.84099752, "near_field_m": 26.73724701, "near_field_mw_cm2": 26.54664839, "far_field_m": 64.16939281, "far_field_mw_cm2": 13.56572551}),
        ((14250, 4.6, 573.97), {"gain": "54.4 dBi", "efficiency": "69.8%"}, {"surface_mw_cm2": 13.8147694, "near_field_mw_cm2": 9.642709044, "far_field_m": 603.4774898, "far_field_mw_cm2": 3.454277145}),
        ((14200, 2.4, 2.17), {"gain": "49.2 dBi"}, {"surface_mw_cm2": 0.1918701258, "near_field_m": 68.20718619, "efficiency": 0.6521424764, "near_field_mw_cm2": 0.125126659}),
        ((14200, 2.4, 2.19), {"gain": "49.2 dBi"}, {"surface_mw_cm2": 0.1936385141, "general_distance_cm": 0}),
        ((30000, 9.2, 220), {"efficiency": "51%"}, {"near_field_m": 2117.464876, "far_field_m": 5081.915703, "near_field_mw_cm2": 0.6751298531, "gain_dbi": 10 * math.log10(4266253.718)}),
    ],
)  # fmt: skip
def test_published_dishes(inputs, options, right):
    found = dish(*inputs, **options)
    assert {key: found[key] for key in right} == pytest.approx(right)


def test_a_dishs_safe_distance_allows_for_the_step_up():
    # With 10 W and 68 %, the transition region ends just under 1 mW/cm² and the far field starts just over.
    found = dish(14250, 1.2, 9.9, efficiency="68%")
    assert found["near_field_mw_cm2"] * found["near_field_m"] / found["far_field_m"] < 1 < found["far_field_mw_cm2"]
    assert found["general_distance_cm"] > found["far_field_m"] * 100
    assert found["off_axis_mw_cm2"] == pytest.approx(found["near_field_mw_cm2"] / 100)


@pytest.mark.parametrize(("options", "cause"), [({"gain": "50 dBi"}, "100 %"), ({}, "efficiency")])
def test_an_impossible_or_incomplete_dish_is_refused(options, cause):
    with pytest.raises(rf.InputError, match=cause):
        dish(14250, 1.2, 10, **options)


@pytest.mark.parametrize(("factor", "uw_cm2"), [("1", "124"), ("0.5", "31")])
def test_the_bulletins_fm_station(factor, uw_cm2):
    found = rf.calculate(
        "fixed-site",
        frequency="100 MHz",
        power="10 kW",
        power_is="erp",
        distance="52 m",
        reflection="ground",
        relative_field=factor,
    )
    assert found["power_density_mw_cm2"] * 1000 == printed(uw_cm2)


def test_the_cylindrical_model():
    found = rf.calculate(
        "fixed-site",
        model="cylindrical",
        frequency="900 MHz",
        power="100 W",
        gain="15 dBi",
        distance="1 m",
        length="2 m",
        beamwidth="90°",
    )
    assert found["power_density_mw_cm2"] == pytest.approx(2 * 100_000 / (math.pi * 100 * 200))
    assert (found["verdict"], found["sign"]) == ("exceeds", "CAUTION")


def test_sign_distances():
    found = rf.calculate("fixed-site", frequency="2000 MHz", power="1 kW", power_is="eirp", distance="10 m")
    keys = ("notice_distance_cm", "caution_distance_cm", "warning_distance_cm")
    assert [found[key] for key in keys] == pytest.approx([math.sqrt(1e6 / (4 * math.pi * s)) for s in (1, 5, 50)])


def test_a_published_rooftop_sum():
    found = rf.calculate(
        "shared-site", transmitter="A; 850 MHz; 0.2 mW/cm²\nB; 1900 MHz; 0.4 mW/cm²\nC; 2400 MHz; 0.01 mW/cm²"
    )
    assert (found["total_ratio"], found["verdict"], found["category"]) == (pytest.approx(0.7629411765), "complies", 1)


def test_the_five_percent_rule_assigns_duty_and_drops_nobody():
    found = rf.calculate(
        "shared-site", transmitter="A; 2 GHz; 0.9 mW/cm²\nB; 2 GHz; 0.06 mW/cm²\nC; 2 GHz; 0.05 mW/cm²"
    )
    assert (found["total_ratio"], found["verdict"], found["sign"]) == (pytest.approx(1.01), "exceeds", "NOTICE")
    assert [each["responsible"] for each in found["transmitters"]] == [True, True, False]


@pytest.mark.parametrize(
    ("gains", "combine", "dbi"),
    [("1.41; 1.41; 1.41; 0.86", "correlated", "7.296330"), ("2.66; 2.76", "uncorrelated", "2.710288"), ("2.66; 2.76", "correlated", "5.720444"), ("4.32; 4.67", "correlated", "7.51"), ("4.88; 4.74", "correlated", "7.82")],
)  # fmt: skip
def test_directional_gain(gains, combine, dbi):
    assert rf.calculate("directional-gain", gains=f"{gains} dBi", combine=combine)["directional_gain_dbi"] == printed(
        dbi
    )


def test_field_strength():
    assert rf.calculate("field-strength", field="96.72 dBuV/m", distance="3 m")["eirp_mw"] == pytest.approx(1.409682326)
    found = rf.calculate("field-strength", field="86.93 dBμV/m", distance="3 m", gain="3 dBi")
    assert (found["eirp_mw"], found["conducted_mw"]) == pytest.approx((0.1479934551, 0.07417243035), rel=1e-3)
