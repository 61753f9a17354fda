"""The wheel, used away from the checkout."""

import json
import os
import re
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "packages")
    return {"cwd": folder, "env": {**os.environ, "PYTHONPATH": str(folder / "packages")}, "text": True}


def test_without_the_extra_the_calculators_work_and_the_site_asks_for_it(installed):
    def run(line):  # -S hides every other installed package
        return subprocess.run(
            [sys.executable, "-S", "-m", "rfexposure", *line.split()], capture_output=True, **installed
        )

    assert json.loads(run("limit --frequency 900MHz --json").stdout)["limit_mw_cm2"] == 0.6
    assert "RF radiation exposure" in run("insert --frequency 900MHz --power 1mW --gain 0dBi").stdout
    refused = run("build-site out")
    assert (refused.returncode, "rfexposure[site]" in refused.stderr) == (2, True)


def test_with_the_extra_it_serves_the_whole_site(installed):
    with subprocess.Popen(
        [sys.executable, "-m", "rfexposure", "serve", "--port", "0"], stdout=subprocess.PIPE, **installed
    ) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert 'data-calculator="dish"' in direct.open(f"{address}dish/").read().decode()
            wasm = re.search(r'"([^"]+\.wasm)"', direct.open(f"{address}sw.js").read().decode())[1]
            assert direct.open(address + wasm).headers["Content-Type"] == "application/wasm"
        finally:
            server.terminate()
