"""Every cell of every table of limits, and the figures for sites and stations, against the transcription.

tools/mutate.py calls the tests of each test_every_*.py directly, so they take no fixtures.
"""

import math
from itertools import pairwise

import pytest

from rfexposure.physics.far_field import Reflection
from rfexposure.rules import amateur, cfr_1_1307_sites, oet_65
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.mpe import evaluate_mpe, exposure_limit
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band
from tests.rules import transcription as rule
from tests.rules.transcription import probes, value

TIERS = (Tier.GENERAL, Tier.OCCUPATIONAL)
MICROTESLA_PER_A_M = 0.4 * math.pi
LIMITS = {
    "fcc": (rule.FCC_GENERAL, rule.FCC_OCCUPATIONAL),
    "fcc-v06": (rule.FCC_GENERAL, rule.FCC_OCCUPATIONAL),
    "ised-6": (rule.SC6_GENERAL, rule.SC6_OCCUPATIONAL),
    "ised-5": (rule.SC6_GENERAL, rule.SC6_OCCUPATIONAL),
    "ised-4": (rule.ISSUE_4_GENERAL, rule.ISSUE_4_OCCUPATIONAL),
    "eu": (rule.EU_GENERAL, rule.DIRECTIVE_2013_35),
    "icnirp-2020": (rule.ICNIRP_GENERAL, rule.ICNIRP_OCCUPATIONAL),
    "uk": (rule.EU_GENERAL, rule.DIRECTIVE_2013_35),
    "au": (rule.ICNIRP_GENERAL, rule.ICNIRP_OCCUPATIONAL),
    "nz": (rule.EU_GENERAL, rule.ICNIRP_1998_OCCUPATIONAL),
    "jp": (rule.JAPAN_GENERAL, rule.JAPAN_OCCUPATIONAL),
    "kr": (rule.EU_GENERAL, rule.ICNIRP_1998_OCCUPATIONAL),
}
LOCAL_LIMITS = dict.fromkeys(("icnirp-2020", "au"), (rule.ICNIRP_LOCAL_GENERAL, rule.ICNIRP_LOCAL_OCCUPATIONAL))
STIMULATION = {
    "ised-6": rule.SC6_STIMULATION,
    "ised-5": rule.SC6_STIMULATION,
    "eu": rule.EU_STIMULATION,
    "icnirp-2020": rule.ICNIRP_STIMULATION,
    "uk": rule.EU_STIMULATION,
    "au": rule.ICNIRP_STIMULATION,
    "nz": rule.ICNIRP_1998_STIMULATION,
    "kr": rule.ICNIRP_1998_STIMULATION,
}


def of_row(row, mhz, in_microtesla):
    """E, H, the density in mW/cm² and the minutes. With no S, the density is that of the weaker plane wave."""
    e, h, s, minutes = (value(cell, mhz) for cell in row[2:])
    if in_microtesla:
        h /= MICROTESLA_PER_A_M
    if s is None:
        s = min(e**2 / 377, 377 * h**2)
    return e, h, s / 10, minutes


def check_table(limit_at, rows):
    for low, high, *_ in rows:
        for mhz in probes(low, high):
            sharing = [row for row in rows if row[0] <= mhz <= row[1]]
            columns = zip(*(of_row(row, mhz, rows is rule.DIRECTIVE_2013_35) for row in sharing), strict=True)
            strictest = [min(filter(None, column), default=None) for column in columns]
            limit = limit_at(mhz)
            found = [limit.e_field_v_m, limit.h_field_a_m, limit.density_mw_cm2, limit.averaging_min]
            assert found == [figure and pytest.approx(figure, rel=1e-9) for figure in strictest], mhz
            assert limit.has_density == any(row[4] for row in sharing), mhz


def test_every_market_is_transcribed():
    assert set(LIMITS) == set(MARKETS)
    assert set(LOCAL_LIMITS) == {key for key, market in MARKETS.items() if market.local_limits}
    assert set(STIMULATION) == {key for key, market in MARKETS.items() if market.stimulation}


@pytest.mark.parametrize("key", LIMITS)
def test_limits_inside_and_at_both_edges_of_each_row(key):
    for tier, rows in zip(TIERS, LIMITS[key], strict=True):
        assert [row[:2] for row in MARKETS[key].limits[tier].rows] == [row[:2] for row in rows]
        check_table(lambda mhz, tier=tier: exposure_limit(Band(mhz, mhz), key, tier), rows)
        for outside in (rows[0][0] * (1 - 1e-9), rows[-1][1] * (1 + 1e-9)):
            assert exposure_limit(Band(outside, outside), key, tier) is None


@pytest.mark.parametrize("key", LOCAL_LIMITS)
def test_local_limits(key):
    for tier, rows in zip(TIERS, LOCAL_LIMITS[key], strict=True):
        table = MARKETS[key].local_limits[tier]
        assert [row[:2] for row in table.rows] == [row[:2] for row in rows]
        check_table(table.at, rows)


@pytest.mark.parametrize("key", LIMITS)
def test_a_band_takes_the_lowest_limit_in_it(key):
    for tier, rows in zip(TIERS, LIMITS[key], strict=True):
        for first, last in pairwise(rows):
            low, high = math.sqrt(first[0] * first[1]), math.sqrt(last[0] * last[1])
            ends = ((first, low), (first, first[1]), (last, last[0]), (last, high))
            lowest = min(of_row(row, mhz, rows is rule.DIRECTIVE_2013_35)[2] for row, mhz in ends)
            assert exposure_limit(Band(low, high), key, tier).density_mw_cm2 == pytest.approx(lowest)


@pytest.mark.parametrize("key", LIMITS)
def test_sar_limits(key):
    sar = MARKETS[key].sar
    grams, tiers = (
        (10, rule.SAR_OVER_10_G) if key in ("eu", "icnirp-2020", "uk", "au", "nz", "jp") else (1, rule.SAR_OVER_1_G)
    )
    # The Directive's range ends at 6 GHz. The Recommendation's is used for workers too.
    assert (sar.grams, sar.top_mhz) == (grams, 10_000 if key in ("eu", "uk", "nz", "kr") else 6000)
    for tier, limits in zip(TIERS, tiers, strict=True):
        assert (sar.tiers[tier].whole_body, sar.local_w_kg(tier, False), sar.local_w_kg(tier, True)) == limits


@pytest.mark.parametrize("key", STIMULATION)
def test_stimulation_fields_hold_up_to_10_mhz(key):
    for tier, (e, h) in zip(TIERS, STIMULATION[key], strict=True):
        h = math.floor(h * 100) / 100  # the Directive's 100 µT is cut to two decimals of A/m
        assert MARKETS[key].stimulation.fields[tier] == (e, h)
        field_squared = 377 * 100 / (4 * math.pi * 50**2)
        for mhz, ratio in ((10, field_squared / min(e, 377 * h) ** 2), (10.001, 0)):
            tx = Transmitter(band=Band(mhz, mhz), power_mw=100_000, distance_cm=5000)
            assert evaluate_mpe(tx, key, tier).peak_ratio == pytest.approx(ratio)


def test_a_pulse_may_reach_1000_times_the_european_level():
    tx = Transmitter(band=Band(3000, 3000), power_mw=1e6, distance_cm=100, duty=1e-6)
    peak = 1e6 / (4 * math.pi * 100**2)
    assert evaluate_mpe(tx, "eu").ratio == pytest.approx(peak / 1000)
    assert evaluate_mpe(tx, "fcc").ratio == pytest.approx(peak * 1e-6)


def test_reflection_factors():
    assert {each.value for each in Reflection} == set(rule.REFLECTION)
    tx = Transmitter(band=Band(3000, 3000), power_mw=1000, distance_cm=100)
    for name, factor in rule.REFLECTION.items():
        result = evaluate_mpe(tx, reflection=name)
        assert result.power_density_mw_cm2 == pytest.approx(factor * 1000 / (4 * math.pi * 100**2))
        assert result.min_distance_cm == pytest.approx(math.sqrt(factor * 1000 / (4 * math.pi)))


def test_mobile_use_starts_at_20_cm():
    for cm, verdict in ((19.999, "not_applicable"), (20, "complies")):
        assert evaluate_mpe(Transmitter(band=Band(3000, 3000), power_mw=1, distance_cm=cm)).verdict == verdict


def test_sign_categories():
    top, over = rule.CATEGORY_4_TIMES_OCCUPATIONAL, 1 + 1e-9
    cases = [(1, 0.2, 1), (over, 0.2, 2), (5, 1, 2), (5, over, 3), (5 * top, top, 3), (5 * top, top * over, 4)]
    for general, occupational, number in cases:
        found = cfr_1_1307_sites.category(general, occupational)
        assert (found.number, found.word, found.colour) == (number, *rule.SIGNS[number])


def test_responsibility_starts_above_5_percent():
    share = rule.SHARED_RESPONSIBILITY
    assert not cfr_1_1307_sites.shares_responsibility(share, 2)
    assert cfr_1_1307_sites.shares_responsibility(share * (1 + 1e-9), 2)
    assert not cfr_1_1307_sites.shares_responsibility(0.5, 1)


def test_amateur_presets_and_bands():
    assert {key: preset.value for key, preset in oet_65.MODE_DUTY.items()} == rule.MODE_DUTY
    assert {key: preset.value for key, preset in oet_65.ANTENNA_DBI.items()} == rule.ANTENNA_DBI
    assert amateur.BANDS_MHZ == rule.AMATEUR_MHZ


def test_a_head_is_2_m_above_the_ground():
    assert [amateur.ground_distance_cm(500, height) for height in (600, 200, None, 800)] == [300, 500, 500, 0]


def test_a_station_with_no_pattern_is_always_on_the_air():
    station = amateur.Station(Transmitter(band=Band(146, 146), power_mw=1000, distance_cm=500), Reflection.NONE)
    assert amateur.assess_station(station, MARKETS["fcc"], Tier.GENERAL).average_power_mw == 1000
