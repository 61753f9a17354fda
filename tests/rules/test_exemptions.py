"""SAR test exclusion and the exemptions, against the tables and cases that others have published."""

import random
from dataclasses import replace

import pytest

import rfexposure as rf
from tests.support import RULES, log_uniform, printed

# fmt: off
APPENDIX_A = {  # mW at 5, 10, 15, 20 and 25 mm
    150: (39, 77, 116, 155, 194), 300: (27, 55, 82, 110, 137), 450: (22, 45, 67, 89, 112), 835: (16, 33, 49, 66, 82),
    900: (16, 32, 47, 63, 79), 1500: (12, 24, 37, 49, 61), 1900: (11, 22, 33, 44, 54), 2450: (10, 19, 29, 38, 48),
    3600: (8, 16, 24, 32, 40), 5200: (7, 13, 20, 26, 33), 5400: (6, 13, 19, 26, 32), 5800: (6, 12, 19, 25, 31),
}
FCC_19_126 = {300: ("39", "65", "88", "110"), 450: ("22", "44", "67", "89"), 835: ("9.2", "25", "44", "66")}
# fmt: on


def exclusion(mhz, power, mm, **options):
    return rf.calculate("sar-exclusion", frequency=f"{mhz} MHz", power=power, distance=f"{mm} mm", **options)


def exemption(mhz, power, distance, gain="0 dBi", **options):
    return rf.calculate("exemption", frequency=f"{mhz} MHz", power=power, gain=gain, distance=distance, **options)


def threshold(method, mhz, distance, **options):
    return next(t for t in exemption(mhz, "5 mW", distance, **options)["tests"] if t["method"] == method)[
        "threshold_mw"
    ]


@pytest.mark.parametrize(
    ("mhz", "mm", "mw"), [(f, 5 * (i + 1), mw) for f, row in APPENDIX_A.items() for i, mw in enumerate(row)]
)
def test_the_60_threshold_cells(mhz, mm, mw):
    assert exclusion(mhz, "1 mW", mm)["threshold_mw"] == printed(str(mw))


@pytest.mark.parametrize(
    ("mhz", "dbm", "filed", "with_gain"),
    [
        (2412, 8.246, 2.7028, True), (2437, 8.124, 2.6415, True), (2462, 8.024, 2.5946, True), (2412, 7.234, 2.1410, True),
        (2437, 7.124, 2.0983, True), (2462, 6.895, 2.0007, True), (2412, 6.542, 1.4009, False), (2437, 6.325, 1.3395, False),
        (2462, 6.145, 1.2917, False), (2422, 4.658, 0.9097, False), (2437, 4.452, 0.8703, False), (2452, 4.236, 0.8306, False),
    ],
)  # fmt: skip
def test_the_portable_camera_exhibit_whose_first_six_rows_wrongly_include_its_gain(mhz, dbm, filed, with_gain):
    right = filed / 10**0.115 if with_gain else filed
    found = exclusion(mhz, f"{dbm} dBm", 5)
    assert (found["unrounded_value"], found["verdict"]) == (pytest.approx(right, abs=1e-4), "exempt")


def test_that_camera_is_excluded_by_v06_and_not_exempt_today():
    assert exclusion(2412, "8.246 dBm", 5)["value"] == 2.2
    today = exemption(2412, "8.246 dBm", "5 mm", "1.15 dBi")
    assert (today["verdict"], today["compared_mw"], today["threshold_mw"]) == (
        "evaluation_required",
        printed("6.68"),
        printed("2.778"),
    )


@pytest.mark.parametrize(
    ("mhz", "power", "mm", "unrounded", "value"),
    [
        (2406, "1.409682326 mW", 5, 0.4373197205, 0.3), (2412, "8±1 dBm", 5, 2.467281188, 2.5), (2400, "3 mW", 5, 0.9295160031, 0.9),
        (2480, "5 dBm", 0, 0.9959919678, 0.9), (2441, "0.97 dBm", 5, 0.3906734389, 0.3), (2402, "0.52 dBm", 5, 0.3493948483, 0.3),
        (2480, "-1±1 dBm", "<5", 0.314960315, 0.3), (2402, "-3.04 dBm", 5, 0.1539275997, 0.0),
    ],
)  # fmt: skip
def test_published_exclusions(mhz, power, mm, unrounded, value):
    found = exclusion(mhz, power, mm)
    assert (found["unrounded_value"], found["value"]) == (pytest.approx(unrounded), value)


def test_published_thresholds():
    assert [exclusion(f, "1 mW", 5)["threshold_mw"] for f in (2474, 2480)] == pytest.approx([9.536552663, 9.525009525])


@pytest.mark.parametrize(
    ("mhz", "power", "mm", "options", "value", "verdict"),
    [
        (2450, "9.49 mW", 5, {}, 2.8, "exempt"),
        (2450, "9.5 mW", 5, {}, 3.1, "evaluation_required"),  # half a milliwatt rounds up
        (1000, "61 mW", 20, {}, 3.1, "evaluation_required"),  # 3.05 rounds up
        (1000, "76 mW", 25, {}, 3.0, "exempt"),  # 3.04 rounds down to the limit
        (1000, "18 mW", 5.5, {}, 3.0, "exempt"),  # 5.5 mm is 6 mm
        (2450, "24 mW", 5, {"extremity": "yes"}, 7.5, "exempt"),
        (2450, "25 mW", 5, {"extremity": "yes"}, 7.8, "evaluation_required"),
        (2450, "90 mW", 5, {"duty": "10%"}, 2.8, "exempt"),
        ("2402-2480", "10 mW", 5, {}, 3.1, "evaluation_required"),
        (6001, "1 mW", 5, {}, None, "not_applicable"),
        (2450, "1 mW", 200, {}, None, "not_applicable"),
    ],
)
def test_the_rounding_and_range_of_step_a(mhz, power, mm, options, value, verdict):
    found = exclusion(mhz, power, mm, **options)
    assert (found["value"], found["verdict"]) == (value, verdict)


@pytest.mark.parametrize(
    ("mhz", "mm", "mw"),
    [
        (835, 100, 442),
        (2450, 60, 196),
        (5800, 190, 1462),
        (100, 190, 567),
        (10, 100, 1015),
        (1, 20, 711),
        (13.56, 5, 443),
    ],
)
def test_steps_b_and_c(mhz, mm, mw):
    assert exclusion(mhz, "1 mW", mm)["threshold_mw"] == pytest.approx(mw, abs=1)


def test_step_b_can_be_worst_in_the_middle_of_a_band():
    lowest = min(150 / (f / 1000) ** 0.5 + 50 * f / 150 for f in range(200, 1401))
    assert exclusion("200-1400", "1 mW", 100)["threshold_mw"] == pytest.approx(lowest, rel=1e-5)


@pytest.mark.parametrize(
    ("mhz", "mm", "mw"), [(f, 5 * (i + 1), mw) for f, row in FCC_19_126.items() for i, mw in enumerate(row)]
)
def test_the_sar_based_table(mhz, mm, mw):
    assert threshold("sar-based", mhz, f"{mm} mm") == printed(mw)


@pytest.mark.parametrize(
    ("method", "mhz", "distance", "mw"),
    [
        ("sar-based", 310, "16 cm", 532.7389333), ("mpe-based", 310, "16 cm", 101.5808), ("mpe-based", 444, "1 m", 5683.2),
        ("sar-based", 2450, "40 cm", 3060), ("sar-based", 2450, "41 cm", None), ("sar-based", 299, "1 cm", None),
        ("mpe-based", 2450, "20 cm", 768), ("mpe-based", 30, "2 m", 15_320), ("mpe-based", 300, "1 m", 3830), ("mpe-based", 146, "30 cm", None),
    ],
)  # fmt: skip
def test_thresholds_and_their_ranges(method, mhz, distance, mw):
    assert threshold(method, mhz, distance) == pytest.approx(mw)


def test_one_milliwatt_at_any_distance_and_gain():
    assert [exemption(13.56, p, "0 mm", "20 dBi")["verdict"] for p in ("1 mW", "1.01 mW")] == [
        "exempt",
        "evaluation_required",
    ]


def test_the_greater_of_conducted_power_and_erp_is_compared():
    compared = [exemption(2450, "10 mW", "15 mm", gain)["compared_mw"] for gain in ("-5 dBi", "3 dBd")]
    assert compared == pytest.approx([10, 10 * 10**0.3])


@pytest.mark.parametrize(
    ("rules", "mhz", "distance", "options", "mw"),
    [
        ("ised-5", 915, "5 mm", {}, "16.249"), ("ised-6", 915, "5 mm", {}, "19.873"), ("ised-5", 2480, "5 mm", {}, "3.943"),
        ("ised-6", "2402-2480", "5 mm", {}, "2.971"), ("ised-6", 2450, "7.5 mm", {}, "5.0"), ("ised-6", 100, "15 cm", {}, "362"),
        ("ised-6", 2450, "5 mm", {"extremity": "yes"}, "7.5"), ("ised-6", 2450, "5 mm", {"tier": "occupational"}, "15"),
        ("ised-4", 2450, "5 mm", {}, "20"), ("ised-4", 2450, "21 cm", {}, "5000"), ("ised-6", 915, "21 cm", {}, "1383.9"),
        ("ised-5", 2402, "21 cm", {}, "2676.4"), ("ised-6", 48, "1 m", {}, "600.0"), ("ised-6", 24_000, "5 mm", {}, "1.0"),
        ("eu", 2450, "5 mm", {}, "20.0"), ("eu", 2450, "5 mm", {"tier": "occupational"}, "100.0"),
    ],
)  # fmt: skip
def test_other_markets(rules, mhz, distance, options, mw):
    assert exemption(mhz, "1 mW", distance, rules=rules, **options)["threshold_mw"] == printed(mw)


def test_canada_compares_the_higher_power_where_a_filing_took_the_lower():
    assert exemption(2450, "0.6095 mW", "5 mm", "-1.5532 dBi", rules="ised-5")["compared_mw"] == pytest.approx(0.6095)


def test_what_is_said_to_cure_it_does():
    rng, cured = random.Random(6), 0
    for _ in range(400):
        low, rules = log_uniform(rng, 12, 8000), rng.choice(RULES)
        band = rf.Band(low, low * rng.choice((1, 1.2)))
        tx = rf.Transmitter(
            band=band,
            power_mw=log_uniform(rng, 1, 3000),
            distance_cm=log_uniform(rng, 0.2, 60),
            gain_dbi=rng.uniform(-5, 8),
        )
        result = rf.evaluate_exemption(tx, rules)
        assert result.verdict is not rf.Verdict.EXCEEDS
        if result.max_power_mw:
            cured += 1
            assert rf.evaluate_exemption(replace(tx, power_mw=result.max_power_mw), rules).verdict.passed
            assert not rf.evaluate_exemption(
                replace(tx, power_mw=result.max_power_mw * 1.01 + 0.02), rules
            ).verdict.passed
        if result.min_distance_cm is not None:
            assert rf.evaluate_exemption(replace(tx, distance_cm=result.min_distance_cm), rules).verdict.passed
    assert cured > 150
