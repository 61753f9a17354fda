"""The site map, from the example rooftop to a report."""

import io
import json
import re
import zipfile

import pytest
from playwright.sync_api import expect

from rfexposure.site.bundle.icons import icon_png
from tests.site_map.sites import far_field, msi

TABLE = "Name\tX (m)\tY (m)\tHeight (m)\tAzimuth\tFrequency (MHz)\tPower (W)\tLength (m)\tPattern\nA\t0\t0\t10\t90\t2000\t100\t0.8\tp.msi"


def middle(locator):
    locator.evaluate("handle => handle.scrollIntoView({ block: 'center' })")
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def metres(visit, column, row):
    return float(visit.cell(column, row).input_value().removesuffix(" m"))


def add_files(visit, files, state="ready"):
    listed = [{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()]
    visit.root.locator("input[type=file]").set_input_files(listed)
    return visit.settled(state)


def test_from_the_example_through_a_drag_to_a_report(visit):
    page = visit.open("site-map/").page
    assert visit.verdict == "exceeds"
    drawn = page.locator(".rf-drawn").inner_html()
    x, y = middle(page.get_by_label("Move antenna 1"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 40, y + 80, steps=5)
    expect(page.locator(".rf-drawn")).not_to_have_js_property("innerHTML", drawn)  # before the button is let go
    page.mouse.up()
    east, north = metres(visit.settled(), "X", 1), metres(visit, "Y", 1)
    assert east < 13
    assert 17 - north == pytest.approx(2 * (14 - east), abs=0.3)
    with zipfile.ZipFile(io.BytesIO(visit.download("Word"))) as report:
        assert f">{east:.2f}<" in report.read("word/document.xml").decode()
    assert f"X {east:.1f} m" in visit.download("HTML").decode()
    page.reload()
    assert metres(visit.settled(), "X", 1) == east


def test_the_keyboard_moves_and_turns_and_undo_takes_it_back(visit):
    page = visit.open("site-map/").page
    page.get_by_label("Move antenna 3").focus()
    for key in ("ArrowUp", "ArrowUp", "Shift+ArrowRight"):
        page.keyboard.press(key)
    page.get_by_label("Turn antenna 3").press("ArrowRight")
    visit.settled()
    assert [visit.cell(column, 3).input_value() for column in ("X", "Y", "Azimuth")] == ["6.1 m", "15 m", "275"]
    expect(page.get_by_label("Turn antenna 3")).to_be_focused()
    visit.button("Undo").click()
    assert visit.settled().cell("Azimuth", 3).input_value() == "270"


def test_a_finger_turns_an_antenna(new_visit):
    visit = new_visit(has_touch=True, viewport={"width": 390, "height": 800}).open("site-map/")
    x, y = middle(visit.page.get_by_label("Move antenna 1"))
    ring = visit.page.get_by_label("Turn antenna 1").bounding_box()
    session = visit.context.new_cdp_session(visit.page)
    start = {"x": ring["x"] + ring["width"] / 2, "y": ring["y"] + ring["height"] / 2}
    for kind, points in (
        ("Start", [start]),
        ("Move", [{"x": x + 40, "y": y - 30}]),
        ("Move", [{"x": x + 90, "y": y}]),
        ("End", []),
    ):
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert float(visit.settled().cell("Azimuth", 1).input_value()) == pytest.approx(90, abs=2)


def test_own_antennas_with_a_pattern_and_a_picture_are_saved_whole(new_visit):
    visit = new_visit().open("site-map/").paste(TABLE, state="error")
    expect(visit.cell("Pattern", 1)).to_have_attribute("aria-invalid", "true")
    add_files(visit, {"p.msi": msi().replace("\n7 ", "\n7 x").encode()}, "error")
    expect(visit.root.locator(".rf-importer .rf-error")).to_contain_text("p.msi: Line 11")
    add_files(visit, {"p.msi": msi().encode(), "roof.png": icon_png(64)}, "error")
    visit.cell("Name", 1).fill("<i>A")
    visit.type(picture_width="30", point="50, 0, 10")
    assert visit.value("power_density_mw_cm2") == pytest.approx(2.56 * far_field(100, 15, 50) / 10)
    assert ("<i>A" in visit.root.locator(".rf-shares").inner_text(), visit.root.locator(".rf-shares i").count()) == (
        True,
        0,
    )
    saved = visit.download("Save the site file")

    other = add_files(new_visit().open("site-map/"), {"site.json": saved})
    expect(other.root.locator(".rf-drawn image")).to_have_attribute(
        "href", f"data:image/png;base64,{json.loads(saved)['picture']}"
    )
    assert other.download("Save the site file") == saved


def test_pressing_the_plan_gives_each_share_there(visit):
    page = visit.open("site-map/").page
    x, y = middle(page.get_by_label("Move antenna 4"))
    page.mouse.click(x + 30, y + 30)
    east, north = map(float, visit.settled().root.locator("[name=point]").input_value().split(","))
    assert east - 8 == pytest.approx(6 - north, abs=0.25)
    expect(page.locator(".rf-shares")).to_contain_text(f"Someone standing at X {east:.1f} m, Y {north:.1f} m")
    expect(page.locator(".rf-shares tbody tr")).to_have_count(5)
    visit.type(level="2", bearing="45")
    expect(page.locator(".rf-drawn > svg")).to_have_accessible_name(re.compile("^Plan of Street"))
    expect(page.locator(".rf-side")).to_contain_text("along 45°")
