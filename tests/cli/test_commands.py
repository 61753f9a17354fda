"""The commands, their keys and their exit statuses: the interface that scripts rely on."""

import json
import subprocess
import sys

import pytest

import rfexposure as rf
from rfexposure.cli import main
from tests.support import printed, table

RADIO = "--frequency 2462MHz --power 18dBm"
MPE_KEYS = "eirp_mw power_density_mw_cm2 limit_mw_cm2 ratio min_distance_cm max_gain_dbi max_power_mw verdict"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("camera", "portable"):
        (tmp_path / f"{name}.csv").write_text(table(name))
    (tmp_path / "wrong.txt").write_text("Max. output power: 20 dBm (10 mW)")
    (tmp_path / "prose.txt").write_text("The device is fine.")
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize(
    ("line", "status", "keys"),
    [
        ("limit --frequency 146MHz --rules ised --tier occupational", 0, "limit_mw_cm2 e_field_v_m h_field_a_m averaging_min"),
        (f"mpe {RADIO} --gain -1.5dBi --distance 20cm --loss 1dB --duty 25% --reflection full", 0, MPE_KEYS),
        (f"mpe {RADIO} --gain 30dBi --distance 20cm", 1, MPE_KEYS),
        (f"mpe {RADIO} --gain 0dBi --distance 5cm", 1, MPE_KEYS),
        (f"sar-exclusion {RADIO} --distance 15mm --extremity", 0, "value unrounded_value threshold_mw verdict"),
        (f"exemption {RADIO} --gain 0dBi --distance 5mm", 1, "method compared_mw threshold_mw verdict tests"),
        (f"station {RADIO} --gain 0dBd --mode-duty 40% --on 2min --off 2min", 0, f"average_power_mw {MPE_KEYS}"),
        ("dish --frequency 14GHz --power 2W --diameter 2.4m --efficiency 65%", 0, "surface_mw_cm2 near_field_m near_field_mw_cm2 far_field_m far_field_mw_cm2"),
        ("evaluate camera.csv --rules fcc --rules eu --combine sum-eirp", 0, "verdict evaluations"),
        ("evaluate portable.csv", 1, "verdict evaluations"),
        ("insert camera.csv --language de", 0, "distance_cm text"),
        ("insert portable.csv", 1, "distance_cm text"),
        ("check wrong.txt", 1, "values_checked findings"),
    ],
)  # fmt: skip
def test_keys_and_statuses(run, line, status, keys):
    found, out, _ = run(f"{line} --json")
    assert found == status
    assert set(keys.split()) <= set(json.loads(out))
    found, out, err = run(line)
    assert found == status
    assert len(out + err) > 80


def test_an_evaluation_has_each_market_and_row(run):
    evaluations = json.loads(run("evaluate camera.csv --rules fcc --rules ised --distance 40cm --json")[1])[
        "evaluations"
    ]
    assert [each["rules"] for each in evaluations] == ["fcc", "ised-6"]
    assert {"verdict", "total_ratio", "min_distance_cm"} <= set(evaluations[0])
    row = evaluations[0]["rows"][0]
    assert (row["mode"], row["method"], row["verdict"], row["ratio"] * 4) == ("b", "mpe", "complies", printed("0.0234"))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"mpe {RADIO} --gain 0dBi --distance 20", "--distance"), (f"mpe {RADIO} --gain 0dBi", "--distance"), ("limit --frequency nanMHz", "--frequency"),
        ("limit --frequency 1GHz --rules mars", "--rules"), ("evaluate absent.csv", "absent.csv"), ("report camera.csv -o out.pdf", "docx"),
        ("report camera.csv -o camera.csv", "input file"), ("check prose.txt", "Nothing could be checked"), ("insert camera.csv --language xx", "xx"),
        ("frobnicate", "invalid choice"), ("build-site .", "not an earlier build"), ("build-site new --site-url example.org", "--site-url"),
    ],
)  # fmt: skip
def test_bad_input_gives_one_line_and_status_2(run, line, cause):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_saved_device_keeps_its_options_and_gives_the_paperwork(run, tmp_path):
    assert run("evaluate portable.csv --rules fcc-v06 --fcc-id XXX-1 -o saved.json")[0] == 0
    assert [run(f"{command} saved.json -o {command}.md")[0] for command in ("report", "insert")] == [0, 0]
    assert "XXX-1" in (tmp_path / "report.md").read_text(encoding="utf-8")
    assert "5 mm" in " ".join((tmp_path / "insert.md").read_text(encoding="utf-8").split())
    assert run("check report.md")[0] == 0


def test_a_refused_insert_writes_no_file_and_a_failing_exhibit_does(run, tmp_path):
    assert [run(f"{command} portable.csv -o {command}.docx")[0] for command in ("insert", "report")] == [1, 1]
    assert [path.name for path in tmp_path.glob("*.docx")] == ["report.docx"]


def test_standard_input_in_a_real_process():
    done = subprocess.run(
        [sys.executable, "-m", "rfexposure", "evaluate", "-"],
        input=table("camera").encode("utf-16"),
        capture_output=True,
        check=True,
    )
    assert "0.02337" in done.stdout.decode()


def test_every_public_name_exists():
    assert all(getattr(rf, name) for name in rf.__all__)
    assert not hasattr(rf, "misspelt")
