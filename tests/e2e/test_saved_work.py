"""Several devices in one browser, in several tabs, and under several deployments."""

import json
import shutil
from pathlib import Path

from playwright.sync_api import expect

SAMPLES = Path(__file__).parents[1] / "samples"


def names(visit):
    return visit.root.locator(".rf-shelf option").all_inner_texts()


def choose(visit, name):
    visit.root.locator(".rf-shelf select").select_option(label=name)
    return visit.settled()


def test_devices_are_named_duplicated_deleted_and_brought_back(new_visit):
    visit = new_visit()
    visit.context.add_init_script("navigator.storage.persist = async () => (window.asked = true)")
    visit.open("device/").cell("Mode", 1).fill("first")
    assert visit.page.evaluate("window.asked")
    visit.root.get_by_label("Saved as").fill("<b>Gateway")
    visit.button("Duplicate device").click()
    visit.cell("Mode", 1).fill("second")
    visit.button("New device").click()
    expect(visit.cell("Mode", 1)).to_have_value("")
    visit.page.reload()
    assert names(visit.settled()) == ["<b>Gateway", "<b>Gateway (copy)"]
    expect(choose(visit, "<b>Gateway").cell("Mode", 1)).to_have_value("first")
    visit.button("Delete device").click()
    assert (names(visit), visit.cell("Mode", 1).input_value()) == (["<b>Gateway (copy)"], "second")
    visit.button("Bring it back").click()
    assert (len(names(visit)), visit.cell("Mode", 1).input_value()) == (2, "first")


def test_a_tab_says_what_another_changed_and_overwrites_nothing_unseen(visit):
    visit.open("device/").cell("Mode", 1).fill("one")
    first = visit.page
    visit.new_tab()
    visit.open("device/").cell("Mode", 1).fill("two")
    expect(first.locator(".rf-notice")).to_contain_text("Another tab has changed this")
    expect(first.get_by_label("Mode, row 1", exact=True)).to_have_value("two")

    # A tab hears nothing of its own writes, just as a frozen one hears nothing of another's.
    visit.page.evaluate("""() => {
        const key = Object.keys(localStorage).find((key) => /device\\/\\w+$/.test(key));
        localStorage[key] = localStorage[key].replace('"two"', '"unseen"');
    }""")
    visit.cell("Mode", 1).fill("three")
    expect(visit.root.locator(".rf-shelf")).to_contain_text("Both versions are kept")
    expect(choose(visit, "Device 1").cell("Mode", 1)).to_have_value("unseen")
    expect(choose(visit, "Device 1 (this tab)").cell("Mode", 1)).to_have_value("three")


def test_two_deployments_on_one_origin_both_carry_over_and_then_keep_apart(visit, server, tmp_path):
    for folder in ("a", "b"):
        shutil.copytree(server.folder, tmp_path / folder)
    server.folder = tmp_path
    old = json.loads((SAMPLES / "storage-v1.json").read_bytes())
    visit.open("a/").page.evaluate("stored => Object.assign(localStorage, stored)", old)
    mode = json.loads(old["rfexposure.device"])["rows"][0]["mode"]
    expect(visit.open("a/device/").cell("Mode", 1)).to_have_value(mode)
    visit.cell("Mode", 1).fill("only in a")
    expect(visit.open("b/device/").cell("Mode", 1)).to_have_value(mode)
    expect(visit.open("a/device/").cell("Mode", 1)).to_have_value("only in a")


def test_storage_of_version_2_opens_whole(visit):
    stored = json.loads((SAMPLES / "storage-v2.json").read_bytes())
    visit.open("").page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    assert names(visit.open("device/")) == ["Gateway", "Sensor"]
    assert json.loads(visit.download("Save the device file")) == json.loads(stored["rfexposure:/tools/rf/:device/m1"])
    assert names(visit.open("site-map/")) == ["Depot"]
    assert json.loads(visit.download("Save the site file")) == json.loads(stored["rfexposure:/tools/rf/:site/m3"])


def test_whole_work_from_elsewhere_opens_beside_what_is_there(visit):
    visit.open("device/").cell("Mode", 1).fill("mine")
    for example in ("Camera at 20 cm", "Portable camera at 5 mm"):
        visit.page.get_by_label("Load an example").select_option(example)
        visit.settled()
    visit.upload("device.json", (SAMPLES / "device-v1.json").read_bytes())
    assert len(names(visit)) == 2
    expect(choose(visit, "Device 1").cell("Mode", 1)).to_have_value("mine")

    visit.open("site-map/").cell("Name", 1).fill("mine")
    visit.settled().upload("site.json", (SAMPLES / "site-v1.json").read_bytes())
    assert names(visit) == ["Site 1", "Depot roof"]
    for _ in range(2):
        visit.button("Delete site").click()
    visit.page.reload()
    for _ in range(2):
        visit.button("Bring it back").click()
    assert names(visit) == ["Site 1", "Depot roof"]
    expect(choose(visit, "Site 1").cell("Name", 1)).to_have_value("mine")


def test_work_that_could_not_be_stored_stays_marked(visit):
    visit.open("device/").cell("Mode", 1).fill("stored")
    visit.page.evaluate("() => { Storage.prototype.setItem = () => { throw new DOMException('full'); }; }")
    visit.button("Duplicate device").click()
    assert names(choose(visit, "Device 1")) == ["Device 1", "Device 1 (copy) (not saved)"]
    expect(visit.root.locator(".rf-unsaved")).to_be_visible()
