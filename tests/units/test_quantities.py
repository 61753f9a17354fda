import math
import random

import pytest

import rfexposure as rf
from rfexposure.units import display, parse
from tests.support import log_uniform


@pytest.mark.parametrize(
    ("text", "mw"),
    [
        ("20 dBm", 100), ("20dbm", 100), ("−10 dBm", 0.1), ("0 dBW", 1000), ("5 W", 5000), ("63.1mW", 63.1),
        ("63,1 mW", 63.1), ("250 µW", 0.25), ("250 uW", 0.25), ("10 kW", 1e7), (".02 W", 20), ("9±1 dBm", 10),
        ("-1±1 dBm", 1), ("9 +/- 1 dBm", 10), ("17dBm (Tolerance: +/- 3dB)", 100), ("25 W ±20%", 30_000), ("1e2 mW", 100),
        ("10 ㏈m", 10), ("3 ㎽", 3),
    ],
)  # fmt: skip
def test_powers(text, mw):
    assert rf.parse_power(text) == pytest.approx(mw)


@pytest.mark.parametrize(
    ("text", "band"),
    [
        ("2.4 GHz", (2400, 2400)), ("2412-2462 MHz", (2412, 2462)), ("2402 – 2480MHz", (2402, 2480)), ("125 kHz", (0.125, 0.125)),
        ("2 480 ㎒", (2480, 2480)), ("2,48 GHz", (2480, 2480)), ("900 MHz to 1.2 GHz", (900, 1200)), ("14.25 Ghz", (14250, 14250)),
    ],
)  # fmt: skip
def test_frequencies(text, band):
    assert rf.parse_frequency(text) == band


@pytest.mark.parametrize(("text", "dbi"), [("−1.5 dBi", -1.5), ("0 dBd", 2.15), ("100x", 20), ("2,7 dBi", 2.7)])
def test_gains(text, dbi):
    assert rf.parse_gain(text) == pytest.approx(dbi)


@pytest.mark.parametrize(
    ("text", "cm"), [("5 mm", 0.5), ("0.2 m", 20), ("200 mm", 20), ("6 ft", 182.88), ("8 in", 20.32), ("0 mm", 0)]
)
def test_distances_are_exact_so_that_an_edge_stays_an_edge(text, cm):
    assert rf.parse_distance(text) == cm


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "18",
        "NaN dBm",
        "inf W",
        "-5 W",
        "0 W",
        "1e999 dBm",
        "9999 dBm",
        "18 dBi",
        "5 MW",
        "1,500 W",
        "1 2 W",
        "dBm",
    ],
)
def test_a_bad_power_is_refused_with_what_is_accepted(text):
    with pytest.raises(rf.InputError, match=r"dBm|1500"):
        rf.parse_power(text)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (rf.parse_distance, "20"), (rf.parse_distance, "-1 cm"), (rf.parse_frequency, "2412"), (rf.parse_frequency, "0 MHz"),
        (rf.parse_gain, "2"), (rf.parse_gain, "0x"), (parse.parse_share, "0%"), (parse.parse_share, "101%"), (parse.parse_loss, "-1 dB"),
    ],
)  # fmt: skip
def test_other_bad_quantities(read, text):
    with pytest.raises(rf.InputError):
        read(text)


def test_units_round_trip():
    rng = random.Random(1)
    for _ in range(300):
        mw, cm, mhz = log_uniform(rng, 1e-3, 1e7), log_uniform(rng, 0.1, 1e5), log_uniform(rng, 0.3, 1e5)
        dbm = 10 * math.log10(mw)
        for text in (f"{dbm!r} dBm", f"{dbm - 30!r} dBW", f"{mw / 1000!r} W", f"{mw * 1000!r} µW"):
            assert rf.parse_power(text) == pytest.approx(mw, rel=1e-9)
        for text in (f"{cm * 10!r} mm", f"{cm / 100!r} m", f"{cm / 2.54!r} in", f"{cm / 30.48!r} ft"):
            assert rf.parse_distance(text) == pytest.approx(cm, rel=1e-9)
        assert rf.parse_frequency(f"{mhz / 1000!r} GHz").low_mhz == pytest.approx(mhz, rel=1e-9)


def test_display_never_flatters():
    rng = random.Random(2)
    for _ in range(500):
        value = log_uniform(rng, 0.05, 1e5)
        assert value <= rf.parse_distance(display.distance(value, display.UP)) * (1 + 1e-11) < value * 1.02
        assert float(display.figure(value, 4, display.DOWN)) <= value
    assert float(display.percent(1.000001).split()[0]) > 100
    assert float(display.percent(1).split()[0]) == 100


def test_rounding_is_half_up_in_decimal():
    assert [str(display.rounded(*pair)) for pair in ((2.5, 0), (0.5, 0), (3.05, 1), (1.005, 2))] == [
        "3",
        "1",
        "3.1",
        "1.01",
    ]


def test_any_text_gives_a_finite_value_or_a_message():
    rng = random.Random(3)
    parts = [
        *"0123456789.,-−+±() /%ex<@;",
        "dBm",
        "mW",
        "W",
        "MHz",
        "GHz",
        "dBi",
        "cm",
        "1e308",
        "nan",
        "\x00",
        "٣",
        "²",
    ]
    read = 0
    for _ in range(3000):
        text = "".join(rng.choices(parts, k=rng.randint(1, 6)))
        for reader in (rf.parse_power, rf.parse_gain, rf.parse_distance, parse.parse_share):
            try:
                assert math.isfinite(reader(text))
                read += 1
            except rf.InputError:
                pass
    assert read > 20
