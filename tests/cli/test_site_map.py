"""The site-map command, with pattern files beside its table."""

import json

import pytest

from rfexposure.cli import main
from tests.site_map.sites import far_field, msi

TABLE = "Name,X (m),Y (m),Height (m),Azimuth,Tilt,Frequency,Power,Length,Pattern\nA,0,0,10,180,0,2 GHz,100 W,0.8 m,panel.msi"


@pytest.fixture
def run(tmp_path, capsys):
    (tmp_path / "roof.csv").write_text(TABLE)
    (tmp_path / "PANEL.MSI").write_text(msi("12.85"))

    def command(*options, file="roof.csv"):
        status = main(["site-map", str(tmp_path / file), "--json", *options])
        printed = capsys.readouterr()
        return status, json.loads(printed.out) if printed.out else printed.err

    return command


def test_a_point(run):
    status, found = run("--at", "-0,-50,10", "--reflection", "none", "--rules", "eu")
    assert (status, found["power_density_mw_cm2"]) == (0, pytest.approx(far_field(100, 15, 50) / 10))
    assert [share["ratio"] for share in found["shares"]] == [found["ratio"]]


def test_a_saved_site_holds_its_levels_and_patterns(run, tmp_path):
    first = run(
        "--level", "Roof; 9m; occupational; -5,-5; 5,5", "--level", "Street; 0m", "-o", str(tmp_path / "site.json")
    )
    (tmp_path / "PANEL.MSI").unlink()
    assert run(file="site.json") == first
    assert (first[0], [level["verdict"] for level in first[1]["levels"]]) == (1, ["exceeds", "complies"])
    assert "no pattern file “panel.msi”" in run()[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--at", "1,2"), "--at: "),
        (("--points", "5000"), "to 200 points"),
        (("--max-loss", "40dB"), "0 to 30 dB"),
        (("-o", "x.pdf"), "docx"),
    ],
)
def test_bad_options(run, options, message):
    status, said = run(*options)
    assert (status, message in said) == (2, True)
