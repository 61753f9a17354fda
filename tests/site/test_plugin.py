"""The plugin, in a maker's own manual."""

import subprocess
import sys

import pytest

import rfexposure as rf
from tests.support import HOSTILE, device


@pytest.fixture
def manual(tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "mkdocs.yml").write_text("site_name: Gateway\nplugins: [rfexposure]\n")

    def build(markdown, row=None):
        product = device(row or {"distance": "25 cm"}, product=rf.Product(name=HOSTILE))
        (tmp_path / "gateway.json").write_text(rf.device_to_json(product), encoding="utf-8")
        (tmp_path / "docs" / "index.md").write_text(f"# Safety\n\n{markdown}\n", encoding="utf-8")
        done = subprocess.run(
            [sys.executable, "-m", "mkdocs", "build", "--strict"], cwd=tmp_path, capture_output=True, text=True
        )
        assert "Traceback" not in done.stderr
        return (
            done.stderr
            if done.returncode
            else (tmp_path / "site" / "index.html").read_text(encoding="utf-8").replace("\xa0", " ")
        )

    return build


def test_one_line_embeds_the_statement_and_nothing_heavy(manual, tmp_path):
    page = manual("Before.\n::: rfexposure insert ../gateway.json language=de\nAfter.")
    assert page.index("Before.") < page.index("25 cm") < page.index("After.")
    assert 'lang="de"' in page
    assert "<img src=x" not in page
    assert not list((tmp_path / "site").rglob("*.wasm"))


@pytest.mark.parametrize(
    ("line", "row", "reason"),
    [
        ("insert ../gateway.json", {"power": "20 W", "distance": "25 cm"}, "exceeds a limit"),
        ('insert ../gateway.json distance="20 cm"', {"power": "20 W"}, "exceeds a limit"),
        ("insert ../gateway.json", {"distance": "5 mm"}, "SAR"),
        ("insert absent.json", None, "Cannot read"),
        ("calculator mpe power=18", None, "unit"),
        ("calculator mpe colour=red", None, "colour"),
        ("calculate mpe", None, "calculator NAME"),
    ],
)
def test_the_build_fails_with_the_reason(manual, line, row, reason):
    log = manual(f"::: rfexposure {line}", row)
    assert "ERROR" in log
    assert reason in log


def test_a_directive_in_a_code_block_is_only_shown(manual):
    assert "::: rfexposure insert absent.json" in manual("```\n::: rfexposure insert absent.json\n```")
