"""Maps, the search for the highest place, and keep-out distances."""

import math
import random

import pytest

from rfexposure.layout.contours import contours
from rfexposure.rules.tiers import Tier
from rfexposure.site_map import maps
from rfexposure.site_map.keep_out import keep_out
from rfexposure.site_map.survey import survey
from rfexposure.site_map.work import finished
from tests.site_map.sites import far_field, random_rows, scene

FRAME = maps.Frame(-15, -15, 30, 30)


def plan(site, points=21):
    return finished(maps.plan(site, site.levels[0], FRAME, points)).ratios[Tier.GENERAL]


def turned(row, degrees):
    x, y, turn = float(row["x"][:-2]), float(row["y"][:-2]), math.radians(degrees)
    x, y = x * math.cos(turn) + y * math.sin(turn), y * math.cos(turn) - x * math.sin(turn)
    return row | {"x": f"{x:.9f} m", "y": f"{y:.9f} m", "azimuth": str((int(row["azimuth"]) + degrees) % 360)}


@pytest.mark.parametrize("seed", range(4))
def test_turning_the_site_turns_its_map(seed):
    rng = random.Random(seed)
    rows = random_rows(rng, 3)
    before, after = plan(scene(*rows)), plan(scene(*(turned(row, 90) for row in rows)))
    for row in range(21):
        assert before[row] == pytest.approx([after[20 - column][row] for column in range(21)], rel=1e-6)
    degrees = rng.randrange(360)
    site, other = scene(*rows), scene(*(turned(row, degrees) for row in rows))
    for place in random_rows(rng, 20):
        here, there = ([float(each[key][:-2]) for key in "xy"] for each in (place, turned(place, degrees)))
        assert site.ratio_standing(*here, 0, Tier.GENERAL) == pytest.approx(
            other.ratio_standing(*there, 0, Tier.GENERAL), rel=1e-6
        )


@pytest.mark.parametrize("seed", range(4))
def test_a_plan_shows_no_place_as_under_a_limit_that_is_over_it(seed):
    site = scene(*random_rows(random.Random(seed), 4), reflection="full")
    errors = []
    for y, row in zip(FRAME.upwards(21), plan(site), strict=True):
        for x, shown in zip(FRAME.across(21), row, strict=True):
            exact = site.ratio_standing(x, y, 0, Tier.GENERAL)
            assert shown > 1 or exact <= 1
            errors.append(abs(shown / exact - 1))
    assert sorted(errors)[len(errors) * 19 // 20] < 0.08


@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_no_less_than_a_fine_grid(seed):
    outline = ("", "-12,-12; 12,-12; 0,0; 12,12; -12,12", "14,-3; 18,3")[seed % 3]
    site = scene(*random_rows(random.Random(seed), 3), levels=[{"floor": "0 m", "outline": outline}])
    level, spot = site.levels[0], finished(survey(site)).levels[0].spot
    places = [(x / 2.1, y / 2.1) for x in range(-30, 40) for y in range(-30, 30)]
    best = max(site.ratio_standing(x, y, 0, Tier.GENERAL) for x, y in places if level.holds(x, y))
    assert spot.ratio >= 0.99 * best
    assert math.dist(level.nearest(spot.x, spot.y), (spot.x, spot.y)) < 1e-9


def test_a_hot_spot_between_the_points_of_a_large_plan_is_found():
    row = {"x": "123.4 m", "y": "77.7 m", "height": "1 m", "power": "20 W", "frequency": "900 MHz", "length": "2 m"}
    found = finished(survey(scene(row, levels=[{"floor": "0 m", "outline": "0,0; 500,500"}])))
    assert found.governing.spot.density_mw_cm2 * 10 == pytest.approx(20 / (math.radians(65) * 0.2 * 2), rel=0.01)
    assert (found.verdict, found.governing.category.word) == ("exceeds", "CAUTION")
    assert "within 20 cm" in found.notes[-1]


def test_a_balcony_in_the_beam_is_judged_for_the_people_who_go_there():
    levels = [{"floor": "0 m"}, {"level": "Balcony", "floor": "9 m", "outline": "-1,12; 1,13", "tier": "general"}]
    found = finished(survey(scene({"power": "600 W"}, levels=levels, tier="occupational")))
    assert [result.spot.verdict for result in found.levels] == ["complies", "exceeds"]
    assert (found.governing.spot.x, found.governing.spot.y) == pytest.approx((0, 12), abs=0.05)


def test_keep_out_distances_of_a_point_source_and_of_two_together():
    ball = {"gain": "0 dBi", "h_width": "360", "v_width": "180", "length": "5 cm", "power": "1 kW"}
    for count in (1, 2):
        site = scene(*[ball] * count)
        box = finished(keep_out(site, site.antennas[0], Tier.GENERAL))
        radius = math.sqrt(far_field(1000 * count, 0, 1) / 10)
        assert all(radius <= metres <= radius + 0.12 for metres in box)


@pytest.mark.parametrize("seed", range(8))
def test_no_point_outside_the_keep_out_box_is_over_the_limit(seed):
    rng = random.Random(seed)
    site = scene(*random_rows(rng, 1), reflection="ground")
    antenna = site.antennas[0]
    front, beside, behind, below = finished(keep_out(site, antenna, Tier.GENERAL))
    for _ in range(600):
        point = [rng.uniform(-behind, front), rng.uniform(-beside, beside), rng.uniform(-below, below)]
        axis, face = rng.choice(((0, front), (0, -behind), (1, beside), (1, -beside), (2, -below)))
        point[axis] = face
        assert site.ratio_at(*antenna.place(*point[:2]), antenna.z + point[2], Tier.GENERAL) <= 1.02


def test_a_contour_is_a_circle_around_a_point_source_and_a_ring_has_two():
    def radius(column, row):
        return math.hypot(column - 20, row - 20)

    (loop,) = contours([[1 / (radius(c, r) + 0.01) ** 2 for c in range(41)] for r in range(41)], 1 / 10.01**2)
    assert [radius(*point) for point in loop] == pytest.approx([10] * len(loop), abs=0.03)
    assert len(contours([[2 if 5 < radius(c, r) < 9 else 1 for c in range(41)] for r in range(41)], 1.5)) == 2
