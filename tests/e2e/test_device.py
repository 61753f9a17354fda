"""From a pasted table to the paperwork."""

import io
import json
import zipfile

import docx
import openpyxl
from playwright.sync_api import expect

from tests.support import GATEWAY, HOSTILE, SAMPLES, TABLES, joined, table
from tests.tables.builders import pdf
from tests.tables.test_reader import html, workbook

FILE = (SAMPLES / "device-v1.json").read_bytes()


def words(content):
    document = docx.Document(io.BytesIO(content))
    cells = (cell.text for each in document.tables for row in each.rows for cell in row.cells)
    return " ".join([*(p.text for p in document.paragraphs), *cells]).replace("\xa0", " ")


def tick(visit, market):
    box = visit.root.get_by_label(market, exact=True)
    if box.is_hidden():
        visit.root.get_by_text("Older rules").click()
    box.click()
    return visit.settled()


def test_from_a_pasted_table_to_the_exhibit_and_the_insert(visit):
    visit.open("device/").paste(table("two radios", "\t"), html(TABLES["two radios"]))
    expect(visit.cell("Power", 2)).to_have_value("21.68 dBm")
    tick(visit, "ISED Issue 6").type(name="Gateway", fcc_id="XXX-GW1")
    assert (visit.verdict, "5.917" in visit.shown) == ("complies", True)
    assert all(part in words(visit.download("Word")) for part in ("Gateway", "XXX-GW1", "0.05688", "RSS-102"))
    assert "0.05688" in visit.download("HTML").decode()
    assert openpyxl.load_workbook(io.BytesIO(visit.download("Excel"))).active.max_row == 9
    visit.button("Write the manual insert").click()
    expect(visit.root).to_have_attribute("data-calculator", "insert")
    assert all(part in words(visit.settled().download("Word")) for part in ("20 cm", "CNR-102", "Wi-Fi + Bluetooth"))
    expect(visit.root.locator("[name=power]")).to_be_hidden()
    visit.button("Type one transmitter").click()
    assert "Bluetooth" not in visit.settled().shown
    assert len(visit.workers) == 1


def test_a_gateway_goes_from_a_paste_to_its_package(visit):
    visit.open("device/").paste(GATEWAY)
    expect(visit.cell("Markets", 2)).to_have_value("EU")
    tick(tick(visit, "ISED Issue 6"), "EU").type(model="GW-9")
    package = zipfile.ZipFile(io.BytesIO(visit.download("Download the package")))
    fcc, eu = (words(package.read(f"exhibits/GW-9-rf-exposure-{key}.docx")) for key in ("fcc", "eu"))
    assert ("US915" in fcc, "EU868" in fcc, "US915" in eu, "EU868" in eu) == (True, False, False, True)
    assert "environnement non contrôlé" in words(package.read("manual/GW-9-manual-insert-fr.docx"))
    assert "W/m²" in words(visit.download("Download the ISED exhibit as Word"))


def test_a_declaration_is_kept_and_takes_the_warning_out_of_the_exhibit(visit):
    tick(visit.open("device/"), "Japan (MIC)")
    assert "unchecked" in words(visit.download("Word"))
    boxes = visit.root.locator("[data-declares]")
    boxes.first.evaluate("box => box.closest('details').open = true")
    for box in boxes.all():
        box.check()
        visit.settled()
    visit.page.reload()
    exhibit = words(visit.settled().download("Word"))
    assert ("unchecked" in exhibit, "applicant declares" in exhibit) == (False, True)


def test_the_five_examples(visit):
    def example(name):
        visit.page.get_by_label("Load an example").select_option(name)
        return visit.settled().shown

    assert "5.917" in visit.open("device/").shown
    assert all(s in example("Camera at 20 cm") for s in ("0.02337", "0.01171", "0.009305"))
    assert "0.4835" in example("Two chains, a row for each")
    assert "0.2418" in visit.type(combine="sum-eirp").shown
    assert ("2.778" in example("Portable camera at 5 mm"), visit.verdict) == (True, "evaluation_required")
    visit.root.get_by_label("FCC (KDB v06)").check()
    assert ("2.074" in tick(visit, "FCC").shown, visit.verdict) == (True, "exempt")
    tick(tick(visit, "ISED Issue 4"), "ISED Issue 6")
    assert all(share in example("Access point with two antennas") for share in ("40.4", "74.6"))


def test_editing_the_grid(visit):
    visit.open("device/").button("Start blank").click()
    visit.settled("error").button("Add a row").click()
    for row, radio in ((1, "A"), (2, "B")):
        for column, text in (("Radio", radio), ("Frequency", "2450 MHz"), ("Power", "3 furlongs"), ("Gain", "0 dBi")):
            visit.cell(column, row).fill(text)
    expect(visit.settled("error").cell("Power", 2)).to_have_attribute("aria-invalid", "true")
    visit.paste("3 W\r\n3 W\r\n", into=visit.cell("Power", 1))
    assert (visit.verdict, "21.86 cm" in visit.shown) == ("exceeds", True)  # √(6000 / 4π) = 21.851
    assert visit.type(together="none").verdict == "complies"
    assert visit.type(together="sets").verdict == "exceeds"
    visit.root.get_by_role("group", name="Set 1").get_by_label("B").uncheck()
    expect(visit.settled("error").root.locator(".rf-together .rf-error")).to_contain_text("names one radio")
    assert visit.type(together="all").verdict == "exceeds"
    visit.button("Delete row 1").click()
    assert visit.settled().verdict == "complies"
    visit.button("Undo").click()
    assert visit.settled().verdict == "exceeds"


def test_work_survives_a_reload_and_travels_as_a_file_and_a_link(new_visit):
    visit, other = new_visit(), new_visit()
    visit.open("device/").upload("saved.json", FILE)
    expect(visit.cell("Measured SAR", 4)).to_have_value("0.1 W/kg")
    visit.page.reload()
    assert json.loads(visit.settled().download("Save the device file")) == json.loads(FILE) | {"version": 2}
    visit.button("Copy link").click()
    expect(visit.root.get_by_label("Link", exact=True)).to_be_visible()
    other.open("device/").cell("Mode", 1).fill("mine")
    other.page.goto(visit.root.get_by_label("Link", exact=True).input_value())
    expect(other.cell("Mode", 1)).to_have_value("n20")
    assert other.settled().shown == visit.shown
    other.page.reload()
    other.settled().button("Undo").click()
    expect(other.cell("Mode", 1)).to_have_value("mine")


def test_version_1_storage_opens_whole_and_a_newer_one_is_kept_safe(visit):
    def open_with(stored):
        visit.open("").page.evaluate("stored => Object.assign(localStorage, stored)", stored)
        return visit.open("device/")

    assert json.loads(
        open_with(json.loads((SAMPLES / "storage-v1.json").read_bytes())).download("Save the device file")
    ) == json.loads(FILE) | {"version": 2}
    newer = json.dumps(json.loads(FILE) | {"version": 99})
    assert "version 99" in open_with({"rfexposure.device": newer}).root.locator(".rf-notice").inner_text()
    visit.cell("Mode", 1).fill("edited")
    assert visit.download("Download what was stored").decode() == newer


def test_two_tabs_do_not_overwrite_each_other(visit):
    first = visit.open("device/").cell("Mode", 1)
    visit.new_tab()
    visit.open("device/").cell("Mode", 1).fill("from the second tab")
    expect(first).to_have_value("from the second tab")


def test_a_failed_import_leaves_the_work_and_a_column_can_be_corrected(visit):
    before, problem = visit.open("device/").shown, visit.root.locator(".rf-importer > .rf-error")
    for content, cause in (
        (FILE.replace(b'"version": 1', b'"version": 9'), "version 9"),
        (b"PK\x03\x04junk", "damaged"),
        (b"1" * 10_000_001, "10 MB"),
    ):
        visit.upload("file", content)
        expect(problem).to_contain_text(cause)
        assert visit.settled().shown == before
    visit.paste("Mode\tFrequency (MHz)\tLevel\nb\t2412\t30")
    expect(problem).to_contain_text("No column holds a power")
    visit.page.get_by_label("Read Level as").select_option("eirp:dBm")
    assert "0.1989" in visit.settled().shown
    expect(problem).to_be_empty()


def test_no_verdict_or_document_appears_until_the_questions_are_answered(visit):
    text = f"{HOSTILE}\nMode\tPower (dBm)\tGain (dBi)\tExtra (dB)\nFSK\t30\t6\t2"
    questions = visit.open("device/").root.locator(".rf-questions")
    visit.paste(text, state="error")
    expect(questions).to_contain_text("At what frequency")
    expect(visit.result("verdict")).to_have_count(0)
    expect(visit.root.locator("[data-format=docx]:not([data-paper])")).to_be_disabled()
    questions.get_by_label("The frequency").fill("2450 furlongs")
    visit.button("Use this frequency").click()
    expect(visit.settled("error").root.locator(".rf-importer > .rf-error")).to_contain_text("not a unit")
    questions.get_by_label("The frequency").fill("2450")
    questions.get_by_label("The frequency").press("Enter")
    expect(questions).to_contain_text("Extra (dB)")
    visit.settled("error").button("It adds to the power").click()
    expect(questions).to_be_hidden()
    assert (visit.settled().verdict, "1.255" in visit.shown) == ("exceeds", True)  # 38 dBm / 4π·20²
    source = visit.root.locator(".rf-sources table")
    expect(source.get_by_label("Read Extra (dB) as")).to_have_value("added:dB")
    expect(source.locator("tbody td")).to_have_text(["FSK", "30", "6", "2", "2450 MHz"])
    assert visit.root.locator("img").count() == 0
    visit.paste(text, state="error").button("Cancel this import").click()
    assert visit.settled().verdict == "exceeds"


def test_a_lab_report_is_read_from_its_pdf(visit):
    rows = ["Wi-Fi module", *TABLES["camera"], (), "LoRa module", TABLES["camera"][0], ("SF7", 915, 27, 3, 20)]
    visit.open("device/").upload("report.pdf", pdf(rows))
    expect(visit.cell("Radio", 4)).to_have_value("LoRa")
    assert "34.95" in visit.settled().shown  # 0.02337 + 0.19894 / 0.61


def test_files_are_dropped_appended_and_kept_as_text(visit):
    visit.open("device/").upload("book.xlsx", workbook([TABLES["camera"][0], (HOSTILE, 2462, 18, 2.7, 20)]))
    expect(visit.cell("Mode", 1)).to_have_value(HOSTILE)
    assert (HOSTILE in visit.settled().shown, visit.root.locator("img").count()) == (True, 0)
    visit.root.get_by_label("Add to the rows below").check()
    content = list("模式,频率 (MHz),功率 (dBm),增益 (dBi)\n高速,2412,15±1,0".encode("gbk"))
    dropped = visit.page.evaluate_handle(
        "bytes => { const d = new DataTransfer(); d.items.add(new File([new Uint8Array(bytes)], 'a.csv')); return d; }",
        content,
    )
    visit.root.dispatch_event("drop", {"dataTransfer": dropped})
    expect(visit.cell("Mode", 2)).to_have_value("高速")


def test_a_long_table_shows_progress_and_leaves_the_page_usable(visit):
    rows = [TABLES["camera"][0], *((f"m{i}", 2412, 40 if i == 4321 else 10, 0, 20) for i in range(5000))]
    visit.open("device/").root.locator("input[type=file]").set_input_files(
        {"name": "long.csv", "mimeType": "text/csv", "buffer": joined(rows).encode()}
    )
    expect(visit.root.locator("progress[value]")).to_be_visible()
    expect(visit.cell("Mode", 1)).to_have_value("m0")
    visit.button("Next").click()
    expect(visit.cell("Mode", 26)).to_have_value("m25")
    assert (visit.settled().verdict, "m4321" in visit.shown) == ("exceeds", True)
