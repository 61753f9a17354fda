import gzip
import json
import re
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from rfexposure.site.bundle import toolchain
from rfexposure.site.bundle.archives import package_files
from rfexposure.site.bundle.packs import build_packs
from rfexposure.site.bundle.trimming import trimmed_pyodide

ROOT = Path(__file__).parents[2]


def test_the_cores_tests_pass_inside_the_bundle_that_ships(tmp_path):
    for name, pack in build_packs().items():
        (tmp_path / f"{name}.zip").write_bytes(gzip.decompress(pack))
    for package in ("pytest", "_pytest", "pluggy", "iniconfig", "packaging", "pygments", "xlwt"):
        for path, content in package_files(package).items():
            (file := tmp_path / "runner" / path).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
    shutil.copy(find_spec("py").origin, tmp_path / "runner")
    output = toolchain.run_job(
        Path(__file__).with_name("core_in_pyodide.py"),
        {"packs": tmp_path, "project": ROOT},
        tmp_path / "stdlib.zip",
        runtime=trimmed_pyodide(),
    )
    assert json.loads(output.splitlines()[-1]) == {"status": 0, "core": "/packs/core.zip/rfexposure/__init__.pyc"}, (
        output[-6000:]
    )
    assert int(re.search(r"(\d+) passed", output)[1]) > 600


def test_a_step_that_fails_leaves_nothing_in_the_cache(tmp_path, monkeypatch):
    def fail(folder):
        (folder / "half").touch()
        raise toolchain.BuildError("cut short")

    monkeypatch.setenv("RFEXPOSURE_CACHE", str(tmp_path))
    with pytest.raises(toolchain.BuildError):
        toolchain.cached("step", fail)
    assert list(tmp_path.iterdir()) == []
