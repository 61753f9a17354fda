"""A market is one file: every command that takes --rules works on one that nothing else has heard of."""

import json
import math
import subprocess
import sys
from pathlib import Path

import pytest

from rfexposure.cli import build_parser
from tests.grants.samples import grant

RADIO = "--frequency 2450MHz --power 1W"
RATIO = 1 / (4 * math.pi * 0.2**2) / 3
LINES = {
    "limit": ("--frequency 2450MHz", "limit_mw_cm2", 0.3),
    "mpe": (f"{RADIO} --gain 0dBi --distance 20cm", "ratio", RATIO),
    "exemption": (f"{RADIO} --gain 0dBi --distance 5mm", "verdict", "not_applicable"),
    "max-gain": (RADIO, "max_gain_dbi", -10 * math.log10(RATIO)),
    "coil": ("--frequency 13.56MHz --distance 20cm --h-field 0.01A/m", "h_limit_a_m", 0.089),
    "station": (f"{RADIO} --gain 0dBi --mode-duty 100% --reflection none --distance 20cm", "ratio", RATIO),
    "dish": ("--frequency 14GHz --power 2W --diameter 2.4m --efficiency 65%", "averaging_min", 6),
    "module": ("grant.txt --gain 0dBi --distance 20cm", "verdict", "complies"),
    "site-map": ("mast.csv --at 0,10,5 --reflection none -o site.docx", "ratio", 1 / (4 * math.pi * 10**2) / 3),
    "evaluate": ("radio.csv", "verdict", "complies"),
    "report": ("radio.csv --atl-id A-1 -o all.zip", "verdict", "complies"),
    "insert": ("radio.csv --kind module --language ja", "distance_cm", 20),
}


@pytest.fixture
def run(tmp_path):
    (tmp_path / "radio.csv").write_text("Frequency (MHz),Power (W),Gain (dBi),Markets\n2450,1,0,Atlantis\n900,9,0,US")
    (tmp_path / "mast.csv").write_text(
        "X,Y,Height (m),Frequency,Power,Gain,H width,V width\n0,0,5,2450 MHz,1 W,0 dBi,360,180"
    )
    (tmp_path / "grant.txt").write_text(grant())

    def command(line):
        program = [sys.executable, Path(__file__).with_name("made_up_market.py"), *line.split(), "--json"]
        done = subprocess.run(program, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 1), done.stderr
        assert "Traceback" not in done.stderr
        return json.loads(done.stdout)

    return command


def test_no_command_is_left_out():
    commands = build_parser()._subparsers._group_actions[0].choices
    assert {name for name, parser in commands.items() if "--rules" in parser.format_help()} == {*LINES, "check"}


@pytest.mark.parametrize("name", LINES)
def test_a_command(run, name):
    options, key, expected = LINES[name]
    assert run(f"{name} {options} --rules atl")[key] == pytest.approx(expected)


def test_the_checker_knows_its_exhibit(run):
    run("report radio.csv --rules atl -o exhibit.docx")
    review = run("check exhibit.docx")
    assert [finding for finding in review["findings"] if finding["severity"] != "note"] == []
    assert review["results_checked"] >= 3
