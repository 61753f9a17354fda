"""Antenna tables, site files and reports."""

import base64
import io
import json
import struct
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rfexposure import InputError
from rfexposure.browser import reply_to
from rfexposure.browser.messages import Request
from rfexposure.site_map.example import EXAMPLE
from rfexposure.site_map.scene import read_scene
from rfexposure.site_map.storage import site_to_json, to_data
from rfexposure.tables.antenna_table import read_site
from tests.site_map.sites import PANEL, far_field, msi, scene, w_m2

HEAD = (
    "Name,X (m),Y (m),Height (m),Azimuth,Tilt,Frequency (MHz),Power (W),Length (m),Gain (dBi),H beamwidth,V beamwidth"
)
ROW = "A,0,-1.5,10,0,0,2000,100,1,17,65,8"
SAMPLE = Path(__file__).parents[1] / "samples" / "site-v1.json"


def png(width, height):
    return b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", width, height)


@pytest.mark.parametrize(
    "table",
    [
        f"{HEAD}\n{ROW}",
        f"Roof 4, survey of 2026\n\n{HEAD}\n{ROW}\nPrepared in May".replace(",", "\t"),
        f"{HEAD}\n{ROW}".replace(",", ";").replace(".", ","),
        f"{HEAD},Cable loss (dB),Notes\n{ROW},3,new",
        "Sector,East,North,Height,Az,Freq,Tx power,Gain,HBW,VBW\nA,0 ft,-150 cm,10 m,N,2 GHz,50 dBm,14.85 dBd,65°,8°",
        "x_m,y_m,z_m,azimuth_deg,frequency_ghz,EIRP (dBW),gain_dbi,h_beamwidth,v_beamwidth\n0,-1.5,10,360,2,37,17,65,8",
        f"{HEAD},No. of carriers\n{ROW.replace(',100,', ',25,')},4",
        f"{HEAD},Carriers\n{ROW},4".replace("Power", "Total power"),
    ],
    ids=range(8),
)
def test_each_form_of_a_table_gives_the_same_antenna(table):
    site = read_scene(replace(read_site(table)[0], reflection="none"))
    assert w_m2(site, 0, 78.5, 10) == pytest.approx(far_field(100, 17, 80))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (f"{HEAD},Boost\n{ROW},3", "“Boost” is not known"),
        (f"{HEAD}\n{ROW}\nTotal{ROW[1:]}", "Line 3 is a total"),
        (f"{HEAD},MIMO\n{ROW},4T4R", "“MIMO” is not known"),
        (f"{HEAD}\n{ROW},3", "Line 2: “3” stands under no header"),
        (f"{HEAD},ERP (W)\n{ROW},3000", "both give the power"),
        (f"{HEAD}\n{ROW}".replace("Power (W)", "Power"), "Antenna 1, column Power: .* no unit"),
        (f"{HEAD}\n{ROW}\nB,0,0,10,,0,2000,100,1,17,65,8", "Antenna 2, column Azimuth"),
        (f"{HEAD}\n{ROW}".replace(",2000,", ",0.01,"), "column Frequency: The FCC table covers"),
        (f"{HEAD}\n{ROW}".replace(",65,", ",,"), "Name a pattern file, or give a gain and two beamwidths"),
        (f"{HEAD},Pattern\n{ROW},lost.msi", "no pattern file “lost.msi”"),
        (HEAD + f"\n{ROW}" * 61, "61 antennas, and the limit is 60"),
        ("Mode,Frequency (MHz),Power (dBm)\nBLE,2480,4", "No table of antennas"),
        ('{"format": "rfexposure-site", "version": 2}', "version “2”"),
        ('{"format": "rfexposure-site", "version": 1, "antennas": [{"boost": "3"}]}', "unknown key “boost”"),
        ('{"format": "rfexposure-site", "version": 1, "antennas": [{"x": 3}]}', "damaged"),
    ],
    ids=range(15),
)
def test_what_cannot_be_read_safely_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        read_scene(read_site(table)[0])


@pytest.mark.parametrize(
    ("outline", "message"), [("0,0; 9,9; 9,0; 0,9", "crosses itself"), ("0,0", "opposite"), ("1 2; 3 4", "not a point")]
)
def test_a_bad_outline_is_refused(outline, message):
    with pytest.raises(InputError, match=f"Level 1, column Outline: .*{message}"):
        scene(levels=[{"floor": "0 m", "outline": outline}])


def test_a_site_file_of_version_1_opens_whole():
    site, whole = read_site(SAMPLE.read_bytes())
    assert (whole, json.loads(site_to_json(site))) == (True, json.loads(SAMPLE.read_text()))
    # Its one antenna has 40 W and 12.85 dBd, faces east from 15 m, and stands over reflecting ground.
    assert w_m2(read_scene(site), 100, 0, 15) == pytest.approx(2.56 * far_field(40, 15, 100))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (png(7000, 10), "limit is 6000"),
        (png(9, 9) + bytes(2_000_000), "limit of 2 MB"),
        (b"\xff\xd8\xff\xe0\0", "damaged"),
        (b"GIF89a", "PNG or a JPEG"),
    ],
    ids=range(4),
)
def test_a_picture_that_is_too_large_or_damaged_is_refused(content, message):
    assert message in reply_to("read_site", Request({"type": "image/x"}, content))["errors"][""]


def saved(site, extension):
    return base64.b64decode(
        reply_to("save_site", Request({"site": to_data(site), "format": extension}))["file"]["base64"]
    )


def test_a_report_holds_its_picture_and_keeps_names_as_text():
    name, picture = '<b a="1">&', png(40, 30)
    antenna = PANEL | {"name": name, "operator": name, "pattern": name}
    site = replace(
        EXAMPLE, name=name, antennas=[antenna], levels=[{"level": name, "floor": "9 m"}], patterns={name: msi()}
    )
    site = replace(site, picture=base64.b64encode(picture).decode(), picture_width="40 m")
    page = saved(site, "html").decode()
    assert (name in page, site.picture in page, "does not comply" in page) == (False, True, True)
    with zipfile.ZipFile(io.BytesIO(saved(site, "docx"))) as archive:
        words = "".join(ElementTree.fromstring(archive.read("word/document.xml")).itertext())
        assert [archive.read(part) for part in archive.namelist() if "media" in part] == [picture]
    assert all(part in words for part in (name, "Inventory", "Side view", "Keep-out distances", "Method", "Conclusion"))


def test_the_page_gets_a_coarse_plan_first_and_drops_work_for_older_inputs():
    def ask(power):
        return reply_to("map_site", Request({"site": to_data(replace(EXAMPLE, antennas=[PANEL | {"power": power}]))}))

    assert ("plan" in ask("5 kW"), "progress" in ask("5 kW")) == (True, True)
    replies = [ask("1 mW")]
    while "progress" in replies[-1]:
        replies.append(ask("1 mW"))
    assert not any("html" in reply for reply in replies[:-1])
    assert 'data-result="verdict" data-value="complies"' in replies[-1]["html"]
