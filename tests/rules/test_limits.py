"""Limits, each worked out from the rule's own table."""

import pytest

import rfexposure as rf
from rfexposure.rules.markets import MARKETS
from tests.support import printed


def limit(mhz, rules="fcc", tier="general"):
    return rf.calculate("limit", frequency=f"{mhz} MHz", rules=rules, tier=tier)


@pytest.mark.parametrize(
    ("mhz", "tier", "s", "e", "h"),
    [
        (0.3, "general", 100, 614, 1.63), (1.34, "general", 100, 614, 1.63), (10, "general", 1.8, 82.4, 0.219),
        (30, "general", 0.2, 824 / 30, 0.073), (146, "general", 0.2, 27.5, 0.073), (900, "general", 0.6, None, None),
        (1500, "general", 1, None, None), (100_000, "general", 1, None, None), (3, "occupational", 100, 614, 1.63),
        (10, "occupational", 9, 184.2, 0.489), (146, "occupational", 1, 61.4, 0.163), (900, "occupational", 3, None, None),
        (2450, "occupational", 5, None, None),
    ],
)  # fmt: skip
def test_fcc_table_1(mhz, tier, s, e, h):
    found = limit(mhz, tier=tier)
    assert [found[key] for key in ("limit_mw_cm2", "e_field_v_m", "h_field_a_m")] == pytest.approx([s, e, h])
    assert found["averaging_min"] == (30 if tier == "general" else 6)


@pytest.mark.parametrize("mhz", [0.29, 100_001, "0.2-1"])
def test_outside_the_table_there_is_no_limit(mhz):
    assert (limit(mhz)["verdict"], limit(mhz)["limit_mw_cm2"]) == ("not_applicable", None)


def test_fcc_sar_limits():
    keys = ("sar_whole_body_w_kg", "sar_head_trunk_w_kg", "sar_limbs_w_kg")
    assert [limit(6000)[key] for key in keys] == [0.08, 1.6, 4]
    assert [limit(900, tier="occupational")[key] for key in keys] == [0.4, 8, 20]
    assert limit(6001)["sar_limbs_w_kg"] is None


def test_a_band_is_judged_at_its_worst_even_between_its_ends():
    assert limit("10-2000")["limit_mw_cm2"] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("rules", "tier", "mhz", "w_m2"),
    [
        ("ised", "general", 915, "2.7668"), ("ised-6", "general", 1000, "2.94"), ("ised-5", "general", 2402, "5.3508"),
        ("ised-6", "general", 5800, "9.7738"), ("ised-6", "occupational", 915, "19.526"), ("ised-6", "occupational", 2450, "31.951"),
        ("ised-6", "general", 100, "1.291"), ("ised-4", "general", 2442, "10.0"), ("ised-4", "general", 900, "6.0"),
        ("ised-5", "general", "806-944", "2.537"), ("ised-5", "occupational", "806-944", "18.326"), ("ised-5", "occupational", "2402-2480", "31.636"),
        ("fcc", "general", "806-944", "5.373"), ("fcc", "occupational", "806-944", "26.867"),
        ("eu", "general", 868, "4.34"), ("eu", "general", 100, "2.0"), ("eu", "general", 2450, "10.0"), ("eu", "occupational", 28_000, "50.0"),
        ("icnirp-2020", "general", 900, "4.50"), ("icnirp-2020", "occupational", 850, "21.25"), ("icnirp-2020", "occupational", 1900, "47.5"),
    ],
)  # fmt: skip
def test_densities_by_market(rules, tier, mhz, w_m2):
    assert limit(mhz, rules, tier)["limit_mw_cm2"] * 10 == printed(w_m2)


@pytest.mark.parametrize(("mhz", "w_m2"), [(28_000, "30.49"), (60_000, "26.65"), (2450, "40.0")])
def test_icnirp_local_levels(mhz, w_m2):
    assert limit(mhz, "icnirp-2020")["local_limit_mw_cm2"] * 10 == printed(w_m2)


def test_with_fields_alone_the_stricter_governs():
    # 5 MHz in the EU: E = 87/√5 = 38.9 V/m; H = 0.146 A/m, which a plane wave reaches at 55 V/m.
    found = rf.calculate("mpe", frequency="5 MHz", power="1 W", gain="0 dBi", distance="20 m", rules="eu")
    assert found["limit_mw_cm2"] == pytest.approx(87**2 / 5 / 3770)
    # ICNIRP at 14 MHz: E = 47.3 V/m; H = 0.157 A/m, or 59 V/m.
    assert limit(14, "icnirp-2020")["equivalent_mw_cm2"] == pytest.approx((300 / 14**0.7) ** 2 / 3770)


def test_canada_below_10_mhz_never_passes_on_heating_alone():
    weak = {"frequency": "6.78 MHz", "power": "1 mW", "gain": "0 dBi", "distance": "10 m", "rules": "ised"}
    assert [rf.calculate(name, **weak)["verdict"] for name in ("mpe", "exemption")] == ["evaluation_required"] * 2
    assert "nerve stimulation" in " ".join(limit(6.78, "ised")["notes"])


def test_the_columns_of_every_table_agree():
    """A typing error in one cell would set it apart from the plane-wave equivalent of its neighbours."""
    compared = 0
    for market in MARKETS.values():
        for table in (*market.limits.values(), *(market.local_limits or {}).values()):
            for row in table.rows:
                at = table.at((row.low_mhz * row.high_mhz) ** 0.5)
                if at.has_density and at.e_field_v_m and at.h_field_a_m:
                    compared += 1
                    assert at.e_field_v_m**2 / 3770 == pytest.approx(at.density_mw_cm2, rel=0.06)
                    assert at.h_field_a_m**2 * 37.7 == pytest.approx(at.density_mw_cm2, rel=0.06)
    assert compared > 50


def test_a_result_names_an_unchecked_table_and_only_then():
    near = {"frequency": "2450 MHz", "power": "2 mW", "gain": "0 dBi", "distance": "5 mm"}
    assert "Table 11" in rf.calculate("exemption", **near, rules="ised")["confirm"]
    assert rf.calculate("exemption", **near)["confirm"] is None
