"""The samples stand for what users have stored. They are never edited: a new version gets a new sample."""

import base64
import json
import math
import zlib

import pytest

import rfexposure as rf
from rfexposure.device.storage import from_link, to_link
from tests.support import SAMPLES, evaluated

FILE = (SAMPLES / "device-v1.json").read_bytes()


def test_a_version_1_file_opens_whole():
    device = rf.read_device(FILE)
    assert json.loads(rf.device_to_json(device)) == json.loads(FILE) | {"version": 2}
    total = (2 * 100 * 10**0.3 / 5 + 500 / 3) / (4 * math.pi * 25**2)
    assert evaluated(device)["total_ratio"] == pytest.approx(total)


def test_a_version_2_file_opens_whole():
    saved = (SAMPLES / "device-v2.json").read_bytes()
    device = rf.read_device(saved)
    assert json.loads(rf.device_to_json(device)) == json.loads(saved)
    ratios = [(0.08 / (2.19 / 13.56)) ** 2, 10_000 * 0.1 / (4 * math.pi * 20**2), 0.5]
    assert [row["ratio"] for row in evaluated(device)["rows"]] == pytest.approx(ratios)


def test_a_version_2_file_with_markets_and_a_declaration_opens_whole():
    saved = (SAMPLES / "device-v2-markets.json").read_bytes()
    device = rf.read_device(saved)
    assert json.loads(rf.device_to_json(device)) == json.loads(saved)
    assert evaluated(device, "jp")["total_ratio"] == pytest.approx(20 * 0.1 / (4 * math.pi * 20**2) / (920 / 1500))


def test_a_version_1_link_opens_whole():
    code = json.loads((SAMPLES / "links-v1.json").read_bytes())["device"].partition("device=")[2]
    assert from_link(code) == from_link(to_link(rf.read_device(FILE))) == rf.read_device(FILE)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 99}, "version 99, which is newer"), ({"version": "1"}, "version"), ({"format": "other"}, "not a device file"),
        ({"teir": "general"}, "unknown key “teir”"), ({"rows": [{"power": 5}]}, "row 1"), ({"rows": {}}, "rows"), ({"rules": "fcc"}, "list"),
    ],
)  # fmt: skip
def test_a_file_that_cannot_be_trusted_is_refused_by_name(change, cause):
    with pytest.raises(rf.InputError, match=cause):
        rf.read_device(json.dumps(json.loads(FILE) | change))


def test_a_cut_link_is_refused():
    code = to_link(rf.read_device(FILE))
    for length in range(0, len(code), 7):
        with pytest.raises(rf.InputError, match="cut short"):
            from_link(code[:length])


def test_a_link_that_unpacks_too_far_is_refused():
    packer = zlib.compressobj(1)
    packed = b"".join(packer.compress(b" " * 10**6) for _ in range(101)) + packer.flush()
    with pytest.raises(rf.InputError, match="100 MB"):
        from_link(base64.urlsafe_b64encode(packed).decode())
