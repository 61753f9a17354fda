"""The field of one antenna and of several, against formulas, a simulation and a published sum."""

import math
import random
from itertools import pairwise

import pytest

from rfexposure.rules.tiers import Tier
from tests.site_map.sites import collinear, far_field, lobe, msi, random_rows, scene, w_m2

NEC2C = {0.5: 14.1, 1: 7.00, 2: 3.41, 4: 1.65, 8: 0.764, 16: 0.336, 32: 0.103}
"""W/m² averaged over 2 m, by metres from 8 dipoles 0.9 λ apart with 100 W at 900 MHz."""
COLLINEAR = {"frequency": "900 MHz", "length": "2.4 m"}


def towards(bearing, down, metres):
    flat = metres * math.cos(math.radians(down))
    turn = math.radians(bearing)
    return flat * math.sin(turn), flat * math.cos(turn), 10 - metres * math.sin(math.radians(down))


@pytest.mark.parametrize(
    ("bearing", "down", "loss"), [(120, 4, 0), (152.5, 4, 3), (87.5, 8, 6), (120, -4, 12), (300, 4, 20)]
)
def test_far_away_the_cuts_add_up_to_the_cap(bearing, down, loss):
    site = scene({"azimuth": "120", "electrical_tilt": "4"})
    assert w_m2(site, *towards(bearing, down, 80)) == pytest.approx(far_field(100, 17 - loss, 80))


def test_a_beam_right_of_boresight_lies_clockwise():
    site = scene(pattern=msi(horizontal=lobe(40, 32)))
    assert w_m2(site, *towards(32, 0, 80)) == pytest.approx(far_field(100, 15, 80))


def test_a_loss_that_both_cuts_show_does_not_count_twice():
    site = scene(pattern=msi(horizontal=lambda a: 3 + lobe(65)(a), vertical=lambda a: 3 + lobe(10)(a)))
    assert w_m2(site, 0, 80, 10) >= far_field(100, 12, 80)


def test_a_back_lobe_in_the_vertical_cut_counts():
    site = scene(pattern=msi(vertical=lambda a: min(lobe(10)(a), 8 + lobe(10, 150)(a))))
    assert w_m2(site, *towards(180, 30, 80)) == pytest.approx(far_field(100, 15 - 8, 80))


def test_mechanical_tilt_lowers_the_front_raises_the_back_and_leaves_the_sides():
    site = scene({"tilt": "10", "h_width": "360", "gain": "10 dBi"})
    for bearing, down in ((0, 10), (90, 0), (180, -10)):
        assert w_m2(site, *towards(bearing, down, 80)) == pytest.approx(far_field(100, 10, 80))


@pytest.mark.parametrize("metres", NEC2C)
def test_a_collinear_is_never_a_tenth_under_its_simulation(metres):
    from_file = scene(COLLINEAR, pattern=msi("11.54 dBi", lambda _: 0, collinear))
    from_data_sheet = scene(COLLINEAR | {"gain": "11.54 dBi", "h_width": "360", "v_width": "7"})
    for site in (from_file, from_data_sheet):
        assert 0.9 <= w_m2(site, metres, 0, 9, standing=True) / NEC2C[metres] <= 1.15
        assert w_m2(site, metres, 0, 10) >= 0.9 * NEC2C[metres]


@pytest.mark.parametrize(("place", "simulated"), [((0.6, -0.8, 9), 5.81), ((0, 0, 7.1), 1.89), ((0, 1.6, 9), 41.5)])
def test_around_a_yagi_s_boom(place, simulated):
    """The averages are nec2c's, for six vertical elements on a boom of 2.8 m, with 100 W."""
    yagi = {"frequency": "146 MHz", "gain": "11 dBi", "h_width": "55", "v_width": "47"}
    assert w_m2(scene(yagi), *place, standing=True) >= simulated


def test_close_to_a_dish_the_beam_is_as_wide_as_the_dish():
    dish = {
        "frequency": "6 GHz",
        "power": "30 W",
        "length": "1.8 m",
        "gain": "38.5 dBi",
        "h_width": "1.9",
        "v_width": "1.9",
    }
    oet_65_near_field = 16 * 0.55 * 30 / (math.pi * 1.8**2)
    assert w_m2(scene(dish), 0.7, 10, 10) >= oet_65_near_field > 20 * w_m2(scene(dish), 3, 10, 10)


def test_an_fm_array_with_no_file_earns_nothing_downwards():
    bays = {"frequency": "100 MHz", "length": "9 m", "gain": "8.9 dBi", "h_width": "360", "v_width": "13"}
    assert w_m2(scene(bays), 0, 1, -90) == pytest.approx(far_field(100, 8.9, 100), rel=0.01)


def test_beside_a_panel_the_cylinder_holds_from_end_to_end():
    site = scene({"frequency": "900 MHz", "length": "2 m"})
    for height in (9.1, 10, 10.9):
        assert w_m2(site, 0, 0.5, height) == pytest.approx(100 / (math.radians(65) * 0.5 * 2))


def test_a_panel_that_is_longer_than_its_array_earns_nothing_for_it():
    array_m = 0.1499 / math.radians(8)
    assert w_m2(scene({"length": "2.6 m"}), 0, 1, 10) == pytest.approx(100 / (math.radians(65) * array_m), rel=1e-3)


def test_the_beam_falls_with_no_dip_and_no_step():
    for row in random_rows(random.Random(1), 30):
        site = scene(row | {"v_width": min(row["v_width"], "9", key=float), "x": "0 m", "y": "0 m", "height": "10 m"})
        down = float(row["tilt"]) + float(row["electrical_tilt"])
        along = [w_m2(site, *towards(float(row["azimuth"]), down, 0.3 * 1.02**step)) for step in range(300)]
        assert all(0.93 < far / near <= 1.0001 for near, far in pairwise(along))


def test_a_person_is_the_mean_of_densities():
    site = scene({"height": "3 m", "gain": "0 dBi", "h_width": "360", "v_width": "180", "length": "5 cm"})
    # The integral of 1 / (1 + z²) from 1 to 3 m under the source, over the 2 m of the body.
    assert w_m2(site, 1, 0, 0, standing=True) == pytest.approx(
        100 / (4 * math.pi) * (math.atan(3) - math.atan(1)) / 2, rel=0.01
    )


def test_few_heights_serve_as_well_as_many():
    rng = random.Random(2)
    for row in random_rows(rng, 60):
        site, x, y = scene(row), rng.uniform(-15, 15), rng.uniform(-15, 15)
        many = sum(w_m2(site, x, y, (step + 0.5) / 100) for step in range(200)) / 200
        assert w_m2(site, x, y, 0, standing=True) == pytest.approx(many, rel=0.06)


def test_a_narrow_beam_on_the_head_is_held_to_the_local_limit():
    row = {
        "height": "1.8 m",
        "frequency": "5800 MHz",
        "power": "1 W",
        "length": "15 cm",
        "v_width": "15",
        "gain": "14 dBi",
    }
    on_head = far_field(1, 14, 1)
    local_limit = 40  # W/m², from 2 to 6 GHz
    assert scene(row, rules="icnirp-2020").ratio_standing(0, 1, 0, Tier.GENERAL) == pytest.approx(
        on_head / local_limit, rel=0.01
    )


def test_the_swiss_site_sheet_s_nine_beams():
    sectors = {
        69.59: [(300, 22.1), (875, 30), (350, 30)],
        69.10: [(450, 15.7), (1125, 15.8), (500, 15.6)],
        68.41: [(700, 0.1), (1445, 0.7), (600, 2.0)],
    }
    # Each beam is turned away until its horizontal cut has the sheet's loss towards the place.
    rows = [
        {"y": f"{-metres} m", "power": f"{erp} W ERP", "azimuth": f"{65 * math.sqrt(loss / 12):.1f}"}
        for metres, beams in sectors.items()
        for erp, loss in beams
    ]
    # The sheet writes √(30 × 1.64) as 7, which is 0.2 % less.
    assert math.sqrt(377 * w_m2(scene(*rows, max_loss="30 dB"), 0, 0, 10)) == pytest.approx(4.96, rel=0.004)


def test_each_antenna_has_its_own_limit_and_reflection_multiplies():
    site = scene({"frequency": "750 MHz"}, {"carriers": "2"}, reflection="ground")
    each = 2.56 * far_field(100, 17, 80) / 10
    spot = site.spot(0, 80, 10, Tier.GENERAL, standing=False)
    assert [share.ratio for share in spot.shares] == pytest.approx([each / 0.5, 2 * each])
    assert spot.ratios[Tier.OCCUPATIONAL] == pytest.approx(4 * each / 5)


def test_the_five_percent_rule_adds_up_an_operator():
    watts = 10 / far_field(1, 17, 80)  # to reach the limit
    rows = [("A", 1.1), ("B", 0.03), ("b", 0.03), ("C", 0.04)]
    site = scene(*({"operator": name, "power": f"{share * watts:.1f} W"} for name, share in rows))
    spot = site.spot(0, 80, 10, Tier.GENERAL, standing=False)
    assert [share.responsible for share in spot.shares] == [True, True, True, False]


@pytest.mark.parametrize(
    ("row", "y", "verdict"),
    [
        ({}, 80, "complies"),
        ({}, 2, "exceeds"),
        ({"power": "1 mW"}, 0.1, "not_applicable"),
        ({"frequency": "14 MHz"}, 80, "evaluation_required"),
    ],
)
def test_a_low_ratio_passes_only_where_the_model_holds(row, y, verdict):
    assert scene(row).spot(0, y, 10, Tier.GENERAL, standing=False).verdict == verdict
