"""Every cell and constant of every exemption, against the transcription. The tests take no fixtures."""

import math
from itertools import pairwise, product

import pytest

from rfexposure.rules import cfr_1_1307, kdb_447498
from rfexposure.rules.exemption import evaluate_exemption
from rfexposure.rules.markets import MARKETS
from rfexposure.rules.tiers import Tier
from rfexposure.rules.transmitter import Transmitter
from rfexposure.units.parse import Band
from tests.rules import transcription as rule
from tests.rules.transcription import probes, value

UNDER, OVER = 1 - 1e-9, 1 + 1e-9
SAR_TABLES = {"ised-5": rule.ISSUE_5_MW, "ised-6": rule.ISSUE_6_MW}
EIRP_TABLES = {"ised-4": rule.ISSUE_4_EIRP_W, "ised-5": rule.RSS_EIRP_W, "ised-6": rule.RSS_EIRP_W}
# For each exemption: its lowest and highest MHz, a distance in cm that it reaches, and the power that it compares.
REACH = {
    ("fcc", "1-mw"): (0.1, 100_000, 1, "conducted"),
    ("fcc", "sar-based"): (300, 6000, 1, "conducted or ERP"),
    ("fcc", "mpe-based"): (0.3, 100_000, 100_000, "ERP"),
    ("fcc-v06", "sar-exclusion"): (0.01, 6000, 1, "conducted"),
    **{(key, "sar-table"): (0.003, 6000, 1, "conducted or EIRP") for key in EIRP_TABLES},
    **{(key, "eirp"): (0.003, 300_000, 10**7, "EIRP") for key in EIRP_TABLES},
    **{(key, "ipd-1-mw"): (*rule.RSS_IPD[:2], 1, "conducted or EIRP") for key in SAR_TABLES},
    ("eu", "low-power"): (10, 300_000, 1, "conducted or EIRP"),
    ("uk", "low-power"): (10, 300_000, 1, "conducted or EIRP"),
    ("au", "low-power"): (0.1, 300_000, 1, "conducted"),
    ("jp", "low-power"): (0.1, 6000, 1, "conducted"),
    ("kr", "low-power"): (0.1, 10_000, 1, "conducted"),
}


def transmitter(mhz, cm, mw=1, **more):
    band = Band(*mhz) if isinstance(mhz, tuple) else Band(mhz, mhz)
    return Transmitter(band=band, power_mw=mw, distance_cm=cm, **more)


def exemption(key, method):
    return next(each for each in MARKETS[key].exemptions if each.key == method)


def compare(key, method, mhz, cm, tier=Tier.GENERAL, **more):
    return exemption(key, method).comparison(transmitter(mhz, cm, **more), tier)


def same(expected):
    return pytest.approx(expected, rel=1e-9)


def test_every_exemption_is_transcribed():
    assert set(REACH) == {(key, each.key) for key, market in MARKETS.items() for each in market.exemptions}


@pytest.mark.parametrize("key", SAR_TABLES)
def test_rss_102_sar_table(key):
    for mhz, row in SAR_TABLES[key].items():
        for mm, mw in zip((0, *rule.MILLIMETRES, 199), (row[0], *row, row[-1]), strict=True):
            assert compare(key, "sar-table", mhz, mm / 10).threshold_mw == same(mw), (mhz, mm)


@pytest.mark.parametrize("key", SAR_TABLES)
def test_rss_102_between_and_beyond_the_cells(key):
    table = SAR_TABLES[key]
    for (low, high), column in product(pairwise(table), range(9)):
        corners = table[low][column : column + 2] + table[high][column : column + 2]
        cm = (rule.MILLIMETRES[column] + 2.5) / 10
        assert compare(key, "sar-table", (low + high) / 2, cm).threshold_mw == same(sum(corners) / 4)
    for column, mm in enumerate(rule.MILLIMETRES):
        last, before = table[5800][column], table[3500][column]
        extended = last + (last - before) * 200 / 2300
        assert compare(key, "sar-table", 6000, mm / 10).threshold_mw == same(min(last, extended))
        assert compare(key, "sar-table", 50, mm / 10).threshold_mw == same(table[300][column])


@pytest.mark.parametrize("key", SAR_TABLES)
def test_rss_102_factors_and_terms_of_the_sum(key):
    cell = SAR_TABLES[key][835][1]
    assert compare(key, "sar-table", 835, 1, extremity=True).threshold_mw == cell * rule.RSS_LIMB_FACTOR
    for extremity in (False, True):
        controlled = compare(key, "sar-table", 835, 1, Tier.OCCUPATIONAL, extremity=extremity)
        assert controlled.threshold_mw == cell * rule.RSS_CONTROLLED_FACTOR
    assert compare(key, "sar-table", 835, 1, mw=cell).share == same(rule.RSS_SHARE_OF_SAR_LIMIT)
    above_6_ghz = compare(key, "ipd-1-mw", 24_000, 1)
    assert (above_6_ghz.threshold_mw, above_6_ghz.share) == rule.RSS_IPD[2:]


@pytest.mark.parametrize("key", EIRP_TABLES)
def test_rss_102_eirp_rows_own_their_lower_edge(key):
    for low, high, watts in EIRP_TABLES[key]:
        for mhz in probes(low, high)[:-1]:
            assert compare(key, "eirp", mhz, 100_000).threshold_mw == same(1000 * value(watts, mhz)), mhz


def test_rss_102_issue_4_rows_own_their_upper_edge():
    for low, high, general, occupational in rule.ISSUE_4_MW:
        for mhz in probes(low, high)[1:]:
            assert compare("ised-4", "sar-table", mhz, 1).threshold_mw == general
            assert compare("ised-4", "sar-table", mhz, 1, Tier.OCCUPATIONAL).threshold_mw == occupational
    assert [*exemption("ised-4", "sar-table").breakpoints_mhz(transmitter(1, 1))] == [row[1] for row in rule.ISSUE_4_MW]


@pytest.mark.parametrize("case", REACH, ids=" ".join)
def test_frequency_range_and_power_compared(case):
    low, high, cm, compared = REACH[case]
    for mhz, reached in ((low * UNDER, False), (low, True), (high, True), (high * OVER, False)):
        assert exemption(*case).reaches(transmitter(mhz, cm)) == reached, mhz
    for dbi in (-10, 10):
        powers = {"conducted": 100, "EIRP": 100 * 10 ** (dbi / 10), "ERP": 100 * 10 ** ((dbi - 2.15) / 10)}
        greater = max(powers[name] for name in compared.split(" or "))
        assert compare(*case, 3000 if low < 3000 else low, cm, mw=100, gain_dbi=dbi).compared_mw == same(greater)


def test_distance_ranges():
    for case in REACH:
        if case[1] in ("sar-table", "ipd-1-mw", "sar-exclusion", "eirp"):
            reached = [exemption(*case).reaches(transmitter(6000, cm)) for cm in (20 * UNDER, 20 * OVER)]
            assert reached == [case[1] != "eirp", case[1] == "eirp"], case
    assert [exemption("fcc", "sar-based").reaches(transmitter(900, cm)) for cm in (40, 40 * OVER)] == [True, False]
    boundary_cm = 29_979.2458 / 100 / (2 * math.pi)
    reached = [exemption("fcc", "mpe-based").reaches(transmitter(100, boundary_cm * side)) for side in (UNDER, OVER)]
    assert reached == [False, True]


def test_en_62479_levels():
    for tier, levels in zip((Tier.GENERAL, Tier.OCCUPATIONAL), rule.EN_62479_MW, strict=True):
        found = [compare("eu", "low-power", 2450, 1, tier, extremity=limb).threshold_mw for limb in (False, True)]
        assert tuple(found) == levels
    assert compare("eu", "low-power", 2450, 1, mw=5).share == 5 / 20


def test_australian_levels_own_their_upper_edge():
    lows = (0.1, *(top * OVER for top, _, _ in rule.AUSTRALIA_MW))
    for low, (top, *levels) in zip(lows, rule.AUSTRALIA_MW, strict=False):
        for mhz in (low, top):
            assert [compare("au", "low-power", mhz, 1, tier).threshold_mw for tier in Tier] == levels


def test_japan_takes_the_mean_power_and_korea_the_power_while_sending():
    assert compare("jp", "low-power", 2450, 1, mw=30, duty=0.5).ratio == same(15 / 20)
    assert compare("kr", "low-power", 2450, 1, mw=30, duty=0.5).ratio == same(30 / 20)


def test_fcc_erp_table():
    assert [row[:2] for row in cfr_1_1307.ERP_TABLE] == [row[:2] for row in rule.FCC_ERP_W]
    for low, high, _ in rule.FCC_ERP_W:
        for mhz in probes(low, high):
            watts = min(value(cell, mhz) for start, end, cell in rule.FCC_ERP_W if start <= mhz <= end)
            assert compare("fcc", "mpe-based", mhz, 20_000).threshold_mw == same(1000 * watts * 200**2), mhz


def test_fcc_pth():
    for mhz, row in rule.PTH_EXAMPLES.items():
        assert tuple(round(compare("fcc", "sar-based", mhz, mm / 10).threshold_mw) for mm in rule.MILLIMETRES) == row
    for mhz, cm in product((300, 1499.9, 1500, 1500.1, 6000), (0, 0.5, 0.51, 19.9, 20, 20.1, 40)):
        assert compare("fcc", "sar-based", mhz, cm).threshold_mw == same(rule.pth_mw(mhz, max(cm, 0.5)))
    limb = compare("fcc", "sar-based", 2450, 1, extremity=True)
    assert limb.threshold_mw == same(rule.pth_mw(2450, 1) * rule.D04_EXTREMITY_FACTOR)


def test_fcc_milliwatt_tests():
    alone = compare("fcc", "1-mw", 2450, 0)
    assert (alone.threshold_mw, alone.share) == (1, None)
    assert [cfr_1_1307.milliwatt_ratio([1, 1], cm) for cm in (2 * UNDER, 2)] == [None, 1]
    assert cfr_1_1307.milliwatt_ratio([1, OVER], 2) is None
    assert cfr_1_1307.milliwatt_ratio([0.5, 0.5], None) is None
    assert cfr_1_1307.milliwatt_ratio([0.5, 0.499], None) == same(0.999)


def test_v06_thresholds_in_all_three_steps():
    frequencies = (0.01, 13.56, 99.9, 100, 100.5, 835, 1499.5, 1500, 1500.5, 6000)
    for mhz, mm, limb in product(frequencies, (0, 5, 6, 49, 50, 51, 120.4, 199), (False, True)):
        found = compare("fcc-v06", "sar-exclusion", mhz, mm / 10, extremity=limb)
        assert found.threshold_mw == same(rule.v06_mw(mhz, mm, rule.V06_NUMERIC[limb])), (mhz, mm)
        assert kdb_447498.step_for(mhz, mm / 10) == ("c" if mhz < 100 else "a" if mm <= 50 else "b")
    assert kdb_447498.APPENDIX_A_MHZ == (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)


def test_v06_finds_the_lowest_threshold_inside_a_band():
    for band, mm in (((100, 1500), 60), ((100, 1500), 100), ((50, 150), 50), ((50, 150), 51), ((1000, 2000), 51)):
        lowest = min(rule.v06_mw(mhz, mm, 3.0) for mhz in (*range(band[0], band[1] + 1), max(band[0], 100 * UNDER)))
        assert compare("fcc-v06", "sar-exclusion", band, mm / 10).threshold_mw == pytest.approx(lowest, rel=1e-5)


def test_v06_rounds_power_distance_and_value():
    # At 1 GHz the value is P / d: 30 / 10, 31 / 10, 30 / 9, 61 / 20 and 64 / 21.
    cases = [(30.49, 9.5, 3.0), (30.5, 10.49, 3.1), (30, 9.49, 3.3), (61, 20, 3.1), (64, 21, 3.0)]
    for mw, mm, rounded in cases:
        assert compare("fcc-v06", "sar-exclusion", 1000, mm / 10, mw=mw).ratio == same(rounded / 3.0)
    for mm, most_mw in ((10, 30.49), (21, 64.49), (50, 152.49)):
        assert evaluate_exemption(transmitter(1000, mm / 10), "fcc-v06").max_power_mw == same(most_mw)


def test_v06_estimated_sar():
    for limb, mm in product((False, True), (0, 5, 20, 50, 51)):
        estimate = rule.V06_ESTIMATE_BEYOND_50_MM[limb]
        if mm <= 50:
            estimate = 4 / max(mm, 5) * math.sqrt(2.48) / rule.V06_ESTIMATE_DIVISOR[limb]
        found = compare("fcc-v06", "sar-exclusion", 2480, mm / 10, mw=4, extremity=limb)
        assert found.share == same(estimate / (4.0 if limb else 1.6))


def test_v06_sum_is_checked_only_for_1_g_within_50_mm():
    close = transmitter(2450, 5)
    assert kdb_447498.sum_source([close, close]) is kdb_447498.ESTIMATED_SAR_1G
    for other in (
        transmitter(2450, 5.1),
        transmitter(2450, 20),
        transmitter(2450, 1, extremity=True),
        transmitter(6500, 1),
    ):
        assert kdb_447498.sum_source([close, other]) is kdb_447498.ESTIMATED_SAR


def test_the_least_distance_is_found_on_both_sides_of_20_cm():
    for mm in (7, 199, 200):
        mw = rule.pth_mw(2450, mm / 10) * UNDER
        assert evaluate_exemption(transmitter(2450, 1, mw)).min_distance_cm == mm / 10
