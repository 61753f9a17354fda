"""Rows belong to markets."""

import math
from dataclasses import replace

import pytest

import rfexposure as rf
from rfexposure.rules.places import read_places
from tests.support import GATEWAY, density, device, evaluated


def modes(source, rules):
    return [row["mode"] for row in evaluated(source, rules)["rows"]]


def test_each_market_sums_its_own_rows():
    fcc = density(28, 2) / (902 / 1500) + density(24, 1) / (699 / 1500) + density(18, 2.5)
    eu = 0.1 * density(14, 3) / (863 / 2000) + density(24, 1) / (832 / 2000) + density(18, 2.5)
    assert evaluated(GATEWAY, "fcc")["total_ratio"] == pytest.approx(fcc)
    assert evaluated(GATEWAY, "eu")["total_ratio"] == pytest.approx(eu)
    assert modes(GATEWAY, "ised-5") == ["US915", "802.11b"]


def test_the_uk_takes_the_european_rows_until_a_row_names_it():
    assert modes(GATEWAY, "uk") == ["EU868", "Band 20", "802.11b"]
    assert modes(f"{GATEWAY}LoRa,GB868,868,14,3,,,UK\n", "uk") == ["Band 20", "802.11b", "GB868"]


def test_naming_the_uk_for_one_radio_takes_no_other_out_of_it():
    table = (
        'Radio,Frequency (MHz),Power (dBm),Gain (dBi),Markets\nRFID,865,33,6,CE\nLTE,832,23,0,"EU, UK"\nLTE,880,23,0,EU'
    )
    evaluation = rf.evaluate_device(replace(rf.read_device(table), rules=("uk",)))
    assert evaluation.verdict is rf.Verdict.EXCEEDS
    assert any("left out for UK" in note and "3" in note for note in evaluation.assumptions)


def test_icnirp_is_no_place_and_takes_every_row():
    assert len(modes(GATEWAY, "icnirp-2020")) == 6


@pytest.mark.parametrize(
    ("cell", "keys"),
    [("USA/CA", {"fcc", "ised"}), ("FCC & IC", {"fcc", "ised"}), ("Europe", {"eu"}), ("ANZ", {"au", "nz"}), ("China", set())],
)  # fmt: skip
def test_names_of_places(cell, keys):
    assert read_places(cell) == keys


def test_an_unknown_place_never_takes_a_row_out():
    table = "Frequency (MHz),Power (W),Gain (dBi),Region\n2450,10,0,Atlantis\n"
    assert evaluated(table)["total_ratio"] == pytest.approx(10_000 / (4 * math.pi * 400))
    assert any("Atlantis" in note for note in rf.read_device(table).notes)
    with pytest.raises(rf.InputError, match="atlantis"):
        evaluated(device({"markets": "Atlantis"}))


def test_a_market_with_no_row_gets_no_verdict():
    with pytest.raises(rf.InputError, match="No row"):
        evaluated(device({"markets": "EU"}))
