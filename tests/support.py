"""What several test modules share. The five tables hold the figures of five public filings."""

import math
import random
from dataclasses import replace
from pathlib import Path

import pytest

import rfexposure as rf

SAMPLES = Path(__file__).parent / "samples"
RULES = ("fcc", "fcc-v06", "ised-6", "ised-5", "ised-4", "eu", "icnirp-2020")
HOSTILE = '<img src=x onerror="window.hit=1"> & **b** `c` [l](u) |'

TABLES = {
    "camera": [
        ("Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"),
        ("b", 2462, 18, 2.7, 20),
        ("g", 2437, 15, 2.7, 20),
        ("n20", 2462, 14, 2.7, 20),
    ],
    "two radios": [
        ("Radio", "Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"),
        ("Wi-Fi", "b", 2462, 18.28, 2.882, 20),
        ("Wi-Fi", "g", 2412, 21.68, 2.882, 20),
        ("Bluetooth", "GFSK", 2441, 7.74, 2.882, 20),
    ],
    "portable": [
        ("Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (mm)"),
        ("b", 2412, 8.246, 1.15, 5),
        ("n40", 2452, 4.236, 1.15, 5),
    ],
    "access point": [
        ("Mode", "Frequency (MHz)", "Power (dBm)", "Gain 1 (dBi)", "Gain 2 (dBi)", "Distance (cm)"),
        ("b", "2412-2462", 21.76, 4.67, "", 20),
        ("n40", 2442, 25.57, 4.32, 4.67, 20),
        ("n40 high", 5795, 24.48, 4.88, 4.97, 20),
    ],
    "chains": [
        ("Mode", "Chain", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"),
        ("an20", 1, "5725-5850", 24.75, 3.2, 20),
        ("an20", 2, "5725-5850", 24.55, 3.17, 20),
        ("an40", 1, "5725-5850", 24.95, 3.2, 20),
        ("an40", 2, "5725-5850", 24.2, 3.17, 20),
        ("n20", 1, "2412-2462", 21.61, 2.77, 20),
        ("n20", 2, "2412-2462", 21.72, 2.72, 20),
    ],
}


def joined(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def table(name, separator=","):
    return joined(TABLES[name], separator)


def printed(text, last_digit=0.51):
    """A figure as a source prints it: right to about half of its last digit."""
    return pytest.approx(float(text), abs=last_digit * 10 ** -len(text.partition(".")[2]))


def density(dbm, dbi, cm=20):
    """mW/cm², worked out apart from the product."""
    return 10 ** ((dbm + dbi) / 10) / (4 * math.pi * cm**2)


def device(*rows, **settings):
    """A device of rows written as dictionaries, with a 2.4 GHz radio for whatever they leave out."""
    usual = {"frequency": "2450 MHz", "power": "20 dBm", "gain": "0 dBi"}
    return rf.Device(rows=tuple(rf.DeviceRow(**(usual | row)) for row in rows), **settings)


def evaluated(source, rules="fcc", **settings):
    """The JSON of one market, for a device or the text or bytes of a table."""
    read = source if isinstance(source, rf.Device) else rf.read_device(source)
    return rf.evaluate_device(replace(read, rules=(rules,), **settings)).as_json()["evaluations"][0]


def log_uniform(rng: random.Random, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def random_device(rng: random.Random):
    """A believable product: up to three radios, mobile or portable, with the options that real ones use."""
    bands = (
        "2412-2462 MHz",
        "2437 MHz",
        "2402-2480 MHz",
        "902-928 MHz",
        "5180 MHz",
        "5725-5850 MHz",
        "824.7 MHz",
        "433.92 MHz",
    )
    portable, rows = rng.random() < 0.35, []
    distance = f"{rng.choice((5, 8, 15, 40, 70))} mm" if portable else f"{rng.choice((20, 20, 25, 50))} cm"
    for radio in rng.sample(("Alpha", "Bravo", "Delta"), rng.randint(1, 3)):
        for mode in rng.sample(("slow", "fast", "wide"), rng.randint(1, 3)):
            gains = [f"{rng.uniform(-2, 6):.2f} dBi" for _ in range(rng.choice((1, 1, 1, 2)))]
            row = {
                "radio": radio,
                "mode": mode,
                "frequency": rng.choice(bands),
                "power": f"{rng.uniform(-8, 4) if portable else rng.uniform(3, 22):.2f} dBm",
                "gain": "; ".join(gains),
                "distance": distance,
                "duty": rng.choice(("", "", "", "50%", "12.5%")),
                "loss": rng.choice(("", "", "", "0.7 dB")),
            }
            rows.append(row)
    return device(
        *rows, rules=tuple(rng.sample(RULES, rng.randint(1, 2))), tier=rng.choice(("general",) * 4 + ("occupational",))
    )


GATEWAY = """Radio,Mode,Frequency (MHz),Tune-up power (dBm),Gain (dBi),Antenna,Duty cycle (%),Markets
LoRa,US915,902-928,27±1,2,Whip,,"US, Canada"
LoRa,EU868,863-870,13±1,3,Collinear,10,EU
LoRa,AS923,920-928,12±1,3,Whip,,"AU, NZ, Japan, Korea"
LTE,Band 12,699-716,23±1,1,PIFA,,FCC
LTE,Band 20,832-862,23±1,1,PIFA,,CE
Wi-Fi,802.11b,2412-2462,17±1,2.5,PCB,,
"""
EVERY_REGULATOR = ("fcc", "ised-6", "eu", "icnirp-2020", "uk", "au", "nz", "jp", "kr")
