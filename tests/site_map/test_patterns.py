"""Pattern files in the forms that makers write, and those that must be refused."""

import re

import pytest

from rfexposure import InputError
from rfexposure.site_map.msi import read_msi
from tests.site_map.sites import lobe, msi, scene

SKEWED = {"horizontal": lobe(40, 32), "vertical": lobe(8, 4)}


def figures(text):
    found = read_msi(text)
    return (
        found.gain_dbi,
        found.peak_azimuth_deg,
        found.downtilt_deg,
        found.horizontal_width_deg,
        found.vertical_width_deg,
    )


@pytest.mark.parametrize(
    "text",
    [
        msi(**SKEWED),
        msi("12.85", **SKEWED),
        msi("12.85 dBd", **SKEWED),
        msi("(dBi) 15", **SKEWED),
        msi(**SKEWED).replace(" ", "\t").replace("\n", "\r\n"),
        "\n\n" + msi(**SKEWED).lower().removeprefix("name "),
        "FREQUENCY 2.45 GHz\nTILT 8-Deg Electrical\nFRONT_TO_BACK -30\n" + msi(**SKEWED),
        msi("12.85", **SKEWED).replace(".", ","),
        re.sub(r"(?m)^(\d+) ", r"\1,", msi(**SKEWED)),
        re.sub(r"(?m)^(\d+) ", r"\1 -", msi(**SKEWED)),
        msi(**SKEWED, angles=range(-180, 180)),
        msi(**SKEWED, angles=range(361)),
        msi(**SKEWED, angles=[step / 2 for step in range(720)]),
    ],
    ids=range(13),
)
def test_each_form_gives_the_same_pattern(text):
    assert figures(text) == pytest.approx((15, 32, 4, 40, 8), abs=0.01)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (msi().replace("\n7 ", "\n7 x", 1), "Line 11: .* is not an angle and a loss"),
        (msi().replace("\n7 ", "\n6 ", 1), "Line 11: the angle 6 comes twice"),
        (msi().replace("\n7 ", "\n700 ", 1), "Line 11: 700 is not an angle"),
        (msi().replace("\n90 ", "\n90 -", 1), "Line 94: .* has the other sign"),
        (msi()[:-400].rpartition("\n")[0], "Line 364: VERTICAL promises 360 rows"),
        (msi().partition("VERTICAL")[0], "VERTICAL 360"),
        (msi("high"), "Line 2: .* is not a gain"),
        (msi("150 dBi"), "Line 2: no antenna"),
        (msi().replace("GAIN", "COMMENT"), "Line 3: .* no GAIN"),
        (msi(angles=range(181)), "Line 3: .* nothing from 180° to 360°"),
        (msi() + msi().partition("\n")[2], "Line 725: this is a second GAIN"),
        (" " * 300_000, "limit of 200 kB"),
    ],
    ids=range(12),
)
def test_a_malformed_file_is_refused_by_line(text, message):
    with pytest.raises(InputError, match=message):
        read_msi(text)


def test_a_gain_that_the_pattern_cannot_have_is_doubted():
    def doubts(gain):
        return " ".join(scene(pattern=msi(gain)).notes)

    # Beams of 65° by 10° allow about 41,253 / (1.13 × 65 × 10) = 56, or 17.5 dBi.
    assert doubts("17 dBi") == ""
    assert re.search(r"impossible for this pattern, which allows about 17\.[345]", doubts("21 dBi"))
    assert scene({"gain": "38.5 dBi", "h_width": "1.9", "v_width": "1.9"}).notes == []


def test_a_file_for_another_band_is_doubted():
    assert "The pattern is for 850 MHz" in scene(pattern="FREQUENCY 824-876\n" + msi()).notes[0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (msi("5 dBi"), "far too low"),
        (msi(vertical=lobe(10, 90)), "does not point ahead"),
        ("ELECTRICAL_TILT 8\n" + msi(vertical=lobe(10, -8)), "downtilt of -8°"),
    ],
    ids=range(3),
)
def test_a_file_that_could_hide_exposure_never_complies(text, reason):
    site = scene(pattern=text)
    spot = site.spot(0, 500, 0, site.tier, standing=True)
    assert (spot.verdict, reason in spot.reason) == ("evaluation_required", True)
